//! A value on its way out, as the styles of parameters and forms see it.

use super::super::tree::Json;

/// What was just serialized, with the members of each object in their declared order.
pub fn reread(json: &serde_json::Result<Vec<u8>>) -> Result<Json<'_>, String> {
    let json = json.as_ref().map_err(ToString::to_string)?;
    serde_json::from_slice(json).map_err(|error| error.to_string())
}

impl Json<'_> {
    /// No style can nest, so a collection inside a collection is written as JSON.
    pub fn text(&self) -> String {
        match self {
            Self::Null => String::new(),
            Self::String(text) => text.to_string(),
            // Without the `.0` that JSON gets after a whole number.
            Self::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
            _ => self.json(),
        }
    }

    pub fn json(&self) -> String {
        // Its keys are strings, so this cannot fail.
        serde_json::to_string(self).unwrap_or_default()
    }

    /// The items of a list, or any other value alone.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::Array(items) => items,
            other => std::slice::from_ref(other),
        }
    }

    /// The members that have a value, if this is an object.
    pub fn members(&self) -> Option<impl Iterator<Item = (&str, &Self)>> {
        let Self::Object(map) = self else { return None };
        Some(map.iter().filter(|(_, member)| !member.is_null()))
    }
}
