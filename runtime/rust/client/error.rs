//! Why a call gave no declared response.

use std::fmt;

use bytes::Bytes;

use super::super::wire::body::BoxError;
use super::super::wire::fault::Fault;
use super::super::wire::operation::Operation;

/// A call that failed. A status that the document declares is never an error, whatever its number.
/// Neither `Display` nor `Debug` shows a URL, a header or a body, since any of them may hold a credential.
pub struct ClientError {
    pub operation: &'static Operation,
    pub kind: ErrorKind,
    /// What the server sent, where it is at fault. The body is empty if it could not be read.
    pub response: Option<Box<http::Response<Bytes>>>,
}

#[derive(Debug)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The request cannot be written, and nothing was sent.
    Request(String),
    /// A credential's function failed, and nothing was sent.
    Credential(BoxError),
    /// The exchange failed or was cut short.
    Transport(BoxError),
    /// A redirect leads nowhere, goes on too long, or needs a streamed body a second time.
    Redirect,
    /// The document declares no response with this status.
    UndeclaredStatus,
    /// The response is not as the document describes it.
    Invalid(Vec<Fault>),
}

impl fmt::Display for ClientError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.operation.name)?;
        if let Some(response) = &self.response {
            write!(formatter, " returned {},", response.status().as_u16())?;
        }
        match &self.kind {
            ErrorKind::Request(problem) => write!(formatter, " cannot be sent: {problem}"),
            ErrorKind::Credential(_) => formatter.write_str(" could not get a credential"),
            ErrorKind::Transport(_) => formatter.write_str(" could not be completed"),
            ErrorKind::Redirect => formatter.write_str(" a redirect that cannot be followed"),
            ErrorKind::UndeclaredStatus => formatter.write_str(" which the contract does not declare"),
            ErrorKind::Invalid(faults) => {
                write!(
                    formatter,
                    " but {}",
                    faults.iter().map(Fault::to_string).collect::<Vec<_>>().join("; ")
                )
            }
        }
    }
}

impl fmt::Debug for ClientError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("ClientError")
            .field("operation", &self.operation.name)
            .field("kind", &self.kind)
            .field("status", &self.response.as_ref().map(|response| response.status()))
            .finish_non_exhaustive()
    }
}

impl std::error::Error for ClientError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match &self.kind {
            ErrorKind::Credential(error) | ErrorKind::Transport(error) => Some(&**error),
            _ => None,
        }
    }
}
