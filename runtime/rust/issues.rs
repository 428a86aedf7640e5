//! What is wrong with a value, and where.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::fmt;

/// One step from a value to something inside it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Segment {
    Key(String),
    Index(usize),
}

impl fmt::Display for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => key.fmt(f),
            Self::Index(index) => index.fmt(f),
        }
    }
}

/// One thing that is wrong with a value.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Issue {
    /// The property names and indices that lead from the root to the value at fault.
    pub path: Vec<Segment>,
    /// Reads on from the path: "must be a string, not a number".
    pub message: String,
}

impl Issue {
    /// The path as a JSON pointer, such as `/tags/0`.
    pub fn pointer(&self) -> String {
        let mut pointer = String::new();
        for segment in &self.path {
            pointer.push('/');
            pointer.push_str(&segment.to_string().replace('~', "~0").replace('/', "~1"));
        }
        pointer
    }
}

impl fmt::Display for Issue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.path.is_empty() {
            write!(f, "the value {}", self.message)
        } else {
            write!(f, "{} {}", self.pointer(), self.message)
        }
    }
}

/// The error for a value that its schema does not admit.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Invalid {
    /// Never empty.
    pub issues: Vec<Issue>,
}

impl Invalid {
    /// The error for a required property that is absent.
    pub fn missing(key: &str) -> Self {
        let issues = Issues::new();
        issues.root().key(key).report("is required");
        Self {
            issues: issues.into_vec(),
        }
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, issue) in self.issues.iter().enumerate() {
            write!(f, "{}{issue}", if index > 0 { "; " } else { "" })?;
        }
        Ok(())
    }
}

impl std::error::Error for Invalid {}

/// Collects issues. It keeps only the first few, so that a huge invalid value does not cost a huge report.
#[derive(Debug)]
pub struct Issues {
    kept: RefCell<Vec<Issue>>,
    limit: usize,
    reported: Cell<usize>,
    dropped_properties: Cell<usize>,
}

impl Default for Issues {
    fn default() -> Self {
        Self::new()
    }
}

impl Issues {
    pub fn new() -> Self {
        Self::with_limit(20)
    }

    pub fn with_limit(limit: usize) -> Self {
        Self {
            kept: RefCell::default(),
            limit,
            reported: Cell::new(0),
            dropped_properties: Cell::new(0),
        }
    }

    /// The place of the whole value.
    pub fn root(&self) -> At<'_> {
        At {
            step: None,
            issues: self,
            choices: None,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.reported.get() == 0
    }

    /// How many unknown properties were left out while decoding.
    pub fn dropped_properties(&self) -> usize {
        self.dropped_properties.get()
    }

    pub fn into_vec(self) -> Vec<Issue> {
        self.kept.into_inner()
    }

    /// `value`, unless something was reported.
    pub fn into_result<T>(self, value: Option<T>) -> Result<T, Invalid> {
        let value = value.filter(|_| self.is_empty());
        value.ok_or_else(|| Invalid {
            issues: self.into_vec(),
        })
    }
}

/// What trials have found so far, by the union's type and the value's address: a variant, or why none fits.
pub type Choices = RefCell<HashMap<(std::any::TypeId, usize), Result<usize, Vec<Issue>>>>;

/// A place in a value, and where to report what is wrong there. The path is built only for an issue.
#[derive(Debug, Clone, Copy)]
pub struct At<'a> {
    step: Option<(&'a At<'a>, Step<'a>)>,
    issues: &'a Issues,
    pub choices: Option<&'a Choices>,
}

#[derive(Debug, Clone, Copy)]
enum Step<'a> {
    Key(&'a str),
    Index(usize),
}

impl At<'_> {
    pub fn key<'b>(&'b self, key: &'b str) -> At<'b> {
        At {
            step: Some((self, Step::Key(key))),
            ..*self
        }
    }

    pub fn index(&self, index: usize) -> At<'_> {
        At {
            step: Some((self, Step::Index(index))),
            ..*self
        }
    }

    /// The same place, reporting to `issues` instead.
    pub fn reporting_to<'b>(&'b self, issues: &'b Issues) -> At<'b> {
        At { issues, ..*self }
    }

    pub fn report(&self, message: impl fmt::Display) {
        self.record(&|| Issue {
            path: self.path(),
            message: message.to_string(),
        });
    }

    /// Reports, and gives the result of a failed decoding.
    pub fn fail<T>(&self, message: impl fmt::Display) -> Option<T> {
        self.report(message);
        None
    }

    /// Reports again what was found on the side.
    pub fn repeat(&self, issues: &[Issue]) {
        for issue in issues {
            self.record(&|| issue.clone());
        }
    }

    /// How many issues have been reported so far, anywhere in the value.
    pub fn reported(&self) -> usize {
        self.issues.reported.get()
    }

    pub fn count_dropped_properties(&self, count: usize) {
        let dropped = &self.issues.dropped_properties;
        dropped.set(dropped.get() + count);
    }

    pub fn path(&self) -> Vec<Segment> {
        let Some((parent, step)) = self.step else {
            return Vec::new();
        };
        let mut path = parent.path();
        path.push(match step {
            Step::Key(key) => Segment::Key(key.to_owned()),
            Step::Index(index) => Segment::Index(index),
        });
        path
    }

    /// Reports why a value fits none of several alternatives, given what is wrong with each. The one that it came
    /// closest to is most likely the one that was meant.
    pub fn explain(&self, failures: &[Vec<Issue>]) {
        let depth = self.path().len();
        let distance = |issues: &[Issue]| -> f64 {
            let weight = |issue: &Issue| 1.0 / (issue.path.len() - depth + 1) as f64;
            issues.iter().map(weight).sum()
        };
        let least = failures
            .iter()
            .map(|issues| distance(issues))
            .fold(f64::INFINITY, f64::min);
        let closest: Vec<_> = failures.iter().filter(|issues| distance(issues) <= least).collect();
        let mut reasons = Vec::new();
        for issue in closest.iter().filter_map(|issues| issues.first()) {
            let path: Vec<_> = issue.path[depth..].iter().map(Segment::to_string).collect();
            let reason = format!("{} {}", path.join("."), issue.message).trim().to_owned();
            if !reasons.contains(&reason) {
                reasons.push(reason);
            }
        }
        // Spelling out every deep failure would double the message at each level of a recursive union.
        if reasons.len() == 1 || reasons.iter().any(|reason| reason.len() > 200) {
            return self.repeat(closest[0]);
        }
        reasons.truncate(5);
        let colon = if reasons.is_empty() { "" } else { ": " };
        self.report(format_args!("matches no alternative{colon}{}", reasons.join("; or ")));
    }

    /// Reports a value that fits several alternatives which exclude each other.
    pub fn ambiguous(&self, matches: usize) {
        self.report(format_args!(
            "must match exactly one alternative, but matches {matches}"
        ));
    }

    fn record(&self, issue: &dyn Fn() -> Issue) {
        self.issues.reported.set(self.reported() + 1);
        let mut kept = self.issues.kept.borrow_mut();
        if kept.len() < self.issues.limit {
            let issue = issue();
            if !kept.contains(&issue) {
                kept.push(issue);
            }
        }
    }
}
