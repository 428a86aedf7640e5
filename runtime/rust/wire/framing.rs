//! Sequences of items in a body: JSON Lines, JSON text sequences and server-sent events.

use std::pin::Pin;
use std::task::{ready, Poll};

use bytes::{Buf, Bytes};
use futures_core::Stream;
use serde_json::{Map, Value};

use super::super::tree::Json;
use super::body::{Body, BoxError, Items, TooLarge};
use super::content::{Content, Format};
use super::convert::{is_digits, Conversion, Raw};
use super::json;
use super::media;
use super::value::reread;

const RECORD_SEPARATOR: u8 = 0x1e;

/// Frames one item, given as JSON.
pub fn write(format: Format, json: Vec<u8>) -> Result<Bytes, String> {
    Ok(match format {
        Format::Events {
            envelope,
            json: has_json,
        } => event(&reread(&Ok(json))?, envelope, has_json)?.into(),
        Format::Records => [&[RECORD_SEPARATOR][..], &json, b"\n"].concat().into(),
        _ => [&json[..], b"\n"].concat().into(),
    })
}

fn event(item: &Json, envelope: bool, has_json: bool) -> Result<String, String> {
    let member = |name: &str| match item {
        Json::Object(map) if envelope => map.get(name),
        _ => (name == "data").then_some(item),
    };
    let mut event = String::new();
    for name in ["event", "id", "retry"] {
        let Some(text) = member(name).filter(|member| !member.is_null()).map(Json::text) else {
            continue;
        };
        if text.contains(['\r', '\n', '\0']) {
            return Err(format!("an event's {name} cannot hold a line break"));
        }
        event += &format!("{name}: {text}\n");
    }
    if let Some(data) = member("data").map(if has_json { Json::json } else { Json::text }) {
        event += &format!(
            "data: {}\n",
            data.replace("\r\n", "\n").replace('\r', "\n").replace('\n', "\ndata: ")
        );
    }
    Ok(event + "\n")
}

/// The items of a body as they arrive. None may be longer than `limit` bytes.
pub fn read(mut body: Body, content: &'static Content, limit: usize, max_depth: usize) -> Items<Value> {
    let mut frames = Frames {
        content,
        limit,
        max_depth,
        size: 0,
        record: String::new(),
        depth: 0,
        event: Map::new(),
    };
    let other_delimiter = match content.format {
        Format::Events { .. } => b'\r',
        Format::Records => RECORD_SEPARATOR,
        _ => b'\n',
    };
    let (mut chunk, mut line, mut previous, mut has_ended) = (Bytes::new(), Vec::new(), None, false);
    Items::from_poll(move |context| {
        while !has_ended {
            let end = memchr::memchr2(b'\n', other_delimiter, &chunk);
            let piece = chunk.split_to(end.unwrap_or(chunk.len()));
            if frames.size + line.len() + piece.len() > frames.limit {
                return Poll::Ready(Some(Err(TooLarge { limit }.into())));
            }
            line.extend_from_slice(&piece);
            if end.is_none() {
                match ready!(Pin::new(&mut body).poll_next(context)).transpose()? {
                    Some(next) => {
                        chunk = next;
                        continue;
                    }
                    None => has_ended = true,
                }
            }
            let delimiter = end.map(|_| chunk.get_u8());
            let ends_cr_lf = line.is_empty() && previous == Some(b'\r') && delimiter == Some(b'\n');
            previous = delimiter;
            let item = if ends_cr_lf {
                None
            } else {
                frames.add(&media::text(&line, "")?, delimiter)?
            };
            line.clear();
            if let Some(item) = item {
                return Poll::Ready(Some(Ok(item)));
            }
        }
        Poll::Ready(None)
    })
}

/// Gathers lines into items.
struct Frames {
    content: &'static Content,
    limit: usize,
    max_depth: usize,
    /// Of the lines that the unfinished item has so far.
    size: usize,
    /// The unfinished JSON text, and how many of its brackets are open.
    record: String,
    depth: isize,
    event: Map<String, Value>,
}

impl Frames {
    /// The item that this line completes, if any. The last line has no delimiter.
    fn add(&mut self, line: &str, delimiter: Option<u8>) -> Result<Option<Value>, BoxError> {
        Ok(match self.content.format {
            // As the HTML standard says, comments, events with no data and an unfinished one are skipped.
            Format::Events { .. } if delimiter.is_none() || line.starts_with(':') => None,
            Format::Events { envelope, json } if line.is_empty() => self.finish_event(envelope, json)?,
            Format::Events { .. } => {
                self.add_event_field(line);
                None
            }
            Format::Records => self.add_to_record(line, delimiter)?,
            _ => self.parse(line)?,
        })
    }

    fn parse(&self, text: &str) -> Result<Option<Value>, String> {
        (!text.trim().is_empty())
            .then(|| json::parse(text, self.max_depth))
            .transpose()
    }

    /// A record may span lines, and is given as soon as its brackets close rather than when the next begins.
    fn add_to_record(&mut self, line: &str, delimiter: Option<u8>) -> Result<Option<Value>, String> {
        self.record += line;
        self.depth += json::depths(line.as_bytes()).last().unwrap_or_default();
        if self.depth > 0 && delimiter == Some(b'\n') {
            self.record.push('\n');
            self.size = self.record.len();
            return Ok(None);
        }
        let record = std::mem::take(&mut self.record);
        (self.size, self.depth) = (0, 0);
        match self.parse(&record)? {
            Some(Value::Number(_)) if delimiter != Some(b'\n') && !record.ends_with(char::is_whitespace) => {
                Err("is a number with no line feed after it, so it may have been cut short".into())
            }
            item => Ok(item),
        }
    }

    fn add_event_field(&mut self, line: &str) {
        self.size += line.len();
        let (name, text) = line.split_once(':').unwrap_or((line, ""));
        let text = text.strip_prefix(' ').unwrap_or(text);
        let value = match (name, self.event.get_mut(name)) {
            ("data", Some(Value::String(data))) => return data.extend(["\n", text]),
            ("data" | "event", _) => Some(text.into()),
            ("id", _) if !text.contains('\0') => Some(text.into()),
            ("retry", _) if is_digits(text) => text.parse::<u64>().ok().map(Value::from),
            _ => None,
        };
        self.event.extend(value.map(|value| (name.to_owned(), value)));
    }

    fn finish_event(&mut self, envelope: bool, has_json: bool) -> Result<Option<Value>, String> {
        let mut event = std::mem::take(&mut self.event);
        self.size = 0;
        let Some(Value::String(data)) = event.remove("data") else {
            return Ok(None);
        };
        let data = if has_json {
            json::parse(&data, self.max_depth)?
        } else {
            Conversion {
                max_depth: self.max_depth,
                prefer_text: false,
            }
            .convert(&Raw::Text(data.into()), self.content.text)?
        };
        if !envelope {
            return Ok(Some(data));
        }
        event.insert("data".to_owned(), data);
        Ok(Some(Value::Object(event)))
    }
}
