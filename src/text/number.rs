//! Where the numbers of a text lie, each with its sign and currency.
//!
//! Where the text has two readings, the number is the longer one. Keeping too much costs a label a
//! few letters, but keeping too little shows a wrong number.

use std::ops::Range;

use super::affix::with_affixes;
use super::currency::{LONGEST_CURRENCY, is_currency_sign};
use super::normalize::NO_BREAK_SPACE;
use super::price::joined;
use super::symbol::{Symbol, char_at, char_before, characters, is_one_of, trimmed};
use super::word::{is_letter, letters_before};

/// The most characters of a word or of punctuation that stay with an amount.
const LONGEST_COMPANION: usize = 5;
/// The same for what a price is per, as in `/pièce` and `/ litre`.
const LONGEST_RATE: usize = 9;
/// The same for a tax code, a count or a percentage after a price, with its blanks.
const LONGEST_REMARK: usize = 7;

/// What a till weighs, measures and counts in.
#[rustfmt::skip]
const UNITS: &[&str] = &[
    "kg", "kgs", "g", "gr", "mg", "lb", "lbs", "oz", "l", "lt", "ltr", "liter", "liters", "litre",
    "litres", "litri", "litro", "litros", "ml", "cl", "gal", "m", "cm", "mm", "pc", "pcs", "ct", "pk",
    "pts", "кг", "г", "л", "мл", "шт", "公斤", "斤", "克", "升",
];

#[rustfmt::skip]
const MULTIPLIERS: &[&str] = &[
    "k", "m", "bn", "mil", "mio", "mrd", "million", "thousand", "lakh", "crore", "rb", "ribu", "jt",
    "juta", "tr", "triệu", "nghìn", "ngàn", "тыс", "млн",
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Number {
    /// From the first digit to the last, with the separators between them.
    pub digits: Range<usize>,
    /// With the sign, the currency, a percent sign, parentheses, and any other part of its price.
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
    let (mut next, mut floor) = (from(0), 0);
    std::iter::from_fn(move || {
        let mut number = next.take()?;
        next = from(number.whole.end);
        // What stands between two numbers is the second one's, if it takes it. Otherwise it is the
        // first one's, as in `1,50 € 3,00 €` and `20 % 4.00`.
        let limit = next.as_ref().map(|next| next.whole.start);
        if let Some(limit) = limit.filter(|&limit| limit > number.whole.end + 1) {
            number = with_affixes(&text[..limit], floor, number.digits);
        }
        if let Some(price) = next.as_ref().and_then(|next| joined(text, &number, next)) {
            number = price;
            next = from(number.whole.end);
        }
        floor = number.whole.end;
        Some(number)
    })
}

pub(super) fn final_amount(text: &[Symbol]) -> Option<Amount> {
    let end = trimmed(text).end;
    let (previous, number) = numbers(text).fold((None, None), |(_, last), it| (last, Some(it)));
    let number = number?;
    let (start, rest) = (number.whole.start, &text[number.whole.end..end]);
    let word = &rest[trimmed(rest)];
    let is_money = number.is_priced(text) || decimals(&text[number.digits.clone()]) == Some(3);
    let is_companion = match characters(word).any(char::is_alphabetic) {
        _ if word.contains(&Symbol::OMITTED) => false,
        true if is_money && char_at(word, 0) == '/' => word.len() <= LONGEST_RATE,
        true if is_money && word.len() < LONGEST_COMPANION => true,
        _ if word.iter().any(|it| it.is_blank()) => false,
        // Number formatters tie a currency to its number in this way, in any language.
        true if char_at(rest, 0) == NO_BREAK_SPACE => word.len() <= LONGEST_CURRENCY,
        true => is_unit(word),
        false => word.len() < LONGEST_COMPANION,
    };
    let tied = char_before(text, start) == NO_BREAK_SPACE && !number.has_currency;
    let word_end = start - usize::from(tied);
    let letters = letters_before(text, word_end).len();
    let after_number = is_digit(char_before(text, word_end - letters));
    let start = match letters {
        1..=LONGEST_COMPANION if !after_number => word_end - letters,
        _ => start,
    };
    // A currency that is not listed may have a sign or a parenthesis before it.
    let opens = matches!((char_before(text, start), tied), ('(', _) | ('-', true));
    // The last number of `2.49 T1` or `$3.50 x 2` would pass for the price if it stood alone.
    let is_code = number.whole.len() <= 3 && is_letter(char_at(text, number.whole.start));
    let is_remark = is_code || !number.is_priced(text);
    let price = previous
        .filter(|it| is_remark && it.is_priced(text) && end - it.whole.end <= LONGEST_REMARK);
    is_companion.then_some(Amount {
        number,
        with_companions: price.map_or(start - usize::from(opens), |it| it.whole.start)..end,
    })
}

pub(super) fn is_unit(word: &[Symbol]) -> bool {
    is_one_of(word, UNITS)
}

/// Whether a word multiplies the number before it.
pub(super) fn is_multiplier(word: &[Symbol]) -> bool {
    is_one_of(word, MULTIPLIERS)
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

pub(super) fn is_sign(text: &[Symbol], at: usize) -> bool {
    is_minus(text, at) || matches!(char_at(text, at), '+' | '±')
}

pub(super) fn is_percent(c: char) -> bool {
    matches!(c, '%' | '‰')
}

pub(super) fn digits_at(text: &[Symbol], at: usize) -> usize {
    let rest = text.get(at..).unwrap_or_default();
    characters(rest).take_while(|&c| is_digit(c)).count()
}

pub(super) fn has_cents(digits: &[Symbol]) -> bool {
    decimals(digits) == Some(2)
}

/// How many digits follow the last separator, if that can be a decimal mark.
fn decimals(digits: &[Symbol]) -> Option<usize> {
    let mut from_the_end = characters(digits).rev().enumerate();
    let (count, mark) = from_the_end.find(|it| !is_digit(it.1))?;
    (matches!(mark, '.' | ',') || is_raised_point(mark)).then_some(count)
}

/// Times, dates, fractions and ranges count as one number too: half of one is as wrong.
fn digits_from(text: &[Symbol], floor: usize, first: usize) -> Range<usize> {
    let before_point = char_before(text, first.saturating_sub(1));
    // The point of `Rs.12` or `S/.12` is the currency's.
    let starts_with_point = first > floor
        && matches!(char_before(text, first), '.' | ',' | '·')
        && !(before_point.is_alphanumeric() || matches!(before_point, '.' | ',' | '·' | '/'));
    let mut end = first + digits_at(text, first);
    let mut may_group = end - first <= 3 && !starts_with_point;
    while let next @ 1.. = digits_at(text, end + 1) {
        let c = char_at(text, end);
        let joins = match text[end] {
            Symbol::Blanks(1) => {
                (may_group && is_group(text, end + 1)) || is_fraction(text, end + 1)
            }
            // `2.49/100g` and `2/5.00` are a price and what it buys, and `17h35` is a time.
            _ if c == '/' => {
                let mark = end + 1 + next;
                let cents_follow = char_at(text, mark) == '.' && digits_at(text, mark + 1) == 2;
                !has_cents(&text[first..end]) && !cents_follow
            }
            _ if c == 'h' => next == 2,
            _ => {
                matches!(c, '.' | ',' | '、' | ':' | '_' | '^' | NO_BREAK_SPACE)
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

/// Whether the digits on both sides of a run of blanks would be one number if it were one blank.
pub(super) fn would_group(text: &[Symbol], at: usize) -> bool {
    let count = characters(&text[..at])
        .rev()
        .take_while(|&c| is_digit(c))
        .count();
    let start = at - count;
    let is_tail = start > 1 && !text[start - 1].is_blank() && is_digit(char_at(text, start - 2));
    matches!(count, 1..=3) && !is_tail && digits_at(text, at + 1) == 3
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
