//! How much a peer may send.

use super::content::{Content, Format};

const MIB: usize = 1024 * 1024;

/// Sizes are in bytes, and are counted while reading. Binary bodies are never held in memory, and have no limit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    /// A JSON, text or form body, or one item of a stream.
    pub body: usize,
    /// A whole multipart body.
    pub multipart: usize,
    /// Levels of nesting.
    pub depth: usize,
    /// How many issues a refusal lists.
    pub issues: usize,
}

impl Limits {
    /// What a server allows unless told otherwise.
    pub const REQUESTS: Self = Self {
        body: MIB,
        multipart: 32 * MIB,
        depth: 128,
        issues: 20,
    };

    /// What a client allows unless told otherwise.
    pub const RESPONSES: Self = Self {
        body: 256 * MIB,
        multipart: 256 * MIB,
        ..Self::REQUESTS
    };

    pub fn of(&self, content: &Content) -> usize {
        if content.format == Format::Multipart {
            self.multipart
        } else {
            self.body
        }
    }
}
