//! The Wincor BA63 and BA66 over USB: the serial byte stream, cut into HID reports.

use std::ffi::CString;
use std::fs::File;
use std::io;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::thread::JoinHandle;

use hidapi::{HidApi, HidDevice, HidError};
use nusb::DeviceInfo;

use crate::transport::line::{Line, Unsent, gone};
use crate::transport::spawn;

/// Interface 0 is for loading firmware, and must never be written to.
const DISPLAY_INTERFACE: i32 = 1;
const REPORT_LENGTH: usize = 32;
const WRITE_DATA: [u8; 2] = [0x02, 0x00];
/// What the command and the count leave of a report.
const MAX_DATA: usize = REPORT_LENGTH - 3;
/// `hidapi` takes the report ID first, and sends none for 0.
const NO_REPORT_ID: u8 = 0;

/// The report for some bytes of the stream.
fn report(data: &[u8]) -> Vec<u8> {
    let mut report = [&WRITE_DATA[..], &[data.len() as u8], data].concat();
    report.resize(REPORT_LENGTH, 0);
    report
}

pub(super) struct Hid {
    device: Arc<Mutex<HidDevice>>,
    /// The data of the report that the display has yet to accept.
    pending: Vec<u8>,
    /// A write blocks and has no time-out of ours, so it runs on a thread.
    writer: Option<JoinHandle<io::Result<usize>>>,
    _lock: Option<File>,
}

pub(super) fn open(info: &DeviceInfo) -> io::Result<Hid> {
    let info = info.clone();
    on_lasting_thread(move || {
        let api = HidApi::new().map_err(to_io)?;
        let path = find(&api, &info)?;
        Ok(Hid {
            _lock: lock(&path)?,
            device: Arc::new(Mutex::new(api.open_path(&path).map_err(to_io)?)),
            pending: Vec::new(),
            writer: None,
        })
    })
}

/// On macOS `hidapi` ties itself to the first thread that uses it, which must therefore never end.
fn on_lasting_thread(open: impl FnOnce() -> io::Result<Hid> + Send + 'static) -> io::Result<Hid> {
    type Call = Box<dyn FnOnce() + Send>;
    static CALLS: LazyLock<Sender<Call>> = LazyLock::new(|| {
        let (sender, calls) = mpsc::channel::<Call>();
        // If the thread does not start, each call below fails.
        let _ = spawn("pole-display hid", || calls.into_iter().for_each(|it| it()));
        sender
    });
    let (sender, result) = mpsc::channel();
    let _ = CALLS.send(Box::new(move || drop(sender.send(open()))));
    result.recv().map_err(io::Error::other)?
}

fn find(api: &HidApi, wanted: &DeviceInfo) -> io::Result<CString> {
    let fits = |it: &&hidapi::DeviceInfo| {
        let number = it.serial_number().unwrap_or_default();
        (it.vendor_id(), it.product_id()) == (wanted.vendor_id(), wanted.product_id())
            && it.interface_number() == DISPLAY_INTERFACE
            && (wanted.serial_number()).is_none_or(|wanted| wanted.eq_ignore_ascii_case(number))
    };
    let mut paths = Vec::from_iter(api.device_list().filter(fits).map(|it| it.path()));
    // An interface is listed once for each of its usages.
    paths.dedup();
    match paths[..] {
        [] => Err(io::ErrorKind::NotFound.into()),
        [path] => Ok(path.into()),
        _ => Err(io::Error::other("several HID interfaces fit it")),
    }
}

/// Linux lets any number of programs open one HID device. Opening it here also keeps the kind of a
/// failure, of which `hidapi` gives only the text.
#[cfg(target_os = "linux")]
fn lock(path: &CString) -> io::Result<Option<File>> {
    use std::os::fd::AsRawFd;

    use nix::fcntl::{FlockArg, flock};

    let path = path.to_str().map_err(io::Error::other)?;
    let file = File::options().read(true).write(true).open(path)?;
    let locked = flock(file.as_raw_fd(), FlockArg::LockExclusiveNonblock);
    locked.map_err(|error| io::Error::new(io::ErrorKind::ResourceBusy, error))?;
    Ok(Some(file))
}

#[cfg(not(target_os = "linux"))]
fn lock(_: &CString) -> io::Result<Option<File>> {
    Ok(None)
}

fn to_io(error: HidError) -> io::Error {
    match error {
        HidError::IoError { error } => error,
        other => io::Error::other(other),
    }
}

impl Hid {
    fn write_pending(&mut self) -> io::Result<()> {
        let device = Arc::clone(&self.device);
        let bytes = [vec![NO_REPORT_ID], report(&self.pending)].concat();
        self.writer = Some(spawn("pole-display hid", move || {
            let device = device.lock().unwrap_or_else(PoisonError::into_inner);
            device.write(&bytes).map_err(to_io)
        })?);
        Ok(())
    }
}

impl Line for Hid {
    fn send(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.queued()? > 0 {
            return Ok(0);
        }
        self.pending = bytes[..bytes.len().min(MAX_DATA)].into();
        self.write_pending()?;
        Ok(self.pending.len())
    }

    /// The display answers a report with its status, which is no part of the byte stream.
    fn receive(&mut self, _: &mut [u8]) -> io::Result<usize> {
        if let Ok(device) = self.device.try_lock() {
            let status = device.read_timeout(&mut [0; REPORT_LENGTH], 0);
            status.map_err(|error| gone(to_io(error)))?;
        }
        Ok(0)
    }

    fn queued(&mut self) -> io::Result<usize> {
        if let Some(writer) = self.writer.take_if(|writer| writer.is_finished()) {
            let written = writer.join();
            match written.unwrap_or_else(|_| Err(io::ErrorKind::Other.into())) {
                Ok(_) => self.pending.clear(),
                // Linux withdraws a report after 5 seconds, and the time-out may be longer.
                Err(error) if error.kind() == io::ErrorKind::TimedOut => self.write_pending()?,
                Err(error) => return Err(gone(error)),
            }
        }
        Ok(self.pending.len())
    }

    fn close(&mut self, _: Unsent) {}
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clear_and_home_is_the_published_report() {
        let start = [0x02, 0x00, 0x07, 0x1B, 0x5B, 0x32, 0x4A, 0x1B, 0x5B, 0x48];
        assert_eq!(report(b"\x1B[2J\x1B[H"), [&start[..], &[0; 22]].concat());
    }

    #[test]
    fn a_report_holds_29_bytes() {
        let full = report(&[b'A'; MAX_DATA]);
        assert_eq!(full, [&[0x02, 0x00, 0x1D][..], &[0x41; 29]].concat());
    }
}
