//! What can be seen of an emulated display, dot by dot.

mod drawing;
mod live;
mod picture;
mod segments;

use pole_display::command::{Lamps, Light, Mark};
use pole_display::emulator::CellView;
use pole_display::{Brightness, Column, Emulator, Glyph, Lamp, Position, glyph};

pub use live::{Live, Stop};

/// The dots that a cell takes up: five by seven, a column for its mark and a row for the cursor.
const MATRIX_CELL: (usize, usize) = (6, 8);

/// Stands for a character that the built-in font lacks.
const MISSING: Glyph = glyph!("##### #...# #...# #...# #...# #...# #####");

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dot {
    /// The glass between characters.
    Gap,
    Dark,
    Lit,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Glass {
    cells: Vec<Vec<CellView>>,
    cursor: Option<Position>,
    brightness: Brightness,
    annunciators: Vec<bool>,
    /// The lamps that are lit, on a display of seven-segment digits.
    lamps: Option<Lamps>,
}

impl Glass {
    /// The glass at this moment.
    pub fn of(emulator: &Emulator) -> Self {
        let columns = (0..emulator.profile().size().columns() as u8).flat_map(Column::new);
        let on = emulator.light() != Light::Off;
        Self {
            cells: emulator.cells(),
            cursor: emulator.cursor_visible().then(|| emulator.cursor()),
            brightness: emulator.brightness(),
            annunciators: columns.map(|it| on && emulator.annunciator(it)).collect(),
            lamps: emulator.profile().is_numeric().then(|| emulator.lamps()),
        }
    }

    /// The glass with all that blinks lit, since a picture of the dark half would show nothing.
    pub fn still(emulator: &Emulator) -> Self {
        let mut glass = Self::of(emulator);
        for cell in glass.cells.iter_mut().flatten() {
            cell.lit = emulator.light() != Light::Off;
        }
        glass
    }

    fn is_numeric(&self) -> bool {
        self.lamps.is_some()
    }

    /// The width and height of a cell in dots.
    fn cell(&self) -> (usize, usize) {
        if self.is_numeric() {
            segments::CELL
        } else {
            MATRIX_CELL
        }
    }

    /// The width in dots.
    fn width(&self) -> usize {
        self.annunciators.len() * self.cell().0
    }

    /// The word on each lamp that the display has, and whether it is lit.
    fn lamps(&self) -> Vec<(String, bool)> {
        let state = |&lamp: &Lamp| Some((segments::label(lamp), self.lamps?.contains(lamp.into())));
        Lamp::ALL.iter().filter_map(state).collect()
    }

    /// From 0, the dimmest.
    fn level(&self) -> usize {
        usize::from(self.brightness.get() - Brightness::MIN.get())
    }

    fn has_cursor(&self, row: usize, column: usize) -> bool {
        let place = |it: Position| (it.row.get().into(), it.column.get().into());
        self.cursor.map(place) == Some((row, column))
    }

    /// The dot `x` from the left of the glass and `y` from the top of a row.
    fn dot(&self, row: usize, x: usize, y: usize) -> Dot {
        let (column, x) = (x / self.cell().0, x % self.cell().0);
        let cell = self.cells[row][column];
        let (lit, unlit) = match (x, y) {
            _ if self.is_numeric() => segments::dot(cell, self.has_cursor(row, column), x, y),
            (..5, ..7) => {
                let pattern = cell.glyph.or_else(|| Glyph::of(cell.character));
                (
                    pattern.unwrap_or(MISSING).is_lit(x, y) != cell.reverse,
                    Dot::Dark,
                )
            }
            (..5, _) => (self.has_cursor(row, column), Dot::Gap),
            _ => {
                let dots: &[usize] = match cell.mark {
                    None => &[],
                    Some(Mark::Comma) => &[6, 7],
                    Some(Mark::Semicolon) => &[4, 6, 7],
                    Some(_) => &[7],
                };
                (dots.contains(&y), Dot::Gap)
            }
        };
        if lit && cell.lit { Dot::Lit } else { unlit }
    }
}
