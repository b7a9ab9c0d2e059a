//! The two UTC sets.

use super::*;

/// ld220 section 4.1.3 and pos7300 section 5.3.
#[rustfmt::skip]
pub fn standard(s: &mut Sheet) {
    shared_with_logic(s);
    s.is(Clear,                               "1F");
    s.is(SwitchSet(CommandSet::UTC_ENHANCED), "1B 64");
    s.refuses(SwitchSet(CommandSet::EPSON));
    s.refuses(Initialize);
    s.refuses(brightness(4));
    s.refuses(Select(Display));
}

/// ld220 section 4.1.4 and pos7300 section 5.4.
#[rustfmt::skip]
pub fn enhanced(s: &mut Sheet, longest_marquee: usize) {
    s.message(Line(UPPER),    "1B 75 41 _ 0D", 0..=20);
    s.message(Line(LOWER),    "1B 75 42 _ 0D", 0..=20);
    s.message(Marquee(UPPER), "1B 75 44 _ 0D", 0..=longest_marquee);
    s.message(MarqueeOnce,    "1B 75 46 _ 0D", 0..=longest_marquee);
    s.message(TwoLines,       "1B 75 49 _ 0D", 0..=40);
    ascii_clock(s, "1B 75 45 _ 0D");
    s.is(AttentionCode(code(0x20), code(0xFF)), "1B 75 48 20 FF 0D");
    s.is(AttentionCode(code(0xFF), code(0x20)), "1B 75 48 FF 20 0D");
    // Both manuals name the second byte RS and print it as 0F.
    s.is(SwitchSet(CommandSet::UTC_STANDARD), "1B 0F 0D");
    s.refuses(SwitchSet(CommandSet::EPSON));
    s.refuses(Message(Line(row(2)), text("Tea")));
    s.refuses(Message(Marquee(LOWER), text("Tea")));
    s.refuses(Char(code(b'A')));
    s.refuses(MoveTo(at(0, 0)));
    s.refuses(ShowClock);
    s.refuses(Clear);
    s.refuses(Initialize);
}

#[rustfmt::skip]
pub fn shared_with_logic(s: &mut Sheet) {
    plain_text(s);
    s.is(Backspace,            "08");
    s.is(Move(Right),          "09");
    s.is(Move(Down),           "0A");
    s.is(Move(RowStart),       "0D");
    s.is(Mode(Overwrite),      "11");
    s.is(Mode(VerticalScroll), "12");
    s.is(ShowCursor(true),     "13");
    s.is(ShowCursor(false),    "14");
    cell_number(s);
    s.refuses(Move(Left));
    s.refuses(Move(Up));
    s.refuses(Move(Home));
    s.refuses(Mode(HorizontalScroll));
    s.refuses(ClearRow);
}
