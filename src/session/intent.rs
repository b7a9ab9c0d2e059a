//! What the user has asked for: all that a repaint restores.

use std::sync::Arc;

use arrayvec::ArrayVec;

use super::Rows;
use crate::command::{Codes, Command, Mode};
use crate::geometry::{MAX_COLUMNS, MAX_ROWS, Position, Row};
use crate::profile::Profile;
use crate::screen::{Cell, Font, Settings};
use crate::text::{OwnFont, Source, TextPolicy};

#[derive(Clone, Debug)]
pub(super) struct Intent {
    pub rows: [RowContent; MAX_ROWS],
    pub marquee: Option<(Row, ArrayVec<Cell, { Codes::CAPACITY }>)>,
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

#[derive(Clone, Debug)]
pub(super) enum RowContent {
    /// Laid out afresh for each frame, because the code page may change.
    Text {
        source: Source,
        reverse: bool,
        policy: TextPolicy,
    },
    /// What direct commands have left.
    Cells(ArrayVec<Cell, MAX_COLUMNS>),
}

impl Intent {
    pub fn new(profile: &Profile) -> Self {
        Self {
            rows: std::array::from_fn(|_| RowContent::Cells(ArrayVec::new())),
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

    pub fn replace(&mut self, rows: &Rows) {
        for (content, source) in self.rows.iter_mut().zip(rows) {
            if let Some(source) = source {
                *content = RowContent::Text {
                    source: source.clone(),
                    reverse: self.settings.reverse,
                    policy: self.policy,
                };
            }
        }
        self.marquee.take_if(|(row, _)| rows[row.index()].is_some());
    }
}
