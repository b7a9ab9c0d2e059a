//! A serial port as a line.

#[cfg_attr(unix, path = "serial/unix.rs")]
#[cfg_attr(windows, path = "serial/windows.rs")]
mod system;

use std::io::{self, Write};
use std::thread;
use std::time::Duration;

use serialport::{ClearBuffer, SerialPort};

use super::PortSettings;
use super::clock::within;
use super::handshake::Signal;
use super::line::{Line, Unsent};
use crate::error::{LinkError, LinkErrorKind};
use crate::wire::{DataBits, Parity, WireFormat};
use system::{Device, Handle};

/// A USB adapter starts to send a little after it is handed bytes, and closing may cut it off.
const ADAPTER_LATENCY: Duration = Duration::from_millis(20);
/// With its queue empty, a port that takes longer than this to close is stuck.
const CLOSE_TIMEOUT: Duration = Duration::from_secs(1);

pub(super) struct Serial {
    /// `None` once closed.
    handle: Option<Handle>,
    device: Device,
    has_modem_lines: bool,
}

pub(super) fn open(path: &str, settings: &PortSettings) -> Result<Serial, LinkError> {
    let refused = |error| refusal(&settings.port.to_string(), error);
    let device = Device::at(path).map_err(refused)?;
    let baud = if device.has_speed() {
        settings.baud.get()
    } else {
        0
    };
    let builder = serialport::new(path, baud)
        .data_bits(data_bits(settings.data_bits))
        .parity(parity(settings.parity));
    let mut handle = device.open(builder, settings).map_err(refused)?;
    raise_lines(&mut handle);
    let has_modem_lines = handle.read_data_set_ready().is_ok();
    Ok(Serial {
        handle: Some(handle),
        device,
        has_modem_lines,
    })
}

fn raise_lines(handle: &mut Handle) {
    // These fail on a port with no modem lines, such as a pseudo-terminal.
    let _ = handle.write_data_terminal_ready(true);
    let _ = handle.write_request_to_send(true);
}

fn refusal(name: &str, error: io::Error) -> LinkError {
    let error = LinkError::new(name, error);
    match error.kind() {
        kind @ LinkErrorKind::PermissionDenied if cfg!(target_os = "linux") => error.explain(
            kind,
            format!(
                "no permission to open {name}: add this user to the port's group, often dialout, \
                 and log in again"
            ),
        ),
        _ => error,
    }
}

fn data_bits(bits: DataBits) -> serialport::DataBits {
    match bits {
        DataBits::Seven => serialport::DataBits::Seven,
        DataBits::Eight => serialport::DataBits::Eight,
    }
}

fn parity(parity: Parity) -> serialport::Parity {
    match parity {
        Parity::None => serialport::Parity::None,
        Parity::Even => serialport::Parity::Even,
        Parity::Odd => serialport::Parity::Odd,
    }
}

/// Drivers report an unplug under many codes, and `serialport` drops the code. So a port that
/// opened and then fails is taken to be gone.
fn gone(error: impl Into<io::Error>) -> io::Error {
    io::Error::new(io::ErrorKind::BrokenPipe, error.into())
}

fn transferred(result: io::Result<usize>) -> io::Result<usize> {
    use io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
    result.or_else(|error| match error.kind() {
        Interrupted | TimedOut | WouldBlock => Ok(0),
        _ => Err(gone(error)),
    })
}

impl Serial {
    fn handle(&mut self) -> io::Result<&mut Handle> {
        let handle = self.handle.as_mut();
        handle.ok_or_else(|| io::ErrorKind::NotConnected.into())
    }
}

impl Line for Serial {
    fn send(&mut self, bytes: &[u8]) -> io::Result<usize> {
        transferred(self.handle()?.write(bytes))
    }

    fn receive(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        transferred(system::read_now(self.handle()?, buffer))
    }

    fn queued(&mut self) -> io::Result<usize> {
        Ok(self.handle()?.bytes_to_write().map_err(gone)? as usize)
    }

    fn asserted(&mut self, signal: Signal) -> io::Result<bool> {
        match signal {
            _ if !self.has_modem_lines => Ok(false),
            Signal::Dsr => self.handle()?.read_data_set_ready().map_err(gone),
            Signal::Cts => self.handle()?.read_clear_to_send().map_err(gone),
        }
    }

    fn check_name(&mut self) -> io::Result<()> {
        self.device.check().map_err(gone)
    }

    fn set_format(&mut self, format: WireFormat) -> io::Result<()> {
        if self.device.has_speed() {
            self.handle()?.set_baud_rate(format.baud.get())?;
        }
        self.handle()?.set_data_bits(data_bits(format.data_bits))?;
        self.handle()?.set_parity(parity(format.parity))?;
        // On Windows the stored settings say "off" for both lines, and have just been applied.
        raise_lines(self.handle()?);
        Ok(())
    }

    fn close(&mut self, unsent: Unsent) {
        let Some(handle) = self.handle.take() else {
            return;
        };
        let _ = within(CLOSE_TIMEOUT, move || {
            match unsent {
                Unsent::Deliver => thread::sleep(ADAPTER_LATENCY),
                // Otherwise closing waits up to 30 seconds for the queue.
                Unsent::Discard => drop(handle.clear(ClearBuffer::Output)),
            }
            drop(handle);
        });
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests;
