//! What the author of a server needs by name.

// Few programs need all of these.
#![allow(unused_imports)]

pub use http::StatusCode;

pub use super::super::file::File;
pub use super::super::wire::body::{Body, BoxError, Items, Media};
pub use super::super::wire::limits::Limits;
pub use super::super::wire::operation::{Basic, Operation};
pub use super::context::Context;
pub use super::problem::Problem;
pub use super::routes::{Coverage, Routes};
pub use super::security::{Check, Denial, Scoped};
