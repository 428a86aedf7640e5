//! Credentials, and which of them go with a request.

use std::fmt;
use std::future::Future;
use std::sync::Arc;

use base64::engine::general_purpose::STANDARD;
use base64::Engine;

use super::super::wire::body::{BoxError, BoxFuture};
use super::super::wire::operation::{Basic, Carrier, Operation, Requirement};
use super::super::wire::outgoing::{header_name, Outgoing};
use super::super::wire::percent;
use super::super::wire::write_field::header_value;
use super::error::ErrorKind;

type Source<T> = dyn Fn(&'static Requirement) -> BoxFuture<'static, Result<T, BoxError>> + Send + Sync;

/// A key or a token, or a user name and password: fixed, or asked for at each call.
#[derive(Clone)]
pub struct Credential<T = String>(Arc<Source<T>>);

impl<T: Clone + Send + Sync + 'static> Credential<T> {
    /// The function is told the scheme, and the scopes that the operation needs.
    pub fn from_fn<F>(get: impl Fn(&'static Requirement) -> F + Send + Sync + 'static) -> Self
    where
        F: Future<Output = Result<T, BoxError>> + Send + 'static,
    {
        Self(Arc::new(move |requirement| Box::pin(get(requirement))))
    }

    fn fixed(value: T) -> Self {
        Self::from_fn(move |_| std::future::ready(Ok(value.clone())))
    }
}

impl Credential<Basic> {
    pub fn basic(username: impl Into<String>, password: impl Into<String>) -> Self {
        Self::fixed(Basic {
            username: username.into(),
            password: password.into(),
        })
    }

    /// As it stands in the `Authorization` header.
    pub fn encoded(self) -> Credential {
        Credential::from_fn(move |requirement| {
            let basic = self.0(requirement);
            async move {
                let Basic { username, password } = basic.await?;
                if username.contains(':') {
                    return Err("a user name cannot hold \":\"".into());
                }
                Ok(STANDARD.encode(format!("{username}:{password}")))
            }
        })
    }
}

impl<T: Into<String>> From<T> for Credential {
    fn from(token: T) -> Self {
        Self::fixed(token.into())
    }
}

impl<T> fmt::Debug for Credential<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Credential").finish_non_exhaustive()
    }
}

/// Credentials by the name of their scheme.
#[derive(Debug, Clone, Default)]
pub struct Keyring(pub Vec<(&'static str, Option<Credential>)>);

impl Keyring {
    /// Adds the credentials of the first alternative that has them all. Failing that, those of the first that has some,
    /// since the rest may travel another way.
    pub async fn apply(&self, operation: &Operation, message: &mut Outgoing) -> Result<(), ErrorKind> {
        let has = |requirement: &Requirement| self.get(requirement).is_some();
        let complete = operation
            .security
            .iter()
            .find(|all| !all.is_empty() && all.iter().all(has));
        let chosen = complete.or_else(|| operation.security.iter().find(|all| all.iter().any(has)));
        for requirement in chosen.copied().unwrap_or_default() {
            let Some(credential) = self.get(requirement) else {
                continue;
            };
            let secret = credential.0(requirement).await.map_err(ErrorKind::Credential)?;
            let explain = |problem| format!("the credential for {:?} {problem}", requirement.scheme.name);
            place(requirement.scheme.carrier, &secret, message)
                .map_err(explain)
                .map_err(ErrorKind::Request)?;
        }
        Ok(())
    }

    fn get(&self, requirement: &Requirement) -> Option<&Credential> {
        self.0
            .iter()
            .find(|(name, _)| *name == requirement.scheme.name)?
            .1
            .as_ref()
    }
}

fn place(carrier: Carrier, secret: &str, message: &mut Outgoing) -> Result<(), String> {
    let mut header = |name, text: &str| {
        let mut value = header_value(text)?;
        value.set_sensitive(true);
        message.headers.entry(header_name(name)?).or_insert(value);
        Ok(())
    };
    match carrier {
        Carrier::Header(name) => header(name, secret),
        Carrier::Authorization(word) => header("authorization", &format!("{word} {secret}")),
        Carrier::Cookie(name) => message.cookie(name, secret),
        Carrier::Query(name) => {
            let key = format!("{}=", percent::encode(name));
            if !message.query.iter().any(|pair| pair.starts_with(&key)) {
                message.query.push(key + &percent::encode(secret));
            }
            Ok(())
        }
        Carrier::Connection => Ok(()),
    }
}
