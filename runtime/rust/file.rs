//! The type of a `binary` string.

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use super::decode::Decode;
use super::issues::At;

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
    fn decode(value: &Value, at: At) -> Option<Self> {
        String::decode(value, at).map(Self::from)
    }
}

impl Serialize for File {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(std::str::from_utf8(&self.bytes).map_err(serde::ser::Error::custom)?)
    }
}

impl<'de> Deserialize<'de> for File {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(Self::from)
    }
}
