//! The string formats that are asserted. Each reads its RFC to the letter, in ASCII.

use std::net::{Ipv4Addr, Ipv6Addr};

use super::checks::Subject;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    DateTime,
    Date,
    Time,
    Duration,
    Email,
    Hostname,
    Ipv4,
    Ipv6,
    Uri,
    UriReference,
    Uuid,
    Byte,
}

impl Subject<'_, &str> {
    pub fn format(self, format: Format) -> Self {
        let (test, wanted): (fn(&str) -> bool, _) = match format {
            Format::DateTime => (
                is_date_time,
                "a date and time with an offset, such as 2030-01-31T09:00:00Z",
            ),
            Format::Date => (is_date, "a date, such as 2030-01-31"),
            Format::Time => (is_time, "a time with an offset, such as 09:00:00Z"),
            Format::Duration => (is_duration, "a duration, such as P1DT12H"),
            Format::Email => (is_email, "an email address"),
            Format::Hostname => (is_hostname, "a host name"),
            Format::Ipv4 => (is_ipv4, "an IPv4 address"),
            Format::Ipv6 => (is_ipv6, "an IPv6 address"),
            Format::Uri => (is_uri, "an absolute URI"),
            Format::UriReference => (is_uri_reference, "a URI or a relative reference"),
            Format::Uuid => (is_uuid, "a UUID"),
            Format::Byte => (is_base64, "base64 text"),
        };
        self.require(|text| text.is_ascii() && test(text), format_args!("must be {wanted}"))
    }
}

fn is_date_time(text: &str) -> bool {
    text.split_once(['T', 't'])
        .is_some_and(|(date, time)| is_date(date) && is_time(time))
}

fn is_date(text: &str) -> bool {
    let Some([year, month, day]) = fixed_numbers(text, '-', [4, 2, 2]) else {
        return false;
    };
    let days = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => 0,
    };
    (1..=days).contains(&day)
}

fn is_time(text: &str) -> bool {
    let (clock, zone) = text.split_at(text.find(['Z', 'z', '+', '-']).unwrap_or(0));
    let (clock, fraction) = clock.split_once('.').unwrap_or((clock, "0"));
    let Some([hour @ 0..=23, minute @ 0..=59, second @ 0..=60]) = fixed_numbers(clock, ':', [2, 2, 2]) else {
        return false;
    };
    let offset = match (&zone[..1], fixed_numbers(&zone[1..], ':', [2, 2])) {
        ("Z" | "z", _) if zone.len() == 1 => 0,
        ("+", Some([hours @ 0..=23, minutes @ 0..=59])) => hours * 60 + minutes,
        ("-", Some([hours @ 0..=23, minutes @ 0..=59])) => -(hours * 60 + minutes),
        _ => return false,
    };
    // A leap second can only end the day in UTC.
    is_digits(fraction) && (second < 60 || (hour * 60 + minute - offset).rem_euclid(1440) == 1439)
}

fn fixed_numbers<const N: usize>(text: &str, separator: char, widths: [usize; N]) -> Option<[i32; N]> {
    let mut parts = text.split(separator);
    let mut numbers = [0; N];
    for (number, width) in numbers.iter_mut().zip(widths) {
        *number = parts
            .next()
            .filter(|part| part.len() == width && is_digits(part))?
            .parse()
            .ok()?;
    }
    parts.next().is_none().then_some(numbers)
}

fn is_duration(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('P') else {
        return false;
    };
    match rest.split_once('T') {
        Some((date, time)) => (date.is_empty() || has_units(date, "YMD")) && has_units(time, "HMS"),
        None => has_units(rest, "YMD") || has_units(rest, "W"),
    }
}

/// Whether the text is numbers, each followed by its unit, with no unit skipped between the first and the last.
fn has_units(text: &str, order: &str) -> bool {
    let units: String = text.chars().filter(|c| !c.is_ascii_digit()).collect();
    let is_unit = |c: char| c.is_ascii_uppercase();
    text.ends_with(is_unit) && order.contains(&units) && text.split_terminator(is_unit).all(is_digits)
}

fn is_uuid(text: &str) -> bool {
    text.split('-').map(str::len).eq([8, 4, 4, 4, 12]) && text.bytes().all(|c| c == b'-' || c.is_ascii_hexdigit())
}

fn is_base64(text: &str) -> bool {
    let digits = text.trim_end_matches('=');
    text.len() & 3 == 0 && text.len() - digits.len() <= 2 && consists_of(digits, &["+/"])
}

fn is_hostname(text: &str) -> bool {
    let is_label =
        |label: &str| (1..=63).contains(&label.len()) && consists_of(label, &["-"]) && label.trim_matches('-') == label;
    text.len() <= 253 && text.split('.').all(is_label)
}

fn is_ipv4(text: &str) -> bool {
    text.parse::<Ipv4Addr>().is_ok()
}

fn is_ipv6(text: &str) -> bool {
    text.parse::<Ipv6Addr>().is_ok()
}

fn is_email(text: &str) -> bool {
    let Some((local, domain)) = text.rsplit_once('@') else {
        return false;
    };
    let is_atom = |atom: &str| !atom.is_empty() && consists_of(atom, &["_!#$%&'*+/=?^`{|}~-"]);
    let is_domain = match between(domain, '[', ']') {
        Some(address) if address.to_ascii_lowercase().starts_with("ipv6:") => is_ipv6(&address[5..]),
        Some(address) => is_ipv4(address),
        None => is_hostname(domain),
    };
    is_domain && local.len() <= 64 && between(local, '"', '"').map_or(local.split('.').all(is_atom), is_quotable)
}

fn is_quotable(text: &str) -> bool {
    let mut escaped = false;
    for c in text.chars() {
        if c.is_ascii_control() || (c == '"' && !escaped) {
            return false;
        }
        escaped = c == '\\' && !escaped;
    }
    !escaped
}

const URI_MARKS: &str = "_.~!$&'()*+,;=-";

fn is_uri(text: &str) -> bool {
    text.split_once(':').is_some_and(|(scheme, rest)| {
        scheme.starts_with(|c: char| c.is_ascii_alphabetic()) && consists_of(scheme, &["+.-"]) && is_hierarchy(rest)
    })
}

fn is_uri_reference(text: &str) -> bool {
    match text.chars().find(|c| "/?#:".contains(*c)) {
        Some(':') => is_uri(text),
        _ => is_hierarchy(text),
    }
}

fn is_hierarchy(text: &str) -> bool {
    let is_escape = |after: &str| after.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
    let (authority, rest) = match text.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find(['/', '?', '#']).unwrap_or(rest.len())),
        None => ("", text),
    };
    text.split('%').skip(1).all(is_escape)
        && is_authority(authority)
        && rest.splitn(2, '#').all(|part| consists_of(part, &[URI_MARKS, ":@%/?"]))
}

fn is_authority(text: &str) -> bool {
    let (user, rest) = text.split_once('@').unwrap_or(("", text));
    let host = match rest.rsplit_once(':') {
        Some((host, port)) if port.is_empty() || is_digits(port) => host,
        _ => rest,
    };
    let is_host = match between(host, '[', ']') {
        Some(address) => is_ipv6(address) || is_future_address(address),
        None => consists_of(host, &[URI_MARKS, "%"]),
    };
    is_host && consists_of(user, &[URI_MARKS, ":%"])
}

fn is_future_address(text: &str) -> bool {
    let parts = text.strip_prefix(['v', 'V']).and_then(|rest| rest.split_once('.'));
    parts.is_some_and(|(version, address)| {
        !version.is_empty()
            && version.bytes().all(|c| c.is_ascii_hexdigit())
            && !address.is_empty()
            && consists_of(address, &[URI_MARKS, ":"])
    })
}

fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit())
}

/// Whether the text has only letters, digits and these marks.
fn consists_of(text: &str, marks: &[&str]) -> bool {
    text.chars()
        .all(|c| c.is_ascii_alphanumeric() || marks.iter().any(|some| some.contains(c)))
}
