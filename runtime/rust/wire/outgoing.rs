//! Writes typed values into a request or a response.

use http::header::{CACHE_CONTROL, CONTENT_TYPE};
use http::{HeaderMap, HeaderName, HeaderValue};
use serde::Serialize;

use super::super::file::Attachments;
use super::super::tree::Json;
use super::body::{Body, Items, Media};
use super::content::{Content, Format};
use super::field::{Field, Location, Style};
use super::framing;
use super::media;
use super::percent;
use super::value::reread;
use super::write_field::{self, header_value};
use super::write_form;

/// Writes a value as JSON, so that the code which calls it is compiled once and not for each type.
type Encoder<'j> = &'j dyn Fn() -> serde_json::Result<Vec<u8>>;

/// A message in the making. All its text is already escaped.
#[derive(Default)]
pub struct Outgoing {
    /// By the name of the variable.
    pub path: Vec<(&'static str, String)>,
    pub query: Vec<String>,
    pub cookies: Vec<String>,
    pub headers: HeaderMap,
    pub body: Body,
    /// The first thing that could not be written.
    pub error: Option<String>,
}

impl Outgoing {
    /// Null is sent as the empty text.
    pub fn required<T: Serialize>(&mut self, field: Field, value: &T) {
        self.field(&field, &|| serde_json::to_vec(value));
    }

    pub fn optional<T: Serialize>(&mut self, field: Field, value: &Option<T>) {
        if let Some(value) = value {
            self.required(field, value);
        }
    }

    /// A header whose lines cannot be joined, as with `Set-Cookie`.
    pub fn lines(&mut self, name: &'static str, lines: &[String]) {
        for line in lines {
            self.required(Field::header(name), line);
        }
    }

    /// A JSON, text, form or multipart body.
    pub fn value<T: Serialize>(&mut self, content: Content, value: &T) {
        let written = self.whole(&content, &|| serde_json::to_vec(value));
        self.note(Location::Body, "", written);
    }

    pub fn bytes(&mut self, content: Content, body: Body) {
        self.body = body;
        let written = self.set_content_type(content.media_type);
        self.note(Location::Body, "", written);
    }

    pub fn items<T: Serialize + 'static>(&mut self, content: Content, items: Items<T>) {
        let format = content.format;
        if matches!(format, Format::Events { .. }) && !self.headers.contains_key(CACHE_CONTROL) {
            self.headers.insert(CACHE_CONTROL, HeaderValue::from_static("no-cache"));
        }
        self.bytes(
            content,
            Body::Chunks(items.try_map(move |item| Ok(framing::write(format, serde_json::to_vec(&item)?)?))),
        );
    }

    /// Text whose sender chooses its media type, within the declared range.
    pub fn media_value<T: Serialize>(&mut self, content: Content, body: Media<T>) {
        self.value(content, &body.value);
        self.narrow(content.media_type, &body.content_type);
    }

    /// Bytes whose sender chooses their media type, within the declared range.
    pub fn media_bytes(&mut self, content: Content, body: Media<Body>) {
        self.body = body.value;
        self.narrow(content.media_type, &body.content_type);
    }

    fn narrow(&mut self, range: &str, content_type: &str) {
        let written = match media::closeness(range, content_type) {
            Some(_) => self.set_content_type(content_type),
            None => Err(format!("must be {range}, not {content_type}")),
        };
        self.note(Location::Body, "", written);
    }

    fn field(&mut self, field: &Field, json: Encoder<'_>) {
        let written = reread(&json()).and_then(|value| self.place(field, &value));
        self.note(field.location, field.name, written);
    }

    fn place(&mut self, field: &Field, value: &Json) -> Result<(), String> {
        let pairs = || write_field::pairs(field, value, write_field::escape_for(field));
        match (field.location, field.style) {
            (Location::Path, _) => self.path.push((field.name, write_field::path(field, value)?)),
            (Location::Query | Location::Body, _) => self.query.push(write_field::join(&pairs()?, "&")),
            (Location::Querystring, Style::Fields(encodings)) => {
                self.query.push(write_form::url_encoded(value, encodings)?)
            }
            (Location::Querystring, _) => self.query.push(percent::encode(&write_field::unstyled(field, value))),
            (Location::Header, _) => {
                self.headers
                    .append(header_name(field.name)?, write_field::header(field, value)?);
            }
            (Location::Cookie, _) => {
                for (name, text) in pairs()? {
                    self.cookie(&name, &text)?;
                }
            }
        }
        Ok(())
    }

    pub fn cookie(&mut self, name: &str, text: &str) -> Result<(), String> {
        let cookie = format!("{name}={text}");
        write_field::check_cookie(&cookie).map(|()| self.cookies.push(cookie))
    }

    fn whole(&mut self, content: &Content, json: Encoder<'_>) -> Result<(), String> {
        let Content {
            media_type, encodings, ..
        } = *content;
        let bytes = match content.format {
            Format::Text => reread(&json())?.text().into_bytes(),
            Format::Form => write_form::url_encoded(&reread(&json())?, encodings)?.into_bytes(),
            Format::Multipart => {
                let writer = Attachments::during(|files| write_form::multipart(&reread(&json())?, encodings, files))?;
                self.set_content_type(&format!("{media_type}; boundary={}", writer.boundary))?;
                self.body = writer.finish().into();
                return Ok(());
            }
            _ => json().map_err(|error| format!("cannot be written as JSON: {error}"))?,
        };
        self.body = bytes.into();
        self.set_content_type(media_type)
    }

    fn set_content_type(&mut self, media_type: &str) -> Result<(), String> {
        const JSON: &str = Content::JSON.media_type;
        let value = if media_type == JSON {
            const { HeaderValue::from_static(JSON) }
        } else {
            header_value(media_type)?
        };
        self.headers.insert(CONTENT_TYPE, value);
        Ok(())
    }

    fn note(&mut self, location: Location, name: &str, written: Result<(), String>) {
        if let (Err(problem), None) = (written, &self.error) {
            let dot = if name.is_empty() { "" } else { "." };
            self.error = Some(format!("{}{dot}{name} {problem}", location.as_str()));
        }
    }
}

pub fn header_name(name: &str) -> Result<HeaderName, String> {
    HeaderName::try_from(name).map_err(|_| "does not have a valid header name".into())
}
