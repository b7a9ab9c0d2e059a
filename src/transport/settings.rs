//! Everything needed to open a link.

use std::time::Duration;

use super::{Handshake, Port};
use crate::wire::{Baud, DataBits, Parity, WireFormat};

/// Below this, a healthy USB adapter's latency would pass for a stall.
pub(super) const MIN_TIMEOUT: Duration = Duration::from_millis(100);
/// Systems count time-outs in 32-bit milliseconds.
const MAX_TIMEOUT: Duration = Duration::from_secs(24 * 60 * 60);

/// A port and how to drive it. The default is `virtual`, 9600 8N1, handshake `auto` and 5 seconds.
///
/// ```
/// use pole_display::transport::{Handshake, PortSettings};
///
/// let mut settings = PortSettings::new("COM3".parse()?);
/// settings.handshake = Handshake::Dsr;
/// # Ok::<(), pole_display::LinkError>(())
/// ```
///
/// With the `serde` feature it loads from a settings file, also under `#[serde(flatten)]`. Only the
/// port is required. The port and the handshake are strings, and the time-out is in seconds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PortSettings {
    /// Where the display is attached.
    pub port: Port,
    /// The speed. Over TCP, give that of the device server's serial side.
    #[cfg_attr(feature = "serde", serde(default))]
    pub baud: Baud,
    /// The data bits.
    #[cfg_attr(feature = "serde", serde(default))]
    pub data_bits: DataBits,
    /// The parity.
    #[cfg_attr(feature = "serde", serde(default))]
    pub parity: Parity,
    /// The line to wait for. Only serial ports have one.
    #[cfg_attr(feature = "serde", serde(default))]
    pub handshake: Handshake,
    /// How long to wait without progress. Less than 0.1 seconds counts as that, and more than a
    /// day as a day. Opening is given at least a second.
    #[cfg_attr(feature = "serde", serde(with = "super::stored::seconds"))]
    #[cfg_attr(feature = "serde", serde(default = "default_timeout"))]
    pub timeout: Duration,
}

impl PortSettings {
    /// The default settings on this port.
    pub fn new(port: Port) -> Self {
        Self {
            port,
            baud: Baud::default(),
            data_bits: DataBits::default(),
            parity: Parity::default(),
            handshake: Handshake::default(),
            timeout: default_timeout(),
        }
    }

    /// The speed and framing.
    pub fn format(&self) -> WireFormat {
        WireFormat {
            baud: self.baud,
            data_bits: self.data_bits,
            parity: self.parity,
        }
    }

    pub(crate) fn stall_timeout(&self) -> Duration {
        self.timeout.clamp(MIN_TIMEOUT, MAX_TIMEOUT)
    }

    pub(super) fn open_timeout(&self) -> Duration {
        self.timeout.clamp(Duration::from_secs(1), MAX_TIMEOUT)
    }
}

const fn default_timeout() -> Duration {
    Duration::from_secs(5)
}

impl Default for PortSettings {
    fn default() -> Self {
        Self::new(Port::default())
    }
}
