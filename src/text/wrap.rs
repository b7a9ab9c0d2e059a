//! Word wrap.

use arrayvec::ArrayVec;

use super::layout::{Flow, RowText, spell_all};
use super::normalize::{is_mark, normalize};
use super::{OwnFont, Palette, Source};
use crate::geometry::{MAX_CELLS, MAX_ROWS, Row};

/// The start of a text, with single spaces between its words and none beside a line end.
#[derive(Default)]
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

    /// Takes a row off the start. A word longer than a row is broken, and the last row is filled.
    pub fn take_row(&mut self, row: Row, palette: &Palette) -> Source {
        let size = palette.profile.size();
        let width = |text: &[char]| spell_all(text, palette, MAX_CELLS, &mut |_, _| {}).len();
        let line = self.0.split(|&c| c == '\n').next().unwrap_or_default();
        let line = line.strip_suffix(&[' ']).unwrap_or(line);
        let line = &line[..line.len().min(RowText::new().capacity())];
        let fitting = (1..=line.len()).take_while(|&end| width(&line[..end]) <= size.columns());
        let longest = fitting.last().unwrap_or(line.len().min(1));
        let at_space = (1..=longest).rfind(|&end| line.get(end).is_none_or(|&c| c == ' '));
        let end = at_space
            .filter(|_| row != size.last().row)
            .unwrap_or(longest);
        let text = self.0.drain(..end).collect();
        let joint = matches!(self.0.first(), Some(' ' | '\n')).then(|| self.0.remove(0));
        Source {
            text,
            flow: Flow::Wrapped { joint },
            ..Source::default()
        }
    }

    /// Breaks a wrapped row again, behind what spilled from the row above, and keeps what spills
    /// from it. The palette that paints a row can spell it wider than the one that first broke it.
    pub fn refit(&mut self, source: &Source, row: Row, palette: &Palette) -> Option<Source> {
        let Flow::Wrapped { joint } = source.flow else {
            self.clear();
            return None;
        };
        self.0.extend(source.text.iter().copied().chain(joint));
        Some(self.take_row(row, palette))
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}
