//! A command to its bytes.

use super::parameters;
use crate::command::{Command, Message};
use crate::command_set::rule::{Form, MACRO_BYTES, Rule};
use crate::error::{Error, Result};
use crate::glyph::GlyphLayout;
use crate::profile::Profile;
use crate::range::RangeError;

impl Profile {
    /// The exact bytes of a command, or why this profile cannot take it.
    pub fn encode(&self, command: &Command) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.encode_into(command, &mut bytes)?;
        Ok(bytes)
    }

    /// Whether this profile can take the command, with these arguments.
    pub fn supports(&self, command: &Command) -> bool {
        self.cost(command).is_some()
    }

    /// How many characters a message can hold, or `None` if the profile has no such command.
    pub fn message_limit(&self, message: Message) -> Option<usize> {
        let limit = |rule: &Rule| match rule.form {
            Form::Text {
                message: own, max, ..
            } if own == message => Some(max),
            _ => None,
        };
        self.dialect.each_rule().filter_map(limit).max()
    }

    /// The length of a command on the wire.
    pub(crate) fn cost(&self, command: &Command) -> Option<usize> {
        let mut bytes = Vec::new();
        self.try_rules(command, &mut bytes)?
            .ok()
            .map(|()| bytes.len())
    }

    /// Appends the bytes, or nothing if it fails.
    pub(crate) fn encode_into(&self, command: &Command, out: &mut Vec<u8>) -> Result {
        self.try_rules(command, out)
            .unwrap_or_else(|| Err(self.unsupported(describe(command))))
    }

    /// Of several rows for one command the last has the widest limits, so its error is given.
    fn try_rules(&self, command: &Command, out: &mut Vec<u8>) -> Option<Result> {
        let start = out.len();
        let mut refusal = None;
        for rule in self.dialect.each_rule() {
            let Some(written) = self.write_parameters(&rule.form, command, out) else {
                continue;
            };
            if let Err(error) = written.and_then(|()| self.check(command)) {
                out.truncate(start);
                refusal = Some(Err(error));
                continue;
            }
            let parameters = out.len() - start;
            out.extend(self.lead(rule));
            out[start..].rotate_left(parameters);
            out.extend(rule.tail);
            return Some(Ok(()));
        }
        refusal
    }

    pub(super) fn lead(&self, rule: &'static Rule) -> impl Iterator<Item = u8> + use<> {
        let attention = self.dialect.attention.filter(|_| rule.addressed);
        attention
            .into_iter()
            .flatten()
            .chain(rule.lead.iter().copied())
    }

    /// `None` if the form is not for this command.
    pub(super) fn write_parameters(
        &self,
        form: &Form,
        command: &Command,
        out: &mut Vec<u8>,
    ) -> Option<Result> {
        Some(match (form, command) {
            (&Form::Text { message, min, max }, Command::Message(own, text)) if message == *own => {
                // Where a line needs a character, one blank gives the blank row.
                let text = match text.as_bytes() {
                    [] if min == 1 && matches!(message, Message::Line(_)) => b" ",
                    text => text,
                };
                out.extend(text);
                RangeError::check("message length", text.len(), min, max).map_err(Error::from)
            }
            (Form::Glyphs, Command::DefineGlyphs(first, glyphs)) => {
                let layout = self.dialect.glyph_layout;
                // `check` refuses a list that is empty or runs past the last code.
                out.extend([
                    first.0,
                    first.0.wrapping_add(glyphs.len() as u8).wrapping_sub(1),
                ]);
                for &glyph in glyphs {
                    let width = layout == GlyphLayout::WidthAndColumns;
                    out.extend(width.then_some(GlyphLayout::BYTES as u8));
                    out.extend(layout.pack(glyph));
                }
                Ok(())
            }
            (Form::Macro, Command::DefineMacro(commands)) => self.write_macro(commands, out),
            _ => parameters::write(self, form, command)?
                .map(|bytes| out.extend(bytes))
                .map_err(Error::from),
        })
    }

    fn write_macro(&self, commands: &[Command], out: &mut Vec<u8>) -> Result {
        let start = out.len();
        for command in commands {
            if !fits_in_macro(command) {
                return Err(self.unsupported(format_args!("{} in a macro", describe(command))));
            }
            self.encode_into(command, out)?;
        }
        Ok(RangeError::check(
            "macro length",
            out.len() - start,
            0,
            MACRO_BYTES,
        )?)
    }

    /// The limits that depend on the profile rather than on the table's row.
    pub(super) fn check(&self, command: &Command) -> Result {
        let size = self.size();
        let last_glyph = usize::from(self.dialect.last_glyph.0);
        let glyph_code = |code: u8| RangeError::check("glyph code", code.into(), 0x20, last_glyph);
        match command {
            Command::MoveTo(position) => size.check(*position)?,
            Command::ClearRange(first, last) => {
                size.check(*first)?;
                size.check(*last)?;
                RangeError::check("first cell", size.index(*first), 0, size.index(*last))?;
            }
            Command::SetWindow(_, area) => size.check(area.last)?,
            Command::Annunciator(column, _) => {
                RangeError::check("column", column.index(), 0, size.columns() - 1)?;
            }
            Command::DeleteGlyph(code) => glyph_code(code.0)?,
            Command::DefineGlyphs(first, glyphs) => {
                glyph_code(first.0)?;
                let room = last_glyph + 1 - usize::from(first.0);
                RangeError::check("glyph count", glyphs.len(), 1, room)?;
            }
            Command::Message(_, text) => {
                let held = |code: &[u8; 2]| text.as_bytes().windows(2).any(|pair| pair == code);
                if let Some(code) = self.dialect.attention.filter(held) {
                    return Err(Error::AttentionCodeInText { code });
                }
            }
            _ => {}
        }
        Ok(())
    }
}

/// A macro repeats without end, so it may not write EEPROM or change who listens and how.
pub(super) fn fits_in_macro(command: &Command) -> bool {
    use Command::*;
    let nested = matches!(command, DefineMacro(_) | RunMacro { .. });
    !(nested
        || matches!(command, Select(_))
        || command.writes_eeprom()
        || command.changes_protocol())
}

fn describe(command: &Command) -> String {
    match command {
        Command::DefineMacro(_) => "DefineMacro".into(),
        Command::DefineGlyphs(..) => "DefineGlyphs".into(),
        Command::Message(message, _) => format!("Message({message:?})"),
        other => format!("{other:?}"),
    }
}
