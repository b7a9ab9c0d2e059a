//! Commands to bytes and back, by the tables in `command_set`.

mod capabilities;
mod decode;
mod encode;
mod parameters;

pub use capabilities::Capabilities;
pub(crate) use decode::{Decoded, Fault, decode, decode_for_printer};
