//! The Firich manual, whose tables have titles and no numbers.

use crate::sheet::*;
use crate::tables::charsets::EPSON_PAGES;
use crate::tables::{self, aedex, cd5220, dsp800, epson, glyphs};

pub fn vectors() -> Vec<Vector> {
    [
        on("firich/cd5220", cd5220),
        on("firich/aedex", aedex),
        on("firich/dsp800", dsp800),
        on("firich/epson", epson),
    ]
    .concat()
}

#[rustfmt::skip]
fn cd5220(s: &mut Sheet) {
    cd5220::common(s, 20);
    cd5220::no_pos7300_commands(s);
    glyphs::up_to_ff(s);
    // Only this table lets the width be 0.
    s.alias(define(0x41, &[pole_display::Glyph::default()]), "1B 26 01 41 41 00");

    s.is(save_layer(1),                              "1B 53 31");
    s.is(save_layer(5),                              "1B 53 35");
    s.is(play_layers(0b00001, Animation::First),     "1B 44 01 31");
    s.is(play_layers(0b00101, Animation::Second),    "1B 44 05 32");
    s.is(play_layers(0b11111, Animation::Alternate), "1B 44 1F 33");
}

fn aedex(s: &mut Sheet) {
    // The table gives 40 characters for every message, even one row's.
    aedex::common(s, 40, 40);
    s.refuses(ShowClock);
}

#[rustfmt::skip]
fn dsp800(s: &mut Sheet) {
    dsp800::common(s);
    dsp800::extended(s);
    dsp800::no_pos7300_commands(s);
    // Its switches offer these two, and the numbers are the pos7300's.
    s.is(NationalSet(NationalSet::Slavonic), "04 01 49 3B 17");
    s.is(NationalSet(NationalSet::Russia),   "04 01 49 3C 17");
    // The other manuals add 30 to the mask.
    s.is(play_layers(0b00001, Animation::First),     "04 01 44 01 31 17");
    s.is(play_layers(0b00101, Animation::Second),    "04 01 44 05 32 17");
    s.is(play_layers(0b10111, Animation::First),     "04 01 44 17 31 17");
    s.is(play_layers(0b11111, Animation::Alternate), "04 01 44 1F 33 17");
}

/// The table starts `US E` at 1 and `ESC &` above `20`; both are taken to start as in other tables.
#[rustfmt::skip]
fn epson(s: &mut Sheet) {
    epson::common(s);
    epson::no_bixolon_commands(s);
    epson::no_punctuation(s);
    epson::no_annunciators(s);
    tables::blink_255_is_slowest(s);
    glyphs::up_to_ff(s);
    s.is(NationalSet(NationalSet::Slavonic), "1B 52 0B");
    s.is(NationalSet(NationalSet::Russia),   "1B 52 0C");
    s.each(CodePage, "1B 74 _", EPSON_PAGES);
    s.is(CodePage(CodePage::Pc858),    "1B 74 02");
    s.is(CodePage(CodePage::Russian),  "1B 74 06");
    s.is(CodePage(CodePage::Slavonic), "1B 74 07");
    s.refuses(save_layer(1));
    s.refuses(SwitchSet(CommandSet::CD5220));
}
