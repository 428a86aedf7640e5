//! Takes parameters apart, in every style.

use std::borrow::Cow;

use super::convert::{Members, Raw};
use super::field::{Field, Style};
use super::json;
use super::pairs::{root, Pairs};
use super::percent::Escapes;
use super::text::{Alternatives, Text};

/// A parameter or a field of a form, if it is there. `is_taken` knows the keys that its neighbours declare.
pub fn from_pairs<'p>(
    pairs: &'p Pairs<'_>,
    field: &Field,
    types: &Alternatives,
    max_depth: usize,
    is_taken: &dyn Fn(&str) -> bool,
) -> Result<Option<Raw<'p>>, String> {
    if field.is_json() {
        return pairs.plain(field.name)?.map(|raw| parsed(raw, max_depth)).transpose();
    }
    if !types.has_structure() && !types.has(|text| matches!(text, Text::Any)) {
        return pairs.plain(field.name);
    }
    if let Some(values) = pairs.values.get(field.name).filter(|_| !field.explode) {
        let mut items = Vec::new();
        for value in values {
            let Raw::Text(text) = value else {
                items.push(value.clone());
                continue;
            };
            match split(text, field, types, pairs.escapes, None)? {
                whole if values.len() == 1 => return Ok(Some(whole)),
                Raw::List(more) => items.extend(more),
                item => items.push(item),
            }
        }
        return Ok(Some(Raw::List(items)));
    }
    let spreads = field.spreads() && !types.objects.is_empty();
    let is_member_too = spreads && types.lists_field(field.name);
    let nested = if is_member_too {
        None
    } else {
        pairs.nested(field.name, max_depth, is_taken)?
    };
    if nested.is_some() || !spreads {
        return Ok(nested);
    }
    let invites_others = types.objects.iter().any(|object| object.extra.is_some());
    let members = members(
        pairs,
        types,
        max_depth,
        &|key| !invites_others || is_taken(key),
        is_taken,
    )?;
    Ok((!members.is_empty()).then_some(Raw::Members(members)))
}

/// The fields of these objects, and every other key that is not `is_refused`.
pub fn members<'p>(
    pairs: &'p Pairs<'_>,
    types: &Alternatives,
    max_depth: usize,
    is_refused: &dyn Fn(&str) -> bool,
    is_taken: &dyn Fn(&str) -> bool,
) -> Result<Members<'p>, String> {
    let is_literal = |key: &str| types.lists_field(key) || is_taken(key);
    let mut members = Members::new();
    for key in pairs.values.keys() {
        let name = if is_literal(key) { key } else { root(key) };
        if !members.contains_key(name) && (types.lists_field(name) || !is_refused(name)) {
            members.extend(
                pairs
                    .nested(name, max_depth, &is_literal)?
                    .map(|member| (name.to_owned(), member)),
            );
        }
    }
    Ok(members)
}

/// `text` is as it stands in the URL.
pub fn from_path<'a>(text: &'a str, field: &Field, max_depth: usize) -> Result<Raw<'a>, String> {
    let after = |prefix| {
        text.strip_prefix(prefix)
            .ok_or_else(|| format!("must start with \"{prefix}\""))
    };
    if field.is_json() {
        return parsed(Raw::Text(Escapes::Percent.decode(text)?), max_depth);
    }
    if field.text.is_scalar() && matches!(field.style, Style::Simple) {
        return Escapes::Percent.decode(text).map(Raw::Text);
    }
    let types = Alternatives::of([field.text]);
    match field.style {
        Style::Label => split(
            after('.')?,
            field,
            &types,
            Escapes::Percent,
            field.explode.then_some("."),
        ),
        Style::Matrix if field.explode && !types.objects.is_empty() => {
            // An empty value is written without its equals sign.
            let pairs = after(';')?
                .split_terminator(';')
                .map(|pair| pair.split_once('=').unwrap_or((pair, "")));
            object(pairs, Escapes::Percent)
        }
        Style::Matrix => {
            let values =
                after(';')?
                    .split_terminator(';')
                    .map(|pair| match pair.split_once('=').unwrap_or((pair, "")) {
                        (key, value) if Escapes::Percent.decode(key)? != field.name => {
                            Err(format!("must have the form ;{}={value}", field.name))
                        }
                        (_, value) if field.explode => Escapes::Percent.decode(value).map(Raw::Text),
                        (_, value) => split(value, field, &types, Escapes::Percent, None),
                    });
            let values = values.collect::<Result<Vec<_>, _>>()?;
            Ok(<[_; 1]>::try_from(values).map_or_else(Raw::List, |[value]| value))
        }
        _ => split(text, field, &types, Escapes::Percent, None),
    }
}

/// Headers are not percent-encoded.
pub fn from_header<'a>(text: &'a str, field: &Field, max_depth: usize) -> Result<Raw<'a>, String> {
    if field.is_json() {
        return json::parse(text, max_depth).map(Raw::Ready);
    }
    if field.text.is_scalar() {
        return Ok(Raw::Text(text.into()));
    }
    // Repeated header lines are joined with a comma and a space.
    let trim = |raw| match raw {
        Raw::Text(Cow::Borrowed(text)) => Raw::Text(text.trim().into()),
        other => other,
    };
    Ok(
        match split(text, field, &Alternatives::of([field.text]), Escapes::None, None)? {
            Raw::List(items) => Raw::List(items.into_iter().map(trim).collect()),
            Raw::Members(all) => Raw::Members(
                all.into_iter()
                    .map(|(key, raw)| (key.trim().into(), trim(raw)))
                    .collect(),
            ),
            other => other,
        },
    )
}

/// The pairs of a `Cookie` header, as one parameter sees them.
pub fn cookies<'a>(header: &'a str, field: &Field) -> Pairs<'a> {
    let is_raw = matches!(field.style, Style::Cookie);
    let is_exploded = field.explode && Alternatives::of([field.text]).has_structure();
    let mut pairs = Pairs::new(if is_raw { Escapes::None } else { Escapes::Percent });
    // The form style joins an exploded value with ampersands, even in a cookie.
    let is_separator = |character| character == ';' || (character == '&' && is_exploded && !is_raw);
    for (name, value) in header.split(is_separator).filter_map(|pair| pair.split_once('=')) {
        let (name, value) = (name.trim(), value.trim());
        // The header also holds other applications' cookies, whose names must not fail the request.
        let name = pairs.escapes.decode(name).unwrap_or(name.into());
        let unquoted = value
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
            .filter(|_| !field.is_json());
        // A browser sends a name twice when cookies for two paths apply; the closer one comes first.
        if is_exploded || !pairs.values.contains_key(&name) {
            pairs.add(name, Raw::Text(unquoted.unwrap_or(value).into()));
        }
    }
    pairs
}

fn parsed(raw: Raw<'_>, max_depth: usize) -> Result<Raw<'_>, String> {
    match raw {
        Raw::Text(text) => json::parse(&text, max_depth).map(Raw::Ready),
        Raw::List(items) => items
            .into_iter()
            .map(|item| parsed(item, max_depth))
            .collect::<Result<_, _>>()
            .map(Raw::List),
        other => Ok(other),
    }
}

/// Splits a list or an object at its delimiters, and only then decodes: an escaped delimiter is data.
fn split<'a>(
    text: &'a str,
    field: &Field,
    types: &Alternatives,
    escapes: Escapes,
    delimiter: Option<&'static str>,
) -> Result<Raw<'a>, String> {
    let whole = || escapes.decode(text).map(Raw::Text);
    if !types.has_structure() {
        return whole();
    }
    let mut parts = if text.is_empty() { Vec::new() } else { vec![text] };
    for delimiter in delimiter
        .as_ref()
        .map_or_else(|| delimiters(text, field, types, escapes), std::slice::from_ref)
    {
        parts = parts.into_iter().flat_map(|part| part.split(delimiter)).collect();
    }
    let has_equals = field.explode && !parts.is_empty() && parts.iter().all(|part| part.contains('='));
    let is_object = !types.objects.is_empty() && (types.lists.is_empty() || has_equals);
    if types.has_scalar_besides_null() && parts.len() < 2 && !(is_object && has_equals) {
        return whole();
    }
    if !is_object {
        return parts
            .iter()
            .map(|part| escapes.decode(part).map(Raw::Text))
            .collect::<Result<_, _>>()
            .map(Raw::List);
    }
    let pairs: Option<Vec<_>> = if field.explode {
        parts.iter().map(|part| part.split_once('=')).collect()
    } else {
        parts.chunks(2).map(|pair| Some((pair[0], *pair.get(1)?))).collect()
    };
    object(pairs.ok_or("must have a value for each key")?, escapes)
}

fn object<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>, escapes: Escapes) -> Result<Raw<'a>, String> {
    let mut members = Members::new();
    for (key, value) in pairs {
        if members
            .insert(escapes.decode(key)?.into_owned(), Raw::Text(escapes.decode(value)?))
            .is_some()
        {
            return Err("has the same key twice".into());
        }
    }
    Ok(Raw::Members(members))
}

/// Every spelling of the delimiter.
fn delimiters(text: &str, field: &Field, types: &Alternatives, escapes: Escapes) -> &'static [&'static str] {
    let spellings: &[&str] = match field.style {
        Style::SpaceDelimited => &[" ", "%20", "+"],
        Style::PipeDelimited => &["|", "%7C", "%7c"],
        Style::TabDelimited => &["\t", "%09"],
        // Many clients escape the commas between items. That is unambiguous where no item could hold one.
        _ if may_hold_comma(types) => &[","],
        _ if types.lists.is_empty() && (field.explode || text.contains(',')) => &[","],
        _ if !types.lists.is_empty() && may_hold_comma(&types.item(usize::MAX)) => &[","],
        _ => &[",", "%2C", "%2c"],
    };
    if escapes == Escapes::None {
        &spellings[..1]
    } else {
        spellings
    }
}

fn may_hold_comma(types: &Alternatives) -> bool {
    types.takes_any_text() || types.has(|text| matches!(text, Text::Words(words) if words.concat().contains(',')))
}
