//! Arguments that change how the display listens.

use std::fmt;

use super::numbers::Code;
use crate::charset::{CodePage, NationalSet};
use crate::glyph::Glyph;
use crate::wire::{Baud, DataBits, Parity};

/// A protocol that displays speak, such as [`CommandSet::EPSON`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CommandSet(pub(crate) &'static str);

impl CommandSet {
    /// The set's name as a profile spells it.
    pub const fn name(self) -> &'static str {
        self.0
    }
}

impl fmt::Display for CommandSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

impl fmt::Debug for CommandSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

/// The pos7300's set-up commands, which it takes in each of its command sets.
///
/// All but the demo, the version and the two that read are written to EEPROM. The driver follows a
/// change of line format or command set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Setup {
    /// Stores 4800, 9600, 19200 or 38400 baud.
    Baud(Baud),
    /// Stores the parity, and with it eight data bits. For seven, send `DataBits` afterwards.
    Parity(Parity),
    /// Stores the data length.
    DataBits(DataBits),
    /// Stores one of the 27 pairs of national set and code page that the manual lists.
    CharacterSet(NationalSet, CodePage),
    /// Stores the national set.
    NationalSet(NationalSet),
    /// Stores the code page.
    CodePage(CodePage),
    /// Stores the command set.
    CommandSet(CommandSet),
    /// Runs the demo message.
    Demo,
    /// Shows the firmware version on the glass.
    FirmwareVersion,
    /// Stores a glyph. It shows under the `UserDefined` national set or code page.
    SetGlyph(Code, Glyph),
    /// Deletes a stored glyph.
    DeleteGlyph(Code),
    /// Deletes every stored glyph.
    DeleteAllGlyphs,
    /// Asks for a stored glyph; see [`Driver::query`](crate::Driver::query).
    ReadGlyph(Code),
    /// Asks for every stored glyph.
    ReadAllGlyphs,
}
