//! What the user of a client needs by name.

// Few programs need all of these.
#![allow(unused_imports)]

pub use http::{HeaderMap, StatusCode};

pub use super::super::file::File;
pub use super::super::wire::body::{Body, BoxError, Items, Media};
pub use super::super::wire::limits::Limits;
pub use super::super::wire::operation::{Basic, Operation};
pub use super::credentials::{Credential, Keyring};
pub use super::error::{ClientError, ErrorKind};
pub use super::transport::{ReqwestClient, ReqwestTransport, Transport};
