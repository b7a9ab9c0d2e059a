//! A driver for point-of-sale customer displays.
#![forbid(unsafe_code)]

pub mod background;
mod charset;
mod codec;
pub mod command;
mod command_set;
mod display;
mod driver;
pub mod emulator;
mod error;
mod geometry;
mod glyph;
mod plan;
mod profile;
mod range;
mod screen;
mod session;
mod text;
pub mod transport;
mod wire;

pub use background::Handle;
pub use charset::{CodePage, CodeTable, NationalSet};
pub use codec::Capabilities;
pub use command::{Brightness, Command, CommandSet, Mode};
pub use display::{PoleDisplay, Request};
pub use driver::Driver;
pub use emulator::Emulator;
pub use error::{Error, Ignored, LinkError, LinkErrorKind, Result};
pub use geometry::{Area, Column, Position, Row, Size};
pub use glyph::{Glyph, GlyphError, GlyphLayout};
pub use profile::Profile;
pub use range::RangeError;
pub use session::JobCheck;
pub use text::{Frame, Line, Loss, TextPolicy};
pub use wire::{Baud, DataBits, Parity, WireFormat};
