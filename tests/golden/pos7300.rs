//! The POS7300 manual. Where the matrix in section 4 differs from section 5, the latter is taken.

mod charsets;
mod setup;

use crate::sheet::*;
use crate::tables::charsets::NUMBERED_SETS;
use crate::tables::{self, BINARY_LEVELS, adm788, aedex, cd5220, dsp800, epson, glyphs, utc};

pub fn vectors() -> Vec<Vector> {
    [
        with_setup("pos7300/pos7300", pos7300),
        with_setup("pos7300/cd5220", cd5220),
        with_setup("pos7300/utc-standard", utc::standard),
        with_setup("pos7300/utc-enhanced", |s| utc::enhanced(s, 40)),
        with_setup("pos7300/aedex", aedex),
        with_setup("pos7300/adm788", adm788::common),
        with_setup("pos7300/dsp800", dsp800),
        with_setup("pos7300/epson", epson),
    ]
    .concat()
}

fn with_setup(profile: &'static str, table: fn(&mut Sheet)) -> Vec<Vector> {
    on(profile, |s| {
        table(s);
        setup::commands(s);
    })
}

/// Section 5.1.
#[rustfmt::skip]
pub fn pos7300(s: &mut Sheet) {
    tables::plain_text(s);
    s.message(Line(UPPER),    "1B 46 41 _ 0D", 0..=40);
    s.message(Line(LOWER),    "1B 46 42 _ 0D", 0..=40);
    s.message(Marquee(UPPER), "1B 46 44 _ 0D", 0..=40);
    s.message(Marquee(LOWER), "1B 46 4F _ 0D", 0..=40);
    s.refuses(Message(Line(row(2)), text("Tea")));
    s.refuses(Message(Marquee(row(2)), text("Tea")));

    s.is(ShowCursor(false),      "1B 5F 00");
    s.is(ShowCursor(true),       "1B 5F 01");
    s.is(Mode(Overwrite),        "1B 11");
    s.is(Mode(VerticalScroll),   "1B 12");
    s.is(Mode(HorizontalScroll), "1B 13");
    s.is(Initialize,             "1B 40");
    s.is(SelfTest,               "1F 40");
    s.is(Clear,                  "0C");
    s.is(ClearRow,               "18");

    // In the other sets 1F 01 and 1F 02 choose a mode, and take no parameter.
    s.is(roll(Direction::Up, 1),    "1F 01 01");
    s.is(roll(Direction::Up, 12),   "1F 01 0C");
    s.is(roll(Direction::Down, 1),  "1F 02 01");
    s.is(roll(Direction::Down, 12), "1F 02 0C");

    s.is(Backspace,         "08");
    s.is(Move(Up),          "00 48");
    s.is(Move(Left),        "00 4B");
    s.is(Move(Right),       "09");
    s.alias(Move(Right),    "00 4D");
    s.is(Move(Down),        "0A");
    s.alias(Move(Down),     "00 50");
    s.is(Move(RowStart),    "0D");
    s.alias(Move(RowStart), "00 47");
    s.is(Move(RowEnd),      "00 4F");
    s.is(Move(Home),        "0B");
    s.is(Move(End),         "1F 42");
    tables::cell_number(s);
    s.aliases(MoveTo, "1B 50 _", &tables::corners());

    s.each(brightness, "1F 58 _", BINARY_LEVELS);
    s.each(NationalSet, "1B 52 _", NUMBERED_SETS);
    s.each(NationalSet, "1B 52 _", charsets::MORE_SETS);
    s.each(CodePage, "1B 74 _", charsets::PAGES);
    tables::row_blinking(s);
    tables::blinking(s);
    tables::blink_255_is_slowest(s);
    tables::peripherals(s);
    epson::annunciators(s);
    epson::punctuation(s);
    epson::time_counter(s);
    epson::reverse(s);
    epson::windows(s);
    s.refuses(AllAnnunciators(true));
    s.refuses(DefineMacro(vec![]));
    s.refuses(define(0x41, &[EURO]));
    s.refuses(Select(CustomerSide));
    s.refuses(SwitchSet(CommandSet::EPSON));
}

/// Section 5.2. The `US` forms are only read, since other makers' displays lack them.
#[rustfmt::skip]
fn cd5220(s: &mut Sheet) {
    cd5220::common(s, 40);
    s.alias(Mode(Overwrite),        "1F 01");
    s.alias(Mode(VerticalScroll),   "1F 02");
    s.alias(Mode(HorizontalScroll), "1F 03");
    s.alias(Move(Up),               "1F 0A");
    s.alias(Move(RowEnd),           "1F 0D");
    s.alias(Move(End),              "1F 42");
    s.aliases(MoveTo, "1F 24 _", &tables::corners());
    s.aliases(brightness, "1F 58 _", BINARY_LEVELS);

    s.is(SelfTest,                              "1F 40");
    s.is(NationalSet(NationalSet::UserDefined), "1B 66 1F");
    s.each(CodePage, "1B 63 _", charsets::MORE_LETTERED_PAGES);
    setup::command_sets(s, SwitchSet, "1B 23 _");
    tables::blinking(s);
    tables::blink_255_is_slowest(s);
    s.refuses(define(0x41, &[EURO]));
    s.refuses(UseGlyphs(true));
    s.refuses(save_layer(1));
}

/// Section 5.5.
fn aedex(s: &mut Sheet) {
    aedex::common(s, 20, 60);
    s.refuses(ShowClock);
}

/// Section 5.7.
#[rustfmt::skip]
fn dsp800(s: &mut Sheet) {
    dsp800::common(s);
    dsp800::extended(s);
    s.is(NationalSet(NationalSet::Slavonic),    "04 01 49 3B 17");
    s.is(NationalSet(NationalSet::Russia),      "04 01 49 3C 17");
    s.is(NationalSet(NationalSet::UserDefined), "04 01 49 4F 17");
    s.aliases(NationalSet, "04 01 49 _ 17", NUMBERED_SETS);
    s.aliases(NationalSet, "04 01 49 _ 17", charsets::MORE_SETS);

    s.is(play_layers(0b00001, Animation::First),     "04 01 44 31 31 17");
    s.is(play_layers(0b00101, Animation::Second),    "04 01 44 35 32 17");
    s.is(play_layers(0b11111, Animation::Alternate), "04 01 44 4F 33 17");
    s.is(Select(Both),                               "04 01 3D 33 17");
    s.refuses(Select(CustomerSide));
    setup::command_sets(s, SwitchSet, "04 01 23 _ 17");
}

/// Section 5.8.
fn epson(s: &mut Sheet) {
    epson::common(s);
    epson::no_bixolon_commands(s);
    epson::punctuation(s);
    epson::annunciators(s);
    s.refuses(AllAnnunciators(true));
    tables::blink_255_is_slowest(s);
    glyphs::up_to_ff(s);
    s.each(NationalSet, "1B 52 _", charsets::MORE_SETS);
    s.each(CodePage, "1B 74 _", charsets::PAGES);
    setup::command_sets(s, SwitchSet, "1B 23 _");
}
