//! The sources' example glyphs, and two that test what the examples cannot.

use pole_display::{Glyph, glyph};

/// bcd1000 section 17, which calls it a euro sign.
pub const DOLLAR: Glyph = glyph!(
    "..#..
     .####
     #.#..
     .###.
     ..#.#
     ####.
     ..#.."
);

/// pos7300 section 5.8.
pub const EURO: Glyph = glyph!(
    "..###
     .#...
     ####.
     .#...
     ####.
     .#...
     ..###"
);

/// pos7300 section 3.10.
pub const ZERO: Glyph = glyph!(
    ".###.
     #...#
     #..##
     #.#.#
     ##..#
     #...#
     .###."
);

/// The Logic Controls example.
pub const EIGHT: Glyph = glyph!(
    ".###.
     #...#
     #...#
     .###.
     #...#
     #...#
     .###."
);

/// Every example above has a symmetry, which could hide a layout that is mirrored or turned.
pub const LETTER_F: Glyph = glyph!(
    "#####
     #....
     #....
     ####.
     #....
     #....
     #...."
);

/// Fits a width byte of 2.
pub const NARROW: Glyph = glyph!(
    "##...
     #....
     #....
     #....
     #....
     #....
     #...."
);

/// The example of the Arduino library FutabaVfdM202MD10C, which drives the tube of an IBM display.
pub const TWO_CROSSES: Glyph = glyph!(
    "#.#..
     .#...
     #.#..
     .....
     ..#.#
     ...#.
     ..#.#"
);

/// The example of the driver posiflex-usb-display.
pub const ROUBLE: Glyph = glyph!(
    ".###.
     .#..#
     .#..#
     ####.
     .#...
     ####.
     .#..."
);
