//! QEMU's 16550 and FTDI adapter. Behind each is the device of `.ci/support/slow-device.c`.

use std::fs::{self, File};
use std::os::unix::process::CommandExt;

use pole_display::command::Peripheral;
use rustix::termios::{self, ControlModes};

use crate::support::*;

const UART: &str = "/dev/ttyS1";
const FTDI: &str = "usb-id:0403:6001";

/// The bytes that the device has taken come back on a third port.
fn device() -> FarEnd {
    let mut far_end = FarEnd::open("/dev/ttyS2", "epson", |bytes| bytes);
    eventually("the adapter", || fs::metadata("/dev/ttyUSB0").ok());
    // Its buffer empties in 0.4 seconds.
    std::thread::sleep(std::time::Duration::from_millis(500));
    far_end.take();
    far_end.display = pole_display::Emulator::new(far_end.display.profile());
    far_end
}

fn print(port: &str, handshake: &str) -> FarEnd {
    let mut device = device();
    let mut print = tool(&format!("--port {port} --handshake {handshake} print -"));
    device.during(|| finish(&mut print, &receipt())).unwrap();
    device
}

#[test]
fn a_sale_reaches_the_display() {
    for port in [UART, FTDI, "usb:FT0001"] {
        device().assert_takes_a_sale(&format!("--port {port}"));
    }
}

#[test]
fn a_slow_printer_gets_all_of_a_receipt_with_the_handshake() {
    for (port, handshake) in [(UART, "dsr"), (FTDI, "auto")] {
        let mut device = print(port, handshake);
        device.until("the whole receipt", |display| {
            display.printed() == receipt() && display.selected() == Peripheral::Display
        });
    }
}

/// This shows that the test above could fail.
#[test]
fn the_same_printer_loses_bytes_without_the_handshake() {
    for port in [UART, FTDI] {
        let (arrived, sent) = (print(port, "none").display.printed().len(), receipt().len());
        print!("[{arrived} of {sent}] ");
        assert!(arrived > 0 && arrived < sent - 100, "{port}: {arrived}");
    }
}

#[test]
fn an_adapter_that_comes_back_is_found_by_its_serial_number() {
    /// Takes the adapter from its driver, as an unplug does.
    struct Plugged(std::path::PathBuf);
    impl Drop for Plugged {
        fn drop(&mut self) {
            fs::write(&self.0, "0").unwrap();
        }
    }
    drop(device());
    let switch = fs::canonicalize("/sys/class/tty/ttyUSB0/device/../../authorized").unwrap();
    assert_survives_a_replug("usb:FT0001", || {
        let mut far_end = FarEnd::open("/dev/ttyS2", "epson", |bytes| bytes);
        far_end.take();
        fs::write(&switch, "1").unwrap();
        (Plugged(switch.clone()), far_end)
    });
    fs::write(&switch, "1").unwrap();
}

#[test]
fn a_rate_that_the_uart_lacks_is_refused() {
    let message = run(&format!("--port {UART} --baud 230400 show Hi")).unwrap_err();
    assert_has(&message, "does not take 230400 baud");
    let _device = device();
    run(&format!("--port {FTDI} --baud 230400 show Hi")).unwrap();
}

#[test]
fn the_line_has_the_factory_settings_unless_others_are_stated() {
    let odd = ControlModes::PARENB | ControlModes::PARODD;
    let (none, two_stop_bits) = (ControlModes::empty(), ControlModes::CSTOPB);
    for (options, baud, framing) in [
        ("--profile led8", 2400, none),
        ("--profile led8 --baud 9600", 9600, none),
        ("--profile wincor", 9600, odd),
        ("--profile wincor --parity none", 9600, none),
        ("--stop-bits 2", 9600, two_stop_bits),
    ] {
        run(&format!("--port {UART} {options} show 1.00")).unwrap();
        let line = termios::tcgetattr(File::open(UART).unwrap()).unwrap();
        let found = line.control_modes & (odd | two_stop_bits);
        assert_eq!((line.output_speed(), found), (baud, framing), "{options}");
    }
}

#[test]
fn a_uart_that_is_not_fitted_says_so() {
    let message = run("--port /dev/ttyS3 show Hi").unwrap_err();
    assert_has(&message, "/dev/ttyS3 has no hardware behind it");
}

#[test]
fn a_user_outside_the_ports_group_is_told_of_it() {
    let mut show = tool(&format!("--port {UART} show Hi"));
    assert_has(&finish(show.uid(1000), b"").unwrap_err(), "dialout");
}
