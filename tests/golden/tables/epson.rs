//! The `epson` set, of which `bixolon` has every common row and `pos7300` has many.

use super::charsets::NUMBERED_SETS;
use super::*;

/// Firich's Epson table, ld220 section 4.1.2, pos7300 section 5.8, and the bcd1000 manual.
#[rustfmt::skip]
pub fn common(s: &mut Sheet) {
    plain_text(s);
    s.is(Move(Right),            "09");
    s.is(Move(Left),             "08");
    s.is(Move(Up),               "1F 0A");
    s.is(Move(Down),             "0A");
    s.is(Move(RowEnd),           "1F 0D");
    s.is(Move(RowStart),         "0D");
    s.is(Move(Home),             "0B");
    s.is(Move(End),              "1F 42");
    s.is(Clear,                  "0C");
    s.is(ClearRow,               "18");
    s.is(ShowCursor(false),      "1F 43 00");
    s.is(ShowCursor(true),       "1F 43 01");
    s.is(Mode(Overwrite),        "1F 01");
    s.is(Mode(VerticalScroll),   "1F 02");
    s.is(Mode(HorizontalScroll), "1F 03");
    s.is(Initialize,             "1B 40");
    s.is(SelfTest,               "1F 40");
    s.each(brightness, "1F 58 _", BINARY_LEVELS);
    s.each(NationalSet, "1B 52 _", NUMBERED_SETS);
    column_and_row(s, "1F 24 _");
    blinking(s);
    reverse(s);
    windows(s);
    time_counter(s);
    macros(s);
    peripherals(s);
    s.refuses(Backspace);
    s.refuses(roll(Direction::Up, 1));
}

/// What `bixolon` adds and no `epson` display has.
pub fn no_bixolon_commands(s: &mut Sheet) {
    no_bixolon_lines_or_sides(s);
    s.refuses(Dtr(DtrState::Mark));
}

pub fn no_bixolon_lines_or_sides(s: &mut Sheet) {
    s.refuses(Message(Line(UPPER), text("Tea")));
    s.refuses(Message(Marquee(UPPER), text("Tea")));
    s.refuses(RowBlink(UPPER, true));
    s.refuses(Select(CustomerSide));
    s.refuses(Select(OperatorSide));
}

#[rustfmt::skip]
pub fn reverse(s: &mut Sheet) {
    s.is(Reverse(false), "1F 72 00");
    s.is(Reverse(true),  "1F 72 01");
}

#[rustfmt::skip]
pub fn windows(s: &mut Sheet) {
    s.is(window(1, at(0, 0), at(0, 0)),   "1B 57 01 01 01 01 01 01");
    s.is(window(2, at(0, 2), at(1, 9)),   "1B 57 02 01 03 01 0A 02");
    s.is(window(3, at(0, 0), at(1, 19)),  "1B 57 03 01 01 01 14 02");
    s.is(window(4, at(1, 19), at(1, 19)), "1B 57 04 01 14 02 14 02");
    s.is(cancel_window(1),                "1B 57 01 00");
    s.is(cancel_window(4),                "1B 57 04 00");
    s.refuses(window(1, at(0, 0), at(1, 20)));
    s.refuses(window(1, at(0, 0), at(2, 19)));
}

#[rustfmt::skip]
pub fn time_counter(s: &mut Sheet) {
    s.is(clock(0, 0),   "1F 54 00 00");
    s.is(clock(17, 35), "1F 54 11 23");
    s.is(clock(23, 59), "1F 54 17 3B");
    s.is(ShowClock,     "1F 55");
}

#[rustfmt::skip]
pub fn punctuation(s: &mut Sheet) {
    s.is(Punctuated(code(0x20), Mark::Period),    "1F 2E 20");
    s.is(Punctuated(code(0xFF), Mark::Period),    "1F 2E FF");
    s.is(Punctuated(code(0x20), Mark::Comma),     "1F 2C 20");
    s.is(Punctuated(code(0xFF), Mark::Comma),     "1F 2C FF");
    s.is(Punctuated(code(0x20), Mark::Semicolon), "1F 3B 20");
    s.is(Punctuated(code(0xFF), Mark::Semicolon), "1F 3B FF");
}

pub fn no_punctuation(s: &mut Sheet) {
    for mark in [Mark::Period, Mark::Comma, Mark::Semicolon] {
        s.refuses(Punctuated(code(b'1'), mark));
    }
}

#[rustfmt::skip]
pub fn annunciators(s: &mut Sheet) {
    s.is(Annunciator(column(0), false),  "1F 23 00 01");
    s.is(Annunciator(column(19), false), "1F 23 00 14");
    s.is(Annunciator(column(0), true),   "1F 23 01 01");
    s.is(Annunciator(column(2), true),   "1F 23 01 03");
    s.is(Annunciator(column(19), true),  "1F 23 01 14");
    s.refuses(Annunciator(column(20), true));
}

#[rustfmt::skip]
pub fn all_annunciators(s: &mut Sheet) {
    s.is(AllAnnunciators(false), "1F 23 00 00");
    s.is(AllAnnunciators(true),  "1F 23 01 00");
}

pub fn no_annunciators(s: &mut Sheet) {
    s.refuses(Annunciator(column(0), true));
    s.refuses(AllAnnunciators(true));
}

/// Only bcd1000 section 34 gives the limits, which are taken to hold for all.
#[rustfmt::skip]
fn macros(s: &mut Sheet) {
    let letter = Char(code(b'A'));
    s.is(DefineMacro(vec![]),                                "1F 3A 1F 3A");
    s.is(DefineMacro(vec![Clear, blink(2), letter.clone()]), "1F 3A 0C 1F 45 02 41 1F 3A");
    // A parameter and the character after it look like the end of the definition.
    s.is(DefineMacro(vec![blink(0x1F), Char(code(b':'))]), "1F 3A 1F 45 1F 3A 1F 3A");

    s.is(DefineMacro(vec![letter.clone(); 80]), &format!("1F 3A {} 1F 3A", "41 ".repeat(80)));
    s.refuses(DefineMacro(vec![letter; 81]));
    // Only 27 commands, but 81 bytes.
    s.refuses(DefineMacro(vec![blink(2); 27]));
    s.refuses(DefineMacro(vec![run_macro(1, 1)]));
    s.refuses(DefineMacro(vec![DefineMacro(vec![])]));

    s.is(run_macro(0, 255), "1F 5E 00 FF");
    s.is(run_macro(255, 0), "1F 5E FF 00");
}
