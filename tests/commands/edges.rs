//! The cursor at the edges in each mode, by maker.

use pole_display::command::Motion;
use pole_display::emulator::Meaning;
use pole_display::{Emulator, Ignored, Mode};

use crate::common::profile;
use crate::device::*;
use crate::terms::*;

const TOP: &str = "ABCDEFGHIJKLMNOPQRST";
const LOW: &str = "abcdefghijklmnopqrst";

/// A mode, a start, a move, and then the cursor and the rows.
type Case = (Mode, (u8, u8), Motion, (u8, u8), [&'static str; 2]);

/// bcd1000 sections 3 to 6; Firich's `Esc [A` to `Esc [D`; pos7300 A.6 to A.9.
#[rustfmt::skip]
const ALL_MAKERS: &[Case] = &[
    (Overwrite,        (1, 0),  Left,  (0, 19), [TOP, LOW]),
    (Overwrite,        (0, 0),  Left,  (1, 19), [TOP, LOW]),
    (Overwrite,        (1, 19), Right, (0, 0),  [TOP, LOW]),
    (Overwrite,        (0, 7),  Up,    (1, 7),  [TOP, LOW]),
    (Overwrite,        (1, 7),  Down,  (0, 7),  [TOP, LOW]),
    (VerticalScroll,   (1, 19), Right, (1, 0),  [LOW, ""]),
    (VerticalScroll,   (0, 7),  Up,    (0, 7),  ["", TOP]),
    (VerticalScroll,   (1, 7),  Down,  (1, 7),  [LOW, ""]),
    (HorizontalScroll, (0, 7),  Up,    (0, 7),  [TOP, LOW]),
    (HorizontalScroll, (1, 7),  Down,  (1, 7),  [TOP, LOW]),
    (HorizontalScroll, (0, 7),  Down,  (1, 7),  [TOP, LOW]),
];

#[rustfmt::skip]
const BIXOLON_AND_FIRICH: &[Case] = &[
    (Overwrite,        (0, 19), Right, (1, 0),  [TOP, LOW]),
    (VerticalScroll,   (0, 19), Right, (1, 0),  [TOP, LOW]),
    (VerticalScroll,   (1, 0),  Left,  (0, 19), [TOP, LOW]),
    (VerticalScroll,   (0, 0),  Left,  (0, 19), ["", TOP]),
    (HorizontalScroll, (1, 0),  Left,  (1, 0),  [TOP, " abcdefghijklmnopqrs"]),
    (HorizontalScroll, (0, 19), Right, (0, 19), ["BCDEFGHIJKLMNOPQRST", LOW]),
];

#[rustfmt::skip]
const POS7300: &[Case] = &[
    (Overwrite,        (0, 19), Right, (1, 19), [TOP, LOW]),
    (VerticalScroll,   (1, 0),  Left,  (1, 19), [LOW, ""]),
    (HorizontalScroll, (0, 0),  Left,  (0, 0),  [TOP, LOW]),
    (HorizontalScroll, (0, 19), Right, (0, 19), [TOP, LOW]),
];

fn run(name: &str, &(mode, from, motion, to, rows): &Case) -> Emulator {
    println!("{name}: {motion:?} from {from:?} in {mode:?}");
    let mut display = device(name, &format!("'{TOP}{LOW}'"));
    for command in [
        Command::Mode(mode),
        MoveTo(at(from.0, from.1)),
        Move(motion),
    ] {
        display.feed(&profile(name).encode(&command).unwrap());
    }
    display.shows(rows).has_cursor(to.0, to.1);
    display
}

#[test]
fn moves_over_an_edge_on_bixolon_epson_and_firich() {
    for name in [
        "bcd1000/bixolon",
        "dm-d110/epson",
        "firich/cd5220",
        "firich/epson",
    ] {
        for case in ALL_MAKERS.iter().chain(BIXOLON_AND_FIRICH) {
            assert!(run(name, case).is_certain());
        }
    }
}

#[test]
fn moves_over_an_edge_on_the_pos7300() {
    for name in ["pos7300/pos7300", "pos7300/epson", "pos7300/cd5220"] {
        for case in ALL_MAKERS.iter().chain(POS7300) {
            run(name, case);
        }
    }
}

#[test]
fn text_after_a_disputed_move_is_uncertain_on_an_unknown_model() {
    for case in BIXOLON_AND_FIRICH {
        assert!(!run("epson", case).takes("'x'").is_certain());
    }
    assert!(run("epson", &ALL_MAKERS[0]).takes("'x'").is_certain());
}

#[test]
fn moves_to_the_ends() {
    device("bcd1000/bixolon", "1F 24 08 02  1F 0D")
        .has_cursor(1, 19)
        .takes("0D")
        .has_cursor(1, 0)
        .takes("0B")
        .has_cursor(0, 0)
        .takes("1F 42")
        .has_cursor(1, 19);
}

#[test]
fn overwritten_text_runs_on_to_the_other_row() {
    for name in ["bcd1000/bixolon", "firich/cd5220", "pos7300/pos7300"] {
        device(name, &format!("'{TOP}{LOW}12'"))
            .shows(["12CDEFGHIJKLMNOPQRST", LOW])
            .has_cursor(0, 2);
    }
}

#[test]
fn firich_scrolls_on_the_41st_character_and_the_others_on_the_40th() {
    let full = format!("'{TOP}{LOW}'");
    let mut firich = device("firich/cd5220", "1B 12");
    firich.takes(&full).shows([TOP, LOW]);
    firich.takes("'1'").shows([LOW, "1"]);
    for (name, mode) in [
        ("bcd1000/bixolon", "1F 02"),
        ("dm-d110/epson", "1F 02"),
        ("logic-controls/logic", ""),
    ] {
        let mut display = device(name, mode);
        display.takes(&full).shows([LOW, ""]).has_cursor(1, 0);
    }
}

#[test]
fn horizontal_scroll_pushes_only_the_cursors_row() {
    for name in ["firich/cd5220", "pos7300/cd5220", "bcd1000/bixolon"] {
        device(name, &format!("0A 'stays' 0B  1B 13 '{TOP}12'"))
            .shows(["CDEFGHIJKLMNOPQRST12", "stays"])
            .has_cursor(0, 19);
    }
}

/// bcd1000 sections 12 and 13; Firich's DSP800 table.
#[test]
fn clears_take_a_row_a_range_or_the_screen() {
    let full = format!("'{TOP}{LOW}'");
    device("bcd1000/bixolon", &full)
        .takes("1F 24 08 02  18")
        .shows([TOP, ""])
        .has_cursor(1, 0)
        .takes("0C")
        .shows(["", ""])
        .has_cursor(0, 0);
    device("firich/dsp800", &full)
        .takes("04 01 43 43 46 17")
        .shows(["ABCDEFGHIJKLMNOPQR", "  cdefghijklmnopqrst"])
        .has_cursor(0, 18);
}

#[test]
fn logic_starts_scrolling_with_its_cursor_on_and_its_backspace_erases() {
    let mut display = device("ld220/logic", "'Teas' 08");
    display.shows(["Tea", ""]).has_cursor(0, 3);
    display.takes("11 14 1F").shows(["", ""]);
    assert_eq!(display.mode(), Some(VerticalScroll));
    assert!(display.cursor_visible());
    device("ld220/epson", "'Teas' 08").shows(["Teas", ""]);
}

/// ld220 section 4.1.1.
#[test]
fn the_ld220_set_places_the_cursor_only_in_a_row_that_overwrites() {
    let mut display = device("ld220/ld220", "1B 45 44 34");
    let ignored = Meaning::Ignored(MoveTo(at(0, 4)), Ignored::NotOverwriting);
    assert_eq!(display.meanings("1B 43 55 05"), [ignored]);
    display.takes("1B 43 44 05 'Tea'").shows(["", "    Tea"]);
    display.takes("1B 45 44 33").shows(["", ""]);
    let ignored = Meaning::Ignored(Move(Right), Ignored::NotOverwriting);
    assert_eq!(display.meanings("09"), [ignored]);
}

/// pos7300 A.3.
#[test]
fn horizontal_scroll_on_the_lower_row_is_uncertain_on_a_pos7300() {
    let certain = |name, row| device(name, &format!("1F 03 {row} 'Tea'")).is_certain();
    assert!(certain("pos7300/epson", "") && certain("firich/epson", "0A"));
    assert!(!certain("pos7300/epson", "0A") && !certain("epson", "0A"));
}
