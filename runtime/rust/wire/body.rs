//! Bodies that need not be held in memory: bytes, and sequences of typed items.

use std::fmt;
use std::future::{poll_fn, Future};
use std::pin::Pin;
use std::task::{ready, Context, Poll};

use bytes::Bytes;
use futures_core::Stream;

/// Any error.
pub type BoxError = Box<dyn std::error::Error + Send + Sync>;

/// Any future.
pub type BoxFuture<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

/// A sequence of values that arrive one at a time. Nothing is produced until it is asked for.
pub struct Items<T>(Pin<Box<dyn Stream<Item = Result<T, BoxError>> + Send>>);

impl<T: 'static> Items<T> {
    /// The items of a stream that can fail. An error ends the sequence, and the connection with it.
    pub fn from_stream<E: Into<BoxError>>(stream: impl Stream<Item = Result<T, E>> + Send + 'static) -> Self {
        let mut stream = Box::pin(stream);
        Self::from_poll(move |context| stream.as_mut().poll_next(context).map_err(Into::into))
    }

    /// The items of a collection or an iterator.
    pub fn new<I: IntoIterator<Item = T, IntoIter: Send + 'static>>(items: I) -> Self {
        let mut items = items.into_iter();
        Self::from_poll(move |_| Poll::Ready(items.next().map(Ok)))
    }

    /// The items that a function yields when polled, such as a channel's `poll_recv`.
    pub fn from_poll<F>(poll: F) -> Self
    where
        F: FnMut(&mut Context<'_>) -> Poll<Option<Result<T, BoxError>>> + Send + 'static,
    {
        Self(Box::pin(Polled(Some(poll))))
    }

    /// Waits for the next item; `None` is the end.
    pub async fn next(&mut self) -> Option<Result<T, BoxError>> {
        poll_fn(|context| self.0.as_mut().poll_next(context)).await
    }

    /// Converts each item as it arrives.
    pub fn try_map<U: 'static>(
        mut self,
        mut convert: impl FnMut(T) -> Result<U, BoxError> + Send + 'static,
    ) -> Items<U> {
        Items::from_poll(move |context| {
            Poll::Ready(ready!(self.0.as_mut().poll_next(context)).map(|item| item.and_then(&mut convert)))
        })
    }

    /// Converts the error that ends the sequence, if one does.
    pub fn map_err(mut self, mut convert: impl FnMut(BoxError) -> BoxError + Send + 'static) -> Self {
        Self::from_poll(move |context| self.0.as_mut().poll_next(context).map_err(&mut convert))
    }
}

impl<T> Stream for Items<T> {
    type Item = Result<T, BoxError>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        self.0.as_mut().poll_next(context)
    }
}

impl<T> fmt::Debug for Items<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Items").finish_non_exhaustive()
    }
}

/// Drops its function at the end or at the first error, so that it is never polled again.
struct Polled<F>(Option<F>);

impl<F> Unpin for Polled<F> {}

impl<T, F: FnMut(&mut Context<'_>) -> Poll<Option<Result<T, BoxError>>>> Stream for Polled<F> {
    type Item = Result<T, BoxError>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let Some(poll) = &mut self.0 else {
            return Poll::Ready(None);
        };
        let item = ready!(poll(context));
        if !matches!(item, Some(Ok(_))) {
            self.0 = None;
        }
        Poll::Ready(item)
    }
}

/// Raw bytes, whole or as a stream of chunks.
#[derive(Debug)]
pub enum Body {
    Whole(Bytes),
    Chunks(Items<Bytes>),
}

impl Body {
    /// A body that is sent as the stream produces it.
    pub fn from_stream<E: Into<BoxError>>(stream: impl Stream<Item = Result<Bytes, E>> + Send + 'static) -> Self {
        Self::Chunks(Items::from_stream(stream))
    }

    /// The data of a body from the `http` ecosystem, such as hyper's or reqwest's.
    pub fn from_http<B: http_body::Body<Data = Bytes, Error: Into<BoxError>> + Send + Unpin + 'static>(
        mut body: B,
    ) -> Self {
        if body.is_end_stream() {
            return Self::default();
        }
        Self::Chunks(Items::from_poll(move |context| loop {
            let Some(frame) = ready!(Pin::new(&mut body).poll_frame(context)) else {
                return Poll::Ready(None);
            };
            match frame.map_err(Into::into)?.into_data() {
                Ok(chunk) if !chunk.is_empty() => return Poll::Ready(Some(Ok(chunk))),
                _ => continue,
            }
        }))
    }

    /// Whether it is known to hold nothing. Of a stream, that is not known.
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Whole(bytes) if bytes.is_empty())
    }

    /// Waits for the next chunk; `None` is the end.
    pub async fn chunk(&mut self) -> Option<Result<Bytes, BoxError>> {
        poll_fn(|context| Pin::new(&mut *self).poll_next(context)).await
    }

    /// Reads it all. Fails with [`TooLarge`] as soon as there are more than `limit` bytes.
    pub async fn bytes(mut self, limit: usize) -> Result<Bytes, BoxError> {
        // Most bodies are one chunk, which needs no copy.
        let (mut first, mut joined) = (Bytes::new(), Vec::new());
        while let Some(chunk) = self.chunk().await.transpose()? {
            if first.len() + joined.len() + chunk.len() > limit {
                return Err(TooLarge { limit }.into());
            }
            if first.is_empty() && joined.is_empty() {
                first = chunk;
            } else {
                joined.extend_from_slice(&std::mem::take(&mut first));
                joined.extend_from_slice(&chunk);
            }
        }
        Ok(if joined.is_empty() { first } else { joined.into() })
    }
}

impl Stream for Body {
    type Item = Result<Bytes, BoxError>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        match self.get_mut() {
            Self::Whole(bytes) => Poll::Ready((!bytes.is_empty()).then(|| Ok(std::mem::take(bytes)))),
            Self::Chunks(chunks) => Pin::new(chunks).poll_next(context),
        }
    }
}

impl Default for Body {
    fn default() -> Self {
        Self::Whole(Bytes::new())
    }
}

impl<T: Into<Bytes>> From<T> for Body {
    fn from(bytes: T) -> Self {
        Self::Whole(bytes.into())
    }
}

/// A body whose media type the document leaves open, as in `image/*`.
#[derive(Debug, Clone, PartialEq)]
pub struct Media<T> {
    pub content_type: String,
    pub value: T,
}

impl<T> Media<T> {
    pub fn new(content_type: impl Into<String>, value: impl Into<T>) -> Self {
        Self {
            content_type: content_type.into(),
            value: value.into(),
        }
    }
}

/// A body, or one item of a streamed body, went over its limit.
#[derive(Debug)]
pub struct TooLarge {
    pub limit: usize,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "larger than {} bytes", self.limit)
    }
}

impl std::error::Error for TooLarge {}
