//! From a line's text to the characters of its cells.

use arrayvec::ArrayVec;

use super::normalize::{is_mark, normalize_line};
use super::{Align, Line, OwnFont, Palette, bidi, fallback, kana};
use crate::error::{Error, Result};
use crate::geometry::{MAX_CELLS, MAX_COLUMNS};

/// One more than the widest row holds, each with a mark.
pub(super) type RowText = ArrayVec<char, { 2 * (MAX_COLUMNS + 1) }>;

/// Characters that the palette has, one for each cell.
type Spelled = ArrayVec<char, { MAX_CELLS + 1 }>;

/// Is told of each character that is not shown as it is, and of what stands in for it.
pub(super) type OnLoss<'a> = &'a mut dyn FnMut(char, &[char]);

/// The part of a line that could be shown, normalised.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Source {
    pub(super) text: RowText,
    pub(super) amount: RowText,
    pub(super) align: Align,
    pub(super) flow: Flow,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Flow {
    #[default]
    Alone,
    /// Part of a paragraph, with the space or line end at which it was broken, if any.
    Wrapped { joint: Option<char> },
}

impl Source {
    pub fn new(line: &Line, own: &OwnFont) -> Self {
        Self {
            text: start_of(&line.text, own),
            amount: start_of(&line.amount, own),
            align: line.align,
            flow: Flow::Alone,
        }
    }

    /// The characters that are not cut off whatever the code page.
    pub fn in_reach(&self, columns: usize) -> impl Iterator<Item = char> + Clone {
        let [text, amount] =
            [&self.text, &self.amount].map(|part| part.iter().copied().filter(|&c| !is_mark(c)));
        let room = label_room(columns, amount.clone().count());
        text.take(room).chain(amount)
    }
}

fn start_of(text: &str, own: &OwnFont) -> RowText {
    let mut start = RowText::new();
    let head = &text.as_bytes()[..text.len().min(start.capacity())];
    if head.iter().all(|byte| matches!(byte, b' '..=b'~')) {
        start.extend(
            head.iter()
                .take(MAX_COLUMNS + 1)
                .map(|&byte| char::from(byte)),
        );
    } else {
        start.extend(normalize_line(text, own).take(start.capacity()));
    }
    start
}

/// The cells left for a label beside an amount of this width.
pub(crate) fn label_room(columns: usize, amount: usize) -> usize {
    columns.saturating_sub(amount + usize::from(amount > 0))
}

/// The row's cells from left to right.
pub(crate) fn lay_out(source: &Source, palette: &Palette, on_loss: OnLoss) -> Result<Spelled> {
    let columns = palette.profile.size().columns();
    let amount = spell_all(&source.amount, palette, MAX_CELLS, on_loss);
    if amount.len() > columns {
        let amount = amount.iter().collect();
        return Err(Error::AmountTooWide { amount, columns });
    }
    let mut row = spell_all(
        &source.text,
        palette,
        label_room(columns, amount.len()),
        on_loss,
    );
    let (length, blanks) = (row.len(), columns - amount.len() - row.len());
    row.extend(std::iter::repeat_n(' ', blanks));
    let indent = source.align.indent(blanks);
    row[..length + indent].rotate_right(indent);
    row.extend(amount);
    Ok(row)
}

/// Spells the text until it fills `limit` cells, and puts those in visual order.
pub(crate) fn spell_all(
    text: &[char],
    palette: &Palette,
    limit: usize,
    on_loss: OnLoss,
) -> Spelled {
    let mut out = Spelled::new();
    for (at, &c) in text.iter().enumerate() {
        let room = limit - out.len();
        if room == 0 && !is_mark(c) {
            break;
        }
        if (c.is_ascii() || palette.own.contains_key(&c)) && palette.ink(c).is_some() && room > 0 {
            out.push(c);
            continue;
        }
        let cells = kana::cells(c);
        if !is_mark(c) && cells.iter().all(|&cell| palette.ink(cell).is_some()) {
            out.extend(cells.into_iter().take(room));
        } else {
            let spelling = fallback::spell(palette, text, at);
            on_loss(c, &spelling);
            out.extend(spelling.into_iter().take(room));
        }
    }
    bidi::reorder(&mut out);
    out
}
