//! Decoding from JSON, as strictly as a schema means it.
//!
//! Serde's derives would take an array for a struct and null for an absent property, would refuse `10.0` as an integer,
//! and would stop at the first fault without saying where it is.

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde_json::{Number, Value};

use super::checks::Validate;
use super::issues::{At, Invalid, Issues};
use super::members::{Array, Object};
use super::never::Never;
use super::tree::Json;

pub trait Decode: Sized {
    /// Returns `None` exactly when it has reported an issue.
    fn decode(value: &Json, at: At) -> Option<Self>;
}

/// Implements `TryFrom<Value>`, which the types' `Deserialize` goes through.
macro_rules! try_from_value {
    ($($name:ty),* $(,)?) => {$(
        impl TryFrom<serde_json::Value> for $name {
            type Error = super::runtime::issues::Invalid;

            fn try_from(value: serde_json::Value) -> Result<Self, super::runtime::issues::Invalid> {
                super::runtime::decode::from_value(&value)
            }
        }
    )*};
}
pub(crate) use try_from_value;

pub fn from_value<T: Decode>(value: &Value) -> Result<T, Invalid> {
    let issues = Issues::new();
    let decoded = T::decode(&value.into(), issues.root());
    issues.into_result(decoded)
}

/// Decodes and validates.
pub fn read<T: Decode + Validate>(value: &Json, at: At) -> Option<T> {
    checking(T::decode(value, at), at, T::check)
}

/// The decoded value, unless `check` reports an issue with it.
pub fn checking<T>(decoded: Option<T>, at: At, check: impl FnOnce(&T, At)) -> Option<T> {
    let before = at.reported();
    check(decoded.as_ref()?, at);
    decoded.filter(|_| at.reported() == before)
}

/// Decodes a type that was not generated, by its own `Deserialize`.
pub fn by_serde<T: DeserializeOwned>(value: &Json, at: At) -> Option<T> {
    T::deserialize(&value.to_value()).map_or_else(|error| at.fail(format_args!("cannot be read: {error}")), Some)
}

impl At<'_> {
    /// Reports a value of the wrong kind.
    pub fn mismatch<T>(&self, wanted: &str, value: &Json) -> Option<T> {
        let actual = match value {
            Json::Null => "null",
            Json::Bool(_) => "a boolean",
            Json::Number(number) if number.as_f64().is_some_and(|number| number.fract() != 0.0) => "a fraction",
            Json::Number(_) => "a number",
            Json::String(_) => "a string",
            Json::Array(_) => "an array",
            Json::Object(_) => "an object",
        };
        self.fail(format_args!("must be {wanted}, not {actual}"))
    }
}

pub fn text<'a>(value: &'a Json, at: At) -> Option<&'a str> {
    value.as_str().or_else(|| at.mismatch("a string", value))
}

/// Text that two values share exactly when they are equal as JSON, where `1.0` is `1`.
pub fn canonical(value: &Json) -> String {
    match value {
        Json::Number(number) => match number.as_f64() {
            Some(float) if number.is_f64() => (float + 0.0).to_string(),
            _ => number.to_string(),
        },
        Json::Array(items) => format!("[{}]", items.iter().map(canonical).collect::<Vec<_>>().join(",")),
        Json::Object(map) => {
            let mut members: Vec<_> = map
                .iter()
                .map(|(key, member)| format!("{key:?}:{}", canonical(member)))
                .collect();
            members.sort();
            format!("{{{}}}", members.join(","))
        }
        _ => value.to_value().to_string(),
    }
}

impl Decode for Value {
    fn decode(value: &Json, _: At) -> Option<Self> {
        Some(value.to_value())
    }
}

impl Decode for Never {
    fn decode(_: &Json, at: At) -> Option<Self> {
        at.fail("is not allowed")
    }
}

impl serde::Serialize for Never {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }
}

impl<'de> serde::Deserialize<'de> for Never {
    fn deserialize<D: serde::Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
        Err(serde::de::Error::custom("no value is allowed"))
    }
}

impl Decode for bool {
    fn decode(value: &Json, at: At) -> Option<Self> {
        match value {
            Json::Bool(flag) => Some(*flag),
            _ => at.mismatch("a boolean", value),
        }
    }
}

impl Decode for String {
    fn decode(value: &Json, at: At) -> Option<Self> {
        text(value, at).map(str::to_owned)
    }
}

impl Decode for f64 {
    fn decode(value: &Json, at: At) -> Option<Self> {
        let Json::Number(number) = value else {
            return at.mismatch("a number", value);
        };
        number.as_f64().or_else(|| at.mismatch("a number", value))
    }
}

impl Decode for f32 {
    fn decode(value: &Json, at: At) -> Option<Self> {
        let narrow = Some(f64::decode(value, at)? as f32).filter(|narrow| narrow.is_finite());
        narrow.or_else(|| at.fail("is too large for a 32-bit float"))
    }
}

impl Decode for i32 {
    fn decode(value: &Json, at: At) -> Option<Self> {
        integer(value, at, "must fit in 32 bits")
    }
}

impl Decode for i64 {
    fn decode(value: &Json, at: At) -> Option<Self> {
        integer(value, at, "must fit in 64 bits")
    }
}

impl Decode for u64 {
    fn decode(value: &Json, at: At) -> Option<Self> {
        integer(value, at, "must fit in 64 bits, without a sign")
    }
}

/// The value of a number that was written as an integer and fits 64 bits.
pub fn written_integer(number: &Number) -> Option<i128> {
    number.as_i64().map(i128::from).or(number.as_u64().map(i128::from))
}

fn integer<T: TryFrom<i128>>(value: &Json, at: At, out_of_range: &str) -> Option<T> {
    let Json::Number(number) = value else {
        return at.mismatch("an integer", value);
    };
    let integer = match (written_integer(number), number.as_f64()) {
        (Some(integer), _) => Some(integer),
        (None, Some(float)) if float.fract() == 0.0 => {
            // Written as `10.0` or `1e3`. A float keeps 15 digits for certain; with more it may have been rounded.
            let digits = float.to_string();
            if digits.trim_matches(['-', '0']).len() > 15 && float.abs() >= 2_f64.powi(53) {
                return at.fail("is too large to hold exactly");
            }
            digits.parse().ok()
        }
        _ => return at.mismatch("an integer", value),
    };
    integer
        .and_then(|integer| integer.try_into().ok())
        .or_else(|| at.fail(out_of_range))
}

impl<T: Decode> Decode for Box<T> {
    fn decode(value: &Json, at: At) -> Option<Self> {
        T::decode(value, at).map(Box::new)
    }
}

impl<T: Decode> Decode for Option<T> {
    fn decode(value: &Json, at: At) -> Option<Self> {
        match value {
            Json::Null => Some(None),
            _ => T::decode(value, at).map(Some),
        }
    }
}

impl<T: Decode> Decode for Vec<T> {
    fn decode(value: &Json, at: At) -> Option<Self> {
        let mut array = Array::new(value, at)?;
        let items = array.rest();
        array.finish().map(|()| items)
    }
}

impl<T: Decode> Decode for BTreeMap<String, T> {
    fn decode(value: &Json, at: At) -> Option<Self> {
        Object::new(value, at)?.keep_others()
    }
}
