//! A HID interface on Windows and macOS, through `hidapi`.

use std::io;
use std::sync::mpsc::{self, Sender};
use std::sync::{LazyLock, Mutex, PoisonError};

use hidapi::{HidApi, HidDevice, HidError};
use nusb::DeviceInfo;

use super::DISPLAY_INTERFACE;
use crate::transport::spawn;

pub(super) struct Interface(Mutex<HidDevice>);

impl Interface {
    /// On macOS `hidapi` ties itself to the first thread that uses it, so one thread that never ends
    /// does all the opening.
    pub fn open(info: &DeviceInfo) -> io::Result<Self> {
        type Request = (DeviceInfo, Sender<io::Result<HidDevice>>);
        static REQUESTS: LazyLock<Sender<Request>> = LazyLock::new(|| {
            let (sender, requests) = mpsc::channel::<Request>();
            // If the thread does not start, each request fails.
            let _ = spawn("pole-display hid", || {
                for (info, reply) in requests {
                    let _ = reply.send(open(&info));
                }
            });
            sender
        });
        let (reply, opened) = mpsc::channel();
        let _ = REQUESTS.send((info.clone(), reply));
        Ok(Self(Mutex::new(opened.recv().map_err(io::Error::other)??)))
    }

    pub fn write(&self, report: &[u8]) -> io::Result<usize> {
        let device = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        device.write(report).map_err(to_io)
    }

    /// Gives nothing while a write is under way.
    pub fn read_now(&self, report: &mut [u8]) -> io::Result<usize> {
        match self.0.try_lock() {
            Ok(device) => device.read_timeout(report, 0).map_err(to_io),
            Err(_) => Ok(0),
        }
    }
}

fn open(wanted: &DeviceInfo) -> io::Result<HidDevice> {
    let api = HidApi::new().map_err(to_io)?;
    let fits = |it: &&hidapi::DeviceInfo| {
        let number = it.serial_number().unwrap_or_default();
        (it.vendor_id(), it.product_id()) == (wanted.vendor_id(), wanted.product_id())
            && it.interface_number() == i32::from(DISPLAY_INTERFACE)
            && (wanted.serial_number()).is_none_or(|wanted| wanted.eq_ignore_ascii_case(number))
    };
    let mut paths = Vec::from_iter(api.device_list().filter(fits).map(|it| it.path()));
    // An interface is listed once for each of its usages.
    paths.dedup();
    match paths[..] {
        [] => Err(io::ErrorKind::NotFound.into()),
        [path] => api.open_path(path).map_err(to_io),
        _ => Err(io::Error::other("several HID interfaces fit it")),
    }
}

fn to_io(error: HidError) -> io::Error {
    match error {
        HidError::IoError { error } => error,
        other => io::Error::other(other),
    }
}
