//! Word wrap.

use arrayvec::ArrayVec;

use super::layout::{RowText, spell_all};
use super::normalize::{is_mark, normalize};
use super::{OwnFont, Palette, Source};
use crate::geometry::{MAX_CELLS, MAX_ROWS};

/// The start of a text, with single spaces between its words and none beside a line end.
pub(crate) struct Paragraph(ArrayVec<char, { 2 * (MAX_CELLS + 2 * MAX_ROWS) }>);

impl Paragraph {
    pub fn new(text: &str, own: &OwnFont) -> Self {
        let mut kept = ArrayVec::new();
        for c in normalize(text, own) {
            match (kept.last(), c) {
                (None | Some(' ' | '\n'), ' ') => continue,
                (Some(' '), '\n') => drop(kept.pop()),
                _ => {}
            }
            if kept.try_push(c).is_err() {
                break;
            }
        }
        Self(kept)
    }

    pub fn in_reach(&self, cells: usize) -> impl Iterator<Item = char> + Clone {
        self.0.iter().copied().filter(|&c| !is_mark(c)).take(cells)
    }

    /// One source for each row. A word longer than a row is broken, and the last row is filled.
    pub fn wrap(&self, palette: &Palette) -> ArrayVec<Source, MAX_ROWS> {
        let size = palette.profile.size();
        let width = |text: &[char]| spell_all(text, palette, MAX_CELLS, &mut |_, _| {}).len();
        let mut rest = self.0.as_slice();
        let rows = size.each_row().map(|row| {
            let line = rest.split(|&c| c == '\n').next().unwrap_or_default();
            let line = &line[..line.len().min(RowText::new().capacity())];
            let fitting = (1..=line.len()).take_while(|&end| width(&line[..end]) <= size.columns());
            let longest = fitting.last().unwrap_or(line.len().min(1));
            let at_space = (1..=longest).rfind(|&end| line.get(end).is_none_or(|&c| c == ' '));
            let end = at_space
                .filter(|_| row != size.last().row)
                .unwrap_or(longest);
            let text = line[..end].iter().copied().collect();
            rest = &rest[end + usize::from(matches!(rest.get(end), Some(' ' | '\n')))..];
            Source {
                text,
                ..Source::default()
            }
        });
        rows.collect()
    }
}
