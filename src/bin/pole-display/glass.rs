//! What can be seen of an emulated display, dot by dot.

mod drawing;
mod live;
mod picture;

use pole_display::command::{Light, Mark};
use pole_display::emulator::CellView;
use pole_display::{Brightness, Column, Emulator, Glyph, Position, glyph};

pub use live::{Live, Stop};

/// The dots that a cell takes up: five by seven, a column for its mark and a row for the cursor.
const CELL_WIDTH: usize = 6;
const CELL_HEIGHT: usize = 8;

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

    /// The width in dots.
    fn width(&self) -> usize {
        self.annunciators.len() * CELL_WIDTH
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
        let (column, x) = (x / CELL_WIDTH, x % CELL_WIDTH);
        let cell = self.cells[row][column];
        let (lit, unlit) = match (x, y) {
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
