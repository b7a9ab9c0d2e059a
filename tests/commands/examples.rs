//! The manuals' worked examples.

use crate::device::*;
use crate::patterns::*;

/// bcd1000 section 29.
#[test]
fn the_clock_sequence() {
    device(
        "bcd1000/bixolon",
        "'HAVE A NICE DAY!!   SUB-TOTAL     $32.95'",
    )
    .shows(["HAVE A NICE DAY!!", "SUB-TOTAL     $32.95"])
    .takes("1F 54 11 23")
    .shows(["", "            17:35:00"])
    .has_cursor(0, 0)
    .takes("'Welcome to E-SHOP!'")
    .shows(["Welcome to E-SHOP!", "            17:35:00"])
    .has_cursor(0, 18)
    .takes("0A")
    .shows(["Welcome to E-SHOP!", ""])
    .has_cursor(1, 18)
    .after_ms(61_000)
    .takes("1F 55")
    .shows(["Welcome to E-SHOP!", "            17:36:01"]);
}

#[test]
#[rustfmt::skip]
fn the_glyphs() {
    let examples = [
        // bcd1000 section 17, with bit 7 clear and set.
        ("bcd1000/bixolon", "1B 26 01 20 20 05 12 2A 7F 2A 24  1B 25 01  20", DOLLAR),
        ("bcd1000/bixolon", "1B 26 01 20 20 05 92 AA FF AA A4  1B 25 01  20", DOLLAR),
        // pos7300 sections 5.8 and 3.10.
        ("pos7300/epson",   "1B 26 01 41 41 05 14 3E 55 55 41  1B 25 01  41", EURO),
        ("pos7300/pos7300", "02 FD 55 02 41 74 67 5C C5 C0     1B 52 1F  41", ZERO),
        ("logic-controls/logic", "03 41 2E 46 17 A3 03  41", EIGHT),
    ];
    for (name, input, glyph) in examples {
        assert_eq!(device(name, input).cell(0, 0).glyph, Some(glyph), "{name}");
    }
}

/// ld220 section 4.1.2.
#[test]
fn the_annunciators() {
    let mut display = device("ld220/epson", "1F 23 01 03");
    assert_eq!(display.lit_annunciators(), [2]);
    assert_eq!(display.takes("1F 23 01 14").lit_annunciators(), [2, 19]);
    assert_eq!(display.takes("1F 23 00 00").lit_annunciators(), []);
    assert_eq!(display.takes("1F 23 01 00").lit_annunciators().len(), 20);
}

/// ld220 section 4.1.10, under `^P`.
#[test]
fn the_four_corners_by_cell_number() {
    device("ld220/logic", "11  10 00 'a' 10 13 'b' 10 14 'c' 10 27 'd'")
        .shows(["a                  b", "c                  d"]);
}

/// Firich's usage notes.
#[test]
fn the_power_on_message() {
    let mut display = device("firich/cd5220", "0C 'Good morning' 1B 53 31  0C");
    display.shows(["", ""]).power_cycle();
    display.shows(["Good morning", ""]);
    display.takes("'Tea'").shows(["Tea", ""]);
}

/// Firich's `Esc D`: a mask of 05 is layers 1 and 3, and 10 is layer 5.
#[test]
fn the_layer_masks() {
    let saved = "'one' 1B 53 31 0C 'two' 1B 53 32 0C 'three' 1B 53 33 0C 'five' 1B 53 35 0C";
    device("firich/cd5220", saved)
        .takes("1B 44 05 31")
        .shows(["one", ""])
        .after_ms(2000)
        .shows(["three", ""])
        .after_ms(2000)
        .shows(["one", ""])
        .takes("1B 44 10 32")
        .shows(["five", ""]);
}
