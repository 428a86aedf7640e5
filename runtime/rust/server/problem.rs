//! Refusals, as problem documents (RFC 9457).

use std::fmt;

use axum::response::{IntoResponse, Response};
use http::header::CONTENT_TYPE;
use http::{HeaderName, HeaderValue, StatusCode};
use serde_json::{json, Value};

use super::super::issues::{Invalid, Segment};
use super::super::wire::body::{BoxError, TooLarge};
use super::super::wire::fault::Fault;
use super::super::wire::field::Location;

/// Why a request is refused. A handler that fails with one has it sent as it is.
#[derive(Debug, Clone)]
pub struct Problem {
    pub status: StatusCode,
    pub detail: String,
    pub faults: Vec<Fault>,
    pub headers: Vec<(HeaderName, String)>,
}

impl Problem {
    pub fn new(status: StatusCode, detail: impl Into<String>) -> Self {
        Self {
            status,
            detail: detail.into(),
            faults: Vec::new(),
            headers: Vec::new(),
        }
    }

    pub fn with_header(mut self, name: HeaderName, value: String) -> Self {
        self.headers.push((name, value));
        self
    }

    pub fn invalid(faults: Vec<Fault>) -> Self {
        let detail = match &faults[..] {
            [] => "The request is not valid.".to_owned(),
            [only] => only.to_string(),
            [first, others @ ..] => format!("{first} (and {} more)", others.len()),
        };
        Self {
            faults,
            ..Self::new(StatusCode::BAD_REQUEST, detail)
        }
    }

    /// For an error met while reading a request's body.
    pub fn unreadable(error: BoxError) -> Self {
        if let Some(too_large) = error.downcast_ref::<TooLarge>() {
            return Self::new(StatusCode::PAYLOAD_TOO_LARGE, format!("The body is {too_large}."));
        }
        match error.downcast::<Invalid>() {
            Ok(invalid) => Self::invalid(
                invalid
                    .issues
                    .into_iter()
                    .map(|issue| Fault {
                        location: Location::Body,
                        issue,
                    })
                    .collect(),
            ),
            Err(error) => Self::new(StatusCode::BAD_REQUEST, format!("The body cannot be read: {error}")),
        }
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let title = match self.status {
            StatusCode::PAYLOAD_TOO_LARGE => Some("Content Too Large"),
            status => status.canonical_reason(),
        };
        let mut document =
            json!({ "type": "about:blank", "title": title.unwrap_or("Error"), "status": self.status.as_u16() });
        if !self.detail.is_empty() {
            document["detail"] = self.detail.into();
        }
        if !self.faults.is_empty() {
            document["issues"] = self.faults.iter().map(issue).collect();
        }
        let mut response = (
            self.status,
            [(CONTENT_TYPE, "application/problem+json")],
            document.to_string(),
        )
            .into_response();
        let headers = self
            .headers
            .into_iter()
            .filter_map(|(name, value)| Some((name, HeaderValue::try_from(value).ok()?)));
        response.headers_mut().extend(headers);
        response
    }
}

fn issue(Fault { location, issue }: &Fault) -> Value {
    let step = |segment: &Segment| match segment {
        Segment::Key(key) => json!(key),
        Segment::Index(index) => json!(index),
    };
    json!({ "in": location.as_str(), "path": issue.path.iter().map(step).collect::<Value>(), "message": issue.message })
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", self.status, self.detail)
    }
}

impl std::error::Error for Problem {}
