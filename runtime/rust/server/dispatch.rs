//! The way of a request: its route, its credentials, its body, and then its handler.

use std::future::{poll_fn, Future};
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::pin::pin;
use std::sync::Arc;
use std::task::Poll;

use axum::body::HttpBody;
use axum::extract::Request;
use axum::handler::Handler;
use axum::response::{IntoResponse, Response};
use http::header::ALLOW;
use http::request::Parts;
use http::StatusCode;

use super::super::wire::body::{Body, BoxError, BoxFuture, Items};
use super::super::wire::limits::Limits;
use super::super::wire::operation::{Operation, Selector};
use super::super::wire::pairs::split;
use super::super::wire::percent::Escapes;
use super::matcher::Matcher;
use super::payload::receive_payload;
use super::problem::Problem;
use super::reply::{internal_error, Unsendable};
use super::security::{authorize, Granted};
use super::service::{Admitted, Endpoint};
use super::upload::Upload;

pub type ErrorHook = Arc<dyn Fn(BoxError, &'static Operation) -> Option<Response> + Send + Sync>;

pub struct Dispatcher {
    /// Among the endpoints of one path, those with the most exact selectors come first.
    pub matcher: Matcher<Endpoint>,
    pub limits: Limits,
    pub on_error: ErrorHook,
}

/// Written out because axum's own implementation, for functions, would keep several copies of the request in its future.
/// The allocator is quickest with a future of under a kilobyte.
impl Handler<Dispatcher, ()> for Arc<Dispatcher> {
    type Future = BoxFuture<'static, Response>;

    fn call(self, request: Request, (): ()) -> Self::Future {
        let (parts, body) = request.into_parts();
        let (upload, body) = Upload::hold(&parts, body);
        let parts = Box::new(parts);
        Box::pin(async move {
            let (uri, mut path_values) = (parts.uri.clone(), Vec::new());
            let choose = &mut |endpoints| choose(endpoints, &parts);
            let response = if let Some(endpoint) = self.matcher.find(uri.path(), &mut path_values, choose) {
                let mut serving = pin!(self.serve(endpoint, parts, &path_values, body));
                let outcome = poll_fn(|context| {
                    let polled = catch_unwind(AssertUnwindSafe(|| serving.as_mut().poll(context)));
                    polled.unwrap_or_else(|_| Poll::Ready(Err("the handler panicked".into())))
                });
                outcome.await.unwrap_or_else(|error| match error.downcast::<Problem>() {
                    Ok(problem) => problem.into_response(),
                    Err(error) => (self.on_error)(error, endpoint.operation).unwrap_or_else(internal_error),
                })
            } else {
                drop(body);
                self.no_route(&parts).into_response()
            };
            upload.discard_rest().await;
            response
        })
    }
}

impl Dispatcher {
    async fn serve(
        &self,
        endpoint: &Endpoint,
        parts: Box<Parts>,
        path_values: &[&str],
        body: Body,
    ) -> Result<Response, BoxError> {
        let operation = endpoint.operation;
        let granted = match &endpoint.verifier {
            _ if operation.security.is_empty() => Granted::default(),
            Some(verifier) => authorize(&**verifier, operation, &parts).await?,
            None => return Err("the operation has security, and the router no verifier".into()),
        };
        let payload = match endpoint.contents {
            [] => None,
            _ => receive_payload(endpoint, &parts.headers, body, &self.limits).await?,
        };
        let mut response = (endpoint.handler)(Admitted {
            parts,
            path_values,
            payload,
            granted,
            limits: &self.limits,
        })?
        .await?;
        match response.extensions_mut().remove() {
            Some(Unsendable(reason)) => Err(reason.into()),
            None if response.body().size_hint().exact().is_some() => Ok(response),
            None => Ok(response.map(|body| self.watch(body, operation))),
        }
    }

    /// A stream that fails has already sent its status, so all that is left is to tell the hook and cut the connection.
    fn watch(&self, body: axum::body::Body, operation: &'static Operation) -> axum::body::Body {
        let on_error = Arc::clone(&self.on_error);
        axum::body::Body::from_stream(Items::from_stream(body.into_data_stream()).map_err(move |error| {
            on_error(error, operation);
            "the response's stream failed".into()
        }))
    }

    fn no_route(&self, parts: &Parts) -> Problem {
        let mut allowed = Vec::new();
        self.matcher.find(parts.uri.path(), &mut Vec::new(), &mut |endpoints| {
            allowed.extend(endpoints.iter().map(|endpoint| endpoint.operation.method));
            None
        });
        allowed.extend(allowed.contains(&"GET").then_some("HEAD"));
        allowed.sort_unstable();
        allowed.dedup();
        if allowed.is_empty() {
            Problem::new(StatusCode::NOT_FOUND, "No operation has this path.")
        } else if allowed.contains(&parts.method.as_str()) {
            Problem::new(
                StatusCode::NOT_FOUND,
                "The query or the headers select none of the operations that have this path.",
            )
        } else {
            let problem = Problem::new(
                StatusCode::METHOD_NOT_ALLOWED,
                format!("This path takes {}.", allowed.join(", ")),
            );
            problem.with_header(ALLOW, allowed.join(", "))
        }
    }
}

fn choose<'e>(endpoints: &'e [Endpoint], parts: &Parts) -> Option<&'e Endpoint> {
    let with_method = |method: &str| {
        endpoints.iter().find(|Endpoint { operation, .. }| {
            operation.method == method && operation.selectors.iter().all(|selector| is_selected(selector, parts))
        })
    };
    let method = parts.method.as_str();
    with_method(method).or_else(|| if method == "HEAD" { with_method("GET") } else { None })
}

fn is_selected(selector: &Selector, parts: &Parts) -> bool {
    match *selector {
        Selector::Header(name, wanted) => parts
            .headers
            .get(name)
            .is_some_and(|value| wanted.is_none_or(|text| value == text)),
        Selector::Query(name, wanted) => split(parts.uri.query().unwrap_or_default()).any(|(key, value)| {
            let is = |encoded, text| Escapes::Form.decode(encoded).is_ok_and(|decoded| decoded == text);
            is(key, name) && wanted.is_none_or(|text| is(value, text))
        }),
    }
}
