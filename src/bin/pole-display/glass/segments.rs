//! A seven-segment digit and its point, as dots.

use pole_display::Lamp;
use pole_display::emulator::CellView;

use super::Dot;

/// The dots that a digit takes up, with its point and a row for the cursor.
pub(super) const CELL: (usize, usize) = (10, 16);

/// The segments are named clockwise from `a` at the top, with `g` in the middle.
fn segments(character: char) -> &'static str {
    match character {
        '0' => "abcdef",
        '1' => "bc",
        '2' => "abdeg",
        '3' => "abcdg",
        '4' => "bcfg",
        '5' => "acdfg",
        '6' => "acdefg",
        '7' => "abc",
        '8' => "abcdefg",
        '9' => "abcdfg",
        '-' => "g",
        _ => "",
    }
}

/// Whether the dot is lit, and how it looks if it is not.
pub(super) fn dot(cell: CellView, has_cursor: bool, x: usize, y: usize) -> (bool, Dot) {
    let segment = match (x, y) {
        (1..=5, 0) => 'a',
        (6, 1..=6) => 'b',
        (6, 8..=13) => 'c',
        (1..=5, 14) => 'd',
        (0, 8..=13) => 'e',
        (0, 1..=6) => 'f',
        (1..=5, 7) => 'g',
        (8, 14) => return (cell.mark.is_some(), Dot::Dark),
        (..=6, 15) => return (has_cursor, Dot::Gap),
        _ => return (false, Dot::Gap),
    };
    (segments(cell.character).contains(segment), Dot::Dark)
}

/// The word on a lamp.
pub(super) fn label(lamp: Lamp) -> String {
    format!("{lamp:?}").to_uppercase()
}
