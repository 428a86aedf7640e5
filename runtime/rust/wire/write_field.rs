//! Writes parameters, in every style. No message here quotes a value, since it may be a secret.

use http::HeaderValue;

use super::super::tree::Json;
use super::field::{Field, Location, Style};
use super::percent;

/// A name and its text, both escaped.
pub type Pair = (String, String);

/// Makes text safe for the place where it goes.
pub type Escape = fn(&str) -> String;

/// With `allowReserved`, each place still escapes what would end a value there or change it.
pub fn escape_for(field: &Field) -> Escape {
    match (field.style, field.location) {
        (Style::Cookie, _) | (_, Location::Header) => str::to_owned,
        _ if !field.allow_reserved => percent::encode,
        (_, Location::Path) => |text| percent::encode_keeping(text, ":@!$&'()*+,;="),
        (_, Location::Cookie) => |text| percent::encode_keeping(text, ":/?#[]@!$&'()*+,="),
        _ => |text| percent::encode_keeping(text, ":/?@!$'()*,;="),
    }
}

/// For a query, a cookie or a form.
pub fn pairs(field: &Field, value: &Json, escape: Escape) -> Result<Vec<Pair>, String> {
    let name = field.name;
    Ok(match field.style {
        Style::Json | Style::Content(_) => vec![(escape(name), escape(&unstyled(field, value)))],
        Style::DeepObject => {
            let mut pairs = Vec::new();
            nested(name, value, &mut |key, text| pairs.push((escape(key), escape(text))))?;
            pairs
        }
        _ if field.explode => {
            let members = value.members().map_or_else(|| vec![(name, value)], Iterator::collect);
            let pairs = members
                .into_iter()
                .flat_map(|(key, member)| member.items().iter().map(move |item| (key, item)));
            pairs.map(|(key, item)| (escape(key), escape(&item.text()))).collect()
        }
        _ => vec![(escape(name), joined(field, value, &escape)?)],
    })
}

pub fn join(pairs: &[Pair], separator: &str) -> String {
    pairs
        .iter()
        .map(|(name, text)| format!("{name}={text}"))
        .collect::<Vec<_>>()
        .join(separator)
}

pub fn path(field: &Field, value: &Json) -> Result<String, String> {
    let escape = escape_for(field);
    let text = match field.style {
        Style::Json | Style::Content(_) => escape(&unstyled(field, value)),
        Style::Label if field.explode && !value.is_scalar() => {
            format!(
                ".{}",
                texts(value, true, &|text| escape(text).replace('.', "%2E")).join(".")
            )
        }
        Style::Label => format!(".{}", joined(field, value, &escape)?),
        Style::Matrix => {
            let spell = |(name, text): Pair| {
                if text.is_empty() {
                    format!(";{name}")
                } else {
                    format!(";{name}={text}")
                }
            };
            pairs(field, value, escape)?.into_iter().map(spell).collect()
        }
        _ => joined(field, value, &escape)?,
    };
    if matches!(percent::decode(&text).as_deref(), Some("" | "." | "..")) {
        return Err("cannot be empty, \".\" or \"..\"".into());
    }
    Ok(text)
}

pub fn header(field: &Field, value: &Json) -> Result<HeaderValue, String> {
    header_value(&match field.style {
        Style::Json => ascii_json(&value.json()),
        Style::Content(_) => value.text(),
        _ => joined(field, value, &str::to_owned)?,
    })
}

pub fn header_value(text: &str) -> Result<HeaderValue, String> {
    let latin1: Option<Vec<u8>> = text.chars().map(|character| character.try_into().ok()).collect();
    let value = latin1.and_then(|bytes| HeaderValue::from_bytes(&bytes).ok());
    value.ok_or_else(|| "cannot hold a line break, a control character or a character beyond Latin-1".into())
}

pub fn check_cookie(text: &str) -> Result<(), String> {
    let is_safe = text.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b';');
    is_safe
        .then_some(())
        .ok_or_else(|| "must be printable ASCII without \";\"".into())
}

pub fn unstyled(field: &Field, value: &Json) -> String {
    if field.is_json() {
        value.json()
    } else {
        value.text()
    }
}

/// Only a comma is written bare. Any other delimiter is escaped like the items, so an item cannot hold it.
fn joined(field: &Field, value: &Json, escape: &dyn Fn(&str) -> String) -> Result<String, String> {
    let delimiter = field.delimiter();
    let separator = if delimiter == "," {
        delimiter.to_owned()
    } else {
        escape(delimiter)
    };
    let items = texts(value, field.explode, escape);
    if !value.is_scalar() && items.iter().any(|item| item.contains(&separator)) {
        return Err(format!(
            "has an item that holds {delimiter:?}, which separates its items"
        ));
    }
    Ok(items.join(&separator))
}

/// A list's items, a scalar alone, or an object's members: `key=value` if exploded, else keys and values in turn.
fn texts(value: &Json, explode: bool, escape: &dyn Fn(&str) -> String) -> Vec<String> {
    match value.members() {
        None => value.items().iter().map(|item| escape(&item.text())).collect(),
        Some(members) if explode => members
            .map(|(key, item)| format!("{}={}", escape(key), escape(&item.text())))
            .collect(),
        Some(members) => members
            .flat_map(|(key, item)| [escape(key), escape(&item.text())])
            .collect(),
    }
}

/// The `deepObject` style, to any depth: `items[0][price]=5`. Null is the empty text.
fn nested(path: &str, value: &Json, add: &mut dyn FnMut(&str, &str)) -> Result<(), String> {
    match value {
        Json::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                nested(&format!("{path}[{index}]"), item, add)?;
            }
        }
        Json::Object(members) => {
            for (key, member) in members.iter() {
                if key.is_empty() || key.contains(['[', ']']) {
                    return Err(
                        "has a key that is empty or holds a bracket, so it cannot be written in brackets".into(),
                    );
                }
                nested(&format!("{path}[{key}]"), member, add)?;
            }
        }
        scalar => add(path, &scalar.text()),
    }
    Ok(())
}

/// JSON text in ASCII alone, which any header can carry.
fn ascii_json(json: &str) -> String {
    let spell = |unit: u16| match u8::try_from(unit) {
        Ok(byte @ b' '..=b'~') => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    json.encode_utf16().map(spell).collect()
}
