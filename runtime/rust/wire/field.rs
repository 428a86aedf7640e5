//! How a parameter, a header or a field of a form is written.

use super::text::Text;

/// A part of a message.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Location {
    Path,
    Query,
    /// The whole query, as one value.
    Querystring,
    Header,
    Cookie,
    Body,
}

impl Location {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Path => "path",
            Self::Query => "query",
            Self::Querystring => "querystring",
            Self::Header => "header",
            Self::Cookie => "cookie",
            Self::Body => "body",
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Style {
    Simple,
    Label,
    Matrix,
    Form,
    Cookie,
    SpaceDelimited,
    PipeDelimited,
    TabDelimited,
    DeepObject,
    /// No style: the value is JSON text.
    Json,
    /// No style: the value is text of this media type.
    Content(&'static str),
    /// No style: the value is a URL-encoded form, in which these fields have encodings.
    Fields(&'static [Field]),
}

#[derive(Debug, Clone, Copy)]
pub struct Field {
    pub location: Location,
    pub name: &'static str,
    pub text: &'static Text,
    pub style: Style,
    pub explode: bool,
    pub allow_reserved: bool,
    pub allow_empty: bool,
    /// As JSON text.
    pub default: Option<&'static str>,
    /// Keys of other parameters, which this one would otherwise take for its own members.
    pub neighbours: &'static [&'static str],
}

impl Field {
    /// A string, in the style that is usual for its location.
    const fn new(location: Location, name: &'static str) -> Self {
        let explode = !matches!(location, Location::Path | Location::Header);
        Self {
            location,
            name,
            text: &Text::String,
            style: if explode { Style::Form } else { Style::Simple },
            explode,
            allow_reserved: false,
            allow_empty: false,
            default: None,
            neighbours: &[],
        }
    }

    pub const fn path(name: &'static str) -> Self {
        Self::new(Location::Path, name)
    }

    pub const fn query(name: &'static str) -> Self {
        Self::new(Location::Query, name)
    }

    pub const fn querystring(name: &'static str) -> Self {
        Self::new(Location::Querystring, name)
    }

    pub const fn header(name: &'static str) -> Self {
        Self::new(Location::Header, name)
    }

    pub const fn cookie(name: &'static str) -> Self {
        Self::new(Location::Cookie, name)
    }

    pub const fn body(name: &'static str) -> Self {
        Self::new(Location::Body, name)
    }

    pub const fn of(self, text: &'static Text) -> Self {
        Self { text, ..self }
    }

    pub const fn style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    pub const fn explode(self, explode: bool) -> Self {
        Self { explode, ..self }
    }

    pub const fn allow_reserved(self) -> Self {
        Self {
            allow_reserved: true,
            ..self
        }
    }

    pub const fn allow_empty(self) -> Self {
        Self {
            allow_empty: true,
            ..self
        }
    }

    pub const fn or(self, json: &'static str) -> Self {
        Self {
            default: Some(json),
            ..self
        }
    }

    pub const fn beside(self, neighbours: &'static [&'static str]) -> Self {
        Self { neighbours, ..self }
    }

    /// What stands between the items of a value that is not exploded.
    pub fn delimiter(&self) -> &'static str {
        match self.style {
            Style::SpaceDelimited => " ",
            Style::PipeDelimited => "|",
            Style::TabDelimited => "\t",
            _ => ",",
        }
    }

    /// Whether the members of an object are written as keys of their own.
    pub fn spreads(&self) -> bool {
        self.explode && !matches!(self.style, Style::DeepObject | Style::Json | Style::Content(_))
    }

    pub fn is_json(&self) -> bool {
        match self.style {
            Style::Json => true,
            Style::Content(media_type) => super::media::is_json(media_type),
            _ => false,
        }
    }
}
