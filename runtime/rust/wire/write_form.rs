//! Writes URL-encoded and multipart forms.

use super::super::file::{Attachments, File};
use super::super::tree::Json;
use super::field::{Field, Style};
use super::multipart::{Part, Writer};
use super::write_field;

pub fn url_encoded(form: &Json, encodings: &[Field]) -> Result<String, String> {
    let mut pairs = Vec::new();
    for (name, value, field) in fields(form, encodings)? {
        let escape = write_field::escape_for(&field);
        if matches!(field.style, Style::Json | Style::Content(_)) {
            pairs.extend(
                value
                    .items()
                    .iter()
                    .map(|item| (escape(name), escape(&write_field::unstyled(&field, item)))),
            );
        } else {
            pairs.extend(
                write_field::pairs(&field, value, escape).map_err(|problem| format!("field {name:?} {problem}"))?,
            );
        }
    }
    Ok(write_field::join(&pairs, "&"))
}

/// `files` holds the files that strings in `form` stand for.
pub fn multipart(form: &Json, encodings: &[Field], files: &Attachments) -> Result<Writer, String> {
    let mut writer = Writer::default();
    let mut add = |name: &str, text: &str, content_type: Option<&str>, file: Option<File>| match file {
        None => writer.add(&Part {
            name: name.to_owned(),
            file_name: None,
            content_type,
            bytes: text.as_bytes(),
        }),
        Some(file) => writer.add(&Part {
            name: name.to_owned(),
            file_name: file.name.or_else(|| Some("blob".to_owned())),
            content_type: file
                .content_type
                .as_deref()
                .or(content_type)
                .or(Some("application/octet-stream")),
            bytes: &file.bytes,
        }),
    };
    let is_file = |item: &Json| item.as_str().is_some_and(|text| files.mentioned_in(text));
    for (name, value, field) in fields(form, encodings)? {
        let declared = match field.style {
            Style::Json => Some("application/json"),
            Style::Content(media_type) => Some(media_type).filter(|media_type| !media_type.is_empty()),
            _ if value.items().iter().any(is_file) => None,
            _ => {
                for (key, text) in write_field::pairs(&field, value, str::to_owned)? {
                    add(&key, &text, None, files.get(&text))?;
                }
                continue;
            }
        };
        for item in value.items() {
            let text = if is_file(item) {
                item.text()
            } else {
                write_field::unstyled(&field, item)
            };
            let content_type = if item.is_scalar() || field.is_json() {
                declared
            } else {
                Some("application/json")
            };
            match files.get(&text) {
                None if files.mentioned_in(&text) => {
                    return Err(format!("field {name:?} has a file inside a value that is sent as JSON"));
                }
                file => add(name, &text, content_type, file)?,
            }
        }
    }
    Ok(writer)
}

/// Each field that is sent, with its encoding. Null is left out, unless the field is JSON.
fn fields<'n>(form: &'n Json<'n>, encodings: &[Field]) -> Result<Vec<(&'n str, &'n Json<'n>, Field)>, String> {
    let Json::Object(members) = form else {
        return Err("must be an object to be sent as a form".into());
    };
    let plain = Field::body("").style(Style::Content(""));
    let encoding = |name: &str| {
        encodings
            .iter()
            .find(|field| field.name == name)
            .copied()
            .unwrap_or(plain)
    };
    let fields = members.iter().map(|(name, value)| (name, value, encoding(name)));
    Ok(fields
        .filter(|(_, value, field)| !value.is_null() || field.is_json())
        .collect())
}
