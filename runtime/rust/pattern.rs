//! Regular expressions, with the meaning that ECMAScript gives them.

use std::sync::OnceLock;

use regress::Regex;

use super::checks::Subject;

/// A pattern that is compiled when it is first used.
#[derive(Debug)]
pub struct Pattern {
    source: &'static str,
    flags: &'static str,
    compiled: OnceLock<Option<Regex>>,
}

impl Pattern {
    pub const fn new(source: &'static str, flags: &'static str) -> Self {
        Self {
            source,
            flags,
            compiled: OnceLock::new(),
        }
    }

    /// A pattern that the engine refuses matches nothing, so that no value gets past it unchecked.
    pub fn is_match(&self, text: &str) -> bool {
        let compiled = self
            .compiled
            .get_or_init(|| Regex::with_flags(self.source, self.flags).ok());
        compiled.as_ref().is_some_and(|regex| regex.find(text).is_some())
    }
}

impl Subject<'_, &str> {
    pub fn pattern(self, pattern: &Pattern) -> Self {
        self.require(
            |text| pattern.is_match(text),
            format_args!("must match the pattern {}", pattern.source),
        )
    }
}
