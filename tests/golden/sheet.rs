//! The notation in which the manuals' tables are written down.

use std::ops::RangeInclusive;

use crate::catalogue::charsets;
pub use crate::patterns::*;
pub use crate::terms::*;

/// What one profile must do with one command.
#[derive(Clone, Debug)]
pub struct Vector {
    pub profile: &'static str,
    pub command: Command,
    pub expect: Expect,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expect {
    /// The command encodes to exactly these bytes, and they decode to the command.
    Bytes(Vec<u8>),
    /// These bytes decode to the command, but the encoder sends others.
    Alias(Vec<u8>),
    /// The command encodes to exactly these bytes, which stand for another command as well.
    Sent(Vec<u8>),
    /// Encoding the command is an error.
    Refused,
}

/// The vectors of one profile. It must refuse each national set and code page that `table` omits.
pub fn on(profile: &'static str, table: impl FnOnce(&mut Sheet)) -> Vec<Vector> {
    let mut sheet = Sheet {
        profile,
        vectors: Vec::new(),
    };
    table(&mut sheet);
    for command in charsets() {
        if sheet.vectors.iter().all(|vector| vector.command != command) {
            sheet.refuses(command);
        }
    }
    sheet.vectors
}

/// Collects vectors. Bytes are written as [`bytes`] reads them.
///
/// A frame is such a string with `_` where a parameter goes.
pub struct Sheet {
    profile: &'static str,
    vectors: Vec<Vector>,
}

impl Sheet {
    pub fn is(&mut self, command: Command, hex: &str) {
        self.push(command, Expect::Bytes(bytes(hex)));
    }

    pub fn alias(&mut self, command: Command, hex: &str) {
        self.push(command, Expect::Alias(bytes(hex)));
    }

    pub fn sends(&mut self, command: Command, hex: &str) {
        self.push(command, Expect::Sent(bytes(hex)));
    }

    pub fn refuses(&mut self, command: Command) {
        self.push(command, Expect::Refused);
    }

    /// One vector for each row of a table of parameters.
    pub fn each<T: Copy>(&mut self, command: fn(T) -> Command, frame: &str, rows: &[(T, &str)]) {
        for &(value, parameter) in rows {
            self.is(command(value), &frame.replace('_', parameter));
        }
    }

    /// One alias for each row of a table of parameters.
    pub fn aliases<T: Copy>(&mut self, command: fn(T) -> Command, frame: &str, rows: &[(T, &str)]) {
        for &(value, parameter) in rows {
            self.alias(command(value), &frame.replace('_', parameter));
        }
    }

    /// A short text, and a text on each side of each limit of the length.
    pub fn message(&mut self, place: Message, frame: &str, lengths: RangeInclusive<usize>) {
        let (shortest, longest) = lengths.into_inner();
        let message = |length| Message(place, text(&filler(length)));
        for length in [shortest, longest] {
            let quoted = format!("'{}'", filler(length));
            self.is(message(length), &frame.replace('_', &quoted));
        }
        let extremes = Message(place, codes(b" Tea\xFF"));
        self.is(extremes, &frame.replace('_', "20 54 65 61 FF"));
        self.refuses(message(longest + 1));
        match (place, shortest) {
            (_, 0) => {}
            (Line(_), 1) => self.sends(message(0), &frame.replace('_', "20")),
            _ => self.refuses(message(shortest - 1)),
        }
    }

    fn push(&mut self, command: Command, expect: Expect) {
        self.vectors.push(Vector {
            profile: self.profile,
            command,
            expect,
        });
    }
}
