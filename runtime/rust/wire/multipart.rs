//! The framing of `multipart/form-data` (RFC 7578).

use std::hash::{BuildHasher, RandomState};

use memchr::memmem;

use super::media;

/// One field of a form.
#[derive(Debug)]
pub struct Part<'a> {
    pub name: String,
    pub file_name: Option<String>,
    pub content_type: Option<&'a str>,
    pub bytes: &'a [u8],
}

const CUT_SHORT: &str = "the multipart body ends before its closing boundary";

pub fn split<'a>(body: &'a [u8], content_type: &str) -> Result<Vec<Part<'a>>, &'static str> {
    let boundary = media::parameter(content_type, "boundary").filter(|boundary| !boundary.is_empty());
    let delimiter = format!("\r\n--{}", boundary.ok_or("the Content-Type has no boundary")?);
    let finder = memmem::Finder::new(&delimiter);
    // The first delimiter needs no line break before it.
    let mut rest = match body.strip_prefix(&delimiter.as_bytes()[2..]) {
        Some(rest) => rest,
        None => &body[finder.find(body).ok_or(CUT_SHORT)? + delimiter.len()..],
    };
    let mut parts = Vec::new();
    while !rest.starts_with(b"--") {
        let end = finder.find(rest).ok_or(CUT_SHORT)?;
        parts.push(part(&rest[..end])?);
        rest = &rest[end + delimiter.len()..];
    }
    Ok(parts)
}

/// `text` starts with what is left of the boundary's line.
fn part(text: &[u8]) -> Result<Part<'_>, &'static str> {
    let (head, bytes) = match memmem::find(text, b"\r\n\r\n") {
        Some(end) => (&text[..end], &text[end + 4..]),
        None => (
            text.strip_suffix(b"\r\n")
                .ok_or("a part has no empty line after its headers")?,
            &[][..],
        ),
    };
    let mut lines = std::str::from_utf8(head)
        .map_err(|_| "a part's headers are not UTF-8")?
        .split("\r\n");
    if lines.next().is_some_and(|padding| !padding.trim().is_empty()) {
        return Err("a multipart boundary is followed by other text");
    }
    let header = |wanted: &str| {
        let mut headers = lines.clone().filter_map(|line| line.split_once(':'));
        headers
            .find(|(name, _)| name.eq_ignore_ascii_case(wanted))
            .map(|(_, value)| value.trim())
    };
    let disposition = header("content-disposition").unwrap_or_default();
    let name_in = |key| media::parameter(disposition, key).map(|name| unescape(&name));
    Ok(Part {
        name: name_in("name").ok_or("a part has no name in its Content-Disposition")?,
        file_name: name_in("filename"),
        content_type: header("content-type"),
        bytes,
    })
}

/// Builds a body, part by part.
pub struct Writer {
    pub boundary: String,
    body: Vec<u8>,
}

impl Default for Writer {
    fn default() -> Self {
        // Unpredictable, so that no content can be made to hold it.
        let random = RandomState::new();
        Self {
            boundary: format!("{:016x}{:016x}", random.hash_one(0), random.hash_one(1)),
            body: Vec::new(),
        }
    }
}

impl Writer {
    pub fn add(&mut self, part: &Part<'_>) -> Result<(), String> {
        let mut head = format!(
            "--{}\r\nContent-Disposition: form-data; name=\"{}\"",
            self.boundary,
            escape(&part.name)
        );
        if let Some(file_name) = &part.file_name {
            head += &format!("; filename=\"{}\"", escape(file_name));
        }
        if let Some(content_type) = part.content_type {
            if content_type.contains(char::is_control) {
                return Err(format!(
                    "the content type of the part {:?} holds a control character",
                    part.name
                ));
            }
            head += &format!("\r\nContent-Type: {content_type}");
        }
        for piece in [head.as_bytes(), b"\r\n\r\n", part.bytes, b"\r\n"] {
            self.body.extend_from_slice(piece);
        }
        Ok(())
    }

    pub fn finish(mut self) -> Vec<u8> {
        self.body
            .extend_from_slice(format!("--{}--\r\n", self.boundary).as_bytes());
        self.body
    }
}

/// As browsers do.
fn escape(name: &str) -> String {
    name.replace('"', "%22").replace('\r', "%0D").replace('\n', "%0A")
}

fn unescape(name: &str) -> String {
    name.replace("%22", "\"").replace("%0D", "\r").replace("%0A", "\n")
}
