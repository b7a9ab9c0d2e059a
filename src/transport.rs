//! Bytes to the device.
//!
//! [`PortSettings`] describe a link to open, and [`ports`] lists the serial ports. [`Writer`] makes
//! a [`Transport`] of any [`std::io::Write`].

mod clock;
mod discover;
mod file;
mod handshake;
mod line;
mod paced;
mod port;
mod serial;
mod settings;
#[cfg(feature = "serde")]
mod stored;
mod tcp;
#[cfg(test)]
mod testing;
mod writer;

use std::io;
use std::time::Duration;

pub use crate::error::{LinkError, LinkErrorKind};
pub use discover::{PortInfo, ports};
pub use handshake::Handshake;
pub use port::Port;
pub use settings::PortSettings;
pub use writer::Writer;

use crate::wire::WireFormat;
use clock::SystemClock;
use paced::Paced;

/// A way to get bytes to a display. No method may wait without a deadline.
pub trait Transport {
    /// Takes at least one byte from the start of `bytes`, which is not empty, and says how many.
    /// After an error, none of `bytes` has been taken.
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError>;

    /// Waits until every byte taken so far has left.
    fn drain(&mut self) -> Result<(), LinkError> {
        Ok(())
    }

    /// Drains, then keeps a live line quiet for `time`.
    fn pause(&mut self, time: Duration) -> Result<(), LinkError> {
        let _ = time;
        self.drain()
    }

    /// Reads what the display has sent, waiting up to `wait` for it. Gives 0 if nothing came.
    fn read(&mut self, buffer: &mut [u8], wait: Duration) -> Result<usize, LinkError> {
        let _ = (buffer, wait);
        Ok(0)
    }

    /// Looks at the link without sending or waiting. Gives whether the display signals that it is
    /// ready, `None` if there is no such signal, and an error if the link is gone.
    fn probe(&mut self) -> Result<Option<bool>, LinkError> {
        Ok(None)
    }

    /// Lets the next single byte leave even if the display signals that it is busy.
    fn waive_handshake(&mut self) {}

    /// The speed and framing of the line.
    fn format(&self) -> WireFormat {
        WireFormat::default()
    }

    /// Changes the speed and framing, after the display has changed its own.
    fn set_format(&mut self, format: WireFormat) -> Result<(), LinkError> {
        let _ = format;
        Ok(())
    }
}

macro_rules! forward_transport {
    ($pointer:ty) => {
        impl<T: Transport + ?Sized> Transport for $pointer {
            fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
                (**self).write(bytes)
            }

            fn drain(&mut self) -> Result<(), LinkError> {
                (**self).drain()
            }

            fn pause(&mut self, time: Duration) -> Result<(), LinkError> {
                (**self).pause(time)
            }

            fn read(&mut self, buffer: &mut [u8], wait: Duration) -> Result<usize, LinkError> {
                (**self).read(buffer, wait)
            }

            fn probe(&mut self) -> Result<Option<bool>, LinkError> {
                (**self).probe()
            }

            fn waive_handshake(&mut self) {
                (**self).waive_handshake();
            }

            fn format(&self) -> WireFormat {
                (**self).format()
            }

            fn set_format(&mut self, format: WireFormat) -> Result<(), LinkError> {
                (**self).set_format(format)
            }
        }
    };
}
forward_transport!(Box<T>);
forward_transport!(&mut T);

/// Opens a link to a device that can still take `headroom` bytes when it signals that it is busy.
pub(crate) fn open(
    settings: &PortSettings,
    headroom: usize,
) -> Result<Box<dyn Transport + Send>, LinkError> {
    let owned = settings.clone();
    // Neither a name lookup nor a driver's `open` can be given a time-out.
    clock::within(settings.open_timeout(), move || connect(owned, headroom))
        .map_err(|error| LinkError::new(settings.port.to_string(), error))?
}

fn connect(
    mut settings: PortSettings,
    headroom: usize,
) -> Result<Box<dyn Transport + Send>, LinkError> {
    let clock = SystemClock::start();
    let serial = |path: &str| {
        let mut link = Paced::new(serial::open(path, &settings)?, clock, &settings, headroom);
        // A display that is ready now and busy by the first write has a handshake all the same.
        link.probe()?;
        Ok(Box::new(link) as _)
    };
    match &settings.port {
        Port::Serial(path) => serial(path),
        Port::Usb(number) => serial(&discover::find(number)?),
        Port::Tcp { host, port } => {
            let line = tcp::open(host, *port, &settings)?;
            // The modem lines end at the device server.
            settings.handshake = Handshake::None;
            Ok(Box::new(Paced::new(line, clock, &settings, headroom)))
        }
        Port::File(path) => Ok(Box::new(file::open(path, &settings)?)),
        Port::Virtual => {
            let cause = io::Error::new(io::ErrorKind::Unsupported, "no emulator is attached");
            Err(LinkError::new(settings.port.to_string(), cause))
        }
    }
}
