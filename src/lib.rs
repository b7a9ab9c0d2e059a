//! A driver for point-of-sale customer displays.
#![forbid(unsafe_code)]

mod charset;
mod codec;
pub mod command;
mod command_set;
mod error;
mod geometry;
mod glyph;
mod plan;
mod profile;
mod range;
mod screen;
pub mod transport;
mod wire;

pub use charset::{CodePage, CodeTable, NationalSet};
pub use codec::Capabilities;
pub use command::{Brightness, Command, CommandSet, Mode};
pub use error::{Error, LinkError, LinkErrorKind, Result};
pub use geometry::{Area, Column, Position, Row, Size};
pub use glyph::{Glyph, GlyphError, GlyphLayout};
pub use profile::Profile;
pub use range::RangeError;
pub use wire::{Baud, DataBits, Parity, WireFormat};
