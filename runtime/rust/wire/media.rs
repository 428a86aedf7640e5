//! Media types: their parameters, their charsets, and which declared one a message has.

use std::borrow::Cow;

/// The type and subtype.
pub fn essence(media_type: &str) -> &str {
    media_type.split(';').next().unwrap_or_default().trim()
}

pub fn is_json(media_type: &str) -> bool {
    let subtype = essence(media_type).rsplit_once(['/', '+']);
    subtype.is_some_and(|(_, subtype)| subtype.eq_ignore_ascii_case("json"))
}

/// The value of one `; name=value` parameter of a `Content-Type` or `Content-Disposition`.
pub fn parameter(header: &str, name: &str) -> Option<String> {
    parameters(header)
        .find(|(key, _)| key.eq_ignore_ascii_case(name))
        .map(|(_, value)| value)
}

fn parameters(header: &str) -> impl Iterator<Item = (&str, String)> {
    let mut rest = header;
    std::iter::from_fn(move || {
        let text = rest.split_once(';')?.1;
        let (name, after) = text.split_at(text.find(['=', ';']).unwrap_or(text.len()));
        let after = after.strip_prefix('=').unwrap_or(after).trim_start();
        let value = if let Some(quoted) = after.strip_prefix('"') {
            // Browsers do not escape backslashes, so a quoted value ends at the quote that ends the parameter.
            let is_last = |&index: &usize| matches!(quoted[index + 1..].trim_start().chars().next(), None | Some(';'));
            let end = quoted.match_indices('"').map(|(index, _)| index).find(is_last)?;
            rest = &quoted[end..];
            quoted[..end].replace("\\\"", "\"")
        } else {
            rest = after;
            essence(after).to_owned()
        };
        Some((name.trim(), value))
    })
}

/// How well a declared type or range describes a `Content-Type`, if at all; higher is closer.
/// Parameters choose between equals and never exclude.
pub fn closeness(declared: &str, content_type: &str) -> Option<(u8, i32)> {
    if declared == content_type {
        return Some((5, 0));
    }
    let (range, given) = (
        essence(declared).to_ascii_lowercase(),
        essence(content_type).to_ascii_lowercase(),
    );
    let rank = match range.split_once('*') {
        None if range == given => 4,
        Some(("", "/*")) => 1,
        Some((before, after)) if given.starts_with(before) && given.ends_with(after) => 2 + u8::from(!after.is_empty()),
        _ => return None,
    };
    let agrees = |name, value: &str| parameter(content_type, name).is_some_and(|own| own.eq_ignore_ascii_case(value));
    Some((
        rank,
        parameters(declared)
            .map(|(name, value)| if agrees(name, &value) { 1 } else { -1 })
            .sum(),
    ))
}

/// Bytes as text, in the charset that the `Content-Type` names or else UTF-8. Nothing is replaced in silence.
pub fn text<'a>(bytes: &'a [u8], content_type: &str) -> Result<Cow<'a, str>, String> {
    let charset = parameter(content_type, "charset").map(|name| name.to_ascii_lowercase());
    let charset = charset.as_deref().unwrap_or("utf-8");
    let text = match charset {
        "utf-8" | "utf8" | "us-ascii" | "" => std::str::from_utf8(without_mark(bytes)).ok().map(Cow::Borrowed),
        "iso-8859-1" | "latin1" => Some(latin1(bytes)),
        "utf-16be" => utf16(bytes, u16::from_be_bytes),
        "utf-16" if bytes.starts_with(b"\xfe\xff") => utf16(bytes, u16::from_be_bytes),
        "utf-16" | "utf-16le" => utf16(bytes, u16::from_le_bytes),
        _ => return Err(format!("has the unknown charset {charset}")),
    };
    text.ok_or_else(|| format!("is not valid {charset}"))
}

/// The bytes after a UTF-8 byte-order mark, if there is one.
pub fn without_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}

pub fn latin1(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) if text.is_ascii() => Cow::Borrowed(text),
        _ => bytes.iter().copied().map(char::from).collect(),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<Cow<'_, str>> {
    let units: Option<Vec<u16>> = bytes.chunks(2).map(|pair| pair.try_into().ok().map(unit)).collect();
    let units = units?;
    String::from_utf16(units.strip_prefix(&[0xfeff]).unwrap_or(&units))
        .ok()
        .map(Cow::Owned)
}
