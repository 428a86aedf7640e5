//! What carries a client's requests: reqwest, or anything else.

use std::fmt;
use std::future::Future;

use http::HeaderMap;

use super::super::wire::body::{Body, BoxError};
use super::super::wire::limits::Limits;
use super::credentials::Keyring;

/// Whatever implements this has every operation of the client trait. Wrap another transport to log, retry or add headers.
pub trait Transport: Sync {
    /// What the operations' paths are appended to.
    fn base_url(&self) -> &str;

    /// Makes one exchange. A transport that has credentials must not follow redirects: the caller does that, and knows
    /// what to keep from another origin. The request's extensions hold its `&'static Operation`.
    fn send(&self, request: http::Request<Body>)
        -> impl Future<Output = Result<http::Response<Body>, BoxError>> + Send;

    fn credentials(&self) -> Option<&Keyring> {
        None
    }

    /// For every request that does not set them itself. They do not follow a redirect to another origin.
    fn headers(&self) -> Option<&HeaderMap> {
        None
    }

    fn limits(&self) -> Limits {
        Limits::RESPONSES
    }
}

/// Makes a client of your own struct. Authentication and redirects are then as its `reqwest::Client` is set up.
pub trait ReqwestTransport: Sync {
    fn reqwest_client(&self) -> &reqwest::Client;

    /// What the operations' paths are appended to.
    fn base_url(&self) -> &str;
}

impl<T: ReqwestTransport> Transport for T {
    fn base_url(&self) -> &str {
        ReqwestTransport::base_url(self)
    }

    async fn send(&self, request: http::Request<Body>) -> Result<http::Response<Body>, BoxError> {
        exchange(self.reqwest_client(), request).await
    }
}

/// The ready client. Clones share their connections.
#[derive(Clone)]
pub struct ReqwestClient {
    client: reqwest::Client,
    base_url: String,
    credentials: Keyring,
    headers: HeaderMap,
    limits: Limits,
}

impl ReqwestClient {
    pub fn new(base_url: impl Into<String>) -> reqwest::Result<Self> {
        Self::from_builder(base_url, reqwest::Client::builder())
    }

    /// For timeouts, proxies and certificates. It takes a builder because reqwest would carry an API key along a
    /// redirect to any origin, and a finished client cannot be told not to.
    pub fn from_builder(base_url: impl Into<String>, builder: reqwest::ClientBuilder) -> reqwest::Result<Self> {
        let client = builder.redirect(reqwest::redirect::Policy::none()).build()?;
        Ok(Self {
            client,
            base_url: base_url.into(),
            credentials: Keyring::default(),
            headers: HeaderMap::new(),
            limits: Limits::RESPONSES,
        })
    }

    /// Each is sent only to the operations that ask for it.
    #[must_use]
    pub fn with_credentials(self, credentials: impl Into<Keyring>) -> Self {
        Self {
            credentials: credentials.into(),
            ..self
        }
    }

    /// Unlike a builder's default headers, which go wherever a redirect leads, these stay within the base URL's origin.
    #[must_use]
    pub fn with_headers(self, headers: HeaderMap) -> Self {
        Self { headers, ..self }
    }

    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }
}

impl Transport for ReqwestClient {
    fn base_url(&self) -> &str {
        &self.base_url
    }

    async fn send(&self, request: http::Request<Body>) -> Result<http::Response<Body>, BoxError> {
        exchange(&self.client, request).await
    }

    fn credentials(&self) -> Option<&Keyring> {
        Some(&self.credentials)
    }

    fn headers(&self) -> Option<&HeaderMap> {
        Some(&self.headers)
    }

    fn limits(&self) -> Limits {
        self.limits
    }
}

impl fmt::Debug for ReqwestClient {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("ReqwestClient").finish_non_exhaustive()
    }
}

async fn exchange(client: &reqwest::Client, request: http::Request<Body>) -> Result<http::Response<Body>, BoxError> {
    let (parts, body) = request.into_parts();
    let request = client
        .request(parts.method, parts.uri.to_string())
        .headers(parts.headers);
    let request = match body {
        Body::Whole(bytes) if bytes.is_empty() => request,
        Body::Whole(bytes) => request.body(bytes),
        Body::Chunks(chunks) => request.body(reqwest::Body::wrap_stream(chunks)),
    };
    // The URL may hold an API key.
    let response = request.send().await.map_err(reqwest::Error::without_url)?;
    Ok(http::Response::<reqwest::Body>::from(response).map(Body::from_http))
}
