//! The `key=value` pairs of a query, a form or a cookie, and the nesting that brackets in their keys describe.

use std::borrow::Cow;
use std::collections::btree_map::Entry;
use std::collections::BTreeMap;
use std::ops::Bound;

use super::convert::{Members, Raw};
use super::json;
use super::percent::Escapes;

#[derive(Debug)]
pub struct Pairs<'a> {
    /// Keys are decoded. Values are not, because they are split at their delimiters first.
    pub values: BTreeMap<Cow<'a, str>, Vec<Raw<'a>>>,
    pub escapes: Escapes,
}

impl<'a> Pairs<'a> {
    pub fn new(escapes: Escapes) -> Self {
        Self {
            values: BTreeMap::new(),
            escapes,
        }
    }

    pub fn parse(text: &'a str, escapes: Escapes) -> Result<Self, String> {
        let mut pairs = Self::new(escapes);
        for (key, value) in split(text) {
            pairs.add(escapes.decode(key)?, Raw::Text(value.into()));
        }
        Ok(pairs)
    }

    pub fn add(&mut self, key: Cow<'a, str>, value: Raw<'a>) {
        self.values.entry(key).or_default().push(value);
    }

    /// The value under exactly this key: a list if the key is repeated.
    pub fn plain(&self, key: &str) -> Result<Option<Raw<'_>>, String> {
        self.values.get(key).map(|values| self.one_or_many(values)).transpose()
    }

    /// The value built from `name`, `name[]`, `name[a][0]` and the like, apart from keys that something else has taken.
    pub fn nested(
        &self,
        name: &str,
        max_depth: usize,
        is_taken: &dyn Fn(&str) -> bool,
    ) -> Result<Option<Raw<'_>>, String> {
        let mut top: Members<'_> = self
            .plain(name)?
            .map(|plain| (String::new(), plain))
            .into_iter()
            .collect();
        let prefix = format!("{name}[");
        let following = self
            .values
            .range::<str, _>((Bound::Included(prefix.as_str()), Bound::Unbounded));
        for (key, values) in following.take_while(|(key, _)| key.starts_with(&prefix)) {
            if !key.ends_with(']') || is_taken(key) {
                continue;
            }
            let mut path: Vec<_> = segments(key, name).take(max_depth.saturating_add(1)).collect();
            if path.len() > max_depth {
                return Err(json::too_deep(max_depth));
            }
            match path.iter().position(|segment| segment.is_empty()) {
                None => place(&mut top, &path, self.one_or_many(values)?)?,
                Some(gap) if gap == path.len() - 1 => place(&mut top, &path[..gap], self.list(values)?)?,
                // In `a[][b]=1&a[][b]=2`, each repetition starts a new item.
                Some(gap) => {
                    path.iter_mut()
                        .filter(|segment| segment.is_empty())
                        .for_each(|segment| *segment = "0");
                    for (index, value) in values.iter().enumerate() {
                        let (index, mut path) = (index.to_string(), path.clone());
                        path[gap] = &index;
                        place(&mut top, &path, self.leaf(value)?)?;
                    }
                }
            }
        }
        Ok(top.into_values().next())
    }

    fn one_or_many<'s>(&self, values: &'s [Raw<'a>]) -> Result<Raw<'s>, String> {
        match values {
            [value] => self.leaf(value),
            _ => self.list(values),
        }
    }

    fn list<'s>(&self, values: &'s [Raw<'a>]) -> Result<Raw<'s>, String> {
        values
            .iter()
            .map(|value| self.leaf(value))
            .collect::<Result<_, _>>()
            .map(Raw::List)
    }

    fn leaf<'s>(&self, value: &'s Raw<'a>) -> Result<Raw<'s>, String> {
        match value {
            Raw::Text(text) => self.escapes.decode(text).map(Raw::Text),
            ready => Ok(ready.clone()),
        }
    }
}

/// The keys and values of a query or a form, still encoded.
pub fn split(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let pair;
        (pair, text) = cut(text.trim_start_matches('&'), b'&');
        (!pair.is_empty()).then(|| cut(pair, b'='))
    })
}

/// What is before and after a mark. On text this short, `split_once` takes longer to set out than to search.
fn cut(text: &str, mark: u8) -> (&str, &str) {
    let index = text.bytes().position(|byte| byte == mark);
    index.map_or((text, ""), |index| (&text[..index], &text[index + 1..]))
}

/// `a` for `a[b][c]`; a key without brackets is its own root.
pub fn root(key: &str) -> &str {
    key.find('[')
        .filter(|&open| open > 0 && key.ends_with(']'))
        .map_or(key, |open| &key[..open])
}

/// `b` and `c` for the key `a[b][c]` and the name `a`.
pub fn segments<'k>(key: &'k str, name: &str) -> impl Iterator<Item = &'k str> + use<'k> {
    let inside = key[name.len()..]
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'));
    inside.into_iter().flat_map(|inside| inside.split("]["))
}

/// `top` holds the whole value, under the empty key.
fn place<'a>(top: &mut Members<'a>, path: &[&str], value: Raw<'a>) -> Result<(), String> {
    const CLASH: &str = "is given in two ways that do not fit together";
    let mut entry = top.entry(String::new());
    for key in path {
        let Raw::Members(members) = entry.or_insert_with(|| Raw::Members(Members::new())) else {
            return Err(CLASH.into());
        };
        entry = members.entry((*key).to_owned());
    }
    let Entry::Vacant(vacant) = entry else {
        return Err(CLASH.into());
    };
    vacant.insert(value);
    Ok(())
}
