//! Encoding tuples whose length varies.

use serde::ser::{Error, SerializeSeq};
use serde::{Serialize, Serializer};

pub struct TupleWriter<S: Serializer> {
    array: S::SerializeSeq,
    ended: bool,
}

impl<S: Serializer> TupleWriter<S> {
    pub fn new(serializer: S) -> Result<Self, S::Error> {
        let array = serializer.serialize_seq(None)?;
        Ok(Self { array, ended: false })
    }

    pub fn item<T: Serialize>(&mut self, item: &T) -> Result<(), S::Error> {
        if self.ended {
            return Err(S::Error::custom("an item of a tuple follows one that is absent"));
        }
        self.array.serialize_element(item)
    }

    pub fn optional<T: Serialize>(&mut self, item: &Option<T>) -> Result<(), S::Error> {
        self.ended |= item.is_none();
        item.iter().try_for_each(|item| self.item(item))
    }

    pub fn rest<T: Serialize>(&mut self, items: &[T]) -> Result<(), S::Error> {
        items.iter().try_for_each(|item| self.item(item))
    }

    pub fn finish(self) -> Result<S::Ok, S::Error> {
        self.array.end()
    }
}
