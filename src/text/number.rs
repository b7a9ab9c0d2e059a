//! Where the numbers of a text lie, each with its sign and currency.
//!
//! Where the text has two readings, the number is the longer one. Keeping too much costs a label a
//! few letters, but keeping too little shows a wrong number.

use std::ops::Range;

use super::currency::{LONGEST_CURRENCY, is_currency, is_currency_sign};
use super::normalize::NO_BREAK_SPACE;
use super::symbol::{Symbol, char_at, char_before, characters, trimmed};

/// The most characters of a word or of punctuation that stay with an amount.
const LONGEST_COMPANION: usize = 5;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Number {
    /// From the first digit to the last, with the separators between them.
    pub digits: Range<usize>,
    /// With the sign, the currency, a percent sign and parentheses.
    pub whole: Range<usize>,
    /// The part that reads from left to right even in a Hebrew row.
    pub left_to_right: Range<usize>,
    pub has_currency: bool,
}

impl Number {
    /// Whether it has a currency or two decimals, in the text that it was found in.
    pub fn is_priced(&self, text: &[Symbol]) -> bool {
        self.has_currency || has_cents(&text[self.digits.clone()])
    }
}

/// The number that a row ends in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Amount {
    pub number: Number,
    /// With what stays if there is room: the `B` of `B12`, the `/kg` of `2.36/kg`, a full stop.
    pub with_companions: Range<usize>,
}

pub(super) fn numbers(text: &[Symbol]) -> impl Iterator<Item = Number> {
    let from = |floor| {
        let first = (floor..text.len()).find(|&at| is_digit(char_at(text, at)))?;
        Some(with_affixes(text, floor, digits_from(text, floor, first)))
    };
    let mut next = from(0);
    std::iter::from_fn(move || {
        let number = next.take()?;
        next = from(number.whole.end);
        // What stands between two numbers is the second one's, if it takes it. Otherwise it is the
        // first one's, as in `1,50 € 3,00 €` and `20 % 4.00`.
        Some(match &next {
            Some(next) if next.whole.start > number.whole.end + 1 => {
                with_affixes(&text[..next.whole.start], number.whole.start, number.digits)
            }
            _ => number,
        })
    })
}

pub(super) fn final_amount(text: &[Symbol]) -> Option<Amount> {
    let end = trimmed(text).end;
    let number = numbers(text).last()?;
    let (start, rest) = (number.whole.start, &text[number.whole.end..end]);
    let word = &rest[trimmed(rest)];
    let is_companion = match characters(word).any(char::is_alphabetic) {
        _ if word
            .iter()
            .any(|&it| it.is_blank() || it == Symbol::OMITTED) =>
        {
            false
        }
        // Number formatters tie a currency to its number in this way, in any language.
        true if char_at(rest, 0) == NO_BREAK_SPACE => word.len() <= LONGEST_CURRENCY,
        true => number.is_priced(text) && word.len() < LONGEST_COMPANION,
        false => word.len() < LONGEST_COMPANION,
    };
    let tied = char_before(text, start) == NO_BREAK_SPACE && !number.has_currency;
    let word_end = start - usize::from(tied);
    let letters = characters(&text[..word_end]).rev();
    let letters = letters.take_while(|c| c.is_alphabetic()).count();
    let after_number = is_digit(char_before(text, word_end - letters));
    let start = match letters {
        1..=LONGEST_COMPANION if !after_number => word_end - letters,
        _ => start,
    };
    is_companion.then_some(Amount {
        number,
        with_companions: start..end,
    })
}

/// Also `½` and `²`. The digits of other scripts are ASCII once normalised.
pub(super) fn is_digit(c: char) -> bool {
    c.is_numeric()
}

/// The dots that some countries write for a decimal point.
pub(super) fn is_raised_point(c: char) -> bool {
    matches!(c, '·' | '•' | '‧' | '∙' | '⋅' | '・' | '･' | '˙' | '⎖')
}

pub(super) fn is_apostrophe(c: char) -> bool {
    matches!(c, '\'' | '`' | '´')
}

/// Whether the character at an index is a minus, or a dash that may be meant as one.
pub(super) fn is_minus(text: &[Symbol], at: usize) -> bool {
    match char_at(text, at) {
        '-' | '⁻' | '₋' | '─' => true,
        // After a letter this lengthens a Japanese vowel.
        'ー' | 'ｰ' => !char_before(text, at).is_alphabetic(),
        _ => false,
    }
}

fn is_sign(text: &[Symbol], at: usize) -> bool {
    is_minus(text, at) || matches!(char_at(text, at), '+' | '±')
}

pub(super) fn is_percent(c: char) -> bool {
    matches!(c, '%' | '‰')
}

fn is_blank(text: &[Symbol], at: usize) -> bool {
    text.get(at).is_some_and(|symbol| symbol.is_blank())
}

fn digits_at(text: &[Symbol], at: usize) -> usize {
    let rest = text.get(at..).unwrap_or_default();
    characters(rest).take_while(|&c| is_digit(c)).count()
}

fn has_cents(digits: &[Symbol]) -> bool {
    let mark = characters(digits)
        .rev()
        .enumerate()
        .find(|it| !is_digit(it.1));
    mark.is_some_and(|(after, c)| after == 2 && (matches!(c, '.' | ',') || is_raised_point(c)))
}

/// Times, dates, fractions and ranges count as one number too: half of one is as wrong.
fn digits_from(text: &[Symbol], floor: usize, first: usize) -> Range<usize> {
    let before_point = char_before(text, first.saturating_sub(1));
    let starts_with_point = first > floor
        && matches!(char_before(text, first), '.' | ',' | '·')
        && !(before_point.is_alphanumeric() || matches!(before_point, '.' | ',' | '·'));
    let mut end = first + digits_at(text, first);
    let mut may_group = end - first <= 3 && !starts_with_point;
    while let next @ 1.. = digits_at(text, end + 1) {
        let c = char_at(text, end);
        let joins = match text[end] {
            Symbol::Blanks(1) => {
                (may_group && is_group(text, end + 1)) || is_fraction(text, end + 1)
            }
            _ => {
                matches!(c, '.' | ',' | '、' | ':' | '/' | '_' | '^' | NO_BREAK_SPACE)
                    || is_apostrophe(c)
                    || is_raised_point(c)
                    || is_minus(text, end)
                    // `12€50`, and `1 234$50` in Cape Verde.
                    || (is_currency_sign(c) && next == 2)
            }
        };
        if !joins {
            break;
        }
        may_group &= text[end].is_blank();
        end += 1 + next;
    }
    first - usize::from(starts_with_point)..end
}

/// Three digits, or the pairs that come before them in India: `12 34 567`.
fn is_group(text: &[Symbol], mut at: usize) -> bool {
    for _ in 0..4 {
        if digits_at(text, at) != 2 || text.get(at + 2) != Some(&Symbol::Blanks(1)) {
            break;
        }
        at += 3;
    }
    digits_at(text, at) == 3
}

/// The end of `1 1/2` or `1 ½`.
fn is_fraction(text: &[Symbol], at: usize) -> bool {
    let with_stroke = char_at(text, at + 1) == '/' && digits_at(text, at + 2) == 1;
    with_stroke || matches!(char_at(text, at), '¼'..='¾' | '⅐'..='⅞')
}

/// What stands beside a number and belongs to it. It has each kind at most once on a side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Affix {
    Sign,
    Percent,
    Parenthesis,
    CurrencySign,
    CurrencyName,
}

#[derive(Default)]
struct Seen([bool; 5]);

impl Seen {
    fn has(&self, affix: Affix) -> bool {
        self.0[affix as usize]
    }

    fn has_currency(&self) -> bool {
        self.has(Affix::CurrencySign) || self.has(Affix::CurrencyName)
    }

    /// Notes an affix, and says whether it is the first of its kind.
    fn add(&mut self, affix: Affix) -> bool {
        !std::mem::replace(&mut self.0[affix as usize], true)
    }
}

/// One side of a number.
struct Side {
    edge: usize,
    left_to_right_edge: usize,
    seen: Seen,
}

fn with_affixes(text: &[Symbol], floor: usize, digits: Range<usize>) -> Number {
    let mut after = suffixes(text, digits.end, true);
    let before = prefixes(text, floor, digits.start, &after.seen);
    if after.seen.has(Affix::Parenthesis) && !before.seen.has(Affix::Parenthesis) {
        after = suffixes(text, digits.end, false);
    }
    Number {
        whole: before.edge..after.edge,
        left_to_right: before.left_to_right_edge..after.left_to_right_edge,
        has_currency: before.seen.has_currency()
            || after.seen.has_currency()
            || characters(&text[digits.clone()]).any(is_currency_sign),
        digits,
    }
}

fn prefixes(text: &[Symbol], floor: usize, start: usize, after: &Seen) -> Side {
    let (mut edge, mut left_to_right_edge, mut seen) = (start, start, Seen::default());
    loop {
        let end = edge - usize::from(edge > floor && is_blank(text, edge - 1));
        let Some((affix, start)) = affix_ending_at(text, floor, end) else {
            break;
        };
        let follows_number = floor > 0 && start == floor + 1 && is_blank(text, floor);
        let belongs = match affix {
            Affix::Parenthesis => after.has(affix),
            Affix::Percent => end == edge && !after.has(affix),
            Affix::Sign => true,
            // In `3.00 EUR 5.00 EUR` each number has its own.
            _ => end == edge || !(follows_number && after.has_currency()),
        };
        if !belongs || !seen.add(affix) {
            break;
        }
        // A hyphen after a word, or a dash between blanks, is ordered as other punctuation is.
        let attached = match affix {
            Affix::Parenthesis => false,
            Affix::Sign => end == edge && !char_before(text, start).is_alphabetic(),
            _ => end == edge && left_to_right_edge == edge,
        };
        if attached {
            left_to_right_edge = start;
        }
        edge = start;
    }
    Side {
        edge,
        left_to_right_edge,
        seen,
    }
}

fn suffixes(text: &[Symbol], digits_end: usize, in_parentheses: bool) -> Side {
    let mut edge = digits_end + dash_for_cents(text, digits_end);
    let (mut left_to_right_edge, mut seen) = (edge, Seen::default());
    loop {
        let start = edge + usize::from(is_blank(text, edge));
        let Some((affix, end)) = affix_starting_at(text, start) else {
            break;
        };
        let belongs = match affix {
            Affix::Parenthesis => in_parentheses,
            Affix::Sign if char_at(text, end).is_alphabetic() => {
                start == edge && affix_starting_at(text, end).is_some()
            }
            _ => true,
        };
        if !belongs || leads_to_number(text, end, start > edge) || !seen.add(affix) {
            break;
        }
        if start == left_to_right_edge && affix != Affix::Parenthesis {
            left_to_right_edge = end;
        }
        edge = end;
    }
    Side {
        edge,
        left_to_right_edge,
        seen,
    }
}

/// The length of the ending of a round amount: `12,-`, `12.--`, `12:-` or `12/=`.
pub(super) fn dash_for_cents(text: &[Symbol], at: usize) -> usize {
    let dashes = (at + 1..at + 3).take_while(|&at| matches!(char_at(text, at), '-' | '='));
    match (char_at(text, at), dashes.count()) {
        (',' | '.' | ':' | '/', dashes @ 1..) if digits_at(text, at + 1 + dashes) == 0 => {
            1 + dashes
        }
        _ => 0,
    }
}

/// Whether only affixes lie between an index and the next number, so that what ends at the index
/// is that number's.
fn leads_to_number(text: &[Symbol], mut at: usize, over_blanks: bool) -> bool {
    for _ in 0..3 {
        at += usize::from(over_blanks && is_blank(text, at));
        if digits_at(text, at + usize::from(char_at(text, at) == '.')) > 0 {
            return true;
        }
        match affix_starting_at(text, at) {
            Some((_, end)) => at = end,
            None => break,
        }
    }
    false
}

fn affix_starting_at(text: &[Symbol], start: usize) -> Option<(Affix, usize)> {
    match char_at(text, start) {
        ')' => Some((Affix::Parenthesis, start + 1)),
        c if is_percent(c) => Some((Affix::Percent, start + 1)),
        _ if is_sign(text, start) => Some((Affix::Sign, start + 1)),
        _ => (start + 1..=text.len().min(start + LONGEST_CURRENCY))
            .rev()
            .find_map(|end| Some((word_affix(text, start..end, true)?, end))),
    }
}

fn affix_ending_at(text: &[Symbol], floor: usize, end: usize) -> Option<(Affix, usize)> {
    let last = end.checked_sub(1).filter(|&last| last >= floor)?;
    match char_at(text, last) {
        '(' => Some((Affix::Parenthesis, last)),
        c if is_percent(c) => Some((Affix::Percent, last)),
        // One dash of a leader, as in `Tea----2.50`, would pass for a minus.
        '-' if last > floor && char_before(text, last) == '-' => Some((Affix::Sign, last - 1)),
        _ if is_sign(text, last) => Some((Affix::Sign, last)),
        _ => (floor.max(end.saturating_sub(LONGEST_CURRENCY))..end)
            .find_map(|start| Some((word_affix(text, start..end, false)?, start))),
    }
}

/// A currency, or after the number an accountant's `CR` or `DR`. It may not be part of a word.
fn word_affix(text: &[Symbol], range: Range<usize>, after_number: bool) -> Option<Affix> {
    let is_letter = |c: char| c.is_alphabetic() && !is_currency_sign(c);
    let parts_word = |at| is_letter(char_before(text, at)) && is_letter(char_at(text, at));
    let word = &text[range.clone()];
    let has_sign = characters(word).any(is_currency_sign);
    let is_candidate = has_sign || is_letter(char_at(word, 0));
    if !is_candidate || parts_word(range.start) || parts_word(range.end) {
        None
    } else if after_number
        && ["CR", "DR"]
            .iter()
            .any(|it| characters(word).eq(it.chars()))
    {
        Some(Affix::Sign)
    } else if has_sign {
        is_currency(word).then_some(Affix::CurrencySign)
    } else {
        let is_one_word = word.iter().filter(|it| it.is_blank()).count() <= 1;
        (is_one_word && is_currency(word)).then_some(Affix::CurrencyName)
    }
}
