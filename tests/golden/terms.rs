//! Short names for commands and their arguments, so that a vector fits on a line.
//!
//! Rows and columns count from 0, as in the API.

pub use crate::common::code;
pub use pole_display::Command::*;
pub use pole_display::command::Message::*;
pub use pole_display::command::Mode::*;
pub use pole_display::command::Motion::*;
pub use pole_display::command::Peripheral::*;
pub use pole_display::command::{
    Animation, Direction, DtrState, Emulation, Field, Lamp, Lamps, Light, Mark, Message, RowEffect,
    ScreenSaver, Setup,
};
pub use pole_display::{CodePage, Command, CommandSet, NationalSet};

use pole_display::command::{
    BlinkInterval, BrightnessStep, Code, Codes, Layer, Layers, PeriodPlace, ScrollRate, Ticks,
    TimeOfDay, WindowId,
};
use pole_display::{Area, Baud, Column, Glyph, Position, Row};

pub const UPPER: Row = Row::UPPER;
pub const LOWER: Row = Row::LOWER;

pub fn row(row: u8) -> Row {
    Row::new(row).unwrap()
}

pub fn column(column: u8) -> Column {
    Column::new(column).unwrap()
}

pub fn at(row_number: u8, column: u8) -> Position {
    Position::new(row(row_number), column).unwrap()
}

pub fn codes(codes: &[u8]) -> Codes {
    Codes::new(codes).unwrap()
}

pub fn text(ascii: &str) -> Codes {
    codes(ascii.as_bytes())
}

pub fn filler(length: usize) -> String {
    ('A'..='Z').cycle().take(length).collect()
}

pub fn brightness(level: u8) -> Command {
    Brightness(pole_display::Brightness::new(level).unwrap())
}

pub fn brightness_step(step: u8) -> Command {
    BrightnessStep(BrightnessStep::new(step).unwrap())
}

pub fn switch_baud(rate: u32) -> Command {
    SwitchBaud(Baud::new(rate).unwrap())
}

pub fn slot(number: u8) -> Code {
    Code::glyph_slot(number).unwrap()
}

pub fn blink(interval: u8) -> Command {
    Light(Light::Blink(BlinkInterval::new(interval).unwrap()))
}

pub fn clock(hour: u8, minute: u8) -> Command {
    SetClock(TimeOfDay::new(hour, minute).unwrap())
}

pub fn period(place: u8) -> Command {
    Period(PeriodPlace::new(place).unwrap())
}

pub fn roll(direction: Direction, rate: u8) -> Command {
    Roll(direction, ScrollRate::new(rate).unwrap())
}

pub fn window(id: u8, first: Position, last: Position) -> Command {
    SetWindow(WindowId::new(id).unwrap(), Area::new(first, last).unwrap())
}

pub fn cancel_window(id: u8) -> Command {
    CancelWindow(WindowId::new(id).unwrap())
}

pub fn define(first: u8, glyphs: &[Glyph]) -> Command {
    DefineGlyphs(code(first), glyphs.to_vec())
}

pub fn save_layer(layer: u8) -> Command {
    SaveLayer(Layer::new(layer).unwrap())
}

pub fn play_layers(mask: u8, animation: Animation) -> Command {
    PlayLayers(Layers::new(mask).unwrap(), animation)
}

pub fn run_macro(step: u8, pause: u8) -> Command {
    RunMacro {
        step: Ticks::new(step).unwrap(),
        pause: Ticks::new(pause).unwrap(),
    }
}

/// Reads hex, with ASCII in single quotes: `1B 51 41 'Tea' 0D`.
pub fn bytes(notation: &str) -> Vec<u8> {
    let byte = |hex: &str| match u8::from_str_radix(hex, 16) {
        Ok(byte) if hex.len() == 2 => byte,
        _ => panic!("{hex:?} in {notation:?} is not two hex digits"),
    };
    let mut bytes = Vec::new();
    for (index, part) in notation.split('\'').enumerate() {
        let quoted = index % 2 == 1;
        if quoted {
            bytes.extend(part.bytes());
        } else {
            bytes.extend(part.split_whitespace().map(byte));
        }
    }
    bytes
}
