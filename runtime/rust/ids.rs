//! Decoding UUIDs. The format is checked first, since the parser also accepts braces, URNs and missing hyphens.

use serde_json::Value;
use uuid::Uuid;

use super::decode::{text, Decode};
use super::formats::Format;
use super::issues::At;

impl Decode for Uuid {
    fn decode(value: &Value, at: At) -> Option<Self> {
        at.text(text(value, at)?).format(Format::Uuid).valid()?.parse().ok()
    }
}
