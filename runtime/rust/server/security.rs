//! Finds the credentials of a request and has them verified. Whatever is not shown to be allowed is refused.

use std::any::Any;
use std::future::Future;

use base64::engine::general_purpose::STANDARD;
use base64::Engine;
use http::header::WWW_AUTHENTICATE;
use http::request::Parts;
use http::StatusCode;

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
        self.offered().flatten()
    }

    /// The inner `None` is a credential that is there but cannot be read.
    fn offered(&self) -> Option<Option<String>> {
        let headers = &self.parts.headers;
        let only = |pairs: Pairs<'_>, name| match pairs.plain(name).transpose()? {
            Ok(Raw::Text(text)) => Some(Some(text.into_owned())),
            _ => Some(None),
        };
        let token = match self.requirement.scheme.carrier {
            Carrier::Header(name) => Some(joined(headers, name, ", ")?.into_owned()),
            Carrier::Query(name) => only(Pairs::parse(self.parts.uri.query()?, Escapes::Form).ok()?, name)?,
            Carrier::Cookie(name) => {
                // A key is opaque: the client does not escape it, and nor does whoever set the cookie.
                let field = Field::cookie(name).style(Style::Cookie);
                only(read_field::cookies(&joined(headers, "cookie", "; ")?, &field), name)?
            }
            Carrier::Authorization(word) => {
                let header = joined(headers, "authorization", ", ")?;
                let (_, token) = header
                    .split_once(' ')
                    .filter(|(scheme, _)| scheme.eq_ignore_ascii_case(word))?;
                Some(token.trim().to_owned())
            }
            Carrier::Connection => return None,
        };
        (token.as_deref() != Some("")).then_some(token)
    }

    /// The user name and password that the request carries for the `basic` scheme.
    pub fn basic(&self) -> Option<Basic> {
        let text = String::from_utf8(STANDARD.decode(self.token()?).ok()?).ok()?;
        let (username, password) = text.split_once(':')?;
        Some(Basic {
            username: username.to_owned(),
            password: password.to_owned(),
        })
    }

    /// For a scheme of which no operation asks scopes.
    pub fn run<T: Send + 'static>(
        self,
        identity: impl Future<Output = Result<T, Denial>> + Send + 'a,
    ) -> Verification<'a> {
        Some(Box::pin(async move { Ok(Box::new(identity.await?) as _) }))
    }

    pub fn run_scoped<T: Scoped + Send + 'static>(
        self,
        identity: impl Future<Output = Result<T, Denial>> + Send + 'a,
    ) -> Verification<'a> {
        self.run(async move {
            let identity = identity.await?;
            let has_scopes = self.requirement.scopes.iter().all(|scope| identity.has_scope(scope));
            if has_scopes {
                Ok(identity)
            } else {
                Err(Denial::Forbidden)
            }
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

/// Tries the alternatives in order. Where none is needed, a credential that is offered must still be good: a caller
/// whose token has expired should hear so, and not be served as a stranger.
pub async fn authorize(
    verifier: &dyn Verify,
    operation: &'static Operation,
    parts: &Parts,
) -> Result<Granted, BoxError> {
    let (mut challenges, mut was_rejected, mut forbidden) = (Vec::new(), false, None);
    'alternatives: for requirements in operation
        .security
        .iter()
        .filter(|requirements| !requirements.is_empty())
    {
        let (mut granted, mut lacking) = (Granted::default(), None);
        for requirement in *requirements {
            let check = Check {
                operation,
                requirement,
                parts,
            };
            let verdict = match verifier.verify(check) {
                Some(verification) => verification.await,
                None => Err(Denial::Unauthorized),
            };
            match verdict {
                Ok(identity) => granted.0.push((requirement.scheme.name, identity)),
                Err(Denial::Error(error)) => return Err(error),
                Err(Denial::Forbidden) => lacking = Some(requirement),
                // Scopes are beside the point while part of the alternative is unproved.
                Err(Denial::Unauthorized) => {
                    let was_offered = check.offered().is_some();
                    was_rejected |= was_offered;
                    challenges.push(challenge(
                        requirement.scheme,
                        was_offered.then_some(r#"error="invalid_token""#),
                    ));
                    continue 'alternatives;
                }
            }
        }
        if lacking.is_none() {
            return Ok(granted);
        }
        forbidden = forbidden.or(lacking);
    }
    if let Some(requirement) = forbidden {
        return Err(forbid(requirement).into());
    }
    if !was_rejected && operation.security.iter().any(|requirements| requirements.is_empty()) {
        return Ok(Granted::default());
    }
    challenges.dedup();
    let detail = if was_rejected {
        "The credentials were not accepted."
    } else {
        "This operation needs credentials."
    };
    Err(Problem::new(StatusCode::UNAUTHORIZED, detail)
        .with_header(WWW_AUTHENTICATE, challenges.join(", "))
        .into())
}

fn forbid(Requirement { scheme, scopes }: &Requirement) -> Problem {
    let detail = match scopes {
        [] => return Problem::new(StatusCode::FORBIDDEN, "The credentials do not allow this operation."),
        [scope] => format!("This operation needs the scope {scope}."),
        _ => format!("This operation needs the scopes {}.", scopes.join(", ")),
    };
    let reason = format!(r#"error="insufficient_scope", scope={}"#, quoted(&scopes.join(" ")));
    Problem::new(StatusCode::FORBIDDEN, detail).with_header(WWW_AUTHENTICATE, challenge(scheme, Some(&reason)))
}

/// No standard names a challenge for API keys, but a 401 must have one. Only bearer tokens can be given a reason.
fn challenge(scheme: &Scheme, reason: Option<&str>) -> String {
    let realm = quoted(scheme.name);
    match (scheme.carrier, reason) {
        (Carrier::Authorization("Bearer"), Some(reason)) => format!("Bearer realm={realm}, {reason}"),
        (Carrier::Authorization(word), _) => format!("{word} realm={realm}"),
        (Carrier::Connection, _) => format!("Custom realm={realm}"),
        _ => format!("ApiKey realm={realm}"),
    }
}

fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace(|character| !matches!(character, ' ' | '!' | '#'..='[' | ']'..='~'), "_")
    )
}
