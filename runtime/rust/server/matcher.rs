//! Finds the routes that a path fits. It is a tree of segments, so its cost does not grow with the number of routes.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::super::wire::operation::{pieces, Piece};
use super::super::wire::percent;

pub struct Matcher<T> {
    /// By decoded text.
    literals: BTreeMap<String, Matcher<T>>,
    /// The most specific first.
    patterns: Vec<(Pattern, Matcher<T>)>,
    routes: Vec<T>,
}

impl<T> Default for Matcher<T> {
    fn default() -> Self {
        Self {
            literals: BTreeMap::new(),
            patterns: Vec::new(),
            routes: Vec::new(),
        }
    }
}

impl<T> Matcher<T> {
    pub fn insert(&mut self, template: &str, route: T) {
        let mut node = self;
        for segment in segments(template) {
            let pattern = Pattern::new(segment);
            node = if let [literal] = &pattern.0[..] {
                node.literals.entry(literal.clone()).or_default()
            } else {
                let index = node
                    .patterns
                    .iter()
                    .position(|(known, _)| *known == pattern)
                    .unwrap_or_else(|| {
                        let index = node
                            .patterns
                            .partition_point(|(known, _)| known.rank() <= pattern.rank());
                        node.patterns.insert(index, (pattern, Self::default()));
                        index
                    });
                &mut node.patterns[index].1
            };
        }
        node.routes.push(route);
    }

    /// Offers the routes of each template that fits, the most concrete first, until `choose` takes one.
    /// `values` then holds the text of that template's variables, in order and still encoded.
    pub fn find<'m, 'p>(
        &'m self,
        path: &'p str,
        values: &mut Vec<&'p str>,
        choose: &mut impl FnMut(&'m [T]) -> Option<&'m T>,
    ) -> Option<&'m T> {
        let Some(path) = path.strip_prefix('/') else {
            return if path.is_empty() { choose(&self.routes) } else { None };
        };
        let (segment, rest) = path.split_at(path.bytes().position(|byte| byte == b'/').unwrap_or(path.len()));
        let text = decoded(segment);
        let route = self
            .literals
            .get(&*text)
            .and_then(|next| next.find(rest, values, choose));
        // URL parsers remove dot segments, so only a hand-made request has one; it must not reach a handler as a value.
        if route.is_some() || matches!(&*text, "." | "..") {
            return route;
        }
        let known = values.len();
        self.patterns.iter().find_map(|(pattern, next)| {
            values.truncate(known);
            pattern.capture(segment, values)?;
            next.find(rest, values, choose)
        })
    }
}

/// The segments of a template. A slash inside braces is part of a variable's name.
pub fn segments(template: &str) -> impl Iterator<Item = &str> {
    let mut in_name = false;
    let is_separator = move |character| {
        in_name = character == '{' || (in_name && character != '}');
        character == '/' && !in_name
    };
    template.split(is_separator).skip(1)
}

fn decoded(text: &str) -> Cow<'_, str> {
    percent::decode(text).unwrap_or(Cow::Borrowed(text))
}

/// The literal text around the variables of a segment: `r{row}-{col}` is `["r", "-", ""]`.
#[derive(PartialEq)]
struct Pattern(Vec<String>);

impl Pattern {
    fn new(segment: &str) -> Self {
        let (mut literals, mut last) = (Vec::new(), String::new());
        for piece in pieces(segment) {
            match piece {
                Piece::Literal(text) => last = decoded(text).into_owned(),
                Piece::Variable(_) => literals.push(std::mem::take(&mut last)),
            }
        }
        literals.push(last);
        Self(literals)
    }

    fn rank(&self) -> Reverse<usize> {
        Reverse(self.0.iter().map(String::len).sum())
    }

    /// No variable is empty. Each but the first takes as little as it can, which needs no backtracking.
    fn capture<'p>(&self, segment: &'p str, values: &mut Vec<&'p str>) -> Option<()> {
        let [prefix, between @ .., suffix] = &self.0[..] else {
            return None;
        };
        // The usual case. Comparing with an empty `String` is slow where `memcmp` loads from its dangling pointer.
        if prefix.is_empty() && between.is_empty() && suffix.is_empty() {
            values.push(segment);
            return (!segment.is_empty()).then_some(());
        }
        let rest = segment
            .strip_prefix(prefix.as_str())
            .or_else(|| segment.strip_prefix(&as_sent(prefix)))?;
        let mut rest = rest
            .strip_suffix(suffix.as_str())
            .or_else(|| rest.strip_suffix(&as_sent(suffix)))?;
        let first = values.len();
        for literal in between.iter().rev() {
            let searched = &rest[..rest.char_indices().next_back()?.0];
            let find = |text: &str| Some((searched.rfind(text)?, text.len()));
            let (start, length) = if literal.is_empty() {
                // Two variables can touch only if the second has the matrix or label style, and so starts with its mark.
                let semicolon = rest.match_indices(';').map(|(index, _)| index).find(|&index| index > 0);
                (semicolon.or_else(|| rest.rfind('.'))?, 0)
            } else {
                find(literal).or_else(|| find(&as_sent(literal)))?
            };
            values.insert(first, &rest[start + length..]);
            rest = &rest[..start];
        }
        values.insert(first, rest);
        (!rest.is_empty()).then_some(())
    }
}

/// A template's literal text as clients send it.
fn as_sent(literal: &str) -> String {
    percent::encode_keeping(literal, percent::IN_PATH)
}
