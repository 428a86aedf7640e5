//! Takes URL-encoded and multipart forms apart.

use base64::engine::general_purpose::STANDARD;
use base64::Engine;
use serde_json::{json, Value};

use super::super::file::{Attachments, File};
use super::content::Content;
use super::convert::{is_digits, Raw};
use super::field::Field;
use super::json::parse;
use super::limits::Limits;
use super::media;
use super::multipart::{self, Part};
use super::pairs::{root, segments, Pairs};
use super::percent::Escapes;
use super::read_field;
use super::text::{Alternatives, Text};

pub fn from_pairs<'p>(
    pairs: &'p Pairs<'_>,
    text: &'static Text,
    encodings: &[Field],
    max_depth: usize,
) -> Result<Raw<'p>, String> {
    let form = Alternatives::of([text]);
    let encoded: Vec<_> = encodings.iter().map(|field| (field, form.field(field.name))).collect();
    let is_encoded = |key: &str| {
        encoded
            .iter()
            .any(|(field, types)| field.name == key || (field.spreads() && types.lists_field(key)))
    };
    let is_taken = |key: &str| is_encoded(key) || form.lists_field(key);
    let mut members = read_field::members(pairs, &form, max_depth, &is_encoded, &is_encoded)?;
    for (field, types) in &encoded {
        let Some(raw) = read_field::from_pairs(pairs, field, types, max_depth, &is_taken)? else {
            continue;
        };
        // Keys that went into a spread object are not also fields of the form.
        if let (Raw::Members(spread), false) = (&raw, members.contains_key(field.name)) {
            members.retain(|key, _| is_taken(key) || !spread.contains_key(key));
        }
        members.insert(field.name.to_owned(), raw);
    }
    Ok(Raw::Members(members))
}

/// The parts of a multipart body as pairs. Files go to `files`, and the pairs hold what stands for them.
pub fn parts<'a>(
    body: &'a [u8],
    content_type: &str,
    content: &Content,
    limits: &Limits,
    files: &Attachments,
) -> Result<Pairs<'a>, String> {
    let form = Alternatives::of([content.text]);
    let (max_depth, mut room) = (limits.depth, limits.body);
    let mut pairs = Pairs::new(Escapes::None);
    for part in multipart::split(body, content_type)? {
        // This is what a browser sends for a file input that was left empty.
        if part.file_name.as_deref() == Some("") && part.bytes.is_empty() {
            continue;
        }
        let types = types_at(&form, &part.name, max_depth);
        let is_file = is_file(&part, &types);
        // Structure takes many times its size in memory, so only files and plain text get the larger limit.
        let may_nest = !is_file && (types.has_structure() || part.content_type.is_some_and(media::is_json));
        let size = part.name.len() + if may_nest { part.bytes.len() } else { 0 };
        room = room
            .checked_sub(size)
            .ok_or_else(|| format!("has more than {} bytes of names and JSON", limits.body))?;
        let raw = if is_file {
            let content_type = part.content_type.map(str::to_owned);
            Raw::Ready(Value::String(files.add(File {
                bytes: part.bytes.to_vec(),
                name: part.file_name,
                content_type,
            })))
        } else if part.file_name.is_some() && types.has(|text| matches!(text, Text::Any)) {
            // An untyped field is a JSON value, which has no other place for bytes.
            Raw::Ready(
                json!({ "name": part.file_name, "contentType": part.content_type, "base64": STANDARD.encode(part.bytes) }),
            )
        } else {
            let content_type = part.content_type.unwrap_or_default();
            let text = media::text(part.bytes, content_type)?;
            // A string field may hold a JSON document as its text.
            let is_document = types.has(|text| matches!(text, Text::String))
                && !types.has_structure()
                && !content
                    .encodings
                    .iter()
                    .any(|field| field.name == part.name && field.is_json());
            if media::is_json(content_type) && !is_document {
                Raw::Ready(parse(&text, max_depth)?)
            } else {
                Raw::Text(text)
            }
        };
        pairs.add(part.name.into(), raw);
    }
    Ok(pairs)
}

/// The schema decides what is a file, because clients give JSON parts a file name and leave it off real files.
fn is_file(part: &Part<'_>, types: &Alternatives) -> bool {
    let items = if types.lists.is_empty() {
        Alternatives::default()
    } else {
        types.item(0)
    };
    let has = |wanted: fn(&Text) -> bool| types.has(wanted) || items.has(wanted);
    let is_only_file = types.objects.is_empty() && !has(|text| !matches!(text, Text::File | Text::Null));
    has(|text| matches!(text, Text::File)) && (is_only_file || part.file_name.is_some())
}

fn types_at(form: &Alternatives, key: &str, max_depth: usize) -> Alternatives {
    let name = if form.lists_field(key) { key } else { root(key) };
    segments(key, name)
        .take(max_depth)
        .fold(form.field(name), |types, segment| {
            if !types.lists.is_empty() && (segment.is_empty() || is_digits(segment)) {
                types.item(segment.parse().unwrap_or_default())
            } else {
                types.field(segment)
            }
        })
}
