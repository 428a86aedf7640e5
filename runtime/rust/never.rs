//! The type of a schema that admits nothing.

/// No value of this type can be made or decoded. `Option<Never>` is the type of null alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Never(());
