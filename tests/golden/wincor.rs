//! The `wincor` set, from the BA63 and BA66 manuals and the BA6x driver of the vic library.

use crate::sheet::*;
use crate::tables::{self, charsets::NUMBERED_SETS};

pub fn vectors() -> Vec<Vector> {
    [
        on("wincor", two_rows),
        on("ba63/wincor", two_rows),
        on("ba66/wincor", four_rows),
    ]
    .concat()
}

fn two_rows(s: &mut Sheet) {
    common(s);
    s.refuses(MoveTo(at(2, 0)));
}

#[rustfmt::skip]
fn four_rows(s: &mut Sheet) {
    common(s);
    s.is(MoveTo(at(2, 0)),  "1B 5B 33 3B 31 48");
    s.is(MoveTo(at(2, 19)), "1B 5B 33 3B 32 30 48");
    s.is(MoveTo(at(3, 0)),  "1B 5B 34 3B 31 48");
    s.is(MoveTo(at(3, 19)), "1B 5B 34 3B 32 30 48");
    s.refuses(MoveTo(at(3, 20)));
}

#[rustfmt::skip]
fn common(s: &mut Sheet) {
    tables::plain_text(s);
    s.is(Move(Left),     "08");
    s.is(Move(Down),     "0A");
    s.is(Move(RowStart), "0D");
    s.is(Move(Home),     "1B 5B 48");
    s.is(Clear,          "1B 5B 32 4A");
    s.is(ClearToRowEnd,  "1B 5B 30 4B");
    s.is(ReadId,         "1B 5B 30 63");

    // The row comes first. Both numbers are ASCII decimals from 1, with no leading zero.
    s.is(MoveTo(at(0, 0)),  "1B 5B 31 3B 31 48");
    s.is(MoveTo(at(0, 8)),  "1B 5B 31 3B 39 48");
    s.is(MoveTo(at(0, 9)),  "1B 5B 31 3B 31 30 48");
    s.is(MoveTo(at(0, 19)), "1B 5B 31 3B 32 30 48");
    s.is(MoveTo(at(1, 0)),  "1B 5B 32 3B 31 48");
    s.is(MoveTo(at(1, 11)), "1B 5B 32 3B 31 32 48");
    s.is(MoveTo(at(1, 19)), "1B 5B 32 3B 32 30 48");
    s.refuses(MoveTo(at(0, 20)));

    country_codes(s);
    missing_commands(s);
}

/// `ESC R` chooses both the national sets and the code pages.
#[rustfmt::skip]
fn country_codes(s: &mut Sheet) {
    s.each(NationalSet, "1B 52 _", NUMBERED_SETS);
    s.is(NationalSet(NationalSet::Spain2),       "1B 52 0B");
    s.is(NationalSet(NationalSet::LatinAmerica), "1B 52 0C");
    s.is(CodePage(CodePage::Pc437),              "1B 52 30");
    s.is(CodePage(CodePage::Pc850),              "1B 52 31");
    s.is(CodePage(CodePage::Pc852),              "1B 52 32");
    s.is(CodePage(CodePage::Pc857),              "1B 52 33");
    s.is(CodePage(CodePage::Pc858),              "1B 52 34");
    s.is(CodePage(CodePage::Pc866),              "1B 52 35");
    s.is(CodePage(CodePage::Pc737),              "1B 52 36");
    s.is(CodePage(CodePage::Pc862),              "1B 52 37");
    s.is(CodePage(CodePage::Katakana),           "1B 52 63");
}

fn missing_commands(s: &mut Sheet) {
    for motion in [Right, Up, RowEnd, End] {
        s.refuses(Move(motion));
    }
    // Its `08` does not erase, so it is a move to the left.
    s.refuses(Backspace);
    s.refuses(ClearRow);
    s.refuses(Initialize);
    s.refuses(Mode(Overwrite));
    s.refuses(brightness(4));
    s.refuses(blink(1));
    s.refuses(ShowCursor(false));
    s.refuses(define(0x41, &[EURO]));
    s.refuses(Char(slot(1)));
    s.refuses(Message(Line(UPPER), text("Tea")));
    s.refuses(ReadName);
    s.refuses(Select(Display));
}
