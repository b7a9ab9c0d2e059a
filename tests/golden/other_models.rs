//! Models outside the four manuals, known by how they differ from a set in them.

use crate::ld220;
use crate::sheet::*;
use crate::tables::charsets::{DM_D110_PAGES, EPSON_PAGES};
use crate::tables::{self, epson, glyphs, logic};

pub fn vectors() -> Vec<Vector> {
    [
        on("dm-d110/epson", dm_d110),
        on("hp-ld220/epson", hp_ld220),
        on("logic-controls/logic", logic_controls),
    ]
    .concat()
}

/// Its national sets 11 and 12 are not Slavonic and Russia.
#[rustfmt::skip]
fn dm_d110(s: &mut Sheet) {
    epson::common(s);
    epson::no_bixolon_lines_or_sides(s);
    s.is(NationalSet(NationalSet::Spain2),       "1B 52 0B");
    s.is(NationalSet(NationalSet::LatinAmerica), "1B 52 0C");
    s.is(NationalSet(NationalSet::Korea),        "1B 52 0D");
    s.is(Dtr(DtrState::Space),    "1F 76 00");
    s.is(Dtr(DtrState::Mark),     "1F 76 01");
    s.alias(Dtr(DtrState::Space), "1F 76 30");
    s.alias(Dtr(DtrState::Mark),  "1F 76 31");
    epson::punctuation(s);
    epson::no_annunciators(s);
    tables::blink_255_is_off(s);
    glyphs::up_to_7e(s);
    s.each(CodePage, "1B 74 _", EPSON_PAGES);
    s.each(CodePage, "1B 74 _", DM_D110_PAGES);
    s.refuses(SwitchSet(CommandSet::CD5220));
}

#[rustfmt::skip]
fn hp_ld220(s: &mut Sheet) {
    ld220::epson_without_pages_and_glyphs(s);
    s.each(CodePage, "1B 74 _", EPSON_PAGES);
    // No width byte, and bit 0 on top, by one owner's report.
    s.is(define(0x20, &[DOLLAR]),         "1B 26 01 20 20 24 2A 7F 2A 12");
    s.is(define(0x7E, &[LETTER_F]),       "1B 26 01 7E 7E 7F 09 09 09 01");
    s.is(define(0x7D, &[LETTER_F, EURO]), "1B 26 01 7D 7E 7F 09 09 09 01 14 3E 55 55 41");
    glyphs::selection_up_to_7e(s);
}

#[rustfmt::skip]
fn logic_controls(s: &mut Sheet) {
    logic::common(s);
    s.message(Marquee(UPPER), "05 _ 0D", 0..=45);
    s.message(Marquee(LOWER), "1B 06 _ 0D", 0..=45);
    s.refuses(Message(Marquee(row(2)), text("Tea")));
    s.refuses(Message(Line(UPPER), text("Tea")));

    // A 12-hour clock with no AM or PM, so only times before noon decode to themselves.
    s.is(clock(0, 0),      "1B 1A '12:00'");
    s.is(clock(0, 5),      "1B 1A '12:05'");
    s.is(clock(1, 0),      "1B 1A '01:00'");
    s.is(clock(11, 59),    "1B 1A '11:59'");
    s.sends(clock(12, 0),  "1B 1A '12:00'");
    s.sends(clock(13, 5),  "1B 1A '01:05'");
    s.sends(clock(23, 59), "1B 1A '11:59'");
    s.refuses(ShowClock);

    s.is(CodePage(CodePage::Pc437), "1B 25 01");
    s.is(CodePage(CodePage::Pc850), "1B 25 02");
    s.is(CodePage(CodePage::Pc858), "1B 25 03");
    s.is(CodePage(CodePage::Pc863), "1B 25 04");
    s.is(CodePage(CodePage::Pc865), "1B 25 05");
    s.is(CodePage(CodePage::Pc852), "1B 25 06");

    s.is(define(0x20, &[EIGHT]),    "03 20 2E 46 17 A3 03");
    s.is(define(0x7F, &[LETTER_F]), "03 7F 3F 84 17 42 00");
    s.refuses(define(0x80, &[EIGHT]));
    s.refuses(define(0x41, &[EIGHT, LETTER_F]));
    s.refuses(define(0x41, &[]));
    s.refuses(DeleteGlyph(code(0x41)));
    s.refuses(UseGlyphs(true));

    s.is(Select(Printer), "01");
    s.is(Select(Display), "21 23 02");
    // What is left once a display that is already selected has taken `!#` for text.
    s.alias(Select(Display), "02");
    s.refuses(Select(Both));
}
