//! Binds the methods of a server trait to their operations. This is the only part that is compiled for each of them.

use std::future::Future;
use std::sync::Arc;

use axum::response::{IntoResponse, Response};
use http::request::Parts;

use super::super::wire::body::{BoxError, BoxFuture};
use super::super::wire::content::Content;
use super::super::wire::incoming::{Incoming, Payload};
use super::super::wire::limits::Limits;
use super::super::wire::operation::{variables, Described, Operation};
use super::super::wire::url::Url;
use super::context::Context;
use super::problem::Problem;
use super::security::{Granted, Verify};

/// A request that a server can read.
pub trait Receive: Described + Sized + Send + 'static {
    /// The bodies that it may have.
    const CONTENTS: &'static [Content] = &[];
    const BODY_IS_OPTIONAL: bool = false;

    fn receive(message: &mut Incoming<'_>) -> Option<Self>;
}

/// A method of a server trait. This names its future, which borrows the implementation.
pub trait Method<'a, A: 'a, R, C, T>: Fn(&'a A, R, C) -> Self::Future {
    type Future: Future<Output = T> + Send + 'a;
}

impl<'a, A: 'a, R, C, T, M, F> Method<'a, A, R, C, T> for M
where
    M: Fn(&'a A, R, C) -> F,
    F: Future<Output = T> + Send + 'a,
{
    type Future = F;
}

/// A request that has been routed and let in.
pub struct Admitted<'a> {
    pub parts: Box<Parts>,
    pub path_values: &'a [&'a str],
    pub payload: Option<Payload>,
    pub granted: Granted,
    pub limits: &'a Limits,
}

pub type Answer = BoxFuture<'static, Result<Response, BoxError>>;

type Handler = Box<dyn Fn(Admitted<'_>) -> Result<Answer, BoxError> + Send + Sync>;

/// An operation and what serves it.
pub struct Endpoint {
    pub operation: &'static Operation,
    pub contents: &'static [Content],
    pub body_is_optional: bool,
    pub verifier: Option<Arc<dyn Verify>>,
    pub handler: Handler,
}

/// An implementation of a server trait, with its state.
pub struct Service<A, S> {
    shared: Arc<(A, S)>,
    verifier: Option<Arc<dyn Verify>>,
    pub endpoints: Vec<Endpoint>,
}

impl<A: Send + Sync + 'static, S: Clone + Send + Sync + 'static> Service<A, S> {
    pub fn new(api: A, state: S, verifier: Option<Arc<dyn Verify>>) -> Self {
        Self {
            shared: Arc::new((api, state)),
            verifier,
            endpoints: Vec::new(),
        }
    }

    /// Adds an operation that anyone may call.
    pub fn open<R: Receive, T: IntoResponse, E: Into<BoxError>, M>(&mut self, method: M)
    where
        M: for<'a> Method<'a, A, R, Context<S>, Result<T, E>> + Copy + Send + Sync + 'static,
    {
        self.secured(method, |_| Some(()));
    }

    /// Adds an operation whose handler is given what `auth` takes from the verifiers' results.
    pub fn secured<R: Receive, I: Send + 'static, T: IntoResponse, E: Into<BoxError>, M>(
        &mut self,
        method: M,
        auth: fn(&mut Granted) -> Option<I>,
    ) where
        M: for<'a> Method<'a, A, R, Context<S, I>, Result<T, E>> + Copy + Send + Sync + 'static,
    {
        let (shared, operation) = (Arc::clone(&self.shared), R::OPERATION);
        let variables = variables(operation.path);
        let handler: Handler = Box::new(move |mut admitted| {
            let auth = auth(&mut admitted.granted).ok_or("a security scheme was not verified")?;
            let parts = admitted.parts;
            let url = Url::new(&variables, admitted.path_values, parts.uri.query().unwrap_or_default());
            let mut message = Incoming::new(url, &parts.headers, admitted.payload, admitted.limits);
            let request = R::receive(&mut message).ok_or_else(move || Problem::invalid(message.faults))?;
            let shared = Arc::clone(&shared);
            Ok(Box::pin(async move {
                let context = Context {
                    state: shared.1.clone(),
                    auth,
                    operation,
                    parts: *parts,
                };
                method(&shared.0, request, context)
                    .await
                    .map(T::into_response)
                    .map_err(E::into)
            }))
        });
        self.endpoints.push(Endpoint {
            operation,
            contents: R::CONTENTS,
            body_is_optional: R::BODY_IS_OPTIONAL,
            verifier: self.verifier.clone(),
            handler,
        });
    }
}
