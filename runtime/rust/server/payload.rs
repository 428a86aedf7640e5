//! Takes in the body of a request, if it has a declared media type and is within its limit.

use http::header::{ACCEPT_ENCODING, CONTENT_ENCODING, CONTENT_LENGTH, CONTENT_TYPE};
use http::{HeaderMap, StatusCode};

use super::super::wire::body::{Body, TooLarge};
use super::super::wire::content::{content_type, Content, Format};
use super::super::wire::incoming::Payload;
use super::super::wire::limits::Limits;
use super::super::wire::media::essence;
use super::problem::Problem;
use super::service::Endpoint;

/// `None` is a request that has no body.
pub async fn receive_payload(
    endpoint: &Endpoint,
    headers: &HeaderMap,
    mut body: Body,
    limits: &Limits,
) -> Result<Option<Payload>, Problem> {
    if body.is_empty() && !headers.contains_key(CONTENT_TYPE) {
        return Ok(None);
    }
    let Some(content) = Content::choose(endpoint.contents, headers) else {
        let may_be_absent = endpoint.body_is_optional || !headers.contains_key(CONTENT_TYPE);
        if may_be_absent && body.chunk().await.is_none() {
            return Ok(None);
        }
        return Err(unsupported(endpoint.contents, headers));
    };
    if content.format != Format::Binary && is_compressed(headers) {
        let problem = Problem::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, "The body must not be compressed.");
        return Err(problem.with_header(ACCEPT_ENCODING, "identity".to_owned()));
    }
    if !content.is_streamed() {
        let limit = limits.of(content);
        if announced_length(headers).is_some_and(|length| length > limit) {
            return Err(Problem::unreadable(TooLarge { limit }.into()));
        }
        body = body.bytes(limit).await.map_err(Problem::unreadable)?.into();
    }
    Ok(Some(Payload {
        content,
        body,
        explain: |error| Problem::unreadable(error).into(),
    }))
}

fn is_compressed(headers: &HeaderMap) -> bool {
    let coding = headers.get(CONTENT_ENCODING);
    coding.is_some_and(|coding| !coding.as_bytes().eq_ignore_ascii_case(b"identity"))
}

fn announced_length(headers: &HeaderMap) -> Option<usize> {
    headers.get(CONTENT_LENGTH)?.to_str().ok()?.parse().ok()
}

fn unsupported(contents: &[Content], headers: &HeaderMap) -> Problem {
    let accepted: Vec<_> = contents.iter().map(|content| content.media_type).collect();
    let given = if headers.contains_key(CONTENT_TYPE) {
        format!("is {}", essence(content_type(headers)).to_ascii_lowercase())
    } else {
        "has no Content-Type".to_owned()
    };
    Problem::new(
        StatusCode::UNSUPPORTED_MEDIA_TYPE,
        format!("The body {given}; this operation takes {}.", accepted.join(", ")),
    )
}
