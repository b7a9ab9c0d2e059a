//! What is particular to serial ports on Windows.

use std::io::{self, Read};

pub(super) use serialport::COMPort as Handle;
use serialport::{SerialPort, SerialPortBuilder};

use crate::transport::{PortSettings, ports};

/// A port's name, such as `COM3`.
pub(super) struct Device(String);

impl Device {
    pub fn at(path: &str) -> io::Result<Self> {
        Ok(Self(path.trim_start_matches(r"\\.\").into()))
    }

    pub fn has_speed(&self) -> bool {
        true
    }

    pub fn open(&self, builder: SerialPortBuilder, settings: &PortSettings) -> io::Result<Handle> {
        // A write waits for the wire, and a driver may miscount one that is cut short. So it gets
        // the whole time-out.
        let opened = builder.timeout(settings.stall_timeout()).open_native();
        opened.map_err(|error| match error.kind() {
            // A missing port and a busy one give the same error.
            serialport::ErrorKind::NoDevice if self.is_listed() => {
                io::Error::new(io::ErrorKind::ResourceBusy, error.description)
            }
            _ => error.into(),
        })
    }

    fn is_listed(&self) -> bool {
        let mut listed = ports().into_iter().flatten();
        listed.any(|port| port.name.eq_ignore_ascii_case(&self.0))
    }

    /// A name cannot move while its port is open, and an unplug fails the handle's own calls.
    pub fn check(&self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) fn read_now(handle: &mut Handle, buffer: &mut [u8]) -> io::Result<usize> {
    // A read with nothing to take would wait for the time-out.
    match handle.bytes_to_read()? {
        0 => Ok(0),
        _ => handle.read(buffer),
    }
}
