//! Finds the credentials of a request and has them verified. Whatever is not shown to be allowed is refused.

use std::any::Any;
use std::future::Future;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use http::StatusCode;
use http::header::WWW_AUTHENTICATE;
use http::request::Parts;

use super::super::wire::body::{BoxError, BoxFuture};
use super::super::wire::convert::Raw;
use super::super::wire::field::{Field, Style};
use super::super::wire::incoming::joined;
use super::super::wire::operation::{Basic, Carrier, Operation, Requirement, Scheme};
use super::super::wire::pairs::Pairs;
use super::super::wire::percent::Escapes;
use super::super::wire::read_field;
use super::problem::Problem;

/// Why a verifier does not let a request in.
#[derive(Debug)]
pub enum Denial {
    /// The credential is not accepted: 401.
    Unauthorized,
    /// The caller is known, and may not do this: 403.
    Forbidden,
    /// The credential could not be checked: 500.
    Error(BoxError),
}

impl<E: Into<BoxError>> From<E> for Denial {
    fn from(error: E) -> Self {
        Self::Error(error.into())
    }
}

/// An identity that holds scopes. An operation that asks for one which it lacks answers 403.
pub trait Scoped {
    fn has_scope(&self, scope: &str) -> bool;
}

/// What a verifier is asked about.
#[derive(Clone, Copy)]
pub struct Check<'a> {
    pub operation: &'static Operation,
    pub requirement: &'static Requirement,
    /// The request's method, URI, headers and extensions.
    pub parts: &'a Parts,
}

/// A verification that has yet to run. There is none where the request has no credential for the scheme.
pub type Verification<'a> = Option<BoxFuture<'a, Result<Box<dyn Any + Send>, Denial>>>;

/// Dispatches to the verifier of each scheme.
pub trait Verify: Send + Sync + 'static {
    fn verify<'a>(&'a self, check: Check<'a>) -> Verification<'a>;
}

impl<'a> Check<'a> {
    /// The key or token that the request carries for this scheme.
    pub fn token(&self) -> Option<String> {
        let headers = &self.parts.headers;
        let only = |pairs: Pairs<'_>, name| match pairs.plain(name) {
            Ok(Some(Raw::Text(text))) => Some(text.into_owned()),
            _ => None,
        };
        let token = match self.requirement.scheme.carrier {
            Carrier::Header(name) => joined(headers, name, ", ")?.into_owned(),
            Carrier::Query(name) => only(Pairs::parse(self.parts.uri.query()?, '&', Escapes::Form).ok()?, name)?,
            Carrier::Cookie(name) => {
                only(read_field::cookies(&joined(headers, "cookie", "; ")?, &Field::cookie(name).style(Style::Cookie)), name)?
            }
            Carrier::Authorization(word) => {
                let header = joined(headers, "authorization", ", ")?;
                let (_, token) = header.split_once(' ').filter(|(scheme, _)| scheme.eq_ignore_ascii_case(word))?;
                token.trim().to_owned()
            }
            Carrier::Connection => return None,
        };
        Some(token).filter(|token| !token.is_empty())
    }

    /// The user name and password in a token of the `basic` scheme.
    pub fn basic(token: &str) -> Result<Basic, Denial> {
        let text = STANDARD.decode(token).ok().and_then(|bytes| String::from_utf8(bytes).ok());
        let (username, password) = text.as_deref().and_then(|text| text.split_once(':')).ok_or(Denial::Unauthorized)?;
        Ok(Basic { username: username.to_owned(), password: password.to_owned() })
    }

    /// For a scheme of which no operation asks scopes.
    pub fn run<T: Send + 'static>(self, identity: impl Future<Output = Result<T, Denial>> + Send + 'a) -> Verification<'a> {
        Some(Box::pin(async move { Ok(Box::new(identity.await?) as _) }))
    }

    pub fn run_scoped<T: Scoped + Send + 'static>(
        self,
        identity: impl Future<Output = Result<T, Denial>> + Send + 'a,
    ) -> Verification<'a> {
        self.run(async move {
            let identity = identity.await?;
            let has_scopes = self.requirement.scopes.iter().all(|scope| identity.has_scope(scope));
            if has_scopes { Ok(identity) } else { Err(Denial::Forbidden) }
        })
    }
}

/// The verifiers' results, by scheme.
#[derive(Default)]
pub struct Granted(Vec<(&'static str, Box<dyn Any + Send>)>);

impl Granted {
    pub fn take<T: 'static>(&mut self, scheme: &Scheme) -> Option<T> {
        let index = self.0.iter().position(|(name, _)| *name == scheme.name)?;
        self.0.swap_remove(index).1.downcast().ok().map(|identity| *identity)
    }
}

/// Tries the alternatives in order. Where none is needed, a credential that is presented must still be good.
pub async fn authorize(verifier: &dyn Verify, operation: &'static Operation, parts: &Parts) -> Result<Granted, BoxError> {
    let (mut was_rejected, mut forbidden) = (false, None);
    'alternatives: for requirements in operation.security.iter().filter(|requirements| !requirements.is_empty()) {
        let verifications = requirements.iter().map(|requirement| verifier.verify(Check { operation, requirement, parts }));
        let Some(verifications) = verifications.collect::<Option<Vec<_>>>() else { continue };
        let mut granted = Granted::default();
        for (requirement, verification) in requirements.iter().zip(verifications) {
            match verification.await {
                Ok(identity) => {
                    granted.0.push((requirement.scheme.name, identity));
                    continue;
                }
                Err(Denial::Unauthorized) => was_rejected |= !matches!(requirement.scheme.carrier, Carrier::Connection),
                Err(Denial::Forbidden) => forbidden = Some(requirement),
                Err(Denial::Error(error)) => return Err(error),
            }
            continue 'alternatives;
        }
        return Ok(granted);
    }
    match forbidden {
        Some(requirement) => Err(forbid(requirement).into()),
        None if !was_rejected && operation.security.iter().any(|requirements| requirements.is_empty()) => Ok(Granted::default()),
        None => Err(challenge(operation, was_rejected).into()),
    }
}

fn forbid(Requirement { scheme, scopes }: &Requirement) -> Problem {
    let problem = Problem::new(StatusCode::FORBIDDEN, "The credentials do not allow this operation.");
    match scheme.carrier {
        Carrier::Authorization("Bearer") if !scopes.is_empty() => {
            problem.with_header(WWW_AUTHENTICATE, format!("Bearer error=\"insufficient_scope\", scope={:?}", scopes.join(" ")))
        }
        _ => problem,
    }
}

fn challenge(operation: &Operation, was_rejected: bool) -> Problem {
    let mut challenges = Vec::new();
    for Requirement { scheme, .. } in operation.security.iter().copied().flatten() {
        let word = match scheme.carrier {
            Carrier::Authorization(word) => word,
            Carrier::Connection => "Custom",
            _ => "ApiKey",
        };
        let challenge = format!("{word} realm=\"{}\"", scheme.name.escape_default());
        if !challenges.contains(&challenge) {
            challenges.push(challenge);
        }
    }
    let detail = if was_rejected { "The credentials were not accepted." } else { "This operation needs credentials." };
    Problem::new(StatusCode::UNAUTHORIZED, detail).with_header(WWW_AUTHENTICATE, challenges.join(", "))
}
