//! Made-up port lists.

use serialport::UsbPortInfo;

use super::*;
use crate::transport::testing::Scratch;

fn usb(name: &str, vid: u16, pid: u16, number: &str) -> SerialPortInfo {
    SerialPortInfo {
        port_name: name.into(),
        port_type: SerialPortType::UsbPort(UsbPortInfo {
            vid,
            pid,
            serial_number: Some(number.into()),
            manufacturer: None,
            product: Some("Display".into()),
        }),
    }
}

fn till() -> Vec<PortInfo> {
    describe(vec![
        usb("COM7", 0x067b, 0x2303, "0001"),
        usb("COM2", 0x1504, 0x0011, "B1"),
        usb("COM3", 0x1504, 0x008c, "B2"),
        usb("COM4", 0x1208, 0x0780, "E1"),
        usb("COM5", 0x03f0, 0x3524, "H1"),
        usb("COM6", 0x0403, 0x6001, "0001"),
        SerialPortInfo {
            port_name: "COM1".into(),
            port_type: SerialPortType::PciPort,
        },
    ])
}

#[test]
fn only_a_displays_own_ids_suggest_a_profile() {
    let suggested = Vec::from_iter(till().iter().map(|port| port.suggested_profile));
    let (bixolon, epson, hp) = ("bcd1000/bixolon", "dm-d110/epson", "hp-ld220/epson");
    assert_eq!(
        suggested[1..5],
        [bixolon, bixolon, epson, hp].map(|name| Some(name.parse().unwrap()))
    );
    assert_eq!([suggested[0], suggested[5], suggested[6]], [None; 3]);
}

#[test]
fn a_usb_port_is_described_in_full() {
    let expected = PortInfo {
        name: "COM4".into(),
        vendor_id: Some(0x1208),
        product_id: Some(0x0780),
        serial_number: Some("E1".into()),
        product: Some("Display".into()),
        suggested_profile: Some("dm-d110/epson".parse().unwrap()),
    };
    assert_eq!(till()[3], expected);
}

#[test]
fn a_serial_number_must_fit_exactly_one_port() {
    assert_eq!(choose(till(), "b2").unwrap(), "COM3");
    let none = choose(till(), "B").unwrap_err();
    assert_eq!(
        (none.kind(), none.port()),
        (LinkErrorKind::NotFound, "usb:B")
    );
    assert_eq!(
        choose(till(), "0001").unwrap_err().to_string(),
        "usb:0001 fits several ports: use one of COM6, COM7"
    );
}

#[test]
fn the_two_macos_names_of_a_port_count_once() {
    let names = ["/dev/tty.usbserial-A1", "/dev/cu.usbserial-A1"];
    let ports = describe(names.map(|name| usb(name, 0x0403, 0x6001, "A1")).into());
    assert_eq!(choose(ports, "A1").unwrap(), "/dev/cu.usbserial-A1");
}

#[test]
fn an_unreadable_tty_folder_is_an_error() {
    let error = scan(Some(&Scratch::new("no-ttys").0)).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::NotFound);
}
