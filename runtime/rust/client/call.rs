//! The way of a call: its request is written and sent, redirects are followed, and the response is read.

use std::future::Future;

use bytes::Bytes;
use http::StatusCode;

use super::super::wire::body::{Body, BoxError, BoxFuture};
use super::super::wire::content::{content_type, Content};
use super::super::wire::fault::Fault;
use super::super::wire::field::Location;
use super::super::wire::incoming::{Incoming, Payload};
use super::super::wire::limits::Limits;
use super::super::wire::operation::{covers, Described, Operation};
use super::super::wire::outgoing::Outgoing;
use super::super::wire::url::Url;
use super::draft::{is_redirect, Draft};
use super::error::{ClientError, ErrorKind};
use super::transport::Transport;

const MAX_REDIRECTS: usize = 20;

/// Each response by its key in the document, the narrowest first, with the bodies that it may have.
pub type Responses = &'static [(&'static str, &'static [Content])];

/// A request that a client can send.
pub trait Call: Described + Sized + Send + 'static {
    type Response: 'static;

    const RESPONSES: Responses;

    fn write(self, _: &mut Outgoing) {}

    /// Reads the response that the document lists as `key`.
    fn read(key: &str, status: StatusCode, message: &mut Incoming<'_>) -> Option<Self::Response>;
}

pub fn call<'t, R: Call>(
    transport: &'t impl Transport,
    request: R,
) -> impl Future<Output = Result<R::Response, ClientError>> + Send + 't {
    let mut message = Outgoing::default();
    request.write(&mut message);
    let exchange: BoxFuture<'t, _> = Box::pin(exchange(transport, R::OPERATION, R::RESPONSES, message));
    async move { exchange.await?.read(R::read) }
}

/// A response with a declared status, ready to be read.
struct Received {
    operation: &'static Operation,
    key: &'static str,
    /// With the body, unless that is streamed.
    response: http::Response<Bytes>,
    payload: Option<Payload>,
    limits: Limits,
}

impl Received {
    fn read<T>(self, read: fn(&str, StatusCode, &mut Incoming<'_>) -> Option<T>) -> Result<T, ClientError> {
        let Self {
            operation,
            key,
            response,
            payload,
            limits,
        } = self;
        let mut message = Incoming::new(Url::default(), response.headers(), payload, &limits);
        let value = read(key, response.status(), &mut message).ok_or_else(move || ErrorKind::Invalid(message.faults));
        value.map_err(|kind| ClientError {
            operation,
            kind,
            response: Some(Box::new(response)),
        })
    }
}

async fn exchange(
    transport: &impl Transport,
    operation: &'static Operation,
    responses: Responses,
    mut message: Outgoing,
) -> Result<Received, ClientError> {
    let fail = |kind| ClientError {
        operation,
        kind,
        response: None,
    };
    let unwritable = |problem| fail(ErrorKind::Request(problem));
    message.error.take().map_or(Ok(()), Err).map_err(unwritable)?;
    if let Some(credentials) = transport.credentials() {
        credentials.apply(operation, &mut message).await.map_err(fail)?;
    }
    let mut draft = Draft::new(operation, transport.base_url(), &accept(responses), message).map_err(unwritable)?;
    draft.defaults = transport.headers().cloned().unwrap_or_default();
    let mut redirects = 0..MAX_REDIRECTS;
    loop {
        let sent = transport.send(draft.request().map_err(unwritable)?).await;
        let response = sent.map_err(ErrorKind::Transport).map_err(fail)?;
        let declared = responses.iter().find(|(key, _)| covers(key, response.status()));
        // A redirect that the document declares is an answer like any other.
        let is_detour = is_redirect(&response) && declared.is_none_or(|(key, _)| *key == "default");
        let limits = transport.limits();
        return match declared {
            _ if is_detour && redirects.next().is_some() && draft.follow(&response).is_some() => continue,
            _ if is_detour => Err(refuse(operation, ErrorKind::Redirect, response, limits).await),
            Some((key, contents)) => receive(operation, key, contents, response, limits).await,
            None => Err(refuse(operation, ErrorKind::UndeclaredStatus, response, limits).await),
        };
    }
}

async fn receive(
    operation: &'static Operation,
    key: &'static str,
    contents: &'static [Content],
    response: http::Response<Body>,
    limits: Limits,
) -> Result<Received, ClientError> {
    // Servers often mislabel a body, which matters only where there is a choice.
    let content = if let [only] = contents {
        Some(only)
    } else {
        Content::choose(contents, response.headers())
    };
    if content.is_none() && !contents.is_empty() {
        let message = format!("has the undeclared type {}", content_type(response.headers()));
        let fault = Fault::of_whole(Location::Body, message);
        return Err(refuse(operation, ErrorKind::Invalid(vec![fault]), response, limits).await);
    }
    let (parts, mut body) = response.into_parts();
    let mut whole = Bytes::new();
    if let Some(content) = content.filter(|content| !content.is_streamed()) {
        let cut_short = |error| ClientError {
            operation,
            kind: ErrorKind::Transport(error),
            response: None,
        };
        whole = body.bytes(limits.of(content)).await.map_err(cut_short)?;
        body = whole.clone().into();
    }
    let payload = content.map(|content| Payload {
        content,
        body,
        explain: std::convert::identity::<BoxError>,
    });
    Ok(Received {
        operation,
        key,
        response: http::Response::from_parts(parts, whole),
        payload,
        limits,
    })
}

async fn refuse(
    operation: &'static Operation,
    kind: ErrorKind,
    response: http::Response<Body>,
    limits: Limits,
) -> ClientError {
    let (parts, body) = response.into_parts();
    let body = body.bytes(limits.body).await.unwrap_or_default();
    ClientError {
        operation,
        kind,
        response: Some(Box::new(http::Response::from_parts(parts, body))),
    }
}

fn accept(responses: Responses) -> String {
    let mut media_types = Vec::new();
    for content in responses.iter().flat_map(|(_, contents)| *contents) {
        if !media_types.contains(&content.media_type) {
            media_types.push(content.media_type);
        }
    }
    media_types.join(", ")
}
