//! What a request's URL holds, still encoded.

use std::cell::OnceCell;

use super::operation::{pieces, Piece};
use super::pairs::Pairs;
use super::percent::Escapes;

#[derive(Default)]
pub struct Url<'a> {
    template: &'a str,
    values: &'a [&'a str],
    pub query: &'a str,
    pairs: OnceCell<Result<Pairs<'a>, String>>,
}

impl<'a> Url<'a> {
    /// `values` are those of the template's variables, in order.
    pub fn new(template: &'a str, values: &'a [&'a str], query: &'a str) -> Self {
        Self {
            template,
            values,
            query,
            pairs: OnceCell::new(),
        }
    }

    pub fn pairs(&self) -> Result<&Pairs<'a>, String> {
        self.pairs
            .get_or_init(|| Pairs::parse(self.query, '&', Escapes::Form))
            .as_ref()
            .map_err(String::clone)
    }

    pub fn value(&self, name: &str) -> Option<&'a str> {
        let variables = pieces(self.template).filter(|piece| matches!(piece, Piece::Variable(_)));
        variables
            .zip(self.values)
            .find(|(variable, _)| *variable == Piece::Variable(name))
            .map(|(_, value)| *value)
    }
}
