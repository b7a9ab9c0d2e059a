//! Bytes back to one command.

use pole_display::emulator::Meaning;
use pole_display::{Command, Emulator, Profile};

/// The command, if a display just switched on reads all of `bytes` as one.
pub fn decoded(profile: Profile, bytes: &[u8]) -> Option<Command> {
    let mut emulator = Emulator::new(profile);
    // A Logic Controls display takes `!#` for text unless the printer is selected.
    if profile.model() == Some("logic-controls") && bytes == b"!#\x02" {
        emulator.feed(&[0x01]);
    }
    let mut events = Vec::new();
    emulator.trace(bytes, |event| events.push(event.clone()));
    let first = events.into_iter().next();
    match first.filter(|event| event.bytes == bytes)?.meaning {
        Meaning::Command(command) | Meaning::Ignored(command, _) => Some(command),
        _ => None,
    }
}
