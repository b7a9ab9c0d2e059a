//! The page that shows the glass.

use pole_display::{Glyph, PoleDisplay};
use serde_json::{Map, Value};

use crate::message::Receiver;

pub const HTML: &str = include_str!("page.html");

/// What the page draws: the reply of `GET /display`, and the dots of each character in it.
pub fn glass(receiver: &Receiver) -> Value {
    let (rows, profile) = (receiver.handle().rows(), receiver.handle().profile());
    let dots = |character: char| Some((character.into(), Glyph::of(character)?.to_string().into()));
    let font = Map::from_iter(rows.iter().flat_map(|row| row.chars()).filter_map(dots));
    let mut state = receiver.reply(&Ok(()));
    state["rows"] = rows.into();
    state["font"] = font.into();
    state["profile"] = profile.to_string().into();
    state["brightness"] = receiver.brightness().get().into();
    state
}
