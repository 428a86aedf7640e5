//! JSON text, read within a limit on its nesting.

use serde::Deserialize;
use serde_json::Deserializer;

pub fn parse<'a, T: Deserialize<'a>>(text: &'a str, max_depth: usize) -> Result<T, String> {
    // Only a text with that many brackets needs a closer look.
    let may_be_deep = memchr::memchr2_iter(b'[', b'{', text.as_bytes())
        .nth(max_depth)
        .is_some();
    if may_be_deep && depths(text.as_bytes()).any(|depth| depth.max(0).unsigned_abs() > max_depth) {
        return Err(too_deep(max_depth));
    }
    let mut deserializer = Deserializer::from_str(text);
    deserializer.disable_recursion_limit();
    let value = T::deserialize(&mut deserializer).and_then(|value| deserializer.end().map(|()| value));
    value.map_err(|error| format!("is not valid JSON: {error}"))
}

pub fn too_deep(max_depth: usize) -> String {
    format!("is nested more than {max_depth} levels deep")
}

/// How many brackets are open after each byte.
pub fn depths(text: &[u8]) -> impl Iterator<Item = isize> + '_ {
    let (mut depth, mut in_string, mut escaped) = (0, false, false);
    text.iter().map(move |byte| {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth -= 1,
            _ => {}
        }
        depth
    })
}
