//! A HID interface on Linux, as its `hidraw` file.
//!
//! Without `libudev`, `hidapi` finds a device by reading every attribute of every HID device and of
//! all the buses above it. That is slow, and touches hardware that is none of our business.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::AsRawFd;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use nix::fcntl::{FlockArg, flock};
use nusb::DeviceInfo;

use super::DISPLAY_INTERFACE;
use crate::transport::line::moved;

pub(super) struct Interface(File);

fn children(folder: PathBuf) -> impl Iterator<Item = PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    entries.map(|entry| entry.path())
}

/// Below a device are its interfaces, named as in `1-2:1.1`, and below those `*/hidraw/hidrawN`.
fn node(device: &Path) -> Option<PathBuf> {
    let ending = format!(".{DISPLAY_INTERFACE}");
    let is_display = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        name.contains(':') && name.ends_with(&ending)
    };
    let interface = children(device.into()).find(is_display)?;
    let hidraw = children(interface).find_map(|hid| children(hid.join("hidraw")).next())?;
    Some(Path::new("/dev").join(hidraw.file_name()?))
}

impl Interface {
    pub fn open(info: &DeviceInfo) -> io::Result<Self> {
        let mut options = File::options();
        // A write waits for the display all the same.
        options.custom_flags(nix::libc::O_NONBLOCK);
        let path = node(info.sysfs_path()).ok_or(io::ErrorKind::NotFound)?;
        let file = options.read(true).write(true).open(path)?;
        // Linux lets any number of programs open one HID device.
        let locked = flock(file.as_raw_fd(), FlockArg::LockExclusiveNonblock);
        locked.map_err(|error| io::Error::new(io::ErrorKind::ResourceBusy, error))?;
        Ok(Self(file))
    }

    pub fn write(&self, report: &[u8]) -> io::Result<usize> {
        (&self.0).write(report)
    }

    pub fn read_now(&self, report: &mut [u8]) -> io::Result<usize> {
        moved((&self.0).read(report))
    }
}
