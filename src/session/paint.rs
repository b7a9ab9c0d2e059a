//! Brings the device to a rendered picture.

use super::Session;
use super::recover::Trust;
use super::render::{Needs, Picture, Text};
use crate::command::{Code, Codes, Command, Message, Mode};
use crate::error::Result;
use crate::plan::Step;
use crate::screen::{Cell, Font, Settings};

impl Session {
    /// Sends whatever differs from the user's intent, and gives the codes of `needs.text`.
    pub(super) fn paint(&mut self, needs: &Needs) -> Result<Text> {
        let clock = self.screen.clock_shown && self.intent.direct[self.profile.size().rows() - 1];
        let mut picture = self.render(needs, &mut |_, _| {})?;
        if self.is_in_the_way(&picture) {
            self.leave_message();
            picture = self.render(needs, &mut |_, _| {})?;
        }
        if let Some(marquee) = self
            .screen
            .marquee
            .as_ref()
            .filter(|_| self.marquee_must_end(&picture))
        {
            self.screen.doubt(self.profile.size().span(marquee.row));
        }
        if clock {
            let digits = self.screen.clock_cells();
            picture.cells[digits.clone()].copy_from_slice(&self.screen.cells()[digits]);
        }
        if !self.screen.font.same_as(&picture.font) {
            self.change_font(&picture.font)?;
        }
        if self.screen.cells() != picture.cells.as_slice() {
            self.write_cells(&picture.cells)?;
        }
        self.change_settings(self.intent.settings);
        self.intent.settings = self.screen.settings;
        if self.screen.settings.cursor_visible {
            self.return_cursor();
        }
        if clock && !self.screen.clock_shown {
            self.offer(&Command::ShowClock);
        }
        if let (Some((row, _)), Some(text)) = (&self.intent.marquee, picture.marquee)
            && self.screen.marquee.is_none()
        {
            self.offer(&Command::Message(Message::Marquee(*row), text));
        }
        Ok(picture.text)
    }

    /// Whether a marquee is running that is not the one in the picture.
    fn marquee_must_end(&self, picture: &Picture) -> bool {
        self.screen.marquee.as_ref().is_some_and(|running| {
            let row = self.intent.marquee.as_ref().map(|marquee| marquee.0);
            let wanted =
                row == Some(running.row) && picture.marquee.as_ref() == Some(&running.text);
            !(wanted || (running.once && self.intent.direct[running.row.index()]))
        })
    }

    /// Whether string mode or the display's own marquee must end for this picture.
    fn is_in_the_way(&self, picture: &Picture) -> bool {
        let fragile = self.screen.marquee_is_fragile(&self.profile);
        let new_text =
            || self.marquee_must_end(picture) || self.screen.cells() != picture.cells.as_slice();
        (fragile || self.screen.string_mode)
            && (!self.screen.font.same_as(&picture.font) || (fragile && new_text()))
    }

    /// Ends string mode or a marquee, at the price of a blank screen.
    pub(super) fn leave_message(&mut self) {
        self.displaced = true;
        if !(self.offer(&Command::Clear) && self.screen.sure_of_content) {
            self.trust = Trust::Lost;
            self.start();
        }
    }

    pub(super) fn return_cursor(&mut self) {
        let there = self.screen.sure_of_cursor && self.screen.cursor == self.intent.cursor;
        if std::mem::take(&mut self.displaced) && !there {
            self.offer(&Command::MoveTo(self.intent.cursor));
        }
    }

    pub(super) fn change_settings(&mut self, wanted: Settings) {
        if self.screen.settings != wanted {
            for command in self.screen.settings.changes(wanted) {
                self.offer(&command);
            }
        }
    }

    pub(super) fn change_font(&mut self, wanted: &Font) -> Result {
        let now = self.screen.font.clone();
        if now.national != wanted.national {
            self.push(&Command::NationalSet(wanted.national))?;
        }
        if let Some(page) = wanted.page.filter(|_| now.page != wanted.page) {
            self.push(&Command::CodePage(page))?;
        }
        if self.profile.dialect.glyphs_replace_all && wanted.glyphs.adds_to(&now.glyphs) {
            let all = wanted.glyphs.iter().map(|entry| entry.1).collect();
            self.push(&Command::DefineGlyphs(*wanted.glyphs.span().start(), all))?;
        }
        for code in Code::all() {
            match wanted.glyphs.get(code) {
                same if same == self.screen.font.glyphs.get(code) => {}
                Some(glyph) => self.push(&Command::DefineGlyphs(code, vec![glyph]))?,
                None => self.push(&Command::DeleteGlyph(code))?,
            }
        }
        if now.glyphs_on != wanted.glyphs_on {
            self.push(&Command::UseGlyphs(wanted.glyphs_on))?;
        }
        Ok(())
    }

    fn write_cells(&mut self, wanted: &[Cell]) -> Result {
        if !self.screen.string_mode {
            self.change_settings(Settings {
                mode: Some(Mode::Overwrite),
                windows: Default::default(),
                ..self.screen.settings
            });
        }
        let mut steps = std::mem::take(&mut self.steps);
        self.planner.plan(&self.screen, wanted, &mut steps);
        let size = self.profile.size();
        let line = |message, cells: &[Cell]| {
            Command::Message(
                message,
                Codes::truncating(cells.iter().map(|cell| cell.code)),
            )
        };
        for step in steps.drain(..) {
            let command = match step {
                Step::Put(cell) => self.writing(wanted[cell]),
                Step::Move(motion) => Command::Move(motion),
                Step::MoveTo(position) => Command::MoveTo(position),
                Step::Clear => Command::Clear,
                Step::ClearRow => Command::ClearRow,
                Step::ClearRange(first, last) => Command::ClearRange(first, last),
                Step::Line(row, end) => line(Message::Line(row), &wanted[size.span(row)][..end]),
                Step::TwoLines(end) => line(Message::TwoLines, &wanted[..end]),
            };
            self.push(&command)?;
        }
        (self.steps, self.displaced) = (steps, true);
        Ok(())
    }

    /// The command that writes a cell, once the display is set to its style.
    fn writing(&mut self, cell: Cell) -> Command {
        if cell.style.reverse != self.screen.settings.reverse {
            self.offer(&Command::Reverse(cell.style.reverse));
        }
        let marked = cell
            .style
            .mark
            .map(|mark| Command::Punctuated(cell.code, mark));
        let marked = marked.filter(|command| self.profile.supports(command));
        marked.unwrap_or(Command::Char(cell.code))
    }
}
