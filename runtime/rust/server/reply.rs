//! Turns what a handler returns into an HTTP response.

use axum::response::{IntoResponse, Response};
use http::StatusCode;

use super::super::wire::body::Body;
use super::super::wire::operation::covers;
use super::super::wire::outgoing::Outgoing;
use super::problem::Problem;

/// In the extensions of the 500 that stands in for a response which could not be sent, and says why.
#[derive(Debug, Clone)]
pub struct Unsendable(pub String);

/// `write` fills in the message, and returns its status.
pub fn reply(write: impl FnOnce(&mut Outgoing) -> u16) -> Response {
    let mut message = Outgoing::default();
    let status = write(&mut message);
    finish(status, message)
}

/// The status of a response that the document lists as `key`, a range or `default`. It must be within that range, and
/// outside the `narrower` responses, since a client would read it as one of those.
pub fn status_within(message: &mut Outgoing, status: StatusCode, key: &str, narrower: &[&str]) -> u16 {
    if !covers(key, status) || narrower.iter().any(|other| covers(other, status)) {
        message.error = Some(format!(
            "status {} does not belong to the {key} response",
            status.as_u16()
        ));
    }
    status.as_u16()
}

fn finish(status: u16, message: Outgoing) -> Response {
    let status = StatusCode::from_u16(status).map_err(|error| error.to_string());
    match message.error.map_or(status, Err) {
        Ok(status) => {
            let mut response = Response::new(match message.body {
                Body::Whole(bytes) => bytes.into(),
                Body::Chunks(chunks) => axum::body::Body::from_stream(chunks),
            });
            *response.status_mut() = status;
            *response.headers_mut() = message.headers;
            response
        }
        Err(reason) => {
            let mut response = internal_error();
            response
                .extensions_mut()
                .insert(Unsendable(format!("the response cannot be sent: its {reason}")));
            response
        }
    }
}

/// Has the halves of an operation's responses answer as the whole does.
macro_rules! respond_as {
    ($whole:ty, $($half:ty),+ $(,)?) => {$(
        impl axum::response::IntoResponse for $half {
            fn into_response(self) -> axum::response::Response {
                <$whole>::from(self).into_response()
            }
        }
    )+};
}
pub(crate) use respond_as;

/// Says nothing of the cause, which is not the caller's to know.
pub fn internal_error() -> Response {
    Problem::new(StatusCode::INTERNAL_SERVER_ERROR, "").into_response()
}
