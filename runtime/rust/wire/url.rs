//! What a request's URL holds, still encoded.

use std::cell::OnceCell;

use super::convert::Raw;
use super::pairs::{split, Pairs};
use super::percent::Escapes;

#[derive(Default)]
pub struct Url<'a> {
    variables: &'a [&'a str],
    values: &'a [&'a str],
    pub query: &'a str,
    /// Most queries have none, and their scalars can be read where they stand.
    has_escapes: bool,
    pairs: OnceCell<Result<Pairs<'a>, String>>,
}

impl<'a> Url<'a> {
    /// `values` are those of the path's `variables`, in order.
    pub fn new(variables: &'a [&'a str], values: &'a [&'a str], query: &'a str) -> Self {
        Self {
            variables,
            values,
            query,
            has_escapes: Escapes::Form.occur_in(query),
            pairs: OnceCell::new(),
        }
    }

    pub fn value(&self, variable: &str) -> Option<&'a str> {
        let index = self.variables.iter().position(|name| *name == variable)?;
        self.values.get(index).copied()
    }

    pub fn pairs(&self) -> Result<&Pairs<'a>, String> {
        self.pairs
            .get_or_init(|| Pairs::parse(self.query, Escapes::Form))
            .as_ref()
            .map_err(String::clone)
    }

    /// Why a key of the query cannot be decoded, if one cannot.
    pub fn fault(&self) -> Option<String> {
        self.has_escapes.then(|| self.pairs().err())?
    }

    /// The query's value under exactly this key: a list if the key is repeated.
    pub fn plain(&self, key: &str) -> Result<Option<Raw<'_>>, String> {
        if !self.has_escapes {
            let mut found = split(self.query).filter(|(own, _)| *own == key);
            if let (first, None) = (found.next(), found.next()) {
                return Ok(first.map(|(_, text)| Raw::Text(text.into())));
            }
        }
        self.pairs()?.plain(key)
    }
}
