//! Rows that two or more sources print alike.
//!
//! Each set's `common` holds the rows that all its sources have. This file has the rows that recur
//! in several sets.

pub mod adm788;
pub mod aedex;
pub mod cd5220;
pub mod charsets;
pub mod dsp800;
pub mod epson;
pub mod glyphs;
pub mod logic;
pub mod utc;

use crate::sheet::*;

pub const BINARY_LEVELS: &[(u8, &str)] = &[(1, "01"), (2, "02"), (3, "03"), (4, "04")];

#[rustfmt::skip]
pub fn plain_text(s: &mut Sheet) {
    s.is(Char(code(b' ')), "20");
    s.is(Char(code(b'A')), "41");
    s.is(Char(code(b'~')), "7E");
    s.is(Char(code(0x80)), "80");
    s.is(Char(code(0xFF)), "FF");
}

/// Cells as a column and a row, each counted from 1.
#[rustfmt::skip]
pub fn column_and_row(s: &mut Sheet, frame: &str) {
    s.each(MoveTo, frame, &corners());
    no_cells_beyond(s);
}

#[rustfmt::skip]
pub fn corners() -> [(pole_display::Position, &'static str); 4] {
    [
        (at(0, 0),  "01 01"),
        (at(0, 19), "14 01"),
        (at(1, 0),  "01 02"),
        (at(1, 19), "14 02"),
    ]
}

/// `DLE n`: cells in reading order, counted from 0.
#[rustfmt::skip]
pub fn cell_number(s: &mut Sheet) {
    s.is(MoveTo(at(0, 0)),  "10 00");
    s.is(MoveTo(at(0, 19)), "10 13");
    s.is(MoveTo(at(1, 0)),  "10 14");
    s.is(MoveTo(at(1, 19)), "10 27");
    no_cells_beyond(s);
}

pub fn no_cells_beyond(s: &mut Sheet) {
    s.refuses(MoveTo(at(0, 20)));
    s.refuses(MoveTo(at(2, 0)));
}

/// `ESC = n`. The pos7300 manual quotes the digits, but they are binary there too.
#[rustfmt::skip]
pub fn peripherals(s: &mut Sheet) {
    s.is(Select(Printer), "1B 3D 01");
    s.is(Select(Display), "1B 3D 02");
    s.is(Select(Both),    "1B 3D 03");
}

/// `US E n`, short of 255, on which the sources differ.
#[rustfmt::skip]
pub fn blinking(s: &mut Sheet) {
    s.is(Light(Light::On), "1F 45 00");
    s.is(blink(1),         "1F 45 01");
    s.is(blink(254),       "1F 45 FE");
}

pub fn blink_255_is_off(s: &mut Sheet) {
    s.is(Light(Light::Off), "1F 45 FF");
    s.refuses(blink(255));
}

pub fn blink_255_is_slowest(s: &mut Sheet) {
    s.is(blink(255), "1F 45 FF");
    s.refuses(Light(Light::Off));
}

/// `US DC1 n` and `US DC2 n`.
#[rustfmt::skip]
pub fn row_blinking(s: &mut Sheet) {
    s.is(RowBlink(UPPER, true),  "1F 11 31");
    s.is(RowBlink(LOWER, true),  "1F 11 32");
    s.is(RowBlink(UPPER, false), "1F 12 31");
    s.is(RowBlink(LOWER, false), "1F 12 32");
    s.refuses(RowBlink(row(2), true));
}

/// The time as five ASCII characters, on the 24-hour clock.
#[rustfmt::skip]
pub fn ascii_clock(s: &mut Sheet, frame: &str) {
    s.is(clock(0, 0),   &frame.replace('_', "30 30 3A 30 30"));
    s.is(clock(9, 5),   &frame.replace('_', "30 39 3A 30 35"));
    s.is(clock(23, 59), &frame.replace('_', "32 33 3A 35 39"));
}
