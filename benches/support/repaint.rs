//! The yardstick of the benchmark and the tests. It is apart from `mod.rs`, because the comparison
//! crate takes that without the library.

use pole_display::command::{Codes, Message};
use pole_display::{Command, Position, Profile, Row};

/// The bytes of a row written whole, after a move to its start or in a line command.
pub fn plain_repaint_of_a_row(profile: Profile) -> usize {
    let line = Command::Message(Message::Line(Row::UPPER), Codes::default());
    let lead = (profile.encode(&Command::MoveTo(Position::HOME))).or(profile.encode(&line));
    lead.expect("every set can address a row").len() + profile.size().columns()
}
