//! Reads typed values out of a request or a response, and gathers what is wrong with them.

use std::borrow::Cow;

use http::HeaderMap;

use super::super::file::Attachments;
use super::super::issues::{At, Issue, Issues, Segment};
use super::super::tree::Json;
use super::body::{Body, BoxError, Items, Media};
use super::content::{content_type, Content, Format};
use super::convert::{Conversion, Raw};
use super::empty_lists;
use super::fault::Fault;
use super::field::{Field, Location, Style};
use super::framing;
use super::json;
use super::limits::Limits;
use super::media;
use super::pairs::Pairs;
use super::percent::Escapes;
use super::read_field;
use super::read_form;
use super::text::{Alternatives, Text};
use super::url::Url;

/// Makes a typed value of a JSON one, or reports why not.
pub type Reader<T> = fn(&Json, At) -> Option<T>;

/// A reader that keeps its result, so that the code which calls it is compiled once and not for each type.
type Keeper<'k> = &'k mut dyn FnMut(&Json, At) -> bool;

/// A body, whole unless its content is streamed.
pub struct Payload {
    pub content: &'static Content,
    pub body: Body,
    /// Applied to an error that a stream of items meets later.
    pub explain: fn(BoxError) -> BoxError,
}

/// Each reading method returns `None` exactly when it has added to `faults`.
pub struct Incoming<'a> {
    pub faults: Vec<Fault>,
    headers: &'a HeaderMap,
    payload: Option<Payload>,
    limits: &'a Limits,
    url: Url<'a>,
}

/// What became of one value: whether it was there, or what is wrong with it.
type Outcome = Result<bool, Vec<Issue>>;

impl<'a> Incoming<'a> {
    pub fn new(url: Url<'a>, headers: &'a HeaderMap, payload: Option<Payload>, limits: &'a Limits) -> Self {
        Self {
            faults: Vec::new(),
            headers,
            payload,
            limits,
            url,
        }
    }

    pub fn required<T>(&mut self, field: Field, read: Reader<T>) -> Option<T> {
        self.optional(field, read)?
            .or_else(|| self.missing(field.location, field.name))
    }

    pub fn optional<T>(&mut self, field: Field, read: Reader<T>) -> Option<Option<T>> {
        if field.location == Location::Query {
            self.check_query()?;
        }
        let mut kept = None;
        let outcome = self.field(&field, &mut |value, at| keep(&mut kept, read(value, at)));
        self.record(field.location, field.name, outcome)?;
        Some(kept)
    }

    /// Each line of a header whose lines cannot be joined, as with `Set-Cookie`.
    pub fn lines(&self, name: &str) -> Vec<String> {
        self.headers
            .get_all(name)
            .iter()
            .map(|value| media::latin1(value.as_bytes()).into_owned())
            .collect()
    }

    /// The declared media type that the body has. It is empty if there is no body.
    pub fn media_type(&self) -> &'static str {
        self.payload.as_ref().map_or("", |payload| payload.content.media_type)
    }

    /// Reads a body that may be left out. An empty one is a value where that is valid, and otherwise no body at all.
    pub fn optional_body<T>(&mut self, read: fn(&mut Self) -> Option<T>) -> Option<Option<T>> {
        if self.payload.as_ref().is_some_and(|payload| !payload.body.is_empty()) {
            return read(self).map(Some);
        }
        let known = self.faults.len();
        let value = read(self);
        self.faults.truncate(known);
        Some(value)
    }

    /// A JSON, text, form or multipart body.
    pub fn value<T>(&mut self, read: Reader<T>) -> Option<T> {
        let mut kept = None;
        let outcome = self.whole(&mut |value, at| keep(&mut kept, read(value, at)));
        self.record(Location::Body, "", outcome)?;
        kept.or_else(|| self.missing(Location::Body, ""))
    }

    pub fn bytes(&mut self) -> Option<Body> {
        self.payload
            .take()
            .map(|payload| payload.body)
            .or_else(|| self.missing(Location::Body, ""))
    }

    pub fn items<T: 'static>(&mut self, read: Reader<T>) -> Option<Items<T>> {
        let Payload { content, body, explain } = self.payload.take().or_else(|| self.missing(Location::Body, ""))?;
        let (limits, mut indices) = (*self.limits, 0..);
        let items = framing::read(body, content, limits.body, limits.depth).try_map(move |value| {
            let issues = Issues::with_limit(limits.issues.max(1));
            let item = read(
                &Json::from(&value),
                issues.root().index(indices.next().unwrap_or_default()),
            );
            Ok(issues.into_result(item)?)
        });
        Some(items.map_err(explain))
    }

    /// A body together with the media type that it really has.
    pub fn media<T>(&self, value: T) -> Media<T> {
        Media {
            content_type: content_type(self.headers).to_owned(),
            value,
        }
    }

    /// A key that cannot be decoded belongs to no parameter, and is reported once.
    fn check_query(&mut self) -> Option<()> {
        let Some(message) = self.url.fault() else {
            return Some(());
        };
        let fault = Fault::of_whole(Location::Query, message);
        if !self.faults.contains(&fault) {
            self.faults.push(fault);
        }
        None
    }

    fn field(&self, field: &Field, keep: Keeper<'_>) -> Outcome {
        let (header, cookies);
        let depth = self.limits.depth;
        let is_plain = field.text.is_scalar() && !matches!(field.text, Text::Any) && !field.is_json();
        let from_pairs = |pairs| {
            if is_plain {
                return Pairs::plain(pairs, field.name);
            }
            let is_taken = |key: &str| field.neighbours.contains(&key);
            read_field::from_pairs(pairs, field, &Alternatives::of([field.text]), depth, &is_taken)
        };
        let raw = match field.location {
            Location::Path => self
                .url
                .value(field.name)
                .map(|text| read_field::from_path(text, field, depth))
                .transpose(),
            Location::Query if is_plain => self.url.plain(field.name),
            Location::Query | Location::Body => self.url.pairs().and_then(from_pairs),
            Location::Querystring => self.querystring(field),
            Location::Header => {
                header = joined(self.headers, field.name, ", ");
                header
                    .as_deref()
                    .map(|text| read_field::from_header(text, field, depth))
                    .transpose()
            }
            Location::Cookie => {
                header = joined(self.headers, "cookie", "; ");
                cookies = read_field::cookies(header.as_deref().unwrap_or_default(), field);
                from_pairs(&cookies)
            }
        };
        match raw.map_err(whole_issue)? {
            // A bare flag is true. Otherwise it counts as absent, unless the empty text is a value.
            Some(Raw::Text(text)) if text.is_empty() && field.allow_empty => {
                let is_flag = Alternatives::of([field.text]).has(|text| matches!(text, Text::Boolean));
                let value = if is_flag {
                    Json::Bool(true)
                } else {
                    Json::String("".into())
                };
                self.check(&value, keep).or_else(|_| self.fill_default(field, keep))
            }
            Some(raw) => self.convert(&raw, field.text, keep),
            None => self.fill_default(field, keep),
        }
    }

    fn querystring(&self, field: &Field) -> Result<Option<Raw<'_>>, String> {
        match field.style {
            _ if self.url.query.is_empty() => Ok(None),
            Style::Fields(encodings) => {
                read_form::from_pairs(self.url.pairs()?, field.text, encodings, self.limits.depth).map(Some)
            }
            _ => read_field::from_path(self.url.query, field, self.limits.depth).map(Some),
        }
    }

    /// A default that its own schema refuses is the document's fault, not the request's.
    fn fill_default(&self, field: &Field, keep: Keeper<'_>) -> Outcome {
        let default = field.default.and_then(|json| serde_json::from_str(json).ok());
        Ok(default.is_some_and(|value| self.check(&value, keep).is_ok()))
    }

    fn whole(&self, keep: Keeper<'_>) -> Outcome {
        let Some(Payload {
            content,
            body: Body::Whole(bytes),
            ..
        }) = &self.payload
        else {
            return Ok(false);
        };
        let (content_type, depth) = (content_type(self.headers), self.limits.depth);
        let text = || media::text(bytes, content_type).map_err(whole_issue);
        let mut form = |pairs: Result<Pairs<'_>, String>| {
            let pairs = pairs.map_err(whole_issue)?;
            let mut raw = read_form::from_pairs(&pairs, content.text, content.encodings, depth).map_err(whole_issue)?;
            let added = empty_lists::add(&mut raw, content);
            self.convert(&raw, content.text, keep).map_err(|mut issues| {
                // A list that needs items is missing, rather than too short.
                for issue in issues.iter_mut().filter(|issue| added.contains(&issue.path)) {
                    issue.message = "is required".to_owned();
                }
                issues
            })
        };
        match content.format {
            Format::Form => form(Pairs::parse(&text()?, Escapes::Form)),
            Format::Multipart => {
                Attachments::during(|files| form(read_form::parts(bytes, content_type, content, self.limits, files)))
            }
            Format::Text => self.convert(&Raw::Text(text()?), content.text, keep),
            _ if bytes.is_empty() => Ok(false),
            _ => self.check(&json::parse(&text()?, depth).map_err(whole_issue)?, keep),
        }
    }

    fn convert(&self, raw: &Raw<'_>, to: &'static Text, keep: Keeper<'_>) -> Outcome {
        let convert = |prefer_text| {
            Conversion {
                max_depth: self.limits.depth,
                prefer_text,
            }
            .convert(raw, to)
        };
        let value = convert(false).map_err(whole_issue)?;
        // What fails as a number may yet be valid as text.
        self.check(&Json::from(&value), keep)
            .or_else(|issues| match convert(true) {
                Ok(other) if other != value => self.check(&Json::from(&other), keep).or(Err(issues)),
                _ => Err(issues),
            })
    }

    fn check(&self, value: &Json, keep: Keeper<'_>) -> Outcome {
        let issues = Issues::with_limit(self.limits.issues);
        if keep(value, issues.root()) {
            Ok(true)
        } else {
            Err(issues.into_vec())
        }
    }

    fn record(&mut self, location: Location, name: &str, outcome: Outcome) -> Option<()> {
        let Err(issues) = outcome else { return Some(()) };
        let room = self.limits.issues.saturating_sub(self.faults.len());
        for mut issue in issues.into_iter().take(room) {
            if !matches!(location, Location::Body | Location::Querystring) {
                issue.path.insert(0, Segment::Key(name.to_owned()));
            }
            self.faults.push(Fault { location, issue });
        }
        None
    }

    fn missing<T>(&mut self, location: Location, name: &str) -> Option<T> {
        self.record(location, name, Err(whole_issue("is required".to_owned())))
            .and(None)
    }
}

fn keep<T>(kept: &mut Option<T>, value: Option<T>) -> bool {
    *kept = value;
    kept.is_some()
}

fn whole_issue(message: String) -> Vec<Issue> {
    vec![Issue {
        path: Vec::new(),
        message,
    }]
}

/// The text of a header, with its lines joined.
pub fn joined<'h>(headers: &'h HeaderMap, name: &str, separator: &str) -> Option<Cow<'h, str>> {
    let lines = headers
        .get_all(name)
        .into_iter()
        .map(|value| media::latin1(value.as_bytes()));
    lines.reduce(|text, line| (text.into_owned() + separator + &line).into())
}
