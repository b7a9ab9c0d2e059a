//! What the user has asked for: all that a repaint restores.

use std::sync::Arc;

use arrayvec::ArrayVec;

use crate::command::{Codes, Command, Mode};
use crate::geometry::{MAX_COLUMNS, MAX_ROWS, Position, Row};
use crate::profile::Profile;
use crate::screen::{Cell, Font, Settings, Shape, Style};
use crate::text::{OwnFont, RowChars, Source, TextPolicy};

/// New content for some of the rows.
pub(crate) type Rows = [Option<NewRow>; MAX_ROWS];

pub(super) type Marquee = (Row, ArrayVec<Cell, { Codes::CAPACITY }>);

#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(
    clippy::large_enum_variant,
    reason = "a box would allocate for each frame"
)]
pub(crate) enum NewRow {
    Text(Source),
    /// A character for each cell.
    Chars(RowChars),
    /// The same, for the display's own marquee.
    Marquee(ArrayVec<char, { Codes::CAPACITY }>),
}

#[derive(Clone, Debug)]
pub(super) struct Intent {
    pub rows: [RowContent; MAX_ROWS],
    /// The rows that direct commands wrote last, where the display's clock or marquee may run on.
    pub direct: [bool; MAX_ROWS],
    pub marquee: Option<Marquee>,
    pub cursor: Position,
    pub settings: Settings,
    /// The national set, the pinned page, and the glyphs that the user put at codes.
    pub font: Font,
    /// The user has turned glyphs off.
    pub glyphs_barred: bool,
    /// The glyphs were loaded from EEPROM, so that nobody knows which codes are free.
    pub glyphs_restored: bool,
    pub own: Arc<OwnFont>,
    pub recording: Option<Arc<Command>>,
    pub policy: TextPolicy,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(
    clippy::large_enum_variant,
    reason = "a box would allocate for each frame"
)]
pub(super) enum RowContent {
    /// Laid out afresh for each frame, because the code page may change.
    Text {
        source: Source,
        reverse: bool,
        policy: TextPolicy,
    },
    /// What direct commands or an effect have left.
    Cells(ArrayVec<Cell, MAX_COLUMNS>),
}

impl Intent {
    pub fn new(profile: &Profile) -> Self {
        Self {
            rows: std::array::from_fn(|_| RowContent::Cells(ArrayVec::new())),
            direct: [false; MAX_ROWS],
            marquee: None,
            cursor: Position::HOME,
            settings: Settings {
                mode: Some(Mode::Overwrite),
                cursor_visible: false,
                ..Settings::new(profile)
            },
            font: Font {
                page: None,
                ..Font::new(profile)
            },
            glyphs_barred: false,
            glyphs_restored: false,
            own: Arc::default(),
            recording: None,
            policy: TextPolicy::default(),
        }
    }

    /// Whether these rows are what was asked for already.
    pub fn has(&self, rows: &Rows) -> bool {
        self.rows.iter().zip(rows).all(|pair| match pair {
            (
                RowContent::Text {
                    source,
                    reverse,
                    policy,
                },
                Some(NewRow::Text(new)),
            ) => source == new && (*reverse, *policy) == (self.settings.reverse, self.policy),
            (_, new) => new.is_none(),
        })
    }

    pub fn replace(&mut self, rows: &Rows) {
        let reverse = self.settings.reverse;
        let cell = |&character: &char| Cell {
            shape: Shape::Char(character),
            style: Style {
                reverse,
                mark: None,
            },
            ..Cell::BLANK
        };
        for (row, new) in (0..).map(Row).zip(rows) {
            let Some(new) = new else {
                continue;
            };
            self.marquee.take_if(|marquee| marquee.0 == row);
            self.direct[row.index()] = false;
            self.rows[row.index()] = match new {
                NewRow::Text(source) => RowContent::Text {
                    source: source.clone(),
                    reverse,
                    policy: self.policy,
                },
                NewRow::Chars(characters) => {
                    RowContent::Cells(characters.iter().map(cell).collect())
                }
                NewRow::Marquee(characters) => {
                    self.marquee = Some((row, characters.iter().map(cell).collect()));
                    RowContent::Cells(ArrayVec::new())
                }
            };
        }
    }
}
