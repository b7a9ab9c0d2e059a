//! The `dsp800` set.

use super::charsets::DSP800_SETS;
use super::*;

/// Firich's DSP800 table, ld220 section 4.1.7 and pos7300 section 5.7.
///
/// Where a manual prints a parameter as 1, 2 or 3, it is the ASCII digit. Firich gives no numbers
/// for `I`, so it is taken to have the ones that the other two agree on.
#[rustfmt::skip]
pub fn common(s: &mut Sheet) {
    plain_text(s);
    s.is(MoveTo(at(0, 0)),  "04 01 50 31 17");
    s.is(MoveTo(at(0, 19)), "04 01 50 44 17");
    s.is(MoveTo(at(1, 0)),  "04 01 50 45 17");
    s.is(MoveTo(at(1, 19)), "04 01 50 58 17");
    no_cells_beyond(s);

    s.is(ClearRange(at(0, 0), at(0, 0)),   "04 01 43 31 31 17");
    s.is(ClearRange(at(0, 0), at(1, 19)),  "04 01 43 31 58 17");
    s.is(ClearRange(at(0, 19), at(1, 0)),  "04 01 43 44 45 17");
    s.is(ClearRange(at(1, 19), at(1, 19)), "04 01 43 58 58 17");
    s.refuses(ClearRange(at(0, 1), at(0, 0)));
    s.refuses(ClearRange(at(0, 0), at(0, 20)));
    s.refuses(ClearRange(at(0, 0), at(2, 0)));

    s.is(save_layer(1),   "04 01 53 31 17");
    s.is(save_layer(3),   "04 01 53 33 17");
    s.is(brightness(1),   "04 01 41 31 17");
    s.is(brightness(2),   "04 01 41 32 17");
    s.is(brightness(3),   "04 01 41 33 17");
    s.is(brightness(4),   "04 01 41 34 17");
    s.is(Select(Printer), "04 01 3D 31 17");
    s.is(Select(Display), "04 01 3D 32 17");
    s.is(Initialize,      "04 01 25 17");
    s.each(NationalSet, "04 01 49 _ 17", DSP800_SETS);
    s.refuses(Clear);
    s.refuses(Move(Home));
    s.refuses(Mode(Overwrite));
    s.refuses(ShowCursor(false));
    s.refuses(UseGlyphs(true));
    s.refuses(Light(Light::Off));
}

/// What Firich and the pos7300 have and the ld220 lacks.
#[rustfmt::skip]
pub fn extended(s: &mut Sheet) {
    s.is(save_layer(5),    "04 01 53 35 17");
    s.is(SelfTest,         "04 01 40 17");
    s.is(Light(Light::On), "04 01 46 00 17");
    s.is(blink(1),         "04 01 46 01 17");
    s.is(blink(255),       "04 01 46 FF 17");
    // The parameter is ETB.
    s.is(blink(23), "04 01 46 17 17");

    // The layout is assumed to be that of pos7300 section 3.10.
    s.is(define(0x20, &[ZERO]),     "04 01 26 20 74 67 5C C5 C0 17");
    s.is(define(0xFF, &[LETTER_F]), "04 01 26 FF FC 21 E8 42 00 17");
    s.is(DeleteGlyph(code(0x20)),   "04 01 3F 20 17");
    s.is(DeleteGlyph(code(0xFF)),   "04 01 3F FF 17");
    s.refuses(define(0x41, &[]));
    s.refuses(define(0x41, &[ZERO, LETTER_F]));
}

pub fn not_extended(s: &mut Sheet) {
    s.refuses(save_layer(4));
    s.refuses(SelfTest);
    s.refuses(Light(Light::On));
    s.refuses(blink(1));
    s.refuses(define(0x41, &[ZERO]));
    s.refuses(DeleteGlyph(code(0x41)));
}

/// What only the pos7300 adds.
pub fn no_pos7300_commands(s: &mut Sheet) {
    s.refuses(Select(Both));
    s.refuses(SwitchSet(CommandSet::EPSON));
}
