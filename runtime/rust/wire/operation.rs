//! What the document says about each operation, as constant data.

use std::fmt;

use http::StatusCode;

/// One operation of the API.
#[derive(Debug)]
pub struct Operation {
    /// The name of its method in the server and client traits.
    pub name: &'static str,
    /// As on the wire, such as `GET`.
    pub method: &'static str,
    /// The path template, such as `/pets/{petId}`.
    pub path: &'static str,
    /// What tells it from other operations with the same method and path.
    pub selectors: &'static [Selector],
    /// Alternatives, of which a request must meet one in full. With none, anyone may call.
    pub security: &'static [&'static [Requirement]],
}

impl Operation {
    pub const fn new(name: &'static str, method: &'static str, path: &'static str) -> Self {
        Self {
            name,
            method,
            path,
            selectors: &[],
            security: &[],
        }
    }

    pub const fn selectors(self, selectors: &'static [Selector]) -> Self {
        Self { selectors, ..self }
    }

    pub const fn security(self, security: &'static [&'static [Requirement]]) -> Self {
        Self { security, ..self }
    }
}

/// The request of an operation.
pub trait Described {
    const OPERATION: &'static Operation;
}

/// Whether a response that the document lists as `404`, `4XX` or `default` can have this status.
pub fn covers(key: &str, status: StatusCode) -> bool {
    key == "default" || status.as_str().starts_with(key.trim_end_matches('X'))
}

/// A name that a request must carry, with this value if one is given.
#[derive(Debug)]
pub enum Selector {
    Query(&'static str, Option<&'static str>),
    Header(&'static str, Option<&'static str>),
}

/// A security scheme, and the scopes that an operation needs from it.
#[derive(Debug)]
pub struct Requirement {
    pub scheme: &'static Scheme,
    pub scopes: &'static [&'static str],
}

/// A security scheme, by its name in the document.
#[derive(Debug)]
pub struct Scheme {
    pub name: &'static str,
    pub carrier: Carrier,
}

impl Scheme {
    pub const fn new(name: &'static str, carrier: Carrier) -> Self {
        Self { name, carrier }
    }

    pub const fn with(&'static self, scopes: &'static [&'static str]) -> Requirement {
        Requirement { scheme: self, scopes }
    }
}

/// Where a credential travels.
#[derive(Debug, Clone, Copy)]
pub enum Carrier {
    Header(&'static str),
    Query(&'static str),
    Cookie(&'static str),
    /// In the `Authorization` header, after this word.
    Authorization(&'static str),
    /// Outside the message, as with mutual TLS.
    Connection,
}

/// What the `basic` scheme carries.
#[derive(Clone, PartialEq, Eq)]
pub struct Basic {
    pub username: String,
    pub password: String,
}

impl fmt::Debug for Basic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Basic")
            .field("username", &self.username)
            .finish_non_exhaustive()
    }
}

/// A piece of a path template.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Piece<'a> {
    Literal(&'a str),
    Variable(&'a str),
}

/// Splits a path template, or a segment of one, into its literal text and its `{variables}`.
pub fn pieces(mut template: &str) -> impl Iterator<Item = Piece<'_>> {
    std::iter::from_fn(move || {
        let find = |brace, from: usize| Some(from + template[from..].find(brace)?);
        let variable = find('{', 0).and_then(|open| Some((open, find('}', open)?)));
        let (piece, end) = match variable {
            Some((0, close)) => (Piece::Variable(&template[1..close]), close + 1),
            Some((open, _)) => (Piece::Literal(&template[..open]), open),
            None if template.is_empty() => return None,
            None => (Piece::Literal(template), template.len()),
        };
        template = &template[end..];
        Some(piece)
    })
}

/// The names of a path template's variables, in order.
pub fn variables(template: &str) -> Vec<&str> {
    let name = |piece| match piece {
        Piece::Variable(name) => Some(name),
        Piece::Literal(_) => None,
    };
    pieces(template).filter_map(name).collect()
}
