//! How a body of one media type is written.

use http::header::CONTENT_TYPE;
use http::HeaderMap;

use super::field::Field;
use super::media;
use super::text::Text;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Json,
    Text,
    Binary,
    Form,
    Multipart,
    /// A JSON value on each line.
    Lines,
    /// A JSON text sequence (RFC 7464).
    Records,
    /// Server-sent events. An item is the whole event with `envelope`, and else its data, which is JSON or plain text.
    Events {
        envelope: bool,
        json: bool,
    },
}

#[derive(Debug, Clone, Copy)]
pub struct Content {
    /// As in the document. It may have parameters, or be a range.
    pub media_type: &'static str,
    pub format: Format,
    pub text: &'static Text,
    /// The fields of a form that are not written the default way.
    pub encodings: &'static [Field],
}

impl Content {
    pub const JSON: Self = Self::new("application/json", Format::Json);

    pub const fn new(media_type: &'static str, format: Format) -> Self {
        Self {
            media_type,
            format,
            text: &Text::String,
            encodings: &[],
        }
    }

    pub const fn of(self, text: &'static Text) -> Self {
        Self { text, ..self }
    }

    pub const fn encodings(self, encodings: &'static [Field]) -> Self {
        Self { encodings, ..self }
    }

    /// Whether it is handed over as it arrives, rather than read whole first.
    pub fn is_streamed(&self) -> bool {
        !matches!(
            self.format,
            Format::Json | Format::Text | Format::Form | Format::Multipart
        )
    }

    /// The one of `contents` that describes a message most closely.
    pub fn choose(contents: &'static [Self], headers: &HeaderMap) -> Option<&'static Self> {
        let content_type = content_type(headers);
        let scored = contents
            .iter()
            .filter_map(|each| Some((media::closeness(each.media_type, content_type)?, each)));
        scored
            .rev()
            .max_by_key(|(closeness, _)| *closeness)
            .map(|(_, content)| content)
    }
}

/// A message that does not say what it holds is taken to hold bytes.
pub fn content_type(headers: &HeaderMap) -> &str {
    headers
        .get(CONTENT_TYPE)
        .and_then(|value| value.to_str().ok())
        .unwrap_or("application/octet-stream")
}
