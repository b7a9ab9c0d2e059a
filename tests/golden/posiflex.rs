//! The Posiflex PD-2300, 2600 and 2800, which differ from `epson` in their pages and glyphs.

use crate::sheet::*;
use crate::unknown_model;

pub fn vectors() -> Vec<Vector> {
    on("posiflex/epson", |s| {
        unknown_model::epson_without_pages_and_glyphs(s);
        code_pages(s);
        glyphs(s);
        s.refuses(Setup(Setup::FirmwareVersion));
    })
}

#[rustfmt::skip]
fn code_pages(s: &mut Sheet) {
    s.is(CodePage(CodePage::Pc437),       "1B 74 00");
    s.is(CodePage(CodePage::Katakana),    "1B 74 01");
    s.is(CodePage(CodePage::Pc850),       "1B 74 02");
    s.is(CodePage(CodePage::Pc860),       "1B 74 03");
    s.is(CodePage(CodePage::Pc863),       "1B 74 04");
    s.is(CodePage(CodePage::Pc865),       "1B 74 05");
    s.is(CodePage(CodePage::Pc866),       "1B 74 06");
    s.is(CodePage(CodePage::Pc858),       "1B 74 13");
    s.is(CodePage(CodePage::Windows1257), "1B 74 FE");
    s.is(CodePage(CodePage::Windows1253), "1B 74 FF");
}

/// One code and five bytes, which hold the dots in reading order from bit 0 of the first.
#[rustfmt::skip]
fn glyphs(s: &mut Sheet) {
    s.is(define(0xA0, &[LETTER_F]),  "1B 26 A0 3F 84 17 42 00");
    s.is(define(0xFF, &[EIGHT]),     "1B 26 FF 2E 46 17 A3 03");
    s.is(define(0xB0, &[ROUBLE]),    "1B 26 B0 4E CA 27 9E 00");
    // The example as it is printed sets two of the five bits that stand for no dot.
    s.alias(define(0xB0, &[ROUBLE]), "1B 26 B0 4E CA 27 9E C0");
    s.refuses(define(0x20, &[EIGHT]));
    s.refuses(define(0x9F, &[EIGHT]));
    s.refuses(define(0xA0, &[]));
    s.refuses(define(0xA0, &[EIGHT, LETTER_F]));

    s.is(UseGlyphs(false), "1B 25 00");
    s.is(UseGlyphs(true),  "1B 25 01");
    s.refuses(DeleteGlyph(code(0x41)));
    s.refuses(DeleteGlyph(code(0xA0)));
    s.refuses(StoreGlyphs);
    s.refuses(RestoreGlyphs);
}
