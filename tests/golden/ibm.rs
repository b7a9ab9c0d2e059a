//! The `ibm` set, from the appendix of device commands in the SurePOS 300 and 500 manuals.

use pole_display::Glyph;

use crate::sheet::*;
use crate::tables::logic;

pub fn vectors() -> Vec<Vector> {
    [on("ibm", ibm), on("surepos/ibm", ibm)].concat()
}

#[rustfmt::skip]
fn ibm(s: &mut Sheet) {
    logic::common(s);
    s.is(Emulation(Emulation::LogicControls), "00 00");
    s.is(Emulation(Emulation::Ibm),           "00 01");
    s.is(SelfTest,                            "0F");
    s.message(Marquee(UPPER), "05 _ 0D", 0..=45);
    code_pages(s);
    glyphs(s);

    // Logic Controls' own displays have these, and IBM's do not.
    s.refuses(Message(Marquee(LOWER), text("Tea")));
    s.refuses(clock(1, 0));
    s.refuses(Select(Printer));
    s.refuses(Select(Display));

    s.refuses(Message(Line(UPPER), text("Tea")));
    s.refuses(brightness_step(5));
    s.refuses(ReadId);
}

/// The manuals' `0A` is page 808, which is 866 with a euro sign. One driver takes `02` for 850 and
/// `09` for 437. `08` (864) and `0B` (869) have no name in the API.
#[rustfmt::skip]
fn code_pages(s: &mut Sheet) {
    s.is(CodePage(CodePage::Pc437),    "02 00");
    s.is(CodePage(CodePage::Katakana), "02 01");
    s.is(CodePage(CodePage::Pc858),    "02 02");
    s.is(CodePage(CodePage::Pc852),    "02 03");
    s.is(CodePage(CodePage::Pc855),    "02 04");
    s.is(CodePage(CodePage::Pc857),    "02 05");
    s.is(CodePage(CodePage::Pc862),    "02 06");
    s.is(CodePage(CodePage::Pc863),    "02 07");
    s.is(CodePage(CodePage::Pc865),    "02 09");
    s.is(CodePage(CodePage::Pc866),    "02 0A");
}

/// Table A-2 of the SurePOS 300 manual. The codes step over `ESC`.
#[rustfmt::skip]
const GLYPH_CODES: &[(u8, &str)] = &[
    (1, "15"), (2, "16"), (3, "17"), (4, "18"), (5, "19"), (6, "1A"),
    (7, "1C"), (8, "1D"), (9, "1E"),
];

fn define_slot(number: u8, glyphs: &[Glyph]) -> Command {
    DefineGlyphs(slot(number), glyphs.to_vec())
}

/// Table A-3: a byte for each row from the top, with the left dot in bit 3, and an unused eighth.
#[rustfmt::skip]
fn glyphs(s: &mut Sheet) {
    s.each(|n| Char(slot(n)), "_", GLYPH_CODES);
    s.each(|n| define_slot(n, &[LETTER_F]), "03 _ F8 08 08 78 08 08 08 00", GLYPH_CODES);
    s.is(define_slot(1, &[TWO_CROSSES]), "03 15 28 10 28 00 A0 40 A0 00");
    s.is(define_slot(9, &[EIGHT]),       "03 1E 70 88 88 70 88 88 70 00");
    s.refuses(define_slot(1, &[]));
    s.refuses(define_slot(1, &[EIGHT, LETTER_F]));
    for printable in [0x20, 0x7F, 0xFF] {
        s.refuses(define(printable, &[EIGHT]));
    }
    s.refuses(DeleteGlyph(slot(1)));
    s.refuses(UseGlyphs(true));
}
