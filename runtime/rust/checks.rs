//! The rules that are checked on decoded values.

use std::collections::{BTreeMap, HashSet};
use std::fmt::{self, Display};
use std::hash::Hash;

use super::issues::{At, Invalid, Issues};

/// A type with rules beyond its structure.
pub trait Validate {
    /// Reports each rule that the value breaks.
    fn check(&self, _at: At) {}
}

pub fn validate(value: &dyn Validate) -> Result<(), Invalid> {
    let issues = Issues::new();
    value.check(issues.root());
    issues.into_result(Some(()))
}

impl<T: Validate> Validate for Box<T> {
    fn check(&self, at: At) {
        T::check(self, at);
    }
}

impl<T: Validate> Validate for Option<T> {
    fn check(&self, at: At) {
        if let Some(value) = self {
            value.check(at);
        }
    }
}

impl<T: Validate> Validate for Vec<T> {
    fn check(&self, at: At) {
        for (index, item) in self.iter().enumerate() {
            item.check(at.index(index));
        }
    }
}

impl<T: Validate> Validate for BTreeMap<String, T> {
    fn check(&self, at: At) {
        for (key, value) in self {
            value.check(at.key(key));
        }
    }
}

/// A value that rules are applied to in a chain. Only the first that it breaks is reported, so a string that is too
/// long is never matched against a pattern.
#[derive(Clone, Copy)]
pub struct Subject<'a, T> {
    at: At<'a>,
    value: T,
    broken: bool,
}

/// How many properties an object has.
#[derive(Clone, Copy)]
pub struct Count(usize);

impl<'a> At<'a> {
    pub fn subject<T>(self, value: T) -> Subject<'a, T> {
        Subject {
            at: self,
            value,
            broken: false,
        }
    }

    pub fn text(self, text: &'a str) -> Subject<'a, &'a str> {
        self.subject(text)
    }

    pub fn items<T>(self, items: &'a [T]) -> Subject<'a, &'a [T]> {
        self.subject(items)
    }

    pub fn properties(self, count: usize) -> Subject<'a, Count> {
        self.subject(Count(count))
    }
}

impl<T: Copy> Subject<'_, T> {
    pub fn require(mut self, holds: impl FnOnce(T) -> bool, message: impl Display) -> Self {
        if !self.broken && !holds(self.value) {
            self.broken = true;
            self.at.report(message);
        }
        self
    }

    /// The value, unless it has broken a rule.
    pub fn valid(self) -> Option<T> {
        (!self.broken).then_some(self.value)
    }
}

impl Subject<'_, &str> {
    pub fn min_length(self, least: usize) -> Self {
        match least {
            1 => self.require(|text| !text.is_empty(), "must not be empty"),
            _ => self.require(|text| text.chars().count() >= least, Limit("least", least, CHARACTER)),
        }
    }

    pub fn max_length(self, most: usize) -> Self {
        let fits = |text: &str| text.len() <= most || text.chars().nth(most).is_none();
        self.require(fits, Limit("most", most, CHARACTER))
    }
}

impl<T> Subject<'_, &[T]> {
    pub fn min_items(self, least: usize) -> Self {
        self.require(|items| items.len() >= least, Limit("least", least, ITEM))
    }

    pub fn max_items(self, most: usize) -> Self {
        self.require(|items| items.len() <= most, Limit("most", most, ITEM))
    }
}

impl<T: Eq + Hash> Subject<'_, &[T]> {
    pub fn unique_items(self) -> Self {
        let distinct = |items: &[T]| items.iter().collect::<HashSet<_>>().len() == items.len();
        self.require(distinct, "must not have the same item twice")
    }
}

impl Subject<'_, Count> {
    pub fn min_properties(self, least: usize) -> Self {
        self.require(|Count(count)| count >= least, Limit("least", least, PROPERTY))
    }

    pub fn max_properties(self, most: usize) -> Self {
        self.require(|Count(count)| count <= most, Limit("most", most, PROPERTY))
    }
}

const CHARACTER: [&str; 2] = ["character", "characters"];
const ITEM: [&str; 2] = ["item", "items"];
const PROPERTY: [&str; 2] = ["property", "properties"];

/// The message for a count: `least` or `most`, the bound, and a noun with its plural.
pub struct Limit(pub &'static str, pub usize, pub [&'static str; 2]);

impl Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(side, bound, [one, many]) = *self;
        write!(f, "must have at {side} {bound} {}", if bound == 1 { one } else { many })
    }
}
