//! The LD220 manual, section 4.1.

use crate::sheet::*;
use crate::tables::{self, adm788, aedex, cd5220, dsp800, epson, glyphs, logic, utc};

pub fn vectors() -> Vec<Vector> {
    [
        on("ld220/ld220", ld220),
        on("ld220/epson", epson),
        on("ld220/utc-standard", utc::standard),
        on("ld220/utc-enhanced", |s| utc::enhanced(s, 45)),
        on("ld220/aedex", aedex),
        on("ld220/adm788", adm788::common),
        on("ld220/dsp800", dsp800),
        on("ld220/cd5220", cd5220),
        on("ld220/emax", emax),
        on("ld220/logic", logic),
    ]
    .concat()
}

/// Section 4.1.1.
#[rustfmt::skip]
pub fn ld220(s: &mut Sheet) {
    tables::plain_text(s);
    s.is(Move(Right),       "09");
    s.is(Move(Left),        "08");
    s.is(Move(RowStart),    "0D");
    s.is(Initialize,        "1B 40");
    s.is(SelectRow(UPPER),  "1B 55");
    s.is(SelectRow(LOWER),  "1B 44");
    s.is(Light(Light::Off), "1B 41 44");
    s.is(Light(Light::On),  "1B 41 45");
    s.is(MoveTo(at(0, 0)),  "1B 43 55 01");
    s.is(MoveTo(at(0, 19)), "1B 43 55 14");
    s.is(MoveTo(at(1, 0)),  "1B 43 44 01");
    s.is(MoveTo(at(1, 19)), "1B 43 44 14");
    tables::no_cells_beyond(s);
    s.refuses(SelectRow(row(2)));

    let effects = [
        (RowEffect::Shift,     "30"),
        (RowEffect::Rotate,    "31"),
        (RowEffect::Blink,     "32"),
        (RowEffect::Clear,     "33"),
        (RowEffect::Overwrite, "34"),
        (RowEffect::Vertical,  "35"),
    ];
    s.each(|effect| RowEffect(UPPER, effect), "1B 45 55 _", &effects);
    s.each(|effect| RowEffect(LOWER, effect), "1B 45 44 _", &effects);
    s.refuses(RowEffect(row(2), RowEffect::Shift));

    s.is(ScreenEffect(RowEffect::Shift),    "1B 45 58 30");
    s.is(ScreenEffect(RowEffect::Rotate),   "1B 45 58 31");
    s.is(ScreenEffect(RowEffect::Blink),    "1B 45 58 32");
    s.is(ScreenEffect(RowEffect::Clear),    "1B 45 58 33");
    s.is(Mode(Overwrite),                   "1B 45 58 34");
    s.is(ScreenEffect(RowEffect::Vertical), "1B 45 58 35");
    s.sends(ScreenEffect(RowEffect::Overwrite), "1B 45 58 34");

    s.is(NationalSet(NationalSet::Usa),     "1B 52 30");
    s.is(NationalSet(NationalSet::Germany), "1B 52 31");
    s.is(NationalSet(NationalSet::France),  "1B 52 32");
    s.is(NationalSet(NationalSet::Japan),   "1B 52 33");
    tables::peripherals(s);

    // The opposite of every other set.
    s.is(UseGlyphs(true),  "1B 25 00");
    s.is(UseGlyphs(false), "1B 25 01");

    // The manual gives no range of codes and no bit order. These glyphs are alike in both orders.
    s.is(define(0x20, &[EURO]),        "1B 26 20 20 14 3E 55 55 41");
    s.is(define(0xFF, &[EIGHT]),       "1B 26 FF FF 36 49 49 49 36");
    s.is(define(0xFE, &[EIGHT, EURO]), "1B 26 FE FF 36 49 49 49 36 14 3E 55 55 41");
    s.refuses(define(0xFF, &[EIGHT, EURO]));
    s.refuses(define(0x41, &[]));

    s.refuses(DeleteGlyph(code(0x41)));
    s.refuses(Move(Down));
    s.refuses(Mode(VerticalScroll));
    s.refuses(Mode(HorizontalScroll));
    s.refuses(Clear);
    s.refuses(ShowCursor(false));
    s.refuses(brightness(4));
    s.refuses(blink(1));
}

/// Section 4.1.2. The range of `ESC t` is 0 to 5, but section 5.3 has pages 0 to 2 only; the rest
/// are taken to be Epson's.
#[rustfmt::skip]
fn epson(s: &mut Sheet) {
    epson_without_pages_and_glyphs(s);
    glyphs::up_to_7e(s);
    s.is(CodePage(CodePage::Pc437),    "1B 74 00");
    s.is(CodePage(CodePage::Pc863),    "1B 74 01");
    s.is(CodePage(CodePage::Katakana), "1B 74 02");
    s.is(CodePage(CodePage::Pc860),    "1B 74 03");
    s.alias(CodePage(CodePage::Pc863), "1B 74 04");
    s.is(CodePage(CodePage::Pc865),    "1B 74 05");
}

/// The `ESC R` table names Slavonic and Russia without a number, so they are left out.
pub fn epson_without_pages_and_glyphs(s: &mut Sheet) {
    epson::common(s);
    epson::no_bixolon_commands(s);
    epson::punctuation(s);
    epson::annunciators(s);
    epson::all_annunciators(s);
    tables::blink_255_is_off(s);
    s.refuses(SwitchSet(CommandSet::CD5220));
}

/// Section 4.1.5.
fn aedex(s: &mut Sheet) {
    aedex::common(s, 20, 45);
    s.is(ShowClock, "21 23 35 0D");
}

/// Section 4.1.7. Its `D n` names one of three layers, where the other manuals have a mask.
#[rustfmt::skip]
fn dsp800(s: &mut Sheet) {
    dsp800::common(s);
    dsp800::not_extended(s);
    dsp800::no_pos7300_commands(s);
    s.is(play_layers(0b001, Animation::First),     "04 01 44 31 31 17");
    s.is(play_layers(0b010, Animation::Second),    "04 01 44 32 32 17");
    s.is(play_layers(0b100, Animation::Alternate), "04 01 44 33 33 17");
    s.alias(play_layers(0b001, Animation::First),  "04 01 44 31 00 17");
    s.refuses(play_layers(0b011, Animation::First));
    s.refuses(play_layers(0b1000, Animation::First));
}

/// Section 4.1.8. Its marquee of "m<40" is taken to hold 40, as the pos7300's does.
fn cd5220(s: &mut Sheet) {
    cd5220::common(s, 40);
    cd5220::no_pos7300_commands(s);
    glyphs::up_to_7e(s);
    s.refuses(save_layer(1));
}

/// Section 4.1.9.
pub fn emax(s: &mut Sheet) {
    cd5220::shared_with_emax(s);
    cd5220::no_pos7300_commands(s);
    // The table has no LF.
    s.is(Move(Down), "1B 5B 42");
    s.refuses(Message(Line(UPPER), text("Tea")));
    s.refuses(Message(Marquee(UPPER), text("Tea")));
    s.refuses(window(1, at(0, 0), at(0, 19)));
    s.refuses(define(0x41, &[EURO]));
}

/// Section 4.1.10.
pub fn logic(s: &mut Sheet) {
    logic::common(s);
    s.refuses(Message(Marquee(UPPER), text("Tea")));
    s.refuses(clock(1, 0));
    s.refuses(define(0x41, &[EIGHT]));
    s.refuses(Select(Printer));
}
