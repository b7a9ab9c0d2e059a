//! A driver for point-of-sale customer displays.
#![forbid(unsafe_code)]

mod charset;
pub mod command;
mod error;
mod geometry;
mod glyph;
mod range;
pub mod transport;
mod wire;

pub use charset::{CodePage, CodeTable, NationalSet};
pub use command::{Brightness, Command, CommandSet, Mode};
pub use error::{Error, LinkError, LinkErrorKind, Result};
pub use geometry::{Area, Column, Position, Row, Size};
pub use glyph::{Glyph, GlyphError, GlyphLayout};
pub use range::RangeError;
pub use wire::{Baud, DataBits, Parity, WireFormat};
