//! A frame's last amount as bare digits, for a display that has no letters.
//!
//! Here the layout's habit of keeping too much is no help: what cannot be read in exactly one way
//! is refused.

mod label;
mod value;

use std::ops::Range;

use arrayvec::{ArrayString, ArrayVec};

use self::label::Label;
pub(crate) use self::label::OtherPrices;
use super::affix::with_affixes;
use super::currency::{is_currency, is_currency_sign};
use super::number::{
    Number, digits_at, final_amount, has_cents, is_digit, is_percent, is_unit, numbers,
};
use super::source::{Flow, LOOK_AHEAD};
use super::symbol::{Symbol, char_at, char_before, characters, is_one_of, is_spelled_in, trimmed};
use super::word::{is_letter, letters_before, word_after};
use super::{Cut, Source};
use crate::error::Result;
use crate::geometry::MAX_COLUMNS;

/// ASCII digits, with a `-` before them if the amount is negative, and at most one `.` between two
/// of them.
pub(crate) type BareAmount = ArrayString<{ MAX_COLUMNS + 1 }>;

/// The last amount of a row, for a display of `cells` digits on which a point takes no cell.
///
/// An amount is the number in the amount of a split line, the number that a line ends in, or one
/// with a currency or two decimals anywhere. Times, dates, fractions and percentages are none.
pub(crate) fn last_amount(
    row: &Source,
    cells: usize,
    others: impl Fn() -> OtherPrices,
) -> Result<Option<BareAmount>> {
    let text = &row.text[row.split.unwrap_or(0)..];
    let runs_on = matches!(row.flow, Flow::Wrapped { joint: Some(it) } if it.is_blank());
    for (nth, line) in text.rsplit(|&it| it == Symbol::LINE_END).enumerate() {
        let last = final_amount(line)
            .map(|it| it.number)
            .filter(|_| nth > 0 || !runs_on);
        let mut previous = None;
        let candidates = numbers(line).map(|number| Candidate {
            previous: previous.replace(number.clone()),
            is_given: row.split.is_some(),
            is_last: last.as_ref() == Some(&number),
            number: without_label_digits(line, number),
            line,
            others: &others,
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

/// Whether it is one or two digits and nothing else, and not a zero.
fn is_small(line: &[Symbol], number: &Number) -> bool {
    let whole = &line[number.whole.clone()];
    whole.len() <= 2 && characters(whole).all(is_digit) && char_at(whole, 0) != '0'
}

/// Whether the digits at an index end a code such as `A4`, `T18` or `Pb95`.
fn ends_code(line: &[Symbol], at: usize) -> bool {
    let letters = letters_before(line, at);
    // These are currencies too, but before two digits far more often sizes, grades and tax codes.
    let is_size =
        letters.len() == 1 && "SLDET".contains(char_at(letters, 0)) && digits_at(line, at) <= 2;
    matches!(letters.len(), 1 | 2)
        && characters(letters).all(|c| c.is_ascii())
        && (is_size || !is_currency(letters))
}

/// The index of the `x` or `@` that stands before an index, apart from any word.
fn times_before(line: &[Symbol], at: usize) -> Option<usize> {
    let sign = trimmed(&line[..at]).end.checked_sub(1)?;
    (matches!(char_at(line, sign), 'x' | '×' | '@') && !is_letter(char_before(line, sign)))
        .then_some(sign)
}

/// The price in `A4 450` or `Tea x 2 450`, which the layout takes for one number.
fn without_label_digits(line: &[Symbol], number: Number) -> Number {
    let Range { start, end } = number.digits;
    let blank = start + digits_at(line, start);
    let counts = times_before(line, start)
        .is_some_and(|sign| !is_digit(char_before(line, trimmed(&line[..sign]).end)));
    match blank < end && line[blank] == Symbol::Blanks(1) && (counts || ends_code(line, start)) {
        true => with_affixes(line, blank, blank + 1..end),
        false => number,
    }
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
    others: &'a dyn Fn() -> OtherPrices,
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
        let word = self.word_after_digits();
        // In the amount of a split line, one letter is more likely a tax class.
        let has_unit = is_unit(word) && !(self.is_given && word.len() == 1);
        let is_bare_amount = || self.is_last && !self.is_count() && self.label_allows_money();
        self.is_decimal()
            && (number.has_currency || !has_unit)
            && !self.is_code()
            && !self.whole().any(is_percent)
            && !self.is_aside()
            && (self.is_given || number.is_priced(self.line) || is_bare_amount())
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
        let is_times = times_before(self.line, start).is_some_and(|sign| {
            let follows_count = (self.previous_at(sign)).is_some_and(|it| !it.is_priced(self.line));
            char_at(self.line, sign) != '@' && !follows_count
        });
        matches!(char_before(self.line, start), '#' | '№' | 'x' | '×')
            || is_times
            || self.whole().any(|c| c == '(')
    }

    /// A size, a masked card number or a tax class: `A4`, `****1234`, or the end of `1,99 2`. But
    /// the end of `2 x 7.50 15` is a sum.
    fn is_code(&self) -> bool {
        let (line, Number { whole, digits, .. }) = (self.line, &self.number);
        let is_masked = line[..digits.start].ends_with(&[Symbol::of('*'); 4]) && digits.len() == 4;
        let follows_price = self.previous_at(whole.start).is_some_and(|it| {
            has_cents(&line[it.digits.clone()]) && times_before(line, it.whole.start).is_none()
        });
        let is_named_amount = self.number.has_currency
            && self.previous.is_none()
            && (self.is_given || self.label() == Label::Money);
        characters(self.digits()).all(is_digit)
            && !is_named_amount
            && (ends_code(line, digits.start)
                || (is_masked && !self.is_given)
                || (follows_price && is_small(line, &self.number)))
    }

    fn label(&self) -> Label {
        Label::of(&self.line[..self.number.whole.start])
    }

    fn label_allows_money(&self) -> bool {
        let is_small = is_small(self.line, &self.number);
        match self.label() {
            Label::Missing | Label::Money => true,
            Label::Month => !matches!(self.digits().len(), 1 | 2 | 4),
            Label::Count if self.whole().all(is_digit) => {
                !is_small && (self.others)() == OtherPrices::Missing
            }
            Label::Count | Label::Other => !is_small || (self.others)() != OtherPrices::Split,
        }
    }

    /// Whether nothing tells a count from an amount, as in `Stand 3` under `TOTAL 12.50`.
    fn may_be_count(&self) -> bool {
        !self.is_given
            && is_small(self.line, &self.number)
            && self.label() == Label::Other
            && (self.others)() == OtherPrices::InText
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
