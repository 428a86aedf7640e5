//! What a handler is given besides its request.

use http::request::Parts;
use http::{Extensions, HeaderMap};

use super::super::wire::operation::Operation;

/// `S` is the router's state. `A` is what the operation's security verifiers returned: one identity, or a tuple of them
/// in the document's order. An identity that a request can do without is an `Option`.
pub struct Context<S = (), A = ()> {
    pub state: S,
    pub auth: A,
    pub operation: &'static Operation,
    /// The request's method, URI, headers and extensions.
    pub parts: Parts,
}

impl<S, A> Context<S, A> {
    /// All of the request's headers, declared or not.
    pub fn headers(&self) -> &HeaderMap {
        &self.parts.headers
    }

    /// What middleware has attached to the request.
    pub fn extensions(&self) -> &Extensions {
        &self.parts.extensions
    }
}
