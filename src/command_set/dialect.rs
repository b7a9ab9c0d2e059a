//! The facts of one command set as one model speaks it.

use super::rule::{Pages, Rule};
use crate::charset::{CodePage, Kana};
use crate::command::{Code, CommandSet, Mode};
use crate::glyph::GlyphLayout;
use crate::wire::{Baud, Parity};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    pub set: CommandSet,
    /// The first row that can say a command is sent. Later rows are aliases or wider limits.
    pub rules: &'static [&'static [Rule]],
    /// Rows that are never sent, but that a unit most likely takes from other programs. The
    /// emulator obeys them, and reports them.
    pub tolerated: &'static [&'static [Rule]],
    /// Pages that the driver may choose unasked, in order of preference.
    pub pages: Pages,
    /// Pages whose number is disputed or assumed, for explicit use only.
    pub doubtful_pages: Pages,
    pub kana: Kana,
    pub glyph_layout: GlyphLayout,
    pub last_glyph: Code,
    /// A glyph shows as soon as it is defined: no command turns glyphs on.
    pub glyphs_always_on: bool,
    /// Each definition deletes all earlier ones.
    pub glyphs_replace_all: bool,
    pub national_set_deletes_glyphs: bool,
    /// A period or comma can stand beside a defined glyph.
    pub marks_beside_glyphs: bool,
    /// Missing characters are drawn as glyphs unasked.
    pub draws_glyphs: bool,
    pub edges: Edges,
    /// `None` is a mode that the manual does not describe.
    pub power_on_mode: Option<Mode>,
    pub power_on_cursor: bool,
    pub backspace_erases: bool,
    /// A window counts only in horizontal scroll mode.
    pub windows_only_scroll: bool,
    /// The two bytes that start each command. All other bytes go to the printer.
    pub attention: Option<[u8; 2]>,
    /// The set is also made in sizes other than 20x2.
    pub resizable: bool,
    /// The speed and parity with which the display leaves the factory.
    pub baud: Baud,
    pub parity: Parity,
}

/// Whose account of the cursor at an edge applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Edges {
    Bixolon,
    Firich,
    Pos7300,
    /// Any of the three: emulated as Bixolon's, and trusted only where all agree.
    Mixed,
    /// None: emulated as Bixolon's, and never trusted.
    Undocumented,
}

impl Dialect {
    pub const fn new(set: CommandSet, rules: &'static [&'static [Rule]]) -> Self {
        Self {
            set,
            rules,
            tolerated: &[],
            pages: &[],
            doubtful_pages: &[],
            kana: Kana::Plain,
            glyph_layout: GlyphLayout::WidthAndColumns,
            last_glyph: Code::MAX,
            glyphs_always_on: false,
            glyphs_replace_all: false,
            national_set_deletes_glyphs: false,
            marks_beside_glyphs: true,
            draws_glyphs: false,
            edges: Edges::Undocumented,
            power_on_mode: Some(Mode::Overwrite),
            power_on_cursor: false,
            backspace_erases: false,
            windows_only_scroll: false,
            attention: None,
            resizable: false,
            baud: Baud(9600),
            parity: Parity::None,
        }
    }

    pub fn each_rule(&self) -> impl Iterator<Item = &'static Rule> + use<> {
        self.rules.iter().copied().flatten()
    }

    pub fn each_page(&self) -> impl Iterator<Item = (CodePage, u8)> + use<> {
        self.pages.iter().chain(self.doubtful_pages).copied()
    }
}
