//! A frame's last amount as bare digits, for a display that has no letters.
//!
//! Here the layout's habit of keeping too much is no help: what cannot be read in exactly one way
//! is refused.

mod value;

use arrayvec::{ArrayString, ArrayVec};

use super::currency::is_currency_sign;
use super::number::{Number, final_amount, has_cents, is_digit, is_percent, is_unit, numbers};
use super::source::{Flow, LOOK_AHEAD};
use super::symbol::{Symbol, char_at, char_before, characters, is_one_of, is_spelled_in, trimmed};
use super::word::{is_letter, word_after};
use super::{Cut, Source};
use crate::error::Result;
use crate::geometry::MAX_COLUMNS;

/// ASCII digits, with a `-` before them if the amount is negative, and at most one `.` between two
/// of them.
pub(crate) type BareAmount = ArrayString<{ MAX_COLUMNS + 1 }>;

#[rustfmt::skip]
const MONTHS: &[&str] = &[
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "sept", "oct", "nov", "dec",
    "january", "february", "march", "april", "june", "july", "august", "september", "october",
    "november", "december",
];

/// Whether a number that is only digits is an amount, where a plain line ends in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BareNumbers {
    Count,
    /// A split line has an amount with cents, beside which `Items: 3` is no amount.
    DoNotCount,
}

impl BareNumbers {
    pub fn among<'a>(mut rows: impl Iterator<Item = &'a Source>) -> Self {
        let has_price = |row: &Source| {
            let amount = row.split.map_or(&[][..], |split| &row.text[split..]);
            numbers(amount).any(|it| has_cents(&amount[it.digits]))
        };
        match rows.any(has_price) {
            true => Self::DoNotCount,
            false => Self::Count,
        }
    }
}

/// The last amount of a row, for a display of `cells` digits on which a point takes no cell.
///
/// An amount is the number in the amount of a split line, the number that a line ends in, or one
/// with a currency or two decimals anywhere. Times, dates, fractions and percentages are none.
pub(crate) fn last_amount(
    row: &Source,
    cells: usize,
    bare: BareNumbers,
) -> Result<Option<BareAmount>> {
    let text = &row.text[row.split.unwrap_or(0)..];
    let runs_on = matches!(row.flow, Flow::Wrapped { joint: Some(it) } if it.is_blank());
    for (nth, line) in text.rsplit(|&it| it == Symbol::LINE_END).enumerate() {
        let last = final_amount(line).map(|it| it.number).filter(|it| {
            let is_bare = characters(&line[it.whole.clone()]).all(is_digit);
            (nth > 0 || !runs_on) && (bare == BareNumbers::Count || !is_bare)
        });
        let mut previous = None;
        let candidates = numbers(line).map(|number| Candidate {
            previous: previous.replace(number.clone()),
            is_given: row.split.is_some(),
            is_last: last.as_ref() == Some(&number),
            number,
            line,
        });
        let found = candidates.filter(Candidate::is_amount).last();
        // A later amount, or the start of this one, may be in the middle of a long text.
        let omitted = line.iter().position(|&it| it == Symbol::OMITTED);
        let start = found.as_ref().map_or(0, |it| it.number.digits.start);
        if let Some(omitted) = omitted.filter(|at| start <= at + LOOK_AHEAD) {
            let near = characters(&line[start.max(omitted)..]).take(LOOK_AHEAD + 1);
            row.cut.or(Cut::of(near)).keeps_numbers(cells)?;
        }
        if let Some(found) = found {
            return found.bare(cells).map(Some);
        }
    }
    Ok(None)
}

struct Candidate<'a> {
    line: &'a [Symbol],
    number: Number,
    /// The number before it in the line.
    previous: Option<Number>,
    /// It is in the amount of a split line.
    is_given: bool,
    /// Its line ends in it.
    is_last: bool,
}

impl Candidate<'_> {
    fn digits(&self) -> &[Symbol] {
        &self.line[self.number.digits.clone()]
    }

    fn whole(&self) -> impl Iterator<Item = char> + Clone {
        characters(&self.line[self.number.whole.clone()])
    }

    fn word_after_digits(&self) -> &[Symbol] {
        &self.line[word_after(self.line, self.number.digits.end)]
    }

    /// The letters and signs of a number of this line.
    fn currency(&self, number: &Number) -> impl Iterator<Item = char> + Clone {
        let whole = characters(&self.line[number.whole.clone()]);
        whole.filter(|&c| is_letter(c) || is_currency_sign(c))
    }

    fn is_in_one_of(&self, currencies: &[&str]) -> bool {
        is_spelled_in(self.currency(&self.number), currencies)
    }

    /// The number before it, if only blanks lie between that and an index.
    fn previous_at(&self, at: usize) -> Option<&Number> {
        let end = trimmed(&self.line[..at]).end;
        self.previous.as_ref().filter(|it| it.whole.end == end)
    }

    /// The price that it follows in parentheses.
    fn remarks_on(&self) -> Option<&Number> {
        let start = self.number.whole.start;
        (self.previous_at(start))
            .filter(|it| char_at(self.line, start) == '(' && it.is_priced(self.line))
    }

    fn is_amount(&self) -> bool {
        let number = &self.number;
        let rest = &self.line[number.whole.end..];
        let has_unit = is_unit(&rest[trimmed(rest)]);
        let is_price = number.has_currency || (number.is_priced(self.line) && !has_unit);
        let is_bare_amount = self.is_last && !has_unit && !self.is_count() && !self.follows_month();
        self.is_decimal()
            && !self.whole().any(is_percent)
            && !self.is_aside()
            && (self.is_given || is_price || is_bare_amount)
    }

    /// Whether it is no time, date or fraction.
    fn is_decimal(&self) -> bool {
        let in_decimal = |c| match c {
            // Swedish shops write `12:50 kr`.
            ':' => self.is_in_one_of(&["kr", "sek"]),
            '/' | '-' | '^' | 'h' => false,
            _ => c.is_ascii() || !is_digit(c),
        };
        let parts = self.digits().split(|it| it.character() == '.');
        let lengths = ArrayVec::<_, 4>::from_iter(parts.map(<[_]>::len).take(4));
        let is_date = matches!(lengths[..], [_, 1 | 2, 1 | 2 | 4]);
        let is_time = is_one_of(self.word_after_digits(), &["am", "pm"]);
        characters(self.digits()).all(in_decimal)
            && (self.number.has_currency || !(is_date || is_time))
    }

    /// `#12`, `(3)` and `x 3` count things, but the last number of `3 x 125` is a price.
    fn is_count(&self) -> bool {
        let start = self.number.whole.start;
        let sign_at = trimmed(&self.line[..start]).end.saturating_sub(1);
        let is_times = matches!(char_at(self.line, sign_at), 'x' | '×')
            && !is_letter(char_before(self.line, sign_at))
            && (self.previous_at(sign_at)).is_none_or(|it| it.is_priced(self.line));
        matches!(char_before(self.line, start), '#' | '№' | 'x' | '×')
            || is_times
            || self.whole().any(|c| c == '(')
    }

    fn follows_month(&self) -> bool {
        let before = &self.line[..self.number.whole.start];
        let mut words = before.rsplit(|it| !is_letter(it.character()));
        let word = words.find(|word| !word.is_empty());
        matches!(self.digits().len(), 1 | 2 | 4) && word.is_some_and(|it| is_one_of(it, MONTHS))
    }

    /// A count or a second currency after a price: `12.50 (3)` or `€12.50 ($13.60)`.
    fn is_aside(&self) -> bool {
        self.remarks_on().is_some_and(|price| {
            let both_named = price.has_currency && self.number.has_currency;
            let differs = self.currency(price).ne(self.currency(&self.number));
            !self.number.is_priced(self.line) || (both_named && differs)
        })
    }
}

#[cfg(test)]
mod tests;
