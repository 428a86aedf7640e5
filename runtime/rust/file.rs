//! The type of a `binary` string.

use std::cell::RefCell;
use std::hash::{BuildHasher, RandomState};
use std::rc::Rc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::decode::Decode;
use super::issues::At;
use super::tree::Json;

/// Raw bytes, such as an upload. In JSON it is a string.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct File {
    pub bytes: Vec<u8>,
    pub name: Option<String>,
    pub content_type: Option<String>,
}

impl From<String> for File {
    fn from(text: String) -> Self {
        Self {
            bytes: text.into_bytes(),
            ..Self::default()
        }
    }
}

impl Decode for File {
    fn decode(value: &Json, at: At) -> Option<Self> {
        let text = String::decode(value, at)?;
        Some(
            Attachments::current()
                .and_then(|files| files.get(&text))
                .unwrap_or_else(|| text.into()),
        )
    }
}

impl Serialize for File {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Some(files) = Attachments::current() {
            return serializer.serialize_str(&files.add(self.clone()));
        }
        serializer.serialize_str(std::str::from_utf8(&self.bytes).map_err(serde::ser::Error::custom)?)
    }
}

impl<'de> Deserialize<'de> for File {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(Self::from)
    }
}

/// The files of a multipart body. JSON has no place for bytes, so while such a body is read or written, each file in it
/// stands there as a string that no other text can match.
pub struct Attachments {
    prefix: String,
    files: RefCell<Vec<File>>,
}

thread_local! {
    static CURRENT: RefCell<Option<Rc<Attachments>>> = const { RefCell::new(None) };
}

impl Attachments {
    /// Within `work`, every `File` on this thread is encoded into the attachments and decoded from them.
    pub fn during<T>(work: impl FnOnce(&Self) -> T) -> T {
        struct Restore(Option<Rc<Attachments>>);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0.take());
            }
        }
        let prefix = format!("file-{:016x}-", RandomState::new().hash_one(0));
        let attachments = Rc::new(Self {
            prefix,
            files: RefCell::default(),
        });
        let _restore = Restore(CURRENT.replace(Some(Rc::clone(&attachments))));
        work(&attachments)
    }

    /// Returns the string that stands for the file.
    pub fn add(&self, file: File) -> String {
        let mut files = self.files.borrow_mut();
        files.push(file);
        format!("{}{}", self.prefix, files.len() - 1)
    }

    pub fn get(&self, text: &str) -> Option<File> {
        self.files
            .borrow()
            .get(text.strip_prefix(&self.prefix)?.parse::<usize>().ok()?)
            .cloned()
    }

    pub fn mentioned_in(&self, text: &str) -> bool {
        text.contains(&self.prefix)
    }

    fn current() -> Option<Rc<Self>> {
        CURRENT.with_borrow(Option::clone)
    }
}
