//! Gathers operations into an axum router.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use axum::handler::Handler;
use axum::middleware::{from_fn, Next};
use axum::response::Response;
use axum::routing::any;
use axum::Router;

use super::super::wire::body::BoxError;
use super::super::wire::limits::Limits;
use super::super::wire::operation::{Operation, Selector};
use super::dispatch::{Dispatcher, ErrorHook};
use super::matcher::{segments, Matcher};
use super::service::Endpoint;

/// axum panics at a route with more variables than this.
const MAX_VARIABLES: usize = 25;

/// Some or all of an API's operations with their handlers, and the settings that they are served with. `Tag` marks
/// those of exactly one tag.
#[must_use]
pub struct Routes<Tag = ()> {
    all: &'static [&'static Operation],
    endpoints: Vec<Endpoint>,
    limits: Option<Limits>,
    on_error: Option<ErrorHook>,
    tag: PhantomData<Tag>,
}

impl<Tag> Routes<Tag> {
    /// `all` are the operations of the whole API.
    pub fn new(all: &'static [&'static Operation], endpoints: Vec<Endpoint>) -> Self {
        Self {
            all,
            endpoints,
            limits: None,
            on_error: None,
            tag: PhantomData,
        }
    }

    /// Adds the operations of another part of the same API. Settings hold for the whole; where both have one, this one's wins.
    pub fn merge<Other>(mut self, other: Routes<Other>) -> Routes {
        self.endpoints.extend(other.endpoints);
        Routes {
            limits: self.limits.or(other.limits),
            on_error: self.on_error.or(other.on_error),
            ..Routes::new(self.all, self.endpoints)
        }
    }

    pub fn limits(self, limits: Limits) -> Self {
        Self {
            limits: Some(limits),
            ..self
        }
    }

    /// Is told when a handler or a verifier fails, and may choose the response; without one, that is a 500 which says
    /// nothing of the cause. By default the error goes to standard error.
    pub fn on_error(
        self,
        hook: impl Fn(BoxError, &'static Operation) -> Option<Response> + Send + Sync + 'static,
    ) -> Self {
        Self {
            on_error: Some(Arc::new(hook)),
            ..self
        }
    }

    /// Fails unless each operation of the API has exactly one handler.
    pub fn into_router(self) -> Result<Router, Coverage> {
        let mut unserved: BTreeSet<_> = self.all.iter().map(|operation| operation.name).collect();
        let served = self.endpoints.iter().map(|endpoint| endpoint.operation.name);
        let repeated: Vec<_> = served.filter(|name| !unserved.remove(name)).collect();
        if unserved.is_empty() && repeated.is_empty() {
            Ok(self.build(Fallback::Own))
        } else {
            Err(Coverage {
                missing: unserved.into_iter().collect(),
                repeated,
            })
        }
    }

    /// Serves the operations that are here. It claims no fallback, so axum can merge it with a router that has one.
    pub fn into_partial_router(self) -> Router {
        self.build(Fallback::Yielding)
    }

    /// axum's matcher knows neither `/{name}.json` nor going back to a template when a concrete path lacks the method. So
    /// axum is given each path in outline, which lets the router merge and nest, and the dispatcher makes the choice.
    fn build(mut self, fallback: Fallback) -> Router {
        let mut outlines = BTreeMap::new();
        let mut matcher = Matcher::default();
        self.endpoints
            .sort_by_key(|endpoint| Reverse(endpoint.operation.selectors.iter().map(exactness).sum::<usize>()));
        for endpoint in self.endpoints {
            let (shape, outline) = outline(endpoint.operation.path);
            if shape.matches('{').count() <= MAX_VARIABLES {
                outlines.entry(shape).or_insert(outline);
            }
            matcher.insert(endpoint.operation.path, endpoint);
        }
        let on_error = self.on_error.unwrap_or_else(|| Arc::new(print_error));
        let dispatcher = Arc::new(Dispatcher {
            matcher,
            limits: self.limits.unwrap_or(Limits::REQUESTS),
            on_error,
        });
        let unrouted = Arc::clone(&dispatcher);
        let router = match fallback {
            Fallback::Own => Router::new().fallback(unrouted),
            // A layer on an empty router changes nothing but its default fallback.
            Fallback::Yielding => {
                Router::new().layer(from_fn(move |request, _: Next| Arc::clone(&unrouted).call(request, ())))
            }
        };
        outlines
            .values()
            .fold(router, |router, path| router.route(path, any(Arc::clone(&dispatcher))))
            .with_state(())
    }
}

/// How a router answers for paths that it does not have. axum allows no single way that both nests and merges.
enum Fallback {
    /// Holds under `nest`, but cannot be merged with another.
    Own,
    /// Gives way to the fallback of any router that it is combined with.
    Yielding,
}

/// A path as axum can take it, with a variable for each segment that is not plain text: first without the variables'
/// names, which must not differ between equal paths, and then with them.
fn outline(template: &str) -> (String, String) {
    let is_plain = |text: &str| {
        text.bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"-._~$@,;=+!()".contains(&byte))
    };
    let (mut shape, mut outline) = (String::new(), String::new());
    for (index, segment) in segments(template).enumerate() {
        let name = segment.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        shape.extend(["/", if is_plain(segment) { segment } else { "{}" }]);
        outline.push('/');
        if is_plain(segment) || name.is_some_and(|name| !name.is_empty() && is_plain(name)) {
            outline.push_str(segment);
        } else {
            outline.push_str(&format!("{{segment{index}}}"));
        }
    }
    (shape, outline)
}

fn exactness((Selector::Query(_, value) | Selector::Header(_, value)): &Selector) -> usize {
    if value.is_some() {
        3
    } else {
        2
    }
}

fn print_error(error: BoxError, operation: &Operation) -> Option<Response> {
    eprintln!("{} failed: {error}", operation.name);
    None
}

/// The operations that do not have exactly one handler.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Coverage {
    pub missing: Vec<&'static str>,
    pub repeated: Vec<&'static str>,
}

impl fmt::Display for Coverage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let faults = [("no handler", &self.missing), ("more than one handler", &self.repeated)];
        let faults = faults.iter().filter(|(_, names)| !names.is_empty());
        let sentences: Vec<_> = faults
            .map(|(fault, names)| format!("{fault} for {}", names.join(", ")))
            .collect();
        formatter.write_str(&sentences.join("; "))
    }
}

impl std::error::Error for Coverage {}
