//! Turns text into JSON values, strictly. What does not convert is left as it is, for validation to refuse.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::{Map, Number, Value};

use super::json;
use super::text::{Alternatives, Object, Text};

/// A value with its delimiters and escapes resolved, and its text not yet converted.
#[derive(Debug, Clone)]
pub enum Raw<'a> {
    Text(Cow<'a, str>),
    /// Needs no conversion: parsed JSON, or what stands for a file.
    Ready(Value),
    List(Vec<Raw<'a>>),
    Members(Members<'a>),
}

pub type Members<'a> = BTreeMap<String, Raw<'a>>;

#[derive(Debug, Clone, Copy)]
pub struct Conversion {
    pub max_depth: usize,
    /// Where a union admits a string, leaves `12` as text instead of making it a number.
    pub prefer_text: bool,
}

impl Conversion {
    pub fn convert(self, raw: &Raw<'_>, to: &'static Text) -> Result<Value, String> {
        match raw {
            Raw::Text(text) if to.is_scalar() => Ok(scalar(text, to).unwrap_or_else(|| Value::from(&**text))),
            _ => self.any(raw, &Alternatives::of([to]), false),
        }
    }

    fn any(self, raw: &Raw<'_>, types: &Alternatives, is_item: bool) -> Result<Value, String> {
        match raw {
            Raw::Text(text) => self.text(text, types, is_item),
            Raw::Ready(value) => {
                let only_lists =
                    !types.lists.is_empty() && types.objects.is_empty() && !types.has_scalar_besides_null();
                let is_alone = only_lists && !value.is_null() && !value.is_array();
                Ok(if is_alone {
                    Value::Array(vec![value.clone()])
                } else {
                    value.clone()
                })
            }
            Raw::List(items) => self.items(items, types),
            Raw::Members(members) => match as_items(members, types) {
                Some(items) => self.items(items, types),
                None => self.members(members, types),
            },
        }
    }

    fn items<'r>(self, items: impl IntoIterator<Item = &'r Raw<'r>>, types: &Alternatives) -> Result<Value, String> {
        items
            .into_iter()
            .enumerate()
            .map(|(index, item)| self.any(item, &types.item(index), true))
            .collect()
    }

    fn members(self, members: &Members<'_>, types: &Alternatives) -> Result<Value, String> {
        let objects = types
            .objects
            .iter()
            .copied()
            .filter(|object| is_likely(members, object))
            .collect();
        let likely = Alternatives {
            objects,
            ..Alternatives::default()
        };
        let types = if likely.objects.is_empty() { types } else { &likely };
        let converted = members
            .iter()
            .map(|(key, member)| Ok((key.clone(), self.any(member, &types.field(key), false)?)));
        converted.collect::<Result<Map<_, _>, _>>().map(Value::Object)
    }

    fn text(self, text: &str, types: &Alternatives, is_item: bool) -> Result<Value, String> {
        let takes_text = types.takes_any_text();
        if takes_text && self.prefer_text {
            return Ok(text.into());
        }
        let candidates = types.scalars.iter().filter(|to| !matches!(to, Text::Null));
        // Beside a string, `007` is not the number 7: that would lose something.
        let is_exact = |value: &Value| !takes_text || value.is_string() || value.to_string().as_str() == text;
        if let Some(value) = candidates.filter_map(|to| scalar(text, to)).find(is_exact) {
            return Ok(value);
        }
        let has_lists = !types.lists.is_empty();
        // No style nests, so a collection inside another is written as JSON.
        if (text.starts_with('{') && !types.objects.is_empty()) || (text.starts_with('[') && has_lists && is_item) {
            return json::parse(text, self.max_depth).or_else(|problem| takes_text.then(|| text.into()).ok_or(problem));
        }
        let is_null = text.is_empty() || (text == "null" && !has_lists);
        if !takes_text && is_null && types.has(|to| matches!(to, Text::Null)) {
            return Ok(Value::Null);
        }
        if takes_text || !has_lists || is_item {
            return Ok(text.into());
        }
        // A key that is given once is a list of one, or a whole list of objects as JSON.
        let item = types.item(0);
        if text.starts_with('[') && item.scalars.is_empty() && item.lists.is_empty() {
            json::parse(text, self.max_depth)
        } else {
            Ok(Value::Array(vec![self.text(text, &item, true)?]))
        }
    }
}

fn scalar(text: &str, to: &Text) -> Option<Value> {
    match to {
        Text::Null => matches!(text, "" | "null").then_some(Value::Null),
        Text::Boolean => text.parse().ok().map(Value::Bool),
        Text::Integer if is_digits(text.strip_prefix('-').unwrap_or(text)) => numeral(text),
        Text::Number => number(text),
        Text::Words(words) if words.contains(&text) => Some(text.into()),
        Text::Literals(literals) if literals.contains(&text) => text.parse().ok(),
        _ => None,
    }
}

fn number(text: &str) -> Option<Value> {
    // Rust's own parsers also take `+1`, `.5`, `1.` and `inf`.
    let mantissa = text.strip_prefix('-').unwrap_or(text).split(['e', 'E']).next()?;
    mantissa.splitn(2, '.').all(is_digits).then(|| numeral(text))?
}

/// The value of text that is known to start as a JSON number does.
fn numeral(text: &str) -> Option<Value> {
    let whole = text
        .parse::<i64>()
        .map(Number::from)
        .or_else(|_| text.parse::<u64>().map(Number::from));
    whole
        .ok()
        .or_else(|| Number::from_f64(text.parse().ok()?))
        .map(Value::Number)
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the keys are indices.
pub fn is_list(members: &Members<'_>, types: &Alternatives) -> bool {
    let has_lists = !types.lists.is_empty();
    let is_index = |key: &String| {
        let is_canonical = is_digits(key) && (key == "0" || !key.starts_with('0'));
        is_canonical && (has_lists || key.parse().is_ok_and(|index: usize| index < members.len()))
    };
    !members.is_empty() && (has_lists || types.objects.is_empty()) && members.keys().all(is_index)
}

/// The members in order, if their keys are indices. An index only orders, so a huge one costs nothing.
fn as_items<'r>(members: &'r Members<'r>, types: &Alternatives) -> Option<Vec<&'r Raw<'r>>> {
    if !is_list(members, types) {
        return None;
    }
    let mut items: Vec<_> = members.iter().collect();
    items.sort_by_key(|(key, _)| key.len());
    Some(items.into_iter().map(|(_, item)| item).collect())
}

/// Looks one level down only, so that nested unions take linear time.
pub fn is_likely(members: &Members<'_>, object: &Object) -> bool {
    object.required.iter().all(|key| members.contains_key(*key)) && has_tags_of(members, object)
}

pub fn has_tags_of(members: &Members<'_>, object: &Object) -> bool {
    object.fields.iter().all(|(key, to)| match (to, members.get(*key)) {
        (Text::Words(values) | Text::Literals(values), Some(Raw::Text(text))) => values.contains(&&**text),
        _ => true,
    })
}
