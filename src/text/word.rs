//! A word is spelled in one way: `sữa` without one of its accents is another word.

use std::ops::Range;

use super::currency::is_currency_sign;
use super::look_alike::{look_alike, unaccented};
use super::symbol::{Symbol, char_at};
use super::{Palette, kana};

/// Letters that become two, and so cost a word no accent.
const LIGATURES: &str = "ÆæŒœĲĳßẞÞþ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// The display has each letter, or one that looks the same.
    AsTyped,
    /// In its own script, with no accent.
    Unaccented,
    /// In ASCII.
    Transliterated,
}

pub(super) fn is_letter(c: char) -> bool {
    match c {
        // The usual characters come first, since Unicode's tables are slow to search.
        '\0'..='\x7F' => c.is_ascii_alphabetic(),
        'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ʯ' | 'Ḁ'..='ỿ' | 'Α'..='Ρ' | 'Σ'..='ώ' | 'Ѐ'..='ҁ' => {
            true
        }
        '\u{5D0}'..='\u{5EA}' | 'ァ'..='ヺ' => true,
        _ => !is_currency_sign(c) && c.is_alphabetic() && !c.is_numeric(),
    }
}

/// The word that starts at an index. An apostrophe inside it does not end it.
pub(super) fn word_at(text: &[Symbol], start: usize) -> Range<usize> {
    let letter = |at| is_letter(char_at(text, at));
    let inner = |at| matches!(char_at(text, at), '\'' | '׳' | '״') && letter(at + 1);
    let length = (start..).take_while(|&at| letter(at) || inner(at)).count();
    start..start + length
}

/// The word at an index, or after one blank there. It is empty if there is none.
pub(super) fn word_after(text: &[Symbol], at: usize) -> Range<usize> {
    let has_blank = text
        .get(at)
        .is_some_and(|it| it.is_blank() && it.count() == 1);
    word_at(text, at + usize::from(has_blank))
}

/// The letters that end at an index.
pub(super) fn letters_before(text: &[Symbol], at: usize) -> &[Symbol] {
    let mut words = text[..at].rsplit(|it| !is_letter(it.character()));
    words.next().unwrap_or_default()
}

/// The style that keeps the most of a word.
pub(super) fn style(word: &[Symbol], palette: &Palette) -> Style {
    let letters = word.iter().map(|it| it.character());
    let mut foreign = letters.filter(|&c| !c.is_ascii() && is_letter(c));
    let shows = |c: char| {
        let is_alike = || look_alike(c).is_some_and(|alike| palette.has(alike));
        kana::cells(c).into_iter().all(|cell| palette.has(cell)) || is_alike()
    };
    let keeps_accents = word.iter().all(|symbol| symbol.mark().is_none());
    if keeps_accents && foreign.clone().all(|c| shows(c) || LIGATURES.contains(c)) {
        Style::AsTyped
    } else if foreign.all(|c| !is_latin(c) && shows(in_unaccented_word(c, palette))) {
        Style::Unaccented
    } else {
        Style::Transliterated
    }
}

/// To its readers `й` is a letter of its own, and not `и` with an accent.
pub(super) fn in_unaccented_word(c: char, palette: &Palette) -> char {
    match c {
        'й' | 'Й' if palette.has(c) => c,
        _ if palette.own.contains_key(&c) => c,
        _ => unaccented(c).unwrap_or(c),
    }
}

fn is_latin(c: char) -> bool {
    matches!(c, 'À'..='\u{2AF}' | '\u{1E00}'..='\u{1EFF}')
}
