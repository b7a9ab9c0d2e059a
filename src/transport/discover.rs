//! Finding serial ports.

use std::path::Path;
use std::{fs, io};

use serialport::{SerialPortInfo, SerialPortType};

use super::Port;
use crate::error::{LinkError, LinkErrorKind};
use crate::profile::Profile;

/// Vendor ID, product ID and profile. Generic adapters are absent: they identify nothing.
const KNOWN: [(u16, u16, &str); 4] = [
    (0x1504, 0x0011, "bcd1000/bixolon"),
    (0x1504, 0x008c, "bcd1000/bixolon"),
    (0x1208, 0x0780, "dm-d110/epson"),
    (0x03f0, 0x3524, "hp-ld220/epson"),
];

/// A serial port of this computer. Only a USB port has more than a name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PortInfo {
    /// The name to open, such as `/dev/ttyUSB0` or `COM3`.
    pub name: String,
    /// The USB vendor ID.
    pub vendor_id: Option<u16>,
    /// The USB product ID.
    pub product_id: Option<u16>,
    /// The USB serial number, for [`Port::Usb`].
    pub serial_number: Option<String>,
    /// What the device calls itself.
    pub product: Option<String>,
    /// The profile of the display that has these USB IDs.
    pub suggested_profile: Option<Profile>,
}

/// Lists the serial ports by name, without opening any.
///
/// # Errors
///
/// Fails if the system's list cannot be read, as in some containers.
pub fn ports() -> Result<Vec<PortInfo>, LinkError> {
    list("the port list")
}

/// The name of the one port with this USB serial number.
pub(super) fn find(number: &str) -> Result<String, LinkError> {
    choose(list(&Port::Usb(number.into()).to_string())?, number)
}

fn list(wanted: &str) -> Result<Vec<PortInfo>, LinkError> {
    let folder = cfg!(target_os = "linux").then_some(Path::new("/sys/class/tty"));
    scan(folder).map(describe).map_err(|error| {
        let message = format!("{wanted} cannot be looked up: give the serial port by its name");
        LinkError::new(wanted, error).explain(LinkErrorKind::Other, message)
    })
}

/// `serialport` panics if it cannot read the folder that it scans.
fn scan(folder: Option<&Path>) -> io::Result<Vec<SerialPortInfo>> {
    folder.map(fs::read_dir).transpose()?;
    Ok(serialport::available_ports()?)
}

fn describe(found: Vec<SerialPortInfo>) -> Vec<PortInfo> {
    // macOS lists each port twice. The `cu` name is the one for a host that starts the talking.
    let is_twin = |port: &SerialPortInfo| {
        let twin = port.port_name.replace("/dev/tty.", "/dev/cu.");
        twin != port.port_name && found.iter().any(|other| other.port_name == twin)
    };
    let mut ports = Vec::from_iter(found.iter().filter(|port| !is_twin(port)).map(info));
    ports.sort_by(|a, b| a.name.cmp(&b.name));
    ports
}

fn info(port: &SerialPortInfo) -> PortInfo {
    let usb = match &port.port_type {
        SerialPortType::UsbPort(usb) => Some(usb),
        _ => None,
    };
    let known = usb.and_then(|usb| KNOWN.iter().find(|id| (id.0, id.1) == (usb.vid, usb.pid)));
    PortInfo {
        name: port.port_name.clone(),
        vendor_id: usb.map(|usb| usb.vid),
        product_id: usb.map(|usb| usb.pid),
        serial_number: usb.and_then(|usb| usb.serial_number.clone()),
        product: usb.and_then(|usb| usb.product.clone()),
        suggested_profile: known.and_then(|(.., name)| name.parse().ok()),
    }
}

fn choose(ports: Vec<PortInfo>, number: &str) -> Result<String, LinkError> {
    let wanted = Port::Usb(number.into()).to_string();
    // Windows gives serial numbers in upper case.
    let fits = |other: &String| other.eq_ignore_ascii_case(number);
    let names: Vec<String> = ports
        .into_iter()
        .filter(|port| port.serial_number.as_ref().is_some_and(fits))
        .map(|port| port.name)
        .collect();
    match names.as_slice() {
        [] => Err(LinkError::new(wanted, io::ErrorKind::NotFound.into())),
        [name] => Ok(name.clone()),
        _ => {
            let message = format!(
                "{wanted} fits several ports: use one of {}",
                names.join(", ")
            );
            Err(LinkError::invalid(&wanted, message))
        }
    }
}

#[cfg(test)]
mod tests;
