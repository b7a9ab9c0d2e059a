//! The `ncr` set, from chapter 4 of the NCR 5972 user's guide, issue F.

use crate::sheet::*;
use crate::tables;

pub fn vectors() -> Vec<Vector> {
    [on("ncr", ncr), on("ncr5972/ncr", ncr)].concat()
}

#[rustfmt::skip]
fn ncr(s: &mut Sheet) {
    tables::plain_text(s);
    s.is(Initialize,                      "1B 01");
    s.is(Clear,                           "1B 02");
    s.is(Light(Light::On),                "1B 05");
    s.is(Light(Light::Off),               "1B 06");
    s.is(ShowCursor(true),                "1B 07");
    s.is(ShowCursor(false),               "1B 08");
    s.is(ScreenSaver(ScreenSaver::Blank), "1B 09");
    s.is(ScreenSaver(ScreenSaver::Walk),  "1B 0A");
    s.is(StartScreenSaver,                "1B 0B");
    s.is(ScreenSaver(ScreenSaver::Off),   "1B 0C");
    s.is(BlinkText(true),                 "1B 0D");
    s.is(BlinkText(false),                "1B 0E");
    s.is(Move(Left),                      "1B 0F");
    s.is(Move(Right),                     "1B 10");
    s.is(Move(Up),                        "1B 11");
    s.is(Move(Down),                      "1B 12");
    s.is(ReadId,                          "1B 18");
    s.is(ReadName,                        "1B 19");
    s.is(CodePage(CodePage::Pc858),       "1B 20");
    s.is(CodePage(CodePage::Katakana),    "1B 21");
    s.is(CodePage(CodePage::Pc866),       "1B 22");
    cells(s);
    brightness_steps(s);
    missing_commands(s);
}

/// Page 4-12 numbers the cells in reading order, from 0.
#[rustfmt::skip]
fn cells(s: &mut Sheet) {
    s.is(MoveTo(at(0, 0)),  "1B 13 00");
    s.is(MoveTo(at(0, 19)), "1B 13 13");
    s.is(MoveTo(at(1, 0)),  "1B 13 14");
    // This cell's number looks like the start of another command.
    s.is(MoveTo(at(1, 7)),  "1B 13 1B");
    s.is(MoveTo(at(1, 19)), "1B 13 27");
    tables::no_cells_beyond(s);
}

/// Page 4-13 has five steps of 20%. The four levels of the other sets leave out 80%.
#[rustfmt::skip]
fn brightness_steps(s: &mut Sheet) {
    s.is(brightness_step(1), "1B 17 01");
    s.is(brightness_step(2), "1B 17 02");
    s.is(brightness_step(3), "1B 17 03");
    s.is(brightness_step(4), "1B 17 04");
    s.is(brightness_step(5), "1B 17 05");
    s.sends(brightness(1),   "1B 17 01");
    s.sends(brightness(2),   "1B 17 02");
    s.sends(brightness(3),   "1B 17 03");
    s.sends(brightness(4),   "1B 17 05");
}

fn missing_commands(s: &mut Sheet) {
    // The display shows `08` and `0D` as characters.
    s.refuses(Backspace);
    for motion in [RowStart, RowEnd, Home, End] {
        s.refuses(Move(motion));
    }
    s.refuses(ClearRow);
    s.refuses(ClearToRowEnd);
    s.refuses(Mode(VerticalScroll));
    s.refuses(blink(1));
    s.refuses(define(0x41, &[EURO]));
    s.refuses(Char(slot(1)));
    s.refuses(Message(Line(UPPER), text("Tea")));
    s.refuses(Select(Display));
}
