//! A form writes a list as a key for each item, so an empty one leaves no trace.

use super::super::issues::{At, Issues, Segment};
use super::content::Content;
use super::convert::{has_tags_of, is_likely, is_list, Members, Raw};
use super::field::Field;
use super::text::{Alternatives, Object, Text};

/// Adds an empty list for each required one that is not there, and returns their paths.
pub fn add(form: &mut Raw<'_>, content: &Content) -> Vec<Vec<Segment>> {
    let mut added = Vec::new();
    let types = Alternatives::of([content.text]);
    visit(form, &types, content.encodings, Issues::new().root(), &mut added);
    added
}

fn visit(raw: &mut Raw<'_>, types: &Alternatives, encodings: &[Field], at: At, added: &mut Vec<Vec<Segment>>) {
    let Raw::Members(members) = raw else { return };
    if is_list(members, types) {
        let mut items: Vec<_> = members.iter_mut().collect();
        items.sort_by_key(|(key, _)| key.len());
        for (index, (_, item)) in items.into_iter().enumerate() {
            visit(item, &types.item(index), &[], at.index(index), added);
        }
        return;
    }
    let is_exploded = |key: &str| !encodings.iter().any(|field| field.name == key && !field.explode);
    let may_be_empty = |object: &'static Object, key: &str| is_exploded(key) && holds_list(&field_of(object, key));
    let Some(object) = meant(members, &types.objects, may_be_empty) else {
        return;
    };
    for (key, member) in members.iter_mut() {
        if matches!(member, Raw::Members(_)) && is_exploded(key) {
            visit(member, &field_of(object, key), &[], at.key(key), added);
        }
    }
    for &key in object.required {
        if !members.contains_key(key) && may_be_empty(object, key) {
            members.insert(key.to_owned(), Raw::List(Vec::new()));
            added.push(at.key(key).path());
        }
    }
}

/// In a union, an object that fits as it is goes first.
fn meant(
    members: &Members<'_>,
    objects: &[&'static Object],
    may_be_empty: impl Fn(&'static Object, &str) -> bool,
) -> Option<&'static Object> {
    if let [only] = objects {
        return Some(only);
    }
    let lacks_only_lists = |object: &&'static Object| {
        let is_settled = |key: &&str| members.contains_key(*key) || may_be_empty(object, key);
        object.required.iter().all(is_settled) && has_tags_of(members, object)
    };
    let fitting = objects.iter().copied().find(|object| is_likely(members, object));
    fitting.or_else(|| objects.iter().copied().find(lacks_only_lists))
}

fn field_of(object: &Object, key: &str) -> Alternatives {
    Alternatives::of(object.field(key).or(object.extra))
}

/// Null is left out of a form too, and so may an empty object be.
fn holds_list(types: &Alternatives) -> bool {
    !types.lists.is_empty() && types.objects.is_empty() && !types.has(|text| matches!(text, Text::Null))
}
