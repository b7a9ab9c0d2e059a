//! The facts of one command set as one model speaks it.

use std::time::Duration;

use super::rule::{Pages, Rule};
use crate::charset::{CodePage, Maker};
use crate::command::{Code, Command, CommandSet, Emulation, Light, Mode, ScreenSaver};
use crate::geometry::{Row, Size};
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
    pub charts: Maker,
    /// The page with which the emulator starts.
    pub factory_page: CodePage,
    /// The national set and the code page are one setting, so each undoes the other.
    pub one_character_set: bool,
    /// A change of code page is known to leave the characters on the glass alone.
    pub page_keeps_text: bool,
    pub glyph_layout: GlyphLayout,
    pub first_glyph: Code,
    pub last_glyph: Code,
    /// How long the display needs to take in a glyph.
    pub glyph_pause: Duration,
    /// A glyph shows as soon as it is defined: no command turns glyphs on.
    pub glyphs_always_on: bool,
    /// Each definition deletes all earlier ones.
    pub glyphs_replace_all: bool,
    pub national_set_deletes_glyphs: bool,
    pub reset_keeps_glyphs: bool,
    /// A period or comma can stand beside a defined glyph.
    pub marks_beside_glyphs: bool,
    /// Missing characters are drawn as glyphs unasked.
    pub draws_glyphs: bool,
    pub edges: Edges,
    /// `None` is a mode that the manual does not describe.
    pub power_on_mode: Option<Mode>,
    pub power_on_cursor: bool,
    pub power_on_light: Light,
    pub power_on_saver: ScreenSaver,
    pub power_on_emulation: Option<Emulation>,
    /// What the display needs after a reset, besides what every set gets.
    pub start_up: &'static [Command],
    /// The bytes that end any half-sent command, where the general filler would be wrong or slow.
    pub filler: Option<&'static [u8]>,
    /// Some units show the cursor again after any write, so each update ends by hiding it.
    pub cursor_comes_back: bool,
    /// `Clear` leaves the cursor where it is.
    pub clear_keeps_cursor: bool,
    /// The cells are seven-segment digits, each with a point.
    pub digits_only: bool,
    pub backspace_erases: bool,
    /// A window counts only in horizontal scroll mode.
    pub windows_only_scroll: bool,
    /// The two bytes that start each command. All other bytes go to the printer.
    pub attention: Option<[u8; 2]>,
    pub size: Size,
    /// The set is also made in other sizes.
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
    /// Text and every move wrap around.
    Ncr,
    /// Left stops at the edge, and down scrolls. What text does there is unknown.
    Wincor,
    /// Any of the first three: emulated as Bixolon's, and trusted only where all agree.
    Mixed,
    /// None: emulated as Bixolon's, and never trusted.
    Undocumented,
}

impl Edges {
    pub fn describe_scrolling(self) -> bool {
        matches!(
            self,
            Self::Bixolon | Self::Firich | Self::Pos7300 | Self::Mixed
        )
    }

    /// Whether horizontal scroll mode is sure to apply to a row. Without a window, a POS7300 keeps
    /// it to the upper one.
    pub fn scroll_row(self, row: Row) -> bool {
        row == Row::UPPER || !matches!(self, Self::Pos7300 | Self::Mixed)
    }
}

impl Dialect {
    pub const fn new(set: CommandSet, rules: &'static [&'static [Rule]]) -> Self {
        Self {
            set,
            rules,
            tolerated: &[],
            pages: &[],
            doubtful_pages: &[],
            charts: Maker::Plain,
            factory_page: CodePage::Pc437,
            one_character_set: false,
            page_keeps_text: false,
            glyph_layout: GlyphLayout::WidthAndColumns,
            first_glyph: Code::MIN,
            last_glyph: Code::MAX,
            glyph_pause: Duration::ZERO,
            glyphs_always_on: false,
            glyphs_replace_all: false,
            national_set_deletes_glyphs: false,
            reset_keeps_glyphs: false,
            marks_beside_glyphs: true,
            draws_glyphs: false,
            edges: Edges::Undocumented,
            power_on_mode: Some(Mode::Overwrite),
            power_on_cursor: false,
            power_on_light: Light::On,
            power_on_saver: ScreenSaver::Off,
            power_on_emulation: None,
            start_up: &[],
            filler: None,
            cursor_comes_back: false,
            clear_keeps_cursor: false,
            digits_only: false,
            backspace_erases: false,
            windows_only_scroll: false,
            attention: None,
            size: Size::STANDARD,
            resizable: false,
            baud: Baud(9600),
            parity: Parity::None,
        }
    }

    pub fn each_rule(&self) -> impl Iterator<Item = &'static Rule> + use<> {
        self.rules.iter().copied().flatten()
    }

    /// Whether a glyph can be defined at this code, if the set has glyphs.
    pub fn holds_glyph(&self, code: Code) -> bool {
        (self.first_glyph..=self.last_glyph).contains(&code)
            && (code >= Code::MIN || Code::GLYPH_SLOTS.contains(&code.0))
    }

    pub fn glyph_codes(&self) -> impl Iterator<Item = Code> + use<> {
        let dialect = *self;
        let range = (self.first_glyph.0..=self.last_glyph.0).map(Code);
        range.filter(move |&code| dialect.holds_glyph(code))
    }

    /// The character code that a byte is, unless it is a control byte in this set.
    pub fn code(&self, byte: u8) -> Option<Code> {
        Some(Code(byte)).filter(|&code| code >= Code::MIN || self.holds_glyph(code))
    }

    pub fn each_page(&self) -> impl Iterator<Item = (CodePage, u8)> + use<> {
        self.pages.iter().chain(self.doubtful_pages).copied()
    }
}
