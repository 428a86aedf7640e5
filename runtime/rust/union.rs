//! Choosing the variant of a union, and encoding one.

use std::any::TypeId;
use std::collections::BTreeMap;

use serde::{Serialize, Serializer};
use serde_json::Value;

use super::checks::Validate;
use super::decode::canonical;
use super::issues::{At, Choices, Issue, Issues};
use super::tree::Json;

/// Decodes one variant of the union `U`.
pub type Variant<U> = fn(&Json, At) -> Option<U>;

/// Properties that a variant's type has no place for.
type Others = BTreeMap<String, Value>;

/// The only variant that admits the value.
pub fn one_of<U: Validate + 'static>(value: &Json, at: At, variants: &[Variant<U>]) -> Option<U> {
    choose(value, at, variants, true)
}

/// Of the variants that admit the value, the first that leaves out the fewest of its properties.
pub fn any_of<U: Validate + 'static>(value: &Json, at: At, variants: &[Variant<U>]) -> Option<U> {
    choose(value, at, variants, false)
}

fn choose<U: Validate + 'static>(value: &Json, at: At, variants: &[Variant<U>], exclusive: bool) -> Option<U> {
    // Where recursive variants overlap, the work would double at each level if a value were tried more than once.
    let own_choices = Choices::default();
    let choices = at.choices.unwrap_or(&own_choices);
    let mut at = at;
    at.choices = Some(choices);
    let key = (TypeId::of::<U>(), value as *const Json as usize);
    let known = choices.borrow().get(&key).cloned();
    let outcome = match known {
        Some(Ok(index)) => return variants[index](value, at),
        Some(Err(issues)) => Err(issues),
        None => try_each(value, at, variants, exclusive),
    };
    let choice = outcome.as_ref().map(|fit| fit.index).map_err(Vec::clone);
    choices.borrow_mut().insert(key, choice);
    match outcome {
        Ok(fit) => {
            at.count_dropped_properties(fit.dropped);
            Some(fit.decoded)
        }
        Err(issues) => {
            at.repeat(&issues);
            None
        }
    }
}

struct Fit<U> {
    index: usize,
    decoded: U,
    dropped: usize,
}

/// If every variant that decodes breaks a rule, the first of them is chosen: `validate` then says what is wrong.
fn try_each<U: Validate>(value: &Json, at: At, variants: &[Variant<U>], exclusive: bool) -> Result<Fit<U>, Vec<Issue>> {
    let (mut valid, mut invalid, mut failures) = (Vec::new(), None, Vec::new());
    for (index, decode) in variants.iter().enumerate() {
        let issues = Issues::new();
        let Some(decoded) = decode(value, at.reporting_to(&issues)) else {
            failures.push(issues.into_vec());
            continue;
        };
        decoded.check(at.reporting_to(&issues));
        let dropped = issues.dropped_properties();
        let fit = Fit {
            index,
            decoded,
            dropped,
        };
        if !issues.is_empty() {
            invalid = invalid.or(Some(fit));
        } else if !exclusive && dropped == 0 {
            return Ok(fit);
        } else {
            valid.push(fit);
        }
    }
    let issues = Issues::new();
    if exclusive && valid.len() > 1 {
        at.reporting_to(&issues).ambiguous(valid.len());
    } else if let Some(fit) = valid.into_iter().min_by_key(|fit| fit.dropped).or(invalid) {
        return Ok(fit);
    } else {
        at.reporting_to(&issues).explain(&failures);
    }
    Err(issues.into_vec())
}

/// The tag of an object, if it is a string.
pub fn tag<'a>(object: &'a Json, property: &str) -> Option<&'a str> {
    object.get(property)?.as_str()
}

/// The tag of an object, of whatever kind, as JSON text.
pub fn tag_json(object: &Json, property: &str) -> Option<String> {
    object.get(property).map(canonical)
}

/// Reports a tag that picks no variant.
pub fn unknown_tag<U>(object: &Json, at: At, property: &str, wanted: &str) -> Option<U> {
    match object.get(property) {
        Some(_) => at.key(property).fail(format_args!("must be {wanted}")),
        None => at.key(property).fail("is required"),
    }
}

/// Wraps a variant together with those of these properties that its object has, if it has any.
pub fn keeping<U>(variant: Option<U>, object: &Json, keys: &[&str], wrap: fn(Box<U>, Others) -> U) -> Option<U> {
    let variant = variant?;
    let property = |key: &&str| Some((key.to_string(), object.get(key)?.to_value()));
    let others: Others = keys.iter().filter_map(property).collect();
    if others.is_empty() {
        return Some(variant);
    }
    Some(wrap(Box::new(variant), others))
}

/// Serializes a variant, adding the tag that picks it unless it has one.
pub fn with_tag<S: Serializer>(
    variant: &impl Serialize,
    property: &str,
    tag: impl Into<Value>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    with_others(variant, &[(property.to_owned(), tag.into())].into(), serializer)
}

/// Serializes a variant, adding the properties that it does not have.
pub fn with_others<S: Serializer>(variant: &impl Serialize, others: &Others, serializer: S) -> Result<S::Ok, S::Error> {
    // By way of text, since `to_value` would give an `f32` digits that it never had.
    let value = serde_json::to_string(variant).and_then(|text| serde_json::from_str(&text));
    let mut value = value.map_err(serde::ser::Error::custom)?;
    if let Value::Object(object) = &mut value {
        for (key, other) in others {
            object.entry(key).or_insert_with(|| other.clone());
        }
    }
    value.serialize(serializer)
}
