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
    let found = vec![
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
    ];
    describe(found, System::Unix)
}

/// The name of the port that is opened for `wanted`.
fn chosen(ports: &[PortInfo], wanted: &str, system: System) -> Result<String, LinkError> {
    let index = choose(ports, &wanted.parse().unwrap(), system)?;
    Ok(ports[index].name.clone())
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
        model: Some("Epson DM-D110"),
        suggested_profile: Some("dm-d110/epson".parse().unwrap()),
    };
    assert_eq!(till()[3], expected);
}

#[test]
fn a_serial_number_must_fit_exactly_one_port() {
    assert_eq!(chosen(&till(), "usb:b2", System::Unix).unwrap(), "COM3");
    let none = chosen(&till(), "usb:B", System::Unix).unwrap_err();
    assert_eq!(
        (none.kind(), none.port()),
        (LinkErrorKind::NotFound, "usb:B")
    );
    assert_eq!(
        chosen(&till(), "usb:0001", System::Unix)
            .unwrap_err()
            .to_string(),
        "usb:0001 fits several ports: use one of COM6, COM7"
    );
}

#[test]
fn the_two_macos_names_of_a_port_count_once() {
    let names = ["/dev/tty.usbserial-A1", "/dev/cu.usbserial-A1"];
    let found = names.map(|name| usb(name, 0x0403, 0x6001, "A1"));
    let ports = describe(found.into(), System::Unix);
    for wanted in ["usb:A1", "usb-id:0403:6001"] {
        let name = chosen(&ports, wanted, System::Unix).unwrap();
        assert_eq!(name, "/dev/cu.usbserial-A1");
    }
}

#[test]
fn an_id_must_fit_exactly_one_port() {
    let mut ports = till();
    let by_id = |ports: &[_], id| chosen(ports, &format!("usb-id:{id}"), System::Unix);
    assert_eq!(by_id(&ports, "067B:2303").unwrap(), "COM7");
    let none = by_id(&ports, "067b:6001").unwrap_err();
    assert_eq!(none.kind(), LinkErrorKind::NotFound);

    ports.push(info(&usb("COM9", 0x067b, 0x2303, ""), System::Unix));
    assert_eq!(
        by_id(&ports, "067b:2303").unwrap_err().to_string(),
        "usb-id:067b:2303 fits several ports: use one of COM7, COM9"
    );
}

#[test]
fn twin_usb_displays_are_told_apart_by_serial_number_or_not_at_all() {
    let id = "usb-id:0aa7:0200";
    let refusal = |numbers: [Option<&str>; 2]| {
        let twins = numbers.map(|it| PortInfo::usb(id.into(), (0x0aa7, 0x0200), it, None));
        chosen(&twins, id, System::Unix).unwrap_err().to_string()
    };
    assert!(refusal([Some("1"), Some("2")]).ends_with("use one of usb:1, usb:2"));
    assert!(refusal([Some("1"), None]).ends_with("unplug all but one"));
    assert!(refusal([Some("1"), Some("1")]).ends_with("unplug all but one"));
}

#[test]
fn a_number_that_windows_made_up_is_neither_offered_nor_matched() {
    for number in ["5", "6", "a", "10", "5&2F1A&0&3"] {
        let found = || vec![usb("COM3", 0x067b, 0x2303, number)];
        let wanted = format!("usb:{number}");
        let ports = describe(found(), System::Windows);
        assert_eq!(ports[0].serial_number, None);
        chosen(&ports, &wanted, System::Windows).unwrap_err();
        chosen(&ports, "usb-id:067b:2303", System::Windows).unwrap();
        chosen(&describe(found(), System::Unix), &wanted, System::Unix).unwrap();
    }
    let real = describe(vec![usb("COM3", 0x10c4, 0xea60, "0001")], System::Windows);
    chosen(&real, "usb:0001", System::Windows).unwrap();
}

#[test]
fn both_spellings_of_an_ftdi_number_match_on_windows_alone() {
    let matches = |vendor, system, wanted| {
        let ports = describe(vec![usb("COM3", vendor, 0x6001, "A50285BIA")], system);
        chosen(&ports, wanted, system).is_ok()
    };
    assert!(matches(0x0403, System::Windows, "usb:A50285BIA"));
    assert!(matches(0x0403, System::Windows, "usb:a50285bi"));
    assert!(!matches(0x0403, System::Windows, "usb:A50285B"));
    assert!(!matches(0x0403, System::Unix, "usb:A50285BI"));
    assert!(!matches(0x067b, System::Windows, "usb:A50285BI"));
}

#[test]
fn an_hp_display_of_unknown_size_is_named_and_gets_no_profile() {
    let port = info(&usb("COM3", 0x03f0, 0x026b, ""), System::Unix);
    assert_eq!(
        (port.model, port.suggested_profile),
        (Some("HP LM920"), None)
    );
}

#[test]
fn an_unreadable_tty_folder_is_an_error() {
    let error = scan(Some(&Scratch::new("no-ttys").0)).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::NotFound);
}
