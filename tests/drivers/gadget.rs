//! USB devices with any ID, which `dummy_hcd` plugs into the guest's own bus.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use crate::support::{assert_in_guest, eventually};

const FOLDER: &str = "/sys/kernel/config/usb_gadget/display";

/// Usage page FF45 and usage 2400, with reports of 32 bytes each way and no report ID.
const REPORT_DESCRIPTOR: [u8; 26] = [
    0x06, 0x45, 0xFF, 0x0A, 0x00, 0x24, 0xA1, 0x01, 0x15, 0x00, 0x26, 0xFF, 0x00, 0x75, 0x08, 0x95,
    0x20, 0x09, 0x01, 0x81, 0x02, 0x09, 0x02, 0x91, 0x02, 0xC0,
];

/// One interface of a gadget. Its far end is `/dev/ttyGS0`, or `/dev/hidgN` for the Nth HID.
#[derive(Clone, Copy, PartialEq)]
pub enum Function {
    /// A cdc-acm serial port.
    Acm,
    /// A pair of bulk endpoints, for which the host has no driver.
    Bulk,
    Hid,
    /// Takes its reports on the control endpoint, which leaves endpoint 02 to the next function.
    ControlHid,
}

/// Dropping it is an unplug.
pub struct Gadget {
    functions: Vec<String>,
}

fn path(name: &str) -> PathBuf {
    Path::new(FOLDER).join(name)
}

fn set(name: &str, value: impl AsRef<[u8]>) {
    let path = path(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, value).unwrap();
}

/// The host's folder for the gadget, on whichever bus it is.
fn on_the_bus() -> Option<PathBuf> {
    let hubs = fs::read_dir("/sys/devices/platform/dummy_hcd.0").unwrap();
    let mut devices = hubs.flatten().filter_map(|hub| {
        let bus = hub.file_name().to_str()?.strip_prefix("usb")?.to_owned();
        Some(hub.path().join(format!("{bus}-1")))
    });
    devices.find(|device| device.exists())
}

impl Gadget {
    /// Returns when the host has bound its drivers. `id` is `VVVV:PPPP`.
    pub fn plug(id: &str, serial_number: &str, functions: &[Function]) -> Self {
        assert_in_guest();
        set("idVendor", format!("0x{}", &id[..4]));
        set("idProduct", format!("0x{}", &id[5..]));
        set("strings/0x409/product", "Display");
        set("strings/0x409/serialnumber", serial_number);
        fs::create_dir(path("configs/c.1")).unwrap();
        let numbered = functions.iter().enumerate();
        let functions = Vec::from_iter(numbered.map(|(number, &it)| add(number, it)));
        set("UDC", "dummy_udc.0");
        eventually("the host's drivers", || {
            // The device is locked until they are bound, and reading this attribute takes the lock.
            let configuration = fs::read_to_string(on_the_bus()?.join("bConfigurationValue"));
            configuration.ok().filter(|value| value == "1\n")
        });
        Self { functions }
    }
}

fn add(number: usize, function: Function) -> String {
    let name = match function {
        Function::Acm => format!("acm.{number}"),
        Function::Bulk => format!("gser.{number}"),
        Function::Hid | Function::ControlHid => format!("hid.{number}"),
    };
    let folder = format!("functions/{name}");
    fs::create_dir(path(&folder)).unwrap();
    if function == Function::ControlHid {
        set(&format!("{folder}/no_out_endpoint"), "1");
    }
    if name.starts_with("hid") {
        set(&format!("{folder}/report_length"), "32");
        set(&format!("{folder}/report_desc"), REPORT_DESCRIPTOR);
    }
    symlink(path(&folder), path("configs/c.1").join(&name)).unwrap();
    name
}

impl Drop for Gadget {
    fn drop(&mut self) {
        set("UDC", "\n");
        for name in &self.functions {
            fs::remove_file(path("configs/c.1").join(name)).unwrap();
            fs::remove_dir(path("functions").join(name)).unwrap();
        }
        for folder in ["configs/c.1", "strings/0x409", ""] {
            fs::remove_dir(path(folder)).unwrap();
        }
        eventually("the unplug", || on_the_bus().is_none().then_some(()));
    }
}
