//! The `adm788` set.

use super::*;

/// ld220 section 4.1.6 and pos7300 section 5.6. Only the second shows that digits are ASCII.
///
/// Neither gives the fields' width, which is Posiflex's.
#[rustfmt::skip]
pub fn common(s: &mut Sheet) {
    plain_text(s);
    s.is(Clear,                  "0C");
    s.is(Move(RowStart),         "0D");
    s.is(period(1),              "10 31");
    s.is(period(7),              "10 37");
    s.is(RowBlink(UPPER, true),  "11 31");
    s.is(RowBlink(LOWER, true),  "11 32");
    s.is(RowBlink(UPPER, false), "12 31");
    s.is(RowBlink(LOWER, false), "12 32");
    s.refuses(RowBlink(row(2), true));

    s.message(Line(UPPER),         "0E _ 0D", 0..=20);
    s.message(Line(LOWER),         "0F _ 0D", 0..=20);
    s.message(Field(Field::Left),  "1E _ 0D", 0..=8);
    s.message(Field(Field::Right), "1F _ 0D", 0..=8);
    s.refuses(Message(Line(row(2)), text("Tea")));
    s.refuses(Message(Marquee(UPPER), text("Tea")));
    s.refuses(MoveTo(at(0, 0)));
    s.refuses(Initialize);
    s.refuses(brightness(4));
    s.refuses(SwitchSet(CommandSet::EPSON));
}
