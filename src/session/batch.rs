//! The bytes of one call, with what the sender and the recovery must know about them.

use std::ops::Range;

use crate::command::{Command, DtrState, Setup};
use crate::profile::Profile;
use crate::wire::WireFormat;

/// No command takes this where a parameter or its last byte belongs.
const SPOILER: u8 = 0x0C;
/// The place of the character code in the command that stores a glyph.
const STORED_GLYPH_CODE: usize = 4;
/// A print job's buffer is not kept for the frames after it.
const KEPT_CAPACITY: usize = 4096;

#[derive(Clone, Debug, Default)]
pub(crate) struct Batch {
    pub bytes: Vec<u8>,
    /// The offsets at which the display needs a moment of quiet.
    pub pauses: Vec<usize>,
    pub job: Option<Range<usize>>,
    /// The display will signal busy until the next byte.
    pub leaves_busy: bool,
    /// How the display listens until the batch's last command changes that.
    pub(super) old_protocol: Option<(Profile, WireFormat)>,
    units: Vec<(Range<usize>, Remedy)>,
}

/// What to do about a command that was cut off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Remedy {
    /// Leave it to the filler. Its rest could be misread by a display that has lost power since.
    Abandon,
    Finish,
    /// Send its rest with every byte from this offset on spoiled, so that it does nothing.
    Spoil(usize),
    /// It is the rest of an earlier command, and is due even if none of it left.
    Owed,
}

impl Batch {
    pub(super) fn clear(&mut self) {
        self.bytes.clear();
        self.bytes.shrink_to(KEPT_CAPACITY);
        self.pauses.clear();
        self.units.clear();
        (self.job, self.leaves_busy, self.old_protocol) = (None, false, None);
    }

    /// Notes the command whose bytes run from `start` to the end.
    pub(super) fn record(
        &mut self,
        profile: &Profile,
        format: WireFormat,
        command: &Command,
        start: usize,
    ) {
        let end = self.bytes.len();
        if end - start == 1 && *command != Command::Initialize {
            return;
        }
        let lasting = command.writes_eeprom() || command.changes_protocol();
        let remedy = match command {
            Command::Setup(Setup::SetGlyph(..)) => Remedy::Spoil(start + STORED_GLYPH_CODE),
            _ if lasting => Remedy::Spoil(end - 1),
            Command::Message(..) => Remedy::Abandon,
            // Here a filler would go to the printer.
            _ if profile.dialect.attention.is_some() => Remedy::Finish,
            _ => Remedy::Abandon,
        };
        self.units.push((start..end, remedy));
        if lasting || (*command == Command::Initialize && profile.slow_to_initialize()) {
            self.pauses.push(end);
        }
        self.leaves_busy = *command == Command::Dtr(DtrState::Mark);
        self.old_protocol = command.changes_protocol().then_some((*profile, format));
    }

    pub(super) fn pay(&mut self, owed: &[u8]) {
        let start = self.bytes.len();
        self.bytes.extend(owed);
        self.units.push((start..self.bytes.len(), Remedy::Owed));
    }

    /// What must go first after a cut at `sent`. An abandoned command that starts as `wake` does is
    /// turned into that.
    pub(super) fn owed(&self, sent: usize, wake: &[u8]) -> Vec<u8> {
        let Some((unit, remedy)) = self.units.iter().find(|unit| unit.0.contains(&sent)) else {
            return Vec::new();
        };
        let mut rest = self.bytes[sent..unit.end].to_vec();
        match *remedy {
            Remedy::Owed => {}
            _ if sent == unit.start => rest.clear(),
            Remedy::Abandon => {
                let begun = &self.bytes[unit.start..sent];
                rest = wake.strip_prefix(begun).unwrap_or_default().to_vec();
            }
            Remedy::Spoil(from) if sent <= from => rest[from - sent..].fill(SPOILER),
            Remedy::Spoil(_) | Remedy::Finish => {}
        }
        rest
    }
}
