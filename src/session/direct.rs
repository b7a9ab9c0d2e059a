//! The user's own commands: sent as they are, and remembered for the next repaint.

use std::sync::Arc;

use arrayvec::ArrayVec;

use super::Session;
use super::intent::{Intent, RowContent};
use super::recover::Trust;
use super::render::{Needs, Text};
use crate::charset::CodePage;
use crate::command::{Code, Codes, Command, Message, Mode, Peripheral, Setup};
use crate::error::Result;
use crate::glyph::{Glyph, font};
use crate::screen::{Cell, Screen, Shape, Style};
use crate::text::{DirectText, Space};

impl Session {
    pub fn send(&mut self, command: &Command) -> Result {
        self.make_way(command)?;
        let side = self.side();
        self.push_remembered(command)?;
        if self.side() != side {
            // The other side shows something else.
            self.intent.rows = Intent::new(&self.profile).rows;
            self.trust = Trust::Doubtful;
        }
        Ok(())
    }

    pub fn write_text(&mut self, text: &str) -> Result {
        if !self.profile.supports(&Command::Char(Code::SPACE)) {
            return Err(self.profile.unsupported("text at the cursor"));
        }
        self.make_way(&Command::Char(Code::SPACE))?;
        let space = match self.intent.settings.mode {
            Some(Mode::HorizontalScroll) => Space::ENDLESS,
            _ => Space::at_cursor(self.intent.cursor.column, self.profile.size()),
        };
        let codes = self.codes_for(&DirectText::new(text, &self.intent.own)?, space)?;
        self.return_cursor();
        let before = self.screen.clone();
        for code in codes {
            self.push(&Command::Char(code))?;
        }
        self.remember(&Command::Char(Code::SPACE), &before);
        Ok(())
    }

    pub fn write_message(&mut self, message: Message, text: &str) -> Result {
        let Some(limit) = self.profile.message_limit(message) else {
            return Err(self
                .profile
                .unsupported(format_args!("Message({message:?})")));
        };
        self.make_way(&Command::Message(message, Codes::default()))?;
        let text = DirectText::message(text, limit, &self.intent.own)?;
        let space = Space::of_message(message, limit, self.profile.size());
        let codes = self.codes_for(&text, space)?;
        let command = Command::Message(message, Codes::truncating(codes.into_iter()));
        self.push_remembered(&command)
    }

    pub fn define_glyph(&mut self, character: char, glyph: Glyph) -> Result {
        let code = Code::ascii(character);
        let definition = Command::DefineGlyphs(code.unwrap_or(Code::SPACE), vec![glyph]);
        self.check(&definition)?;
        self.start();
        match code {
            Some(code) => self.intent.font.glyphs.set(code, Some(glyph)),
            None => drop(Arc::make_mut(&mut self.intent.own).insert(character, glyph)),
        }
        self.intent.font.glyphs_on |= code.is_some();
        self.intent.glyphs_barred = false;
        self.paint(&Needs::default()).map(drop)
    }

    pub fn pin_page(&mut self, page: Option<CodePage>) -> Result {
        if let Some(page) = page {
            self.send(&Command::CodePage(page))?;
        }
        self.intent.font.page = page;
        self.start();
        self.paint(&Needs::NEW_TEXT).map(drop)
    }

    /// Sets the font up for the text, and gives its codes.
    fn codes_for(&mut self, text: &DirectText, space: Space) -> Result<Text> {
        self.paint(&Needs {
            text: Some((text, space)),
            ..Needs::NEW_TEXT
        })
    }

    /// Gets the display into a state in which the command does what the user means.
    pub(super) fn make_way(&mut self, command: &Command) -> Result {
        use Command::*;
        let mut repaint = self.trust != Trust::Sure;
        if self.profile.dialect.attention.is_none() {
            self.intent.marquee = None;
        }
        self.start();
        // In string mode this clears the row that was written last, which a frame may have changed.
        let clears_own_row = *command == ClearRow && !self.displaced;
        let for_string_mode =
            clears_own_row || matches!(command, Message(self::Message::Line(_), _));
        let fragile = self.screen.marquee_is_fragile(&self.profile);
        if *command != Clear && (fragile || (self.screen.string_mode && !for_string_mode)) {
            self.leave_message();
            repaint = true;
        }

        let codes: ArrayVec<Code, { Codes::CAPACITY }> = match command {
            Char(code) | Punctuated(code, _) => [*code].into_iter().collect(),
            Message(_, text) => text.iter().collect(),
            _ => ArrayVec::new(),
        };
        let only_user_glyphs = matches!(command, StoreGlyphs | RunMacro { .. });
        if repaint || only_user_glyphs || codes.iter().any(|&code| self.is_drawn(code)) {
            self.paint(&Needs {
                codes: &codes,
                only_user_glyphs,
                ..Needs::default()
            })?;
        }
        match command {
            Char(_) | Punctuated(..) | Move(_) | Backspace | ClearRow => self.return_cursor(),
            RunMacro { .. } if !self.macro_defined => {
                if let Some(recording) = self.intent.recording.clone() {
                    self.macro_defined = self.offer(&recording);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Whether the code holds a glyph that the user did not put there.
    fn is_drawn(&self, code: Code) -> bool {
        self.screen.font.glyphs.has(code) && !self.intent.font.glyphs.has(code)
    }

    fn push_remembered(&mut self, command: &Command) -> Result {
        let before = self.screen.clone();
        self.push(command)?;
        self.remember(command, &before);
        Ok(())
    }

    fn remember(&mut self, command: &Command, before: &Screen) {
        let pinned = self.intent.font.page;
        self.intent.font.apply(&self.profile, command);
        match command {
            Command::Initialize => {
                self.intent = Intent {
                    own: Arc::clone(&self.intent.own),
                    policy: self.intent.policy,
                    ..Intent::new(&self.profile)
                };
                self.trust = Trust::Lost;
                return;
            }
            // These take the screen away, and the next call brings it back.
            Command::SelfTest
            | Command::RunMacro { .. }
            | Command::SwitchSet(_)
            | Command::Setup(
                Setup::CommandSet(_)
                | Setup::Baud(_)
                | Setup::Parity(_)
                | Setup::DataBits(_)
                | Setup::Demo
                | Setup::FirmwareVersion,
            ) => return self.trust = Trust::Lost,
            Command::Setup(_) => self.intent.font.page = pinned,
            Command::UseGlyphs(on) => self.intent.glyphs_barred = !on,
            Command::RestoreGlyphs => {
                (self.intent.glyphs_restored, self.intent.glyphs_barred) = (true, false);
            }
            Command::DefineMacro(_) => {
                self.intent.recording = Some(Arc::new(command.clone()));
                self.macro_defined = true;
            }
            Command::Select(Peripheral::Printer) => return,
            Command::Select(chosen)
                if *chosen == before.settings.selected && self.profile.selects_with_text() =>
            {
                self.trust = Trust::Lost;
            }
            _ => {}
        }
        self.intent.settings = self.screen.settings;
        let placed = matches!(
            command,
            Command::MoveTo(_)
                | Command::Clear
                | Command::ClearRange(..)
                | Command::Message(..)
                | Command::SetClock(_)
                | Command::ShowClock
        );
        if placed || !self.displaced {
            (self.intent.cursor, self.displaced) = (self.screen.cursor, false);
        }
        self.remember_rows(command, before);
    }

    fn remember_rows(&mut self, command: &Command, before: &Screen) {
        let size = self.profile.size();
        let marquee = self.screen.marquee.clone();
        for row in size.each_row() {
            let mut pairs = self.screen.row(row).iter().zip(before.row(row));
            let changed = pairs.any(|(now, before)| now.trusted() != before.trusted());
            let moving = marquee.as_ref().is_some_and(|marquee| marquee.row == row)
                || (self.screen.clock_shown && row == size.last().row);
            if changed || moving || *command == Command::Clear {
                let cells = self.screen.row(row).iter().map(|&cell| self.as_text(cell));
                self.intent.rows[row.index()] = RowContent::Cells(cells.collect());
                self.intent.direct[row.index()] = true;
            }
        }
        self.intent.marquee = marquee.filter(|marquee| !marquee.once).map(|marquee| {
            let cell = |code| self.screen.cell_for(&self.profile, code, Style::default());
            (
                marquee.row,
                marquee
                    .text
                    .iter()
                    .map(|code| self.as_text(cell(code)))
                    .collect(),
            )
        });
    }

    /// A drawn glyph is remembered as its character, since it may move to another code.
    pub(super) fn as_text(&self, cell: Cell) -> Cell {
        let character = match cell.shape {
            Shape::Glyph(glyph) if self.is_drawn(cell.code) => {
                let own = self.intent.own.iter().find(|entry| *entry.1 == glyph);
                own.map(|entry| *entry.0)
                    .or_else(|| font::characters(glyph).next())
            }
            _ => None,
        };
        Cell {
            shape: character.map_or(cell.shape, Shape::Char),
            ..cell
        }
    }
}
