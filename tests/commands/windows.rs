//! Windows: bcd1000 section 23, and Firich's `Esc W`.

use pole_display::Ignored;
use pole_display::emulator::Meaning;

use crate::device::*;
use crate::terms::*;

const DOTS: &str = "'........................................'";
/// Columns 3 to 6 of both rows, with the cursor inside.
const WINDOW: &str = "1B 57 01 01 03 01 06 02  1F 24 04 01";

#[test]
fn the_cursor_keeps_to_its_window() {
    device("bcd1000/bixolon", WINDOW)
        .takes("1F 42")
        .has_cursor(1, 5)
        .takes("0D")
        .has_cursor(1, 2)
        .takes("0B")
        .has_cursor(0, 2)
        .takes("1F 0D")
        .has_cursor(0, 5)
        .takes("09")
        .has_cursor(1, 2)
        .takes("1B 57 01 00  0B")
        .has_cursor(0, 0);
}

#[test]
fn text_wraps_and_scrolls_within_a_window() {
    device("bcd1000/bixolon", DOTS)
        .takes(WINDOW)
        .takes("0B 'abcdefghi'")
        .shows(["..ibcd..............", "..efgh.............."])
        .takes("1F 02  0B '123456789'")
        .shows(["..5678..............", "..9   .............."]);
}

#[test]
fn a_window_that_overlaps_another_is_ignored() {
    let mut display = device("bcd1000/bixolon", WINDOW);
    let second = window(2, at(1, 5), at(1, 9));
    assert_eq!(
        display.meanings("1B 57 02 01 06 02 0A 02"),
        [Meaning::Ignored(second, Ignored::WindowOverlap)]
    );
    display.takes("1B 57 02 01 07 02 0A 02  1F 24 09 02  0B");
    display.has_cursor(1, 6);
}

#[test]
fn a_cd5220_window_counts_only_in_horizontal_scroll_mode() {
    device("firich/cd5220", DOTS)
        .takes("1B 57 01 03 06 02  1B 6C 03 02 'abcdef'")
        .shows(["....................", "..abcdef............"])
        .takes("1B 13  1B 6C 03 02 '123456'")
        .shows(["....................", "..3456ef............"])
        .takes("1B 57 00  1B 6C 06 02 'XY'")
        .shows(["....................", "..345XYf............"]);
}

/// Firich's `CLR` clears all the characters displayed.
#[test]
fn a_cd5220_clears_the_whole_screen_despite_its_window() {
    for name in ["firich/cd5220", "ld220/cd5220", "pos7300/cd5220", "cd5220"] {
        device(name, DOTS)
            .takes("1B 57 01 03 06 02  1B 13  1B 6C 03 02 '123456'  0C")
            .shows(["", ""])
            .has_cursor(0, 0);
    }
}
