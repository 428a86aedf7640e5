//! Percent-encoding, strict when reading.

use std::borrow::Cow;

use percent_encoding::{percent_decode_str, utf8_percent_encode, AsciiSet, NON_ALPHANUMERIC};

const ALL_BUT_UNRESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// What the literal text of a path keeps.
pub const IN_PATH: &str = "!$&'()*+,/:;=@";

/// Escapes everything but letters, digits and `-._~`.
pub fn encode(text: &str) -> String {
    utf8_percent_encode(text, ALL_BUT_UNRESERVED).to_string()
}

/// As [`encode`], but leaves the `kept` characters and well-formed escapes as they are.
pub fn encode_keeping(text: &str, kept: &str) -> String {
    let mut encoded = String::with_capacity(text.len());
    for (index, character) in text.char_indices() {
        if kept.contains(character) || starts_with_escape(&text[index..]) {
            encoded.push(character);
        } else {
            encoded.extend(utf8_percent_encode(
                character.encode_utf8(&mut [0; 4]),
                ALL_BUT_UNRESERVED,
            ));
        }
    }
    encoded
}

/// `None` if an escape is malformed or the bytes are not UTF-8.
pub fn decode(text: &str) -> Option<Cow<'_, str>> {
    if !Escapes::Percent.occur_in(text) {
        return Some(Cow::Borrowed(text));
    }
    let well_formed = text
        .match_indices('%')
        .all(|(index, _)| starts_with_escape(&text[index..]));
    percent_decode_str(text).decode_utf8().ok().filter(|_| well_formed)
}

/// How the text in some part of a message is escaped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Escapes {
    None,
    Percent,
    /// Percent escapes, and `+` for a space.
    Form,
}

impl Escapes {
    #[inline]
    pub fn occur_in(self, text: &str) -> bool {
        match self {
            Self::None => false,
            Self::Percent => text.bytes().any(|byte| byte == b'%'),
            Self::Form => text.bytes().any(|byte| byte == b'%' || byte == b'+'),
        }
    }

    pub fn decode(self, text: &str) -> Result<Cow<'_, str>, String> {
        let decoded = match self {
            _ if !self.occur_in(text) => return Ok(Cow::Borrowed(text)),
            Self::Form if text.contains('+') => decode(&text.replace('+', " ")).map(|text| text.into_owned().into()),
            _ => decode(text),
        };
        decoded.ok_or_else(|| "has a malformed percent escape".to_owned())
    }
}

fn starts_with_escape(text: &str) -> bool {
    matches!(text.as_bytes(), [b'%', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit())
}
