//! The `led8` set, from the LED8N manual: eight digits and four lamps.

use crate::sheet::*;

pub fn vectors() -> Vec<Vector> {
    on("led8", |s| {
        numbers(s);
        bare_characters(s);
        lamps(s);
        controls(s);
        baud_rates(s);
    })
}

fn number(digits: &str) -> Command {
    Message(Line(UPPER), text(digits))
}

/// `ESC Q A` takes 1 to 8 cells. A point takes no cell, so the longest text has 15 bytes.
#[rustfmt::skip]
fn numbers(s: &mut Sheet) {
    s.is(number("0"),               "1B 51 41 30 0D");
    s.is(number("-"),               "1B 51 41 2D 0D");
    s.is(number("12.50"),           "1B 51 41 31 32 2E 35 30 0D");
    s.is(number("23456789"),        "1B 51 41 32 33 34 35 36 37 38 39 0D");
    s.is(number("-12345.67"),       "1B 51 41 2D 31 32 33 34 35 2E 36 37 0D");
    s.is(number("--------"),        "1B 51 41 2D 2D 2D 2D 2D 2D 2D 2D 0D");
    s.is(number("1.2.3.4.5.6.7.8"), "1B 51 41 '1.2.3.4.5.6.7.8' 0D");
    // The command has no empty form, so an empty line is sent as a clear.
    s.sends(number(""), "0C");

    let nine_cells = ["123456789", "-12345678", "1234567.89", "1.2.3.4.5.6.7.8.9"];
    let other_characters = ["Tea", "1E5", " ", " 1", "1 2", "1 ", "+1", "1,50", "1/2", "12:30"];
    // No source says what a point does unless it stands between two digits.
    let stray_points = [".", ".5", "5.", "1..2", "-.5", "5.-"];
    for refused in [&nine_cells[..], &other_characters, &stray_points].concat() {
        s.refuses(number(refused));
    }
    s.refuses(Message(Line(UPPER), codes(b"1\xFF")));
    s.refuses(Message(Line(LOWER), text("1")));
    s.refuses(Message(Line(LOWER), text("")));
    s.refuses(Message(Marquee(UPPER), text("1")));
}

#[rustfmt::skip]
fn bare_characters(s: &mut Sheet) {
    s.is(Char(code(b'-')), "2D");
    s.is(Char(code(b'.')), "2E");
    s.is(Char(code(b'0')), "30");
    s.is(Char(code(b'9')), "39");
    for refused in *b" ,/:A\xFF" {
        s.refuses(Char(code(refused)));
    }
    s.refuses(Char(slot(1)));
}

/// The manual calls the third lamp "collect".
#[rustfmt::skip]
fn lamps(s: &mut Sheet) {
    s.is(Lamp(None),                 "1B 73 30");
    s.is(Lamp(Some(Lamp::Price)),    "1B 73 31");
    s.is(Lamp(Some(Lamp::Total)),    "1B 73 32");
    s.is(Lamp(Some(Lamp::Tendered)), "1B 73 33");
    s.is(Lamp(Some(Lamp::Change)),   "1B 73 34");

    s.is(Lamps(Lamps::empty()),               "02 4C 30 30 30 30");
    s.is(Lamps(Lamps::PRICE),                 "02 4C 31 30 30 30");
    s.is(Lamps(Lamps::TOTAL),                 "02 4C 30 31 30 30");
    s.is(Lamps(Lamps::TENDERED),              "02 4C 30 30 31 30");
    s.is(Lamps(Lamps::CHANGE),                "02 4C 30 30 30 31");
    s.is(Lamps(Lamps::TOTAL | Lamps::CHANGE), "02 4C 30 31 30 31");
    s.is(Lamps(Lamps::all()),                 "02 4C 31 31 31 31");
    // There is no fifth lamp.
    s.refuses(Lamps(Lamps::from_bits_retain(0x10)));
}

/// The parameters are ASCII digits, where `cd5220` has binary numbers after the same two bytes.
#[rustfmt::skip]
fn controls(s: &mut Sheet) {
    s.is(Clear,             "0C");
    s.is(ClearRow,          "18");
    s.is(Move(RowStart),    "0D");
    s.is(Initialize,        "1B 40");
    s.is(ShowCursor(false), "1B 5F 30");
    s.is(ShowCursor(true),  "1B 5F 31");
    s.is(MoveTo(at(0, 0)),  "1B 6C 31");
    s.is(MoveTo(at(0, 7)),  "1B 6C 38");
    s.refuses(MoveTo(at(0, 8)));
    s.refuses(MoveTo(at(1, 0)));
    s.refuses(Move(Down));
    s.refuses(Mode(Overwrite));
    s.refuses(brightness(4));
    s.refuses(define(0x30, &[EIGHT]));
    s.refuses(Select(Display));
}

#[rustfmt::skip]
fn baud_rates(s: &mut Sheet) {
    s.is(switch_baud(9600), "02 42 30");
    s.is(switch_baud(4800), "02 42 31");
    s.is(switch_baud(2400), "02 42 32");
    s.is(switch_baud(1200), "02 42 33");
    s.is(switch_baud(600),  "02 42 34");
    s.is(switch_baud(300),  "02 42 35");
    s.refuses(switch_baud(14400));
    s.refuses(switch_baud(19200));
}
