//! What the emulator made of some bytes.

use std::fmt;

use crate::command::Command;
use crate::error::Ignored;

/// A run of bytes and its meaning. It prints as one line of offset, hex and meaning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Event {
    /// How many bytes came before these.
    pub offset: u64,
    /// The bytes.
    pub bytes: Vec<u8>,
    /// What they mean.
    pub meaning: Meaning,
    /// For unknown or out-of-range bytes, the command that a real unit most likely takes them for.
    /// The emulator has carried it out.
    pub taken_as: Option<Command>,
}

/// What a display does with a run of bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Meaning {
    /// It carries out a command, or writes a character.
    Command(Command),
    /// It passes one byte on to the printer.
    ForPrinter,
    /// The command is valid, but has no effect in the display's present state.
    Ignored(Command, Ignored),
    /// A known command has a parameter beyond its limits.
    OutOfRange,
    /// The profile has no such command.
    Unknown,
}

impl Event {
    /// Whether the bytes were unknown, out of range or ignored.
    pub fn is_problem(&self) -> bool {
        !matches!(self.meaning, Meaning::Command(_) | Meaning::ForPrinter)
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:", self.offset)?;
        for byte in &self.bytes {
            write!(f, " {byte:02X}")?;
        }
        write!(f, ": {}", self.meaning)?;
        match &self.taken_as {
            Some(command) => write!(f, "; taken as {command:?}"),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Command(command) => write!(f, "{command:?}"),
            Self::ForPrinter => f.write_str("for the printer"),
            Self::Ignored(command, reason) => write!(f, "{command:?} is ignored: {reason}"),
            Self::OutOfRange => f.write_str("a parameter is out of range"),
            Self::Unknown => f.write_str("unknown command"),
        }
    }
}
