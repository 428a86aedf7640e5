//! Decoding UUIDs. The format is checked first, since the parser also accepts braces, URNs and missing hyphens.

use uuid::Uuid;

use super::decode::{text, Decode};
use super::formats::Format;
use super::issues::At;
use super::tree::Json;

impl Decode for Uuid {
    fn decode(value: &Json, at: At) -> Option<Self> {
        at.text(text(value, at)?).format(Format::Uuid).valid()?.parse().ok()
    }
}
