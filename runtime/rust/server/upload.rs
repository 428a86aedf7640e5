//! Keeps hold of a request's body, so that what nobody reads of it can be discarded.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Context, Poll};
use std::time::{Duration, Instant};

use axum::body::HttpBody;
use futures_core::Stream;
use http::header::EXPECT;
use http::request::Parts;
use http::Version;

use super::super::wire::body::{Body, Items};
use super::alarm::Alarm;

/// How long an answer waits for the rest of a body.
const PATIENCE: Duration = Duration::from_secs(2);
/// Past this many bytes, a new connection costs less than the rest.
const MOST_DISCARDED: usize = 64 << 20;

/// An HTTP/1 connection is closed if a body is left unread, and a client that is still sending then sees a broken pipe
/// instead of the answer.
pub struct Upload(Option<Arc<Mutex<Body>>>);

impl Upload {
    /// The hold, and the body to read.
    pub fn hold(parts: &Parts, body: axum::body::Body) -> (Self, Body) {
        // HTTP/2 ends a stream by itself, and a client that has asked whether to send is listening for the answer.
        if body.is_end_stream() || parts.version >= Version::HTTP_2 || parts.headers.contains_key(EXPECT) {
            return (Self(None), Body::from_http(body));
        }
        let shared = Arc::new(Mutex::new(Body::from_http(body)));
        let held = Self(Some(Arc::clone(&shared)));
        let lent = Items::from_poll(move |context| {
            let mut body = shared.lock().unwrap_or_else(PoisonError::into_inner);
            Pin::new(&mut *body).poll_next(context)
        });
        (held, Body::Chunks(lent))
    }

    /// Does nothing while the body has a reader, such as a response that streams from it.
    pub async fn discard_rest(self) {
        let Some(Ok(mut body)) = self.0.and_then(Arc::into_inner).map(Mutex::into_inner) else {
            return;
        };
        let (mut alarm, mut discarded) = (None, 0);
        poll_fn(|context: &mut Context<'_>| loop {
            let polled = Pin::new(&mut body).poll_next(context);
            match &polled {
                Poll::Ready(Some(Ok(chunk))) => discarded += chunk.len(),
                Poll::Ready(_) => return Poll::Ready(()),
                Poll::Pending => {}
            }
            let alarm = alarm.get_or_insert_with(|| Alarm::at(Instant::now() + PATIENCE));
            if discarded > MOST_DISCARDED || alarm.has_rung(context) {
                return Poll::Ready(());
            }
            if polled.is_pending() {
                return Poll::Pending;
            }
        })
        .await;
    }
}
