//! What is wrong with a message, and where.

use std::fmt;

use super::super::issues::{Issue, Segment};
use super::field::Location;

/// An issue, and the part of the message that has it. A parameter's name is the first step of the path.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault {
    pub location: Location,
    pub issue: Issue,
}

impl Fault {
    /// What is wrong with a part as a whole.
    pub(crate) fn of_whole(location: Location, message: String) -> Self {
        let path = Vec::new();
        Self {
            location,
            issue: Issue { path, message },
        }
    }
}

/// As in `body.tags[2] must be a string`.
impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.location.as_str())?;
        for segment in &self.issue.path {
            match segment {
                Segment::Key(key) => write!(formatter, ".{key}")?,
                Segment::Index(index) => write!(formatter, "[{index}]")?,
            }
        }
        write!(formatter, " {}", self.issue.message)
    }
}
