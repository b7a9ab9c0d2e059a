//! Taking JSON apart, with errors that name the place, such as `rows[1].amount`.

use std::fmt::Display;
use std::time::Duration;

use serde_json::{Map, Value};

pub type Read<T> = Result<T, String>;

/// How many characters of a wrong value or key an error quotes.
const LONGEST_QUOTE: usize = 40;

pub fn parse(text: &str) -> Read<Value> {
    let text = without_half_characters(text.trim_start_matches('\u{FEFF}'));
    if text.trim().is_empty() {
        return Err("the message is empty".into());
    }
    serde_json::from_str(&text).map_err(|error| format!("the message is not JSON: {error}"))
}

/// JavaScript cuts text by UTF-16 units, and writes half an emoji as an escape such as `\ud83d`.
/// Refusing that would leave an old total on the glass, so it becomes U+FFFD.
fn without_half_characters(mut text: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut whole = String::new();
    while let Some(at) = text.find('\\') {
        whole += &text[..at];
        text = &text[at..];
        let (length, replacement) = match (unit(text), text.get(6..).and_then(unit)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => (12, None),
            (Some(0xD800..0xE000), _) => (6, Some("\\ufffd")),
            _ if text.starts_with("\\\\") => (2, None),
            _ => (1, None),
        };
        whole += replacement.unwrap_or(&text[..length]);
        text = &text[length..];
    }
    whole + text
}

/// A value and its place in the message.
pub struct Field {
    /// Empty for the message itself.
    place: String,
    pub value: Value,
}

pub struct Object {
    place: String,
    fields: Map<String, Value>,
}

impl Field {
    pub fn root(value: Value) -> Self {
        let place = String::new();
        Self { place, value }
    }

    pub fn name(&self) -> &str {
        match self.place.as_str() {
            "" => "the message",
            place => place,
        }
    }

    pub fn wrong(&self, expected: impl Display) -> String {
        let (name, found) = (self.name(), quote(&self.value));
        format!("{name} must be {expected}, not {found}")
    }

    pub fn object(self, keys: &[&str], expected: &str) -> Read<Object> {
        let Value::Object(fields) = &self.value else {
            return Err(self.wrong(expected));
        };
        if let Some(key) = fields.keys().find(|key| !keys.contains(&key.as_str())) {
            let (key, name, keys) = (quote(&key.as_str().into()), self.name(), keys.join(", "));
            return Err(format!("unknown key {key} in {name}: use {keys}"));
        }
        let (fields, place) = (fields.clone(), self.place);
        Ok(Object { place, fields })
    }

    pub fn list(&self) -> Read<impl ExactSizeIterator<Item = Self>> {
        let items = self.value.as_array().ok_or_else(|| self.wrong("a list"))?;
        Ok(items.iter().enumerate().map(|(index, value)| Self {
            place: format!("{}[{index}]", self.place),
            value: value.clone(),
        }))
    }

    pub fn text(self) -> Read<String> {
        match self.value {
            Value::String(text) => Ok(text),
            _ => Err(self.wrong("a string")),
        }
    }

    pub fn seconds(&self) -> Read<Duration> {
        let seconds = self.value.as_f64();
        let time = seconds.and_then(|it| Duration::try_from_secs_f64(it).ok());
        time.ok_or_else(|| self.wrong("a number of seconds"))
    }

    /// The choice with this name, in either letter case.
    pub fn one_of<T: Copy>(&self, choices: &[(&str, T)]) -> Read<T> {
        let given = self.value.as_str().unwrap_or_default();
        let found = choices.iter().find(|it| it.0.eq_ignore_ascii_case(given));
        found.map(|it| it.1).ok_or_else(|| {
            let names = Vec::from_iter(choices.iter().map(|it| it.0));
            self.wrong(format_args!("one of {}", names.join(", ")))
        })
    }
}

impl Object {
    /// A field, also if it is `null`.
    pub fn stated(&mut self, key: &str) -> Option<Field> {
        let place = match self.place.as_str() {
            "" => key.into(),
            outer => format!("{outer}.{key}"),
        };
        let value = self.fields.remove(key)?;
        Some(Field { place, value })
    }

    /// A field, unless it is `null`, which many languages write for a value that is not set.
    pub fn optional(&mut self, key: &str) -> Option<Field> {
        self.stated(key).filter(|field| !field.value.is_null())
    }
}

fn quote(value: &Value) -> String {
    let text = value.to_string();
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}
