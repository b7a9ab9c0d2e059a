//! Lines and frames, and the rows that effects and notices put in their place.

use std::iter::repeat;

use super::Session;
use super::intent::{Marquee, NewRow, RowContent, Rows};
use super::recover::Trust;
use super::render::Needs;
use crate::command::Command;
use crate::error::Result;
use crate::geometry::{MAX_ROWS, Position, Row};
use crate::range::RangeError;
use crate::screen::Shape;
use crate::text::{Content, Frame, Line, Palette, Paragraph, Source, TextPolicy};
use crate::text::{EffectText, RowChars};

#[derive(Debug)]
pub(crate) struct SavedRows([RowContent; MAX_ROWS], Option<Marquee>);

impl Session {
    pub fn line(&self, row: Row, line: &Line) -> Result<Rows> {
        self.profile.size().check_row(row)?;
        let mut rows = Rows::default();
        rows[row.index()] = Some(NewRow::Text(Source::new(line, &self.intent.own)));
        Ok(rows)
    }

    pub fn frame(&self, frame: &Frame) -> Result<Rows> {
        let (size, own) = (self.profile.size(), &self.intent.own);
        let mut rows = Rows::default();
        let places = &mut rows[..size.rows()];
        match &frame.0 {
            Content::Lines(lines, count) => {
                RangeError::check("line count", *count, 0, size.rows())?;
                let blank = Line::default();
                for (place, line) in places.iter_mut().zip(lines.iter().chain(repeat(&blank))) {
                    *place = Some(NewRow::Text(Source::new(line, own)));
                }
            }
            Content::Wrapped(text) => {
                let mut paragraph = Paragraph::new(text, own);
                let palette = self.palette(&Needs::default(), paragraph.in_reach(size.cells()));
                for (place, row) in places.iter_mut().zip(size.each_row()) {
                    *place = Some(NewRow::Text(paragraph.take_row(row, &palette)));
                }
            }
        }
        Ok(rows)
    }

    pub fn show(&mut self, rows: &Rows) -> Result {
        // Where glyph codes ran short, painting again could draw more, and so cost bytes.
        if self.settled && self.trust == Trust::Sure && self.intent.has(rows) {
            return Ok(());
        }
        self.intent.replace(rows);
        self.paint_rows(&Needs::NEW_TEXT)?;
        self.settled = true;
        Ok(())
    }

    pub fn clear(&mut self) -> Result {
        let ready = self.trust == Trust::Sure && self.screen.sure_of_content;
        if ready && !self.screen.settings.has_windows() {
            self.offer(&Command::Clear);
        }
        self.home();
        self.show(&self.frame(&Frame::default())?)
    }

    pub fn cursor(&self) -> Position {
        self.intent.cursor
    }

    pub fn home(&mut self) {
        (self.intent.cursor, self.displaced, self.settled) = (Position::HOME, true, false);
    }

    /// Takes rows that have been checked, for the next `update`.
    pub fn set_rows(&mut self, rows: &Rows) {
        self.intent.replace(rows);
        self.unpainted |= rows.iter().any(Option::is_some);
    }

    /// Paints new rows, and restores a display that is in use after a failure.
    pub fn update(&mut self) -> Result {
        if self.unpainted || (self.in_use && self.tail.is_cut()) {
            self.paint_rows(&Needs::default())?;
        }
        Ok(())
    }

    fn paint_rows(&mut self, needs: &Needs) -> Result {
        if !self.screen.sure_of_content {
            self.trust = Trust::Lost;
        }
        self.start();
        self.unpainted = false;
        self.paint(needs).map(drop)
    }

    pub fn saved_rows(&self) -> SavedRows {
        SavedRows(self.intent.rows.clone(), self.intent.marquee.clone())
    }

    pub fn put_back(&mut self, saved: SavedRows) {
        SavedRows(self.intent.rows, self.intent.marquee) = saved;
        (self.intent.direct, self.unpainted) = ([false; MAX_ROWS], true);
    }

    pub fn rows_changed_since(&self, saved: &SavedRows) -> [bool; MAX_ROWS] {
        std::array::from_fn(|row| self.intent.rows[row] != saved.0[row])
    }

    pub fn is_blank_but_for(&self, row: Row) -> bool {
        let mut others = self.profile.size().each_row().filter(|&other| other != row);
        others.all(|other| match &self.intent.rows[other.index()] {
            RowContent::Text { source, .. } => source.is_blank(),
            RowContent::Cells(cells) => cells.iter().all(|cell| cell.trusted().is_blank()),
        })
    }

    /// What a row shows.
    pub fn row_chars(&self, row: Row) -> RowChars {
        let character = |&cell| match self.as_text(cell).shape {
            Shape::Char(character) => character,
            _ if cell.code.0.is_ascii() => char::from(cell.code.0),
            _ => '?',
        };
        self.screen.row(row).iter().map(character).collect()
    }

    /// Spells an effect's line with the palette that suits these characters of it.
    pub fn spell<T>(
        &self,
        characters: impl Iterator<Item = char> + Clone,
        spell: impl FnOnce(&Palette, &mut dyn FnMut(char, &[char])) -> Result<T>,
    ) -> Result<T> {
        let (palette, mut lost) = (self.palette(&Needs::default(), characters), None);
        let spelled = spell(&palette, &mut |character, _| {
            _ = lost.get_or_insert(character)
        })?;
        match lost.filter(|_| self.is_strict()) {
            Some(character) => Err(self.profile.unshowable(character)),
            None => Ok(spelled),
        }
    }

    pub fn effect_text(&self, line: &Line) -> Result<EffectText> {
        EffectText::new(line, &self.intent.own)
    }

    pub fn is_strict(&self) -> bool {
        self.intent.policy == TextPolicy::Strict
    }
}
