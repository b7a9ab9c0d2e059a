//! The `aedex` set.

use super::*;

/// Firich's Aedex table, ld220 section 4.1.5 and pos7300 section 5.5.
#[rustfmt::skip]
pub fn common(s: &mut Sheet, longest_line: usize, longest_marquee: usize) {
    s.message(Line(UPPER),    "21 23 31 _ 0D", 0..=longest_line);
    s.message(Line(LOWER),    "21 23 32 _ 0D", 0..=longest_line);
    s.message(Marquee(UPPER), "21 23 34 _ 0D", 0..=longest_marquee);
    s.message(MarqueeOnce,    "21 23 36 _ 0D", 0..=longest_marquee);
    s.message(TwoLines,       "21 23 39 _ 0D", 0..=40);
    ascii_clock(s, "21 23 35 _ 0D");
    s.is(AttentionCode(code(0x20), code(0xFF)), "21 23 38 20 FF 0D");
    s.is(AttentionCode(code(0xFF), code(0x20)), "21 23 38 FF 20 0D");
    s.refuses(Message(Line(row(2)), text("Tea")));
    s.refuses(Message(Marquee(LOWER), text("Tea")));
    s.refuses(Char(code(b'A')));
    s.refuses(MoveTo(at(0, 0)));
    s.refuses(Clear);
    s.refuses(Initialize);
    s.refuses(brightness(4));
    s.refuses(Select(Display));
    s.refuses(SwitchSet(CommandSet::EPSON));
}
