//! The speed and framing of a serial line.

use std::fmt;
use std::time::Duration;

use crate::range::RangeError;

/// A line speed in bits per second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "u32", into = "u32"))]
pub struct Baud(pub(crate) u32);

impl Baud {
    /// Accepts any rate but 0.
    pub fn new(rate: u32) -> Result<Self, RangeError> {
        RangeError::check("baud rate", rate as usize, 1, u32::MAX as usize)?;
        Ok(Self(rate))
    }

    /// The rate.
    pub const fn get(self) -> u32 {
        self.0
    }
}

/// 9600, as displays leave the factory.
impl Default for Baud {
    fn default() -> Self {
        Self(9600)
    }
}

impl TryFrom<u32> for Baud {
    type Error = RangeError;

    fn try_from(rate: u32) -> Result<Self, RangeError> {
        Self::new(rate)
    }
}

impl From<Baud> for u32 {
    fn from(baud: Baud) -> Self {
        baud.0
    }
}

/// The parity bit of each byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Parity {
    /// No parity bit.
    #[default]
    None,
    /// Even parity.
    Even,
    /// Odd parity.
    Odd,
}

/// The data bits of each byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "u8", into = "u8"))]
#[non_exhaustive]
pub enum DataBits {
    /// Seven bits. The driver then sends no byte above `7F`.
    Seven,
    /// Eight bits.
    #[default]
    Eight,
}

impl TryFrom<u8> for DataBits {
    type Error = RangeError;

    fn try_from(bits: u8) -> Result<Self, RangeError> {
        RangeError::check("data bit count", bits.into(), 7, 8)?;
        Ok(if bits == 7 { Self::Seven } else { Self::Eight })
    }
}

impl From<DataBits> for u8 {
    fn from(bits: DataBits) -> Self {
        match bits {
            DataBits::Seven => 7,
            DataBits::Eight => 8,
        }
    }
}

/// Speed and framing, with one stop bit. The default is 9600 8N1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct WireFormat {
    /// The speed.
    pub baud: Baud,
    /// The data bits.
    pub data_bits: DataBits,
    /// The parity.
    pub parity: Parity,
}

impl WireFormat {
    /// How long one byte takes, with its start, parity and stop bits.
    pub fn byte_time(self) -> Duration {
        let bits = 2 + u8::from(self.data_bits) + u8::from(self.parity != Parity::None);
        Duration::from_nanos((u64::from(bits) * 1_000_000_000).div_ceil(self.baud.0.into()))
    }
}

impl fmt::Display for WireFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parity = match self.parity {
            Parity::None => 'N',
            Parity::Even => 'E',
            Parity::Odd => 'O',
        };
        write!(f, "{} {}{parity}1", self.baud.0, u8::from(self.data_bits))
    }
}
