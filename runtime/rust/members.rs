//! Decoding what is inside objects and arrays.

use std::collections::BTreeMap;

use super::decode::Decode;
use super::issues::At;
use super::tree::{Json, Map};

/// Reads an object's properties one by one, going on after a fault so that all are reported.
pub struct Object<'a> {
    map: &'a Map<'a>,
    at: At<'a>,
    taken: Vec<&'static str>,
    reported_before: usize,
}

impl<'a> Object<'a> {
    pub fn new(value: &'a Json<'a>, at: At<'a>) -> Option<Self> {
        let Json::Object(map) = value else {
            return at.mismatch("an object", value);
        };
        Some(Self {
            map,
            at,
            taken: Vec::new(),
            reported_before: at.reported(),
        })
    }

    pub fn required<T: Decode>(&mut self, key: &'static str) -> Option<T> {
        self.required_with(key, T::decode)
    }

    pub fn optional<T: Decode>(&mut self, key: &'static str) -> Option<T> {
        T::decode(self.take(key)?, self.at.key(key))
    }

    pub fn required_with<T>(&mut self, key: &'static str, decode: fn(&Json, At) -> Option<T>) -> Option<T> {
        match self.take(key) {
            Some(value) => decode(value, self.at.key(key)),
            None => self.at.key(key).fail("is required"),
        }
    }

    pub fn optional_with<T>(&mut self, key: &'static str, decode: fn(&Json, At) -> Option<T>) -> Option<T> {
        decode(self.take(key)?, self.at.key(key))
    }

    /// Admits a property and leaves it out.
    pub fn skip(&mut self, key: &'static str) {
        self.take(key);
    }

    // Each of the following ends the reading, and fails if any property did.

    pub fn drop_others(self) -> Option<()> {
        self.at.count_dropped_properties(self.map.count() - self.taken.len());
        self.finish()
    }

    pub fn refuse_others(self) -> Option<()> {
        for (key, _) in self.others() {
            self.at.key(key).report("is not allowed");
        }
        self.finish()
    }

    pub fn keep_others<T: Decode>(self) -> Option<BTreeMap<String, T>> {
        self.keep_others_with(T::decode)
    }

    pub fn keep_others_with<T>(self, decode: fn(&Json, At) -> Option<T>) -> Option<BTreeMap<String, T>> {
        let mut others = BTreeMap::new();
        for (key, value) in self.others() {
            if let Some(decoded) = decode(value, self.at.key(key)) {
                others.insert(key.to_owned(), decoded);
            }
        }
        self.finish().map(|()| others)
    }

    fn take(&mut self, key: &'static str) -> Option<&'a Json<'a>> {
        let value = self.map.get(key)?;
        self.taken.push(key);
        Some(value)
    }

    fn others(&self) -> Vec<(&'a str, &'a Json<'a>)> {
        if self.taken.len() == self.map.count() {
            return Vec::new();
        }
        self.map.sorted().filter(|(key, _)| !self.taken.contains(key)).collect()
    }

    fn finish(self) -> Option<()> {
        (self.at.reported() == self.reported_before).then_some(())
    }
}

/// Reads an array's items in order, going on after a fault so that all are reported.
pub struct Array<'a> {
    items: &'a [Json<'a>],
    at: At<'a>,
    position: usize,
    reported_before: usize,
}

impl<'a> Array<'a> {
    pub fn new(value: &'a Json<'a>, at: At<'a>) -> Option<Self> {
        let Json::Array(items) = value else {
            return at.mismatch("an array", value);
        };
        Some(Self {
            items,
            at,
            position: 0,
            reported_before: at.reported(),
        })
    }

    pub fn at_least(self, count: usize) -> Self {
        self.at.items(self.items).min_items(count);
        self
    }

    pub fn item<T: Decode>(&mut self) -> Option<T> {
        self.item_with(T::decode)
    }

    pub fn item_with<T>(&mut self, decode: fn(&Json, At) -> Option<T>) -> Option<T> {
        let index = self.position;
        self.position += 1;
        decode(self.items.get(index)?, self.at.index(index))
    }

    pub fn rest<T: Decode>(&mut self) -> Vec<T> {
        self.rest_with(T::decode)
    }

    pub fn rest_with<T>(&mut self, decode: fn(&Json, At) -> Option<T>) -> Vec<T> {
        let mut rest = Vec::new();
        while self.position < self.items.len() {
            if let Some(item) = self.item_with(decode) {
                rest.push(item);
            }
        }
        rest
    }

    /// Fails if an item did, or if any is left.
    pub fn finish(self) -> Option<()> {
        self.at.items(self.items).max_items(self.position);
        (self.at.reported() == self.reported_before).then_some(())
    }
}
