//! The built-in font.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use crate::*;

fn alphabets() -> [Vec<char>; 4] {
    let latin = ('!'..='~').chain('¡'..='ſ').chain("ȘșȚț".chars());
    let greek = ('Ά'..='ώ').filter(|c| c.is_alphabetic());
    let cyrillic = ('А'..='я').chain("ЁёЄєІіЇїҐґЎўЂђЈјЉљЊњЋћЏџӘәҒғҚқҢңӨөҰұҮүҺһ".chars());
    let rest = ('\u{5D0}'..='\u{5EA}').chain('\u{FF61}'..='\u{FF9F}');
    let signs = "€₹₽₴₺₩₪₫₱₦₸₼₾₿฿₡₲₵₭₮֏\u{60B}৳៛₨\u{20C0}\u{20C1}".chars();
    [
        // `Ð` and `Đ` are the same to the eye.
        latin
            .filter(|&c| c != '\u{AD}' && c != 'Ð')
            .chain(signs)
            .collect(),
        greek.collect(),
        cyrillic.collect(),
        rest.collect(),
    ]
}

#[test]
fn every_character_of_an_alphabet_has_a_pattern_of_its_own() {
    for alphabet in alphabets() {
        let mut seen = HashMap::from([(pattern(' '), ' ')]);
        for c in alphabet {
            assert_eq!(seen.insert(pattern(c), c), None, "{c:?}");
        }
    }
    assert_eq!(pattern('Ð'), pattern('Đ'));
}

#[test]
fn an_accented_letter_differs_from_its_bare_form() {
    for c in alphabets().concat() {
        let bare = c.nfd().next().unwrap();
        assert!(bare == c || pattern(c) != pattern(bare), "{c:?}");
    }
}
