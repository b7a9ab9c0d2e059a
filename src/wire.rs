//! The speed and framing of a serial line.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::time::Duration;

use crate::range::RangeError;

/// A line speed in bits per second.
#[derive(Clone, Copy, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "u32", into = "u32"))]
pub struct Baud(pub(crate) u32);

impl Baud {
    /// The rate in port settings whose user has given none. It reads as 9600 everywhere, but lets a
    /// 9600 that was assigned be told from the default.
    pub(crate) const UNSTATED: Self = Self(0);

    /// Accepts any rate but 0.
    pub fn new(rate: u32) -> Result<Self, RangeError> {
        RangeError::check("baud rate", rate as usize, 1, u32::MAX as usize)?;
        Ok(Self(rate))
    }

    /// The rate.
    pub const fn get(self) -> u32 {
        if self.is_stated() { self.0 } else { 9600 }
    }

    pub(crate) const fn is_stated(self) -> bool {
        self.0 != Self::UNSTATED.0
    }
}

impl fmt::Debug for Baud {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Baud").field(&self.get()).finish()
    }
}

impl PartialEq for Baud {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl Ord for Baud {
    fn cmp(&self, other: &Self) -> Ordering {
        self.get().cmp(&other.get())
    }
}

impl PartialOrd for Baud {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Baud {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.get().hash(state);
    }
}

/// 9600, as most displays leave the factory.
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
        baud.get()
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

/// The stop bits after each byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "u8", into = "u8"))]
#[non_exhaustive]
pub enum StopBits {
    /// One bit.
    #[default]
    One,
    /// Two bits.
    Two,
}

impl TryFrom<u8> for StopBits {
    type Error = RangeError;

    fn try_from(bits: u8) -> Result<Self, RangeError> {
        RangeError::check("stop bit count", bits.into(), 1, 2)?;
        Ok(if bits == 1 { Self::One } else { Self::Two })
    }
}

impl From<StopBits> for u8 {
    fn from(bits: StopBits) -> Self {
        match bits {
            StopBits::One => 1,
            StopBits::Two => 2,
        }
    }
}

/// Speed and framing. The default is 9600 8N1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct WireFormat {
    /// The speed.
    pub baud: Baud,
    /// The data bits.
    pub data_bits: DataBits,
    /// The parity.
    pub parity: Parity,
    /// The stop bits.
    pub stop_bits: StopBits,
}

impl WireFormat {
    /// How long one byte takes, with its start, parity and stop bits.
    pub fn byte_time(self) -> Duration {
        let parity = u8::from(self.parity != Parity::None);
        let bits = 1 + u8::from(self.data_bits) + parity + u8::from(self.stop_bits);
        Duration::from_nanos((u64::from(bits) * 1_000_000_000).div_ceil(self.baud.get().into()))
    }
}

impl fmt::Display for WireFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parity = match self.parity {
            Parity::None => 'N',
            Parity::Even => 'E',
            Parity::Odd => 'O',
        };
        let (data, stop) = (u8::from(self.data_bits), u8::from(self.stop_bits));
        write!(f, "{} {data}{parity}{stop}", self.baud.get())
    }
}
