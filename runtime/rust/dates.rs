//! Decoding dates. The format is checked first, since chrono accepts more than RFC 3339 does.

use chrono::{DateTime, FixedOffset, NaiveDate};

use super::decode::{text, Decode};
use super::formats::Format;
use super::issues::At;
use super::tree::Json;

impl Decode for DateTime<FixedOffset> {
    fn decode(value: &Json, at: At) -> Option<Self> {
        let text = at.text(text(value, at)?).format(Format::DateTime).valid()?;
        Self::parse_from_rfc3339(text)
            .ok()
            .or_else(|| at.fail("is out of range"))
    }
}

impl Decode for NaiveDate {
    fn decode(value: &Json, at: At) -> Option<Self> {
        let text = at.text(text(value, at)?).format(Format::Date).valid()?;
        text.parse().ok().or_else(|| at.fail("is out of range"))
    }
}
