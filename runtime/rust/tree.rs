//! Parsed JSON. Unlike `serde_json::Value`, it borrows its strings, and keeps an object's members in their order.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{Serialize, Serializer};
use serde_json::{Number, Value};

#[derive(Debug)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Number(Number),
    String(Cow<'a, str>),
    Array(Vec<Json<'a>>),
    Object(Map<'a>),
}

impl Json<'_> {
    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    pub fn is_scalar(&self) -> bool {
        !matches!(self, Self::Array(_) | Self::Object(_))
    }

    pub fn as_str(&self) -> Option<&str> {
        let Self::String(text) = self else { return None };
        Some(text)
    }

    /// A property, if this is an object that has it.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Object(map) = self else { return None };
        map.get(key)
    }

    pub fn to_value(&self) -> Value {
        match self {
            Self::Null => Value::Null,
            Self::Bool(flag) => Value::Bool(*flag),
            Self::Number(number) => Value::Number(number.clone()),
            Self::String(text) => Value::from(&**text),
            Self::Array(items) => items.iter().map(Self::to_value).collect(),
            Self::Object(map) => map.iter().map(|(key, member)| (key, member.to_value())).collect(),
        }
    }
}

impl<'a> From<&'a Value> for Json<'a> {
    fn from(value: &'a Value) -> Self {
        match value {
            Value::Null => Self::Null,
            Value::Bool(flag) => Self::Bool(*flag),
            Value::Number(number) => Self::Number(number.clone()),
            Value::String(text) => Self::String(text.into()),
            Value::Array(items) => Self::Array(items.iter().map(Self::from).collect()),
            Value::Object(members) => {
                let mut map = Map::with_capacity(members.len());
                for (key, member) in members {
                    map.push(key.into(), member.into());
                }
                Self::Object(map)
            }
        }
    }
}

/// Among this many members, a key is found soonest by looking at each.
const FEW: usize = 48;

/// The members of an object. No two have the same key.
#[derive(Debug)]
pub struct Map<'a> {
    members: Vec<(Cow<'a, str>, Json<'a>)>,
    /// The positions of all but the first few.
    later: BTreeMap<Cow<'a, str>, usize>,
}

impl<'a> Map<'a> {
    pub fn count(&self) -> usize {
        self.members.len()
    }

    pub fn get(&self, key: &str) -> Option<&Json<'a>> {
        Some(&self.members[self.position(key)?].1)
    }

    pub fn contains_key(&self, key: &str) -> bool {
        self.position(key).is_some()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &Json<'a>)> {
        self.members.iter().map(|(key, member)| (&**key, member))
    }

    /// By key, so that what is said of an object does not depend on how it was written.
    pub fn sorted(&self) -> impl Iterator<Item = (&str, &Json<'a>)> {
        let mut members: Vec<_> = self.iter().collect();
        members.sort_unstable_by_key(|(key, _)| *key);
        members.into_iter()
    }

    fn with_capacity(capacity: usize) -> Self {
        Self {
            members: Vec::with_capacity(capacity),
            later: BTreeMap::new(),
        }
    }

    fn position(&self, key: &str) -> Option<usize> {
        let early = self.members.iter().take(FEW).position(|(own, _)| own == key);
        early.or_else(|| self.later.get(key).copied())
    }

    /// Of a key that is written twice, the last value counts.
    fn insert(&mut self, key: Cow<'a, str>, member: Json<'a>) {
        match self.position(&key) {
            Some(position) => self.members[position].1 = member,
            None => self.push(key, member),
        }
    }

    fn push(&mut self, key: Cow<'a, str>, member: Json<'a>) {
        if self.count() >= FEW {
            self.later.insert(key.clone(), self.count());
        }
        self.members.push((key, member));
    }
}

impl Serialize for Json<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Array(items) => items.serialize(serializer),
            Self::Object(map) => serializer.collect_map(map.iter()),
            scalar => scalar.to_value().serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Json<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(JsonVisitor)
    }
}

struct JsonVisitor;

impl<'de> Visitor<'de> for JsonVisitor {
    type Value = Json<'de>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("any JSON value")
    }

    fn visit_unit<E>(self) -> Result<Json<'de>, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Json<'de>, E> {
        Ok(Json::Bool(flag))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Json<'de>, E> {
        Ok(Json::Number(number.into()))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Json<'de>, E> {
        Ok(Json::Number(number.into()))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Json<'de>, E> {
        Ok(Number::from_f64(number).map_or(Json::Null, Json::Number))
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Json<'de>, E> {
        Ok(Json::String(text.into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<Json<'de>, E> {
        Ok(Json::String(text.to_owned().into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut source: A) -> Result<Json<'de>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = source.next_element()? {
            items.push(item);
        }
        Ok(Json::Array(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut source: A) -> Result<Json<'de>, A::Error> {
        let mut map = Map::with_capacity(0);
        while let Some(Json::String(key)) = source.next_key()? {
            map.insert(key, source.next_value()?);
        }
        Ok(disguised_number(&map).map_or(Json::Object(map), Json::Number))
    }
}

/// Once any crate of a program turns on serde_json's `arbitrary_precision`, numbers arrive as objects with this key.
fn disguised_number(map: &Map) -> Option<Number> {
    match &map.members[..] {
        [(key, Json::String(digits))] if key == "$serde_json::private::Number" => {
            Number::deserialize(Value::from_iter([(&**key, &**digits)])).ok()
        }
        _ => None,
    }
}
