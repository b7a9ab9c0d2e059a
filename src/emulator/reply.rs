//! What the emulator sends back.

use super::Emulator;
use crate::command::{Code, Command, Setup};
use crate::command_set::rule::{Form, Rule};
use crate::glyph::GlyphLayout;

const MAX_REPLIES: usize = 4096;

impl Emulator {
    pub(super) fn answer(&mut self, command: &Command) {
        match *command {
            Command::Char(_) => {}
            Command::Setup(Setup::ReadGlyph(code)) => self.reply_with_glyph(code),
            Command::Setup(Setup::ReadAllGlyphs) => {
                Code::all().for_each(|code| self.reply_with_glyph(code));
            }
            _ => {
                let answers = |rule: &&Rule| {
                    !rule.reply.is_empty()
                        && matches!(&rule.form, Form::Plain(own) if own == command)
                };
                if let Some(rule) = self.profile.dialect.each_rule().find(answers) {
                    self.reply(rule.reply);
                }
            }
        }
    }

    /// The manual does not give the reply. This one is the five bytes as they were stored.
    fn reply_with_glyph(&mut self, code: Code) {
        let glyph = self.screen.font.stored.get(code).unwrap_or_default();
        self.reply(&GlyphLayout::RowsHighBitFirst.pack(glyph));
    }

    fn reply(&mut self, bytes: &[u8]) {
        if self.replies.len() < MAX_REPLIES {
            self.replies.extend(bytes);
        }
    }
}
