//! `ESC &` and its companions, which `epson`, `cd5220` and `bixolon` share.

use crate::sheet::*;

/// With a width byte, for the codes `20` to `7E`.
pub fn up_to_7e(s: &mut Sheet) {
    with_width_byte(s);
    s.is(define(0x7E, &[EURO]), "1B 26 01 7E 7E 05 14 3E 55 55 41");
    selection_up_to_7e(s);
}

/// With a width byte, for the codes `20` to `FF`, and with the EEPROM commands.
#[rustfmt::skip]
pub fn up_to_ff(s: &mut Sheet) {
    with_width_byte(s);
    s.is(define(0xFF, &[EURO]),      "1B 26 01 FF FF 05 14 3E 55 55 41");
    s.alias(define(0x41, &[NARROW]), "1B 26 01 41 41 02 7F 40");
    s.refuses(define(0xFF, &[EURO, DOLLAR]));
    selection(s);
    s.is(DeleteGlyph(code(0xFF)), "1B 3F FF");
    s.is(StoreGlyphs,             "1B 73 01");
    s.is(RestoreGlyphs,           "1B 64 01");
}

/// All of `up_to_7e` that does not depend on the layout.
pub fn selection_up_to_7e(s: &mut Sheet) {
    selection(s);
    s.is(DeleteGlyph(code(0x7E)), "1B 3F 7E");
    s.refuses(DeleteGlyph(code(0x7F)));
    s.refuses(define(0x7F, &[EURO]));
    s.refuses(define(0x7E, &[EURO, DOLLAR]));
    s.refuses(StoreGlyphs);
    s.refuses(RestoreGlyphs);
}

#[rustfmt::skip]
fn with_width_byte(s: &mut Sheet) {
    s.is(define(0x20, &[DOLLAR]),         "1B 26 01 20 20 05 12 2A 7F 2A 24");
    s.is(define(0x41, &[LETTER_F, EURO]), "1B 26 01 41 42 05 7F 48 48 48 40 05 14 3E 55 55 41");
}

#[rustfmt::skip]
fn selection(s: &mut Sheet) {
    s.is(UseGlyphs(false),        "1B 25 00");
    s.is(UseGlyphs(true),         "1B 25 01");
    s.is(DeleteGlyph(code(0x20)), "1B 3F 20");
    s.refuses(define(0x41, &[]));
}
