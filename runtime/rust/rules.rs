//! The rules that no type can hold, such as `not` and `if`. They are checked on the JSON before it is decoded.

use std::collections::{HashMap, HashSet};
use std::ptr;

use super::checks::{Limit, Subject};
use super::decode::{canonical, written_integer};
use super::formats::Format;
use super::issues::{At, Issue, Issues};
use super::numbers::Number;
use super::pattern::Pattern;
use super::tree::{Json, Map};

type List = &'static [Rule];

/// Rules that apply in order.
pub struct Rules(pub List);

/// Most are JSON Schema's keywords, and bind only values of their own kind.
pub enum Rule {
    /// Admits null, whatever follows.
    Nullable,
    Types(&'static [&'static str]),
    Strings(&'static [&'static str]),
    /// The values allowed, as a JSON array.
    Values(&'static str),

    MinLength(usize),
    MaxLength(usize),
    Pattern(&'static Pattern),
    Format(Format),

    Minimum(Number),
    ExclusiveMinimum(Number),
    Maximum(Number),
    ExclusiveMaximum(Number),
    MultipleOf(Number),
    Int32,
    Int64,

    MinItems(usize),
    MaxItems(usize),
    UniqueItems,
    Item(usize, List),
    /// Binds the items that no earlier rule has looked at.
    OtherItems(List),
    Contains(usize, List),
    ContainsBetween(usize, usize, List),

    MinProperties(usize),
    MaxProperties(usize),
    Required(&'static [&'static str]),
    PropertyNames(List),
    Property(&'static str, List),
    PatternProperties(&'static Pattern, List),
    /// Binds the properties that no earlier rule has looked at.
    OtherProperties(List),
    /// Binds an object that has this property.
    WhenPresent(&'static str, List),
    /// A discriminator's property, its cases, and the rules for any other tag.
    ByTag(&'static str, List, List),
    /// The tags, as a JSON array, and their rules.
    TagCase(&'static str, List),

    All(List),
    Use(&'static Rules),
    AnyOf(List),
    OneOf(List),
    Not(List),
    IfThenElse(List, List, List),
}

impl Rules {
    /// Returns `None` exactly when it has reported an issue.
    pub fn check(&self, value: &Json, at: At) -> Option<()> {
        let before = at.reported();
        Checker::default().apply(self.0, value, at);
        (at.reported() == before).then_some(())
    }
}

/// The properties or items of a value that rules have looked at.
#[derive(Clone, Default)]
struct Seen {
    keys: HashSet<String>,
    indices: HashSet<usize>,
}

impl Seen {
    fn add(&mut self, other: Self) {
        self.keys.extend(other.keys);
        self.indices.extend(other.indices);
    }
}

type Outcome = Result<Seen, Vec<Issue>>;

#[derive(Default)]
struct Checker {
    /// By the addresses of the rules and the value. Overlapping recursive alternatives would double the work at each level.
    outcomes: HashMap<(*const Rules, *const ()), Outcome>,
}

impl Checker {
    fn apply(&mut self, rules: List, value: &Json, at: At) -> Seen {
        let mut seen = Seen::default();
        match value {
            Json::String(text) => _ = rules.iter().fold(at.text(text), check_string),
            Json::Number(written) => _ = rules.iter().fold(at.number(number(written)), check_number),
            _ => {}
        }
        for rule in rules {
            match (rule, value) {
                (Rule::Nullable, Json::Null) => break,
                (_, Json::Array(items)) => self.check_array(rule, items, at, &mut seen),
                (_, Json::Object(map)) => self.check_object(rule, map, at, &mut seen),
                _ => {}
            }
            self.check_any(rule, value, at, &mut seen);
        }
        seen
    }

    fn attempt(&mut self, rules: List, value: &Json, at: At) -> Outcome {
        let issues = Issues::new();
        let seen = self.apply(rules, value, at.reporting_to(&issues));
        issues.into_result(Some(seen)).map_err(|invalid| invalid.issues)
    }

    fn check_any(&mut self, rule: &Rule, value: &Json, at: At, seen: &mut Seen) {
        match *rule {
            Rule::Types([]) => at.report("is not allowed"),
            Rule::Types(types) if !types.iter().any(|name| has_type(value, name)) => {
                at.mismatch::<()>(&format!("of type {}", types.join(" or ")), value);
            }
            Rule::Strings(listed) if !value.as_str().is_some_and(|text| listed.contains(&text)) => {
                at.report(format_args!("must be one of {listed:?}"));
            }
            Rule::Values(listed) if !is_among(value, listed) => at.report(format_args!("must be one of {listed}")),
            Rule::WhenPresent(key, rules) if value.get(key).is_some() => seen.add(self.apply(rules, value, at)),
            Rule::ByTag(property, cases, otherwise) => {
                let picked = cases.iter().find_map(|case| match case {
                    Rule::TagCase(tags, rules) if is_among(value.get(property)?, tags) => Some(*rules),
                    _ => None,
                });
                seen.add(self.apply(picked.unwrap_or(otherwise), value, at));
            }
            Rule::All(rules) => seen.add(self.apply(rules, value, at)),
            Rule::Use(rules) => match self.once(rules, value, at) {
                Ok(found) => seen.add(found),
                Err(issues) => at.repeat(&issues),
            },
            Rule::AnyOf(branches) | Rule::OneOf(branches) => {
                let mut failures = Vec::new();
                for branch in branches.chunks(1) {
                    match self.attempt(branch, value, at) {
                        Ok(found) => seen.add(found),
                        Err(issues) => failures.push(issues),
                    }
                }
                match branches.len() - failures.len() {
                    0 => at.explain(&failures),
                    matches @ 2.. if matches!(rule, Rule::OneOf(_)) => at.ambiguous(matches),
                    _ => {}
                }
            }
            Rule::Not(rules) if self.attempt(rules, value, at).is_ok() => {
                at.report("matches a schema that it must not match")
            }
            Rule::IfThenElse(test, when_true, when_false) => match self.attempt(test, value, at) {
                Ok(found) => {
                    seen.add(found);
                    seen.add(self.apply(when_true, value, at));
                }
                Err(_) => seen.add(self.apply(when_false, value, at)),
            },
            _ => {}
        }
    }

    fn once(&mut self, rules: &Rules, value: &Json, at: At) -> Outcome {
        if value.is_scalar() {
            return self.attempt(rules.0, value, at);
        }
        let key = (ptr::from_ref(rules), ptr::from_ref(value).cast());
        if let Some(outcome) = self.outcomes.get(&key) {
            return outcome.clone();
        }
        let outcome = self.attempt(rules.0, value, at);
        self.outcomes.insert(key, outcome.clone());
        outcome
    }

    fn check_array(&mut self, rule: &Rule, items: &[Json], at: At, seen: &mut Seen) {
        match *rule {
            Rule::MinItems(least) => _ = at.items(items).min_items(least),
            Rule::MaxItems(most) => _ = at.items(items).max_items(most),
            Rule::UniqueItems => {
                _ = at
                    .items(&items.iter().map(canonical).collect::<Vec<_>>())
                    .unique_items()
            }
            Rule::Item(index, rules) if index < items.len() => {
                seen.indices.insert(index);
                self.apply(rules, &items[index], at.index(index));
            }
            Rule::OtherItems(rules) => {
                for (index, item) in items
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| seen.indices.insert(*index))
                {
                    self.apply(rules, item, at.index(index));
                }
            }
            Rule::Contains(least, rules) => {
                self.check_array(&Rule::ContainsBetween(least, usize::MAX, rules), items, at, seen)
            }
            Rule::ContainsBetween(least, most, rules) => {
                let fits = |index: &usize| self.attempt(rules, &items[*index], at.index(*index)).is_ok();
                let fitting: Vec<_> = (0..items.len()).filter(fits).collect();
                if fitting.len() < least {
                    at.report(Limit("least", least, ["matching item", "matching items"]));
                } else if fitting.len() > most {
                    at.report(Limit("most", most, ["matching item", "matching items"]));
                }
                seen.indices.extend(fitting);
            }
            _ => {}
        }
    }

    fn check_object(&mut self, rule: &Rule, map: &Map, at: At, seen: &mut Seen) {
        match *rule {
            Rule::MinProperties(least) => _ = at.properties(map.count()).min_properties(least),
            Rule::MaxProperties(most) => _ = at.properties(map.count()).max_properties(most),
            Rule::Required(keys) => {
                for key in keys.iter().filter(|key| !map.contains_key(key)) {
                    at.key(key).report("is required");
                }
            }
            Rule::PropertyNames(rules) => {
                for (key, _) in map.sorted() {
                    if let Err(issues) = self.attempt(rules, &Json::String(key.into()), at) {
                        at.key(key)
                            .report(format_args!("has a name that {}", issues[0].message));
                    }
                }
            }
            Rule::Property(key, rules) => {
                let Some(value) = map.get(key) else { return };
                seen.keys.insert(key.to_owned());
                self.apply(rules, value, at.key(key));
            }
            Rule::PatternProperties(pattern, rules) => {
                for (key, value) in map.sorted().filter(|(key, _)| pattern.is_match(key)) {
                    seen.keys.insert(key.to_owned());
                    self.apply(rules, value, at.key(key));
                }
            }
            Rule::OtherProperties(rules) => {
                for (key, value) in map.sorted().filter(|(key, _)| seen.keys.insert((*key).to_owned())) {
                    self.apply(rules, value, at.key(key));
                }
            }
            _ => {}
        }
    }
}

fn check_string<'a>(text: Subject<'a, &'a str>, rule: &Rule) -> Subject<'a, &'a str> {
    match *rule {
        Rule::MinLength(least) => text.min_length(least),
        Rule::MaxLength(most) => text.max_length(most),
        Rule::Format(format) => text.format(format),
        Rule::Pattern(pattern) => text.pattern(pattern),
        _ => text,
    }
}

fn check_number<'a>(number: Subject<'a, Number>, rule: &Rule) -> Subject<'a, Number> {
    match *rule {
        Rule::Minimum(bound) => number.minimum(bound),
        Rule::ExclusiveMinimum(bound) => number.exclusive_minimum(bound),
        Rule::Maximum(bound) => number.maximum(bound),
        Rule::ExclusiveMaximum(bound) => number.exclusive_maximum(bound),
        Rule::MultipleOf(divisor) => number.multiple_of(divisor),
        Rule::Int32 => number.int32(),
        Rule::Int64 => number.int64(),
        _ => number,
    }
}

fn number(value: &serde_json::Number) -> Number {
    written_integer(value).map_or(Number::Float(value.as_f64().unwrap_or(f64::NAN)), Number::Integer)
}

fn has_type(value: &Json, name: &str) -> bool {
    match value {
        Json::Null => name == "null",
        Json::Bool(_) => name == "boolean",
        Json::Number(written) => name == "number" || (name == "integer" && number(written).is_integer()),
        Json::String(_) => name == "string",
        Json::Array(_) => name == "array",
        Json::Object(_) => name == "object",
    }
}

fn is_among(value: &Json, listed: &str) -> bool {
    let text = canonical(value);
    serde_json::from_str::<Vec<Json>>(listed).is_ok_and(|listed| listed.iter().any(|each| canonical(each) == text))
}
