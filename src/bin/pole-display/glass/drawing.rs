//! The glass as lines for a terminal.

use super::{Dot, Glass};

/// Colours of the 256 that terminals share.
const LIT: [u8; 4] = [29, 36, 43, 86];
const DARK: u8 = 234;
const BLACK: u8 = 16;

/// The frame, and a blank on each side within it.
const BORDER: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Scale {
    /// Two dots to a character, one above the other.
    Blocks,
    /// Two by four dots to a character.
    Braille,
    Text,
}

/// A character of the terminal, with what it shows in its ink and behind it.
#[derive(Clone, Copy)]
struct Tile {
    character: char,
    ink: Dot,
    paper: Dot,
}

impl Tile {
    fn lit(character: char) -> Self {
        Self {
            character,
            ink: Dot::Lit,
            paper: Dot::Gap,
        }
    }
}

impl Scale {
    /// The columns and lines of the terminal that a cell takes.
    fn cell(self, glass: &Glass) -> (usize, usize) {
        let (width, height) = glass.cell();
        match self {
            Self::Blocks => (width, height / 2),
            Self::Braille => (width / 2, height / 4),
            // The second column is for the point.
            Self::Text if glass.is_numeric() => (2, 1),
            Self::Text => (1, 1),
        }
    }
}

impl Glass {
    /// Draws at the largest scale that fits in so many columns and lines.
    pub(super) fn draw(&self, columns: usize, lines: usize, colour: bool) -> Vec<String> {
        let fits = |scale: &Scale| {
            let (width, height) = scale.cell(self);
            self.annunciators.len() * width + BORDER <= columns
                && self.cells.len() * (height + 1) + 3 <= lines
        };
        let scale = [Scale::Blocks, Scale::Braille].into_iter().find(fits);
        let scale = scale.unwrap_or(Scale::Text);
        let (cell_width, cell_height) = scale.cell(self);
        let width = self.annunciators.len() * cell_width;

        let mut tiles = Vec::new();
        for row in 0..self.cells.len() {
            if scale != Scale::Text {
                tiles.push(vec![Tile::lit(' '); width]);
            }
            for line in 0..cell_height {
                let tile = |column| self.tile(scale, row, column, line, colour);
                tiles.push((0..width).map(tile).collect());
            }
        }
        let marker = |column: usize| {
            let in_middle = column % cell_width == (cell_width - 1) / 2;
            Tile::lit(if in_middle && self.annunciators[column / cell_width] {
                '▼'
            } else {
                ' '
            })
        };
        if self.is_numeric() {
            tiles.push(self.lamp_line(width));
        } else if scale != Scale::Text || self.annunciators.contains(&true) {
            tiles.push((0..width).map(marker).collect());
        }

        let edge = "─".repeat(width + 2);
        let body = tiles
            .iter()
            .map(|line| format!("│{}│", self.paint(line, colour)));
        let top = [format!("╭{edge}╮")].into_iter();
        top.chain(body).chain([format!("╰{edge}╯")]).collect()
    }

    /// The word of each lamp that is lit, in its share of the line.
    fn lamp_line(&self, width: usize) -> Vec<Tile> {
        let lamps = self.lamps();
        let share = width / lamps.len();
        let words = lamps.iter().map(|(label, lit)| {
            let word = if *lit { label.as_str() } else { "" };
            format!("{word:^share$.share$}")
        });
        let line = format!("{:width$}", String::from_iter(words));
        line.chars().map(Tile::lit).collect()
    }

    fn tile(&self, scale: Scale, row: usize, column: usize, line: usize, colour: bool) -> Tile {
        match scale {
            Scale::Blocks => {
                let [ink, paper] = [0, 1].map(|y| self.dot(row, column, 2 * line + y));
                match (ink == Dot::Lit, paper == Dot::Lit) {
                    _ if colour => Tile {
                        character: '▀',
                        ink,
                        paper,
                    },
                    (true, true) => Tile::lit('█'),
                    (true, false) => Tile::lit('▀'),
                    (false, true) => Tile::lit('▄'),
                    (false, false) => Tile::lit(' '),
                }
            }
            Scale::Braille => {
                // Unicode's order of the dots.
                let places = [
                    (0, 0),
                    (0, 1),
                    (0, 2),
                    (1, 0),
                    (1, 1),
                    (1, 2),
                    (0, 3),
                    (1, 3),
                ];
                let lit =
                    places.map(|(x, y)| self.dot(row, 2 * column + x, 4 * line + y) == Dot::Lit);
                let bits = lit.iter().rfold(0, |bits, &lit| bits << 1 | u32::from(lit));
                Tile::lit(
                    char::from_u32(0x2800 + bits)
                        .filter(|_| bits != 0)
                        .unwrap_or(' '),
                )
            }
            Scale::Text if self.is_numeric() => {
                let cell = self.cells[row][column / 2];
                let point = if cell.mark.is_some() { '.' } else { ' ' };
                Tile::lit([cell.character, point][column % 2])
            }
            Scale::Text => {
                let (cell, cursor) = (self.cells[row][column], self.has_cursor(row, column));
                match cell.character {
                    _ if !cell.lit => Tile::lit(' '),
                    ' ' if cursor => Tile::lit('_'),
                    character if cell.reverse != cursor => Tile {
                        character,
                        ink: Dot::Gap,
                        paper: Dot::Lit,
                    },
                    character => Tile::lit(character),
                }
            }
        }
    }

    fn paint(&self, tiles: &[Tile], colour: bool) -> String {
        let shade = |dot| match dot {
            Dot::Gap => BLACK,
            Dot::Dark => DARK,
            Dot::Lit => LIT[self.level()],
        };
        let (mut text, mut last) = (String::new(), None);
        let blank = [Tile::lit(' ')];
        for tile in blank.iter().chain(tiles).chain(&blank) {
            let (ink, paper) = (shade(tile.ink), shade(tile.paper));
            if colour && last.replace((ink, paper)) != Some((ink, paper)) {
                text += &format!("\x1B[38;5;{ink};48;5;{paper}m");
            }
            text.push(tile.character);
        }
        text + if colour { "\x1B[0m" } else { "" }
    }
}
