//! What is particular to serial ports on Unix.

use std::fs::{self, Metadata};
use std::io::{self, Read};
use std::os::fd::AsRawFd;
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::time::Duration;

use nix::fcntl::{FcntlArg, OFlag, fcntl};
use serialport::SerialPortBuilder;
pub(super) use serialport::TTYPort as Handle;

use crate::transport::PortSettings;
use crate::transport::line::unless_ended;

/// A path, and the device node that it led to at open.
pub(super) struct Device {
    path: String,
    node: Metadata,
}

impl Device {
    pub fn at(path: &str) -> io::Result<Self> {
        let node = fs::metadata(path)?;
        if !node.file_type().is_char_device() {
            let cause = "it is not a serial port; to write to a file, use file:PATH";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        }
        let path = path.into();
        Ok(Self { path, node })
    }

    /// A macOS pseudo-terminal, `/dev/ttys000` and up, refuses every baud rate but 0.
    pub fn has_speed(&self) -> bool {
        !(cfg!(target_os = "macos")
            && fs::canonicalize(&self.path)
                .is_ok_and(|path| path.to_string_lossy().starts_with("/dev/ttys")))
    }

    pub fn open(&self, builder: SerialPortBuilder, _: &PortSettings) -> io::Result<Handle> {
        let opened = builder.timeout(Duration::ZERO).open_native();
        let handle = opened.map_err(|error| match error.kind() {
            serialport::ErrorKind::NoDevice => {
                io::Error::new(io::ErrorKind::ResourceBusy, error.description)
            }
            _ => error.into(),
        })?;
        // `serialport` waits for room for one byte, and would then block until all have fitted.
        fcntl(handle.as_raw_fd(), FcntlArg::F_SETFL(OFlag::O_NONBLOCK))?;
        Ok(handle)
    }

    pub fn check(&self) -> io::Result<()> {
        let identity = |node: &Metadata| (node.dev(), node.ino(), node.rdev());
        if identity(&fs::metadata(&self.path)?) != identity(&self.node) {
            return Err(io::Error::other("the path leads to another device"));
        }
        Ok(())
    }
}

pub(super) fn read_now(handle: &mut Handle, buffer: &mut [u8]) -> io::Result<usize> {
    handle.read(buffer).and_then(unless_ended)
}
