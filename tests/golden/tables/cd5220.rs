//! The `cd5220` set, and the part of it that is `emax`.

use super::charsets::{LETTERED_PAGES, LETTERED_SETS};
use super::*;

/// Firich's own table, ld220 section 4.1.8 and pos7300 section 5.2.
#[rustfmt::skip]
pub fn common(s: &mut Sheet, longest_marquee: usize) {
    shared_with_emax(s);
    s.is(Move(Down),    "0A");
    s.alias(Move(Down), "1B 5B 42");

    s.message(Line(UPPER),    "1B 51 41 _ 0D", 1..=20);
    s.message(Line(LOWER),    "1B 51 42 _ 0D", 1..=20);
    s.message(Marquee(UPPER), "1B 51 44 _ 0D", 1..=longest_marquee);
    s.refuses(Message(Line(row(2)), text("Tea")));
    s.refuses(Message(Marquee(LOWER), text("Tea")));

    s.is(window(1, at(0, 0), at(0, 0)),   "1B 57 01 01 01 01");
    s.is(window(1, at(0, 0), at(0, 19)),  "1B 57 01 01 14 01");
    s.is(window(1, at(1, 4), at(1, 9)),   "1B 57 01 05 0A 02");
    s.is(window(1, at(1, 19), at(1, 19)), "1B 57 01 14 14 02");
    s.is(cancel_window(1),                "1B 57 00");
    s.refuses(window(1, at(0, 0), at(0, 20)));
    s.refuses(window(1, at(2, 0), at(2, 19)));
    s.refuses(window(1, at(0, 0), at(1, 19)));
    s.refuses(window(2, at(0, 0), at(0, 19)));
    s.refuses(cancel_window(2));
}

/// What only the pos7300 adds.
pub fn no_pos7300_commands(s: &mut Sheet) {
    s.refuses(Light(Light::On));
    s.refuses(blink(1));
    s.refuses(SelfTest);
    s.refuses(SwitchSet(CommandSet::EPSON));
}

/// ld220 section 4.1.9 lists no letters for `ESC f` and `ESC c`, so those of 4.1.8 are taken.
#[rustfmt::skip]
pub fn shared_with_emax(s: &mut Sheet) {
    plain_text(s);
    s.is(Mode(Overwrite),        "1B 11");
    s.is(Mode(VerticalScroll),   "1B 12");
    s.is(Mode(HorizontalScroll), "1B 13");
    s.is(Move(Up),               "1B 5B 41");
    s.is(Move(Right),            "09");
    s.alias(Move(Right),         "1B 5B 43");
    s.is(Move(Left),             "08");
    s.alias(Move(Left),          "1B 5B 44");
    s.is(Move(Home),             "0B");
    s.alias(Move(Home),          "1B 5B 48");
    s.is(Move(RowStart),         "0D");
    s.alias(Move(RowStart),      "1B 5B 4C");
    s.is(Move(RowEnd),           "1B 5B 52");
    s.is(Move(End),              "1B 5B 4B");
    s.is(Initialize,             "1B 40");
    s.is(Clear,                  "0C");
    s.is(ClearRow,               "18");
    s.is(ShowCursor(false),      "1B 5F 00");
    s.is(ShowCursor(true),       "1B 5F 01");
    s.each(brightness, "1B 2A _", BINARY_LEVELS);
    s.each(NationalSet, "1B 66 _", LETTERED_SETS);
    s.each(CodePage, "1B 63 _", LETTERED_PAGES);
    column_and_row(s, "1B 6C _");
    peripherals(s);
    s.refuses(Select(CustomerSide));
    s.refuses(Backspace);
    s.refuses(Reverse(true));
    s.refuses(clock(12, 0));
}
