//! A frame's last amount as bare digits, for a display that has no letters.
//!
//! Here the layout's habit of keeping too much is no help: what cannot be read in exactly one way
//! is refused.

use arrayvec::{ArrayString, ArrayVec};

use super::affix::dash_for_cents;
use super::currency::is_currency_sign;
use super::number::{Number, final_amount, is_minus, is_percent};
use super::number::{is_apostrophe, is_digit, is_raised_point, is_unit, numbers};
use super::source::{Flow, LOOK_AHEAD};
use super::symbol::{Symbol, char_at, char_before, characters, trimmed};
use super::{Cut, Source};
use crate::error::{Error, Result};
use crate::geometry::MAX_COLUMNS;

/// ASCII digits, with a `-` before them if the amount is negative, and at most one `.` between two
/// of them.
pub(crate) type BareAmount = ArrayString<{ MAX_COLUMNS + 1 }>;

/// Words that multiply the price before them.
const MULTIPLIERS: [&str; 9] = ["k", "K", "m", "M", "bn", "mil", "Mio", "Mrd", "million"];

/// The last amount of these rows, for a display of `cells` digits on which a point takes no cell.
///
/// An amount is the number in the amount of a split line, the number that a line ends in, or one
/// with a currency or two decimals anywhere. Times, dates, fractions and percentages are none.
pub(crate) fn last_amount<'a>(
    rows: impl DoubleEndedIterator<Item = &'a Source>,
    cells: usize,
) -> Result<Option<BareAmount>> {
    for row in rows.rev() {
        let text = &row.text[row.split.unwrap_or(0)..];
        let runs_on = matches!(row.flow, Flow::Wrapped { joint: Some(it) } if it.is_blank());
        for (nth, line) in text.rsplit(|&it| it == Symbol::LINE_END).enumerate() {
            let last = final_amount(line).filter(|_| nth > 0 || !runs_on);
            let candidates = numbers(line).map(|number| Candidate {
                is_given: row.split.is_some(),
                is_last: last.as_ref().is_some_and(|it| it.number == number),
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
    }
    Ok(None)
}

struct Candidate<'a> {
    line: &'a [Symbol],
    number: Number,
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

    fn is_amount(&self) -> bool {
        let (number, digits) = (&self.number, characters(self.digits()));
        let in_decimal = |c| !matches!(c, ':' | '/' | '-' | '^') && (c.is_ascii() || !is_digit(c));
        let parts = self.digits().split(|it| it.character() == '.');
        let lengths = ArrayVec::<_, 4>::from_iter(parts.map(<[_]>::len).take(4));
        let is_date = matches!(lengths[..], [_, 1 | 2, 1 | 2 | 4]);
        let is_count = matches!(
            char_before(self.line, number.whole.start),
            '#' | '№' | 'x' | '×'
        ) || self.whole().any(|c| c == '(');
        let rest = &self.line[number.whole.end..];
        let has_unit = is_unit(&rest[trimmed(rest)]);
        let is_price = number.has_currency || (number.is_priced(self.line) && !has_unit);
        digits.clone().all(in_decimal)
            && !self.whole().any(is_percent)
            && (number.has_currency || !is_date)
            && (self.is_given || is_price || (self.is_last && !is_count && !has_unit))
    }

    fn bare(&self, cells: usize) -> Result<BareAmount> {
        let amount = || String::from_iter(self.whole());
        let ambiguous = |reason| Error::AmbiguousAmount {
            amount: amount(),
            reason,
        };
        let is_negative = self.is_negative().map_err(ambiguous)?;
        let point = self.point().map_err(ambiguous)?;
        if self.number.has_currency && self.is_multiplied() {
            return Err(ambiguous("the word after it may multiply it"));
        }
        let (whole, decimals) = self.digits().split_at(point);
        let digits = |part| characters(part).filter(char::is_ascii_digit);
        let (whole, decimals) = (digits(whole).skip_while(|&c| c == '0'), digits(decimals));
        let bare = (is_negative.then_some('-').into_iter())
            .chain(whole.clone().next().is_none().then_some('0'))
            .chain(whole)
            .chain(decimals.clone().next().map(|_| '.'))
            .chain(decimals);
        if bare.clone().filter(|&c| c != '.').count() > cells.min(MAX_COLUMNS) {
            return Err(Error::AmountTooWide {
                amount: bare.collect(),
                columns: cells,
            });
        }
        let mut text = BareAmount::new();
        bare.for_each(|c| text.push(c));
        Ok(text)
    }

    fn is_negative(&self) -> Result<bool, &'static str> {
        let (line, Number { whole, digits, .. }) = (self.line, &self.number);
        let ending = digits.end + dash_for_cents(line, digits.end);
        let before = (whole.start..digits.start).find(|&at| is_minus(line, at));
        let after = (ending..whole.end).find(|&at| is_minus(line, at));
        let suffix = characters(&line[ending..whole.end]).skip_while(|&c| c != 'C');
        if self.whole().any(|c| c == '±') || suffix.take(2).eq("CR".chars()) {
            return Err("its sign is unclear");
        }
        let is_sure = match (before, after) {
            (None, None) => return Ok(self.whole().any(|c| c == '(')),
            (Some(at), None) => {
                let label = &line[..at];
                let (previous, next) = (char_before(line, at), line[at + 1]);
                // The dashes of `Tea---2.50` only lead the eye.
                if next.character() == '-' && !trimmed(label).is_empty() {
                    return (char_before(line, at) == '-')
                        .then_some(false)
                        .ok_or("the dashes before it may be a minus");
                }
                let stands_apart = trimmed(label).is_empty() || line[at - 1].count() > 1;
                let joins_word = at == whole.start && previous.is_ascii_alphabetic();
                stands_apart || !(next.is_blank() || joins_word) || at > whole.start
            }
            (None, Some(_)) => true,
            (Some(_), Some(_)) => false,
        };
        is_sure.then_some(true).ok_or("its dash may not be a minus")
    }

    /// The index of the decimal mark among the digits, or their length if they have none.
    fn point(&self) -> Result<usize, &'static str> {
        let digits = self.digits();
        let Some(last) = characters(digits).rev().position(|c| !is_digit(c)) else {
            return Ok(digits.len());
        };
        let (at, decimals) = (digits.len() - 1 - last, last);
        let (whole, mark) = (&digits[..at], char_at(digits, at));
        let is_first = characters(whole).all(is_digit);
        let may_group = decimals == 3 && is_grouped(digits);
        // Where these are the currency, a comma is never a decimal mark.
        let is_east_asian = self.whole().any(|c| "¥円圓圆元₩원".contains(c));
        let point = match mark {
            _ if is_raised_point(mark) || is_currency_sign(mark) => at,
            '.' | ',' if !may_group => at,
            '.' | ',' if is_first && !(mark == ',' && is_east_asian) => {
                return Err("its mark may be a decimal point or part thousands");
            }
            _ => digits.len(),
        };
        let whole = &digits[..point];
        let repeats_mark = point == at && characters(whole).any(|c| c == mark);
        if repeats_mark || !is_grouped(whole) {
            return Err("its digit groups are irregular");
        }
        // Few places write both a plain blank and a point, so `Table 5 125.00` may be two numbers.
        let Number { whole, digits, .. } = &self.number;
        let follows_label = !self.is_given
            && whole.start == digits.start
            && !trimmed(&self.line[..whole.start]).is_empty();
        match follows_label && mark == '.' && self.digits().contains(&Symbol::Blanks(1)) {
            true => Err("its first digits may belong to the label"),
            false => Ok(point),
        }
    }

    fn is_multiplied(&self) -> bool {
        let rest = characters(&self.line[self.number.digits.end..]);
        let word = (rest.skip_while(|c| c.is_whitespace())).take_while(|c| c.is_alphabetic());
        // Alone, `K` is the kyat.
        let is_currency = self.number.whole.start == self.number.digits.start
            && !self.whole().any(is_currency_sign);
        !is_currency && MULTIPLIERS.iter().any(|it| word.clone().eq(it.chars()))
    }
}

/// Whether these are plain digits, or groups with one kind of separator: threes, or in India pairs
/// before the last three.
fn is_grouped(digits: &[Symbol]) -> bool {
    let kind = |c: char| match c {
        _ if c.is_whitespace() => ' ',
        _ if is_apostrophe(c) => '\'',
        _ => c,
    };
    let mut separators = characters(digits).filter(|&c| !is_digit(c)).map(kind);
    let Some(separator) = separators.next() else {
        return true;
    };
    let mut groups = digits.split(|it| !is_digit(it.character())).map(<[_]>::len);
    separators.all(|other| other == separator)
        && char_at(digits, 0) != '0'
        && matches!((groups.next(), groups.next_back()), (Some(1..=3), Some(3)))
        && [2, 3]
            .iter()
            .any(|&size| groups.clone().all(|it| it == size))
}

#[cfg(test)]
mod tests;
