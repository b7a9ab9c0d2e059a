//! What the emulator reports, and that it stays small on endless input.

use std::time::Duration;

use pole_display::Emulator;
use pole_display::emulator::Meaning::{self, OutOfRange, Unknown};
use pole_display::transport::Transport;

use crate::common::profile;
use crate::device::*;
use crate::terms::{Char, bytes, code};

#[rustfmt::skip]
const FAULTS: &[(&str, &str, Meaning)] = &[
    ("epson",           "07",                      Unknown),
    ("epson",           "1B 51",                   Unknown),
    ("firich/epson",    "1F 2E",                   Unknown),
    ("cd5220",          "1B 7A",                   Unknown),
    ("logic",           "04 21",                   Unknown),
    ("dsp800",          "04 01 5A",                Unknown),
    ("ld220/aedex",     "'!#7' 0D",                Unknown),
    ("bcd1000/bixolon", "1F 24 15 01",             OutOfRange),
    ("bcd1000/bixolon", "1F 24 01 03",             OutOfRange),
    ("bcd1000/bixolon", "1F 24 00 01",             OutOfRange),
    ("bcd1000/bixolon", "1F 58 05",                OutOfRange),
    ("bcd1000/bixolon", "1F 54 18 00",             OutOfRange),
    ("bcd1000/bixolon", "1F 54 00 3C",             OutOfRange),
    ("bcd1000/bixolon", "1F 23 01 15",             OutOfRange),
    ("bcd1000/bixolon", "1B 57 01 01 05 01 04 01", OutOfRange),
    ("bcd1000/bixolon", "1B 57 05 01 01 01 04 01", OutOfRange),
    ("bcd1000/bixolon", "1B 57 05 00",             OutOfRange),
    ("bcd1000/bixolon", "1B 26 01 42 41",          OutOfRange),
    ("bcd1000/bixolon", "1B 26 01 41 41 06",       OutOfRange),
    ("dm-d110/epson",   "1B 3F 7F",                OutOfRange),
    ("pos7300/epson",   "1B 74 0D",                OutOfRange),
    ("pos7300/epson",   "02 05 42 34 03",          OutOfRange),
    ("logic",           "10 28",                   OutOfRange),
    ("dsp800",          "04 01 50 59 17",          OutOfRange),
    ("dsp800",          "04 01 43 35 34 17",       OutOfRange),
    ("aedex",           "'!#524:00' 0D",           OutOfRange),
];

#[test]
fn a_fault_is_reported_whole_and_changes_nothing() {
    let wrong = FAULTS.iter().filter_map(|(name, input, meaning)| {
        let mut display = device(name, "");
        let meanings = display.meanings(input);
        display.shows(["", ""]).has_cursor(0, 0);
        let whole = matches!(display.problems(), [only] if only.bytes == bytes(input));
        (meanings != [meaning.clone()] || !whole).then_some((name, input, meanings))
    });
    assert_eq!(Vec::from_iter(wrong), []);
}

#[test]
fn reading_goes_on_after_a_fault_and_each_report_says_where() {
    let mut display = device("firich/cd5220", "'Tea'");
    display.feed(&bytes(
        "07  1B 2A 09  's'  1B 51 42 'Jam' 0D  1B 40  1B 6C 01",
    ));
    display.shows(["Teas", "Jam"]);
    assert_eq!(
        Vec::from_iter(display.problems().iter().map(ToString::to_string)),
        [
            "3: 07: unknown command",
            "4: 1B 2A 09: a parameter is out of range",
            "15: 1B 40: Initialize is ignored: the display is in string mode",
        ]
    );
    assert_eq!(display.unfinished(), bytes("1B 6C 01"));
}

#[test]
fn a_command_that_never_ends_is_given_up() {
    for (name, start) in [("cd5220", "1B 51 41"), ("epson", "1F 3A"), ("adm788", "0E")] {
        let mut display = device(name, "");
        let meanings = display.meanings(&format!("{start} '{}'", "x".repeat(2000)));
        assert_eq!(meanings[0], OutOfRange, "{name}");
        assert_eq!(meanings[1], Meaning::Command(Char(code(b'x'))), "{name}");
        assert_eq!(display.unfinished(), [], "{name}");
    }
}

#[test]
fn reports_printed_bytes_and_replies_stop_growing() {
    let flooded = |name, input, times| {
        let mut display = Emulator::new(profile(name));
        display.feed(&bytes(input).repeat(times));
        display
    };
    assert_eq!(flooded("epson", "07", 5000).problems().len(), 1000);
    assert_eq!(flooded("aedex", "'x'", 1_100_000).printed().len(), 1 << 20);
    let mut asked = flooded("pos7300/epson", "02 FD 55 04 00", 100);
    let replies = asked.read(&mut vec![0; 1 << 20], Duration::ZERO).unwrap();
    assert!((4096..5000).contains(&replies), "{replies}");
}
