//! Getting a display from any state into a known one.

use super::Session;
use super::render::Needs;
use crate::codec::{Decoded, decode};
use crate::command::{Codes, Command, Message, Mode, Peripheral, WindowId};
use crate::command_set::rule::MACRO_BYTES;
use crate::error::Result;
use crate::geometry::{Position, Row};
use crate::screen::{GlyphMap, Settings};

/// Ends a macro's definition, and any command of fixed length or with text.
const LEAST_FILLER: usize = MACRO_BYTES + 4;

/// How far the picture of the device holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Trust {
    Sure,
    /// Everything is sent again, without a reset that would undo what raw bytes have set.
    Doubtful,
    /// The display is reset.
    Lost,
}

/// Whether the display may be in the middle of a command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Tail {
    Clean,
    /// After raw bytes. More of them may follow as they are.
    Raw,
    /// After a failure, with the bytes that must go first.
    Cut(Vec<u8>),
}

impl Tail {
    pub fn is_cut(&self) -> bool {
        matches!(self, Self::Cut(_))
    }
}

impl Session {
    /// The batch stopped after `sent` bytes, and even those may not have arrived.
    pub fn interrupted(&mut self, sent: usize) {
        let unsent = sent < self.batch.bytes.len();
        if let Some((profile, format)) = self.batch.old_protocol.filter(|_| unsent) {
            self.format = format;
            self.adopt(profile);
        }
        let wake = self.wake().and_then(|wake| self.profile.encode(&wake).ok());
        self.tail = Tail::Cut(self.batch.owed(sent, &wake.unwrap_or_default()));
        self.trust = Trust::Lost;
    }

    /// The display may have been off, or used by another program.
    pub fn distrust(&mut self) {
        if !self.tail.is_cut() {
            self.tail = Tail::Cut(Vec::new());
        }
        self.trust = Trust::Lost;
    }

    /// Restores the display if anything about it is in doubt.
    pub fn restore(&mut self) -> Result {
        if self.trust != Trust::Sure {
            self.start();
            self.paint(&Needs::default())?;
        }
        Ok(())
    }

    /// Sends everything again, blanking nothing.
    pub fn refresh(&mut self) -> Result {
        if self.trust == Trust::Sure && self.screen.sure_of_content {
            if self.screen.string_mode || self.screen.marquee_is_fragile(&self.profile) {
                self.leave_message();
            }
            if !self.profile.selects_with_text() {
                self.offer(&Command::Select(self.listener()));
            }
            self.restate();
            self.unpainted = true;
        }
        self.update()
    }

    pub fn raw(&mut self, bytes: &[u8]) -> Result {
        if self.tail.is_cut() {
            self.restore()?;
        }
        self.batch.bytes.extend(bytes);
        (self.tail, self.trust) = (Tail::Raw, self.trust.max(Trust::Doubtful));
        Ok(())
    }

    /// Makes the picture of the device true. The caller then paints.
    pub(super) fn start(&mut self) {
        if self.trust == Trust::Sure {
            return;
        }
        if self.tail == Tail::Clean && self.screen.string_mode {
            self.offer(&Command::Clear);
        } else if self.tail == Tail::Clean && self.trust == Trust::Doubtful {
            self.cancel_windows();
        }
        // What the old picture would ignore, the device may need.
        let font = self.screen.font.clone();
        self.screen.reset(&self.profile);
        if self.tail != Tail::Clean {
            self.end_half_command();
        }
        self.offer(&Command::Select(self.side()));
        if self.profile.has_string_mode() {
            self.offer(&Command::Clear);
        }
        if self.trust == Trust::Lost {
            self.reset();
        } else {
            self.screen.font = font;
            for window in (WindowId::MIN.0..=WindowId::MAX.0).map(WindowId) {
                self.offer(&Command::CancelWindow(window));
            }
            self.restate();
        }
        if self.screen.settings.selected != self.listener() {
            self.offer(&Command::Select(self.listener()));
        }
        (self.trust, self.in_use) = (Trust::Sure, true);
    }

    /// Who gets the display's bytes.
    pub(super) fn listener(&self) -> Peripheral {
        match self.intent.settings.selected {
            Peripheral::Printer => Peripheral::Display,
            chosen => chosen,
        }
    }

    pub(super) fn side(&self) -> Peripheral {
        match self.listener() {
            Peripheral::Both => Peripheral::Display,
            side => side,
        }
    }

    pub(super) fn select_display(&mut self) {
        if self.screen.settings.selected == Peripheral::Printer {
            self.offer(&Command::Select(self.listener()));
        }
    }

    /// A command that is harmless in any state, and after which no byte goes to the printer.
    pub(super) fn wake(&self) -> Option<Command> {
        let command = match self.profile.dialect.attention {
            Some(_) => Command::Message(Message::Line(Row::UPPER), Codes::default()),
            None => Command::Select(self.side()),
        };
        self.profile.supports(&command).then_some(command)
    }

    /// Selects the display after a job has failed, and leaves the rest to the next call.
    pub fn reclaim_after_job(&mut self) -> Result {
        if self.profile.dialect.attention.is_none() {
            self.screen.reset(&self.profile);
            self.reclaim();
        }
        Ok(())
    }

    /// Pays what a failure left owing, and takes the line back from the printer.
    fn reclaim(&mut self) {
        if let Tail::Cut(owed) = &mut self.tail {
            self.batch.pay(&std::mem::take(owed));
        }
        // The first may be taken for the end of what came before.
        for wake in self.wake().iter().cycle().take(2) {
            self.offer(wake);
        }
    }

    fn end_half_command(&mut self) {
        self.reclaim();
        if self.profile.dialect.attention.is_none() {
            let has_return = matches!(decode(&self.profile, b"\r"), Decoded::Command(..));
            let filler = if has_return { b'\r' } else { b' ' };
            let length = self.longest.max(LEAST_FILLER);
            self.batch.bytes.extend(std::iter::repeat_n(filler, length));
        }
        self.tail = Tail::Clean;
    }

    fn reset(&mut self) {
        self.offer(&Command::Initialize);
        self.screen.reset(&self.profile);
        if self.side() != Peripheral::Display {
            self.offer(&Command::Select(self.side()));
        }
        // Not every manual says that initialising clears the screen.
        let size = self.profile.size();
        if !self.offer(&Command::Clear)
            && !self.offer(&Command::ClearRange(Position::HOME, size.last()))
        {
            self.screen.doubt(0..size.cells());
        }
        self.forget_what_the_set_lacks();
        self.state_basics();
        // A switch may have chosen any page.
        if !self.profile.dialect.pages.is_empty() || self.intent.font.page.is_some() {
            self.screen.font.page = None;
        }
        if self.intent.glyphs_restored {
            self.offer(&Command::RestoreGlyphs);
        }
        self.macro_defined = false;
    }

    /// Sends what the picture says again, in case the display is as at power-on.
    fn restate(&mut self) {
        self.cancel_windows();
        self.screen.settings = Settings {
            selected: self.screen.settings.selected,
            ..Settings::new(&self.profile)
        };
        self.state_basics();
        self.offer(&Command::Reverse(false));
        let font = self.screen.font.clone();
        if let Some(page) = font.page {
            self.offer(&Command::CodePage(page));
        }
        if self.intent.glyphs_restored {
            self.offer(&Command::RestoreGlyphs);
        }
        self.screen.font.glyphs = GlyphMap::default();
        if self.change_font(&font).is_ok() && font.glyphs_on {
            self.offer(&Command::UseGlyphs(true));
        }
        self.screen.doubt(0..self.profile.size().cells());
        (self.screen.sure_of_cursor, self.macro_defined) = (false, false);
    }

    fn cancel_windows(&mut self) {
        self.change_settings(Settings {
            windows: Default::default(),
            ..self.screen.settings
        });
    }

    /// What a switch or another program may have set, and a reset may not undo.
    fn state_basics(&mut self) {
        self.offer(&Command::Mode(Mode::Overwrite));
        self.offer(&Command::ShowCursor(false));
        if !self.offer(&Command::NationalSet(self.intent.font.national)) {
            self.intent.font.national = self.screen.font.national;
        }
        self.displaced = true;
    }

    /// The command set or the data bits may have changed since the user asked.
    fn forget_what_the_set_lacks(&mut self) {
        if (self.intent.font.page).is_some_and(|page| self.check(&Command::CodePage(page)).is_err())
        {
            self.intent.font.page = None;
        }
        for (code, glyph) in self.intent.font.glyphs.clone().iter() {
            if self
                .check(&Command::DefineGlyphs(code, vec![glyph]))
                .is_err()
            {
                self.intent.font.glyphs.set(code, None);
            }
        }
        self.intent.font.glyphs_on &= self.check(&Command::UseGlyphs(true)).is_ok();
        self.intent.glyphs_barred &= self.check(&Command::UseGlyphs(false)).is_ok();
    }
}
