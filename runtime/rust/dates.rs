//! Decoding dates. The format is checked first, since chrono accepts more than RFC 3339 does.

use chrono::{DateTime, FixedOffset, NaiveDate};
use serde_json::Value;

use super::decode::{text, Decode};
use super::formats::Format;
use super::issues::At;

impl Decode for DateTime<FixedOffset> {
    fn decode(value: &Value, at: At) -> Option<Self> {
        let text = at.text(text(value, at)?).format(Format::DateTime).valid()?;
        Self::parse_from_rfc3339(text)
            .ok()
            .or_else(|| at.fail("is out of range"))
    }
}

impl Decode for NaiveDate {
    fn decode(value: &Value, at: At) -> Option<Self> {
        let text = at.text(text(value, at)?).format(Format::Date).valid()?;
        text.parse().ok().or_else(|| at.fail("is out of range"))
    }
}
