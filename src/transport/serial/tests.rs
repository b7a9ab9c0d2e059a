//! Real pseudo-terminals.

use std::fs;
use std::io::{self, Read, Write};
use std::os::unix::fs::symlink;
use std::time::Duration;

use serialport::{SerialPort, TTYPort};

use crate::error::LinkErrorKind::{Disconnected, InUse, NeverReady, NotFound, Other};
use crate::transport::testing::{Scratch, assert_refused, fast, fill, impatient, job, open, send};
use crate::transport::{Handshake, Transport};
use crate::wire::{Baud, DataBits, Parity, StopBits, WireFormat};

const LONG: Duration = Duration::from_secs(30);

/// The display's end, and the path of the host's.
fn terminal() -> (TTYPort, String) {
    let (mut display, host) = TTYPort::pair().unwrap();
    display.set_timeout(LONG).unwrap();
    (display, host.name().unwrap())
}

fn take(display: &mut TTYPort, count: usize) -> Vec<u8> {
    let mut bytes = vec![0; count];
    display.read_exact(&mut bytes).unwrap();
    bytes
}

#[test]
fn every_byte_value_passes_both_ways() {
    let (mut display, path) = terminal();
    let mut link = open(&fast(&path));
    assert_eq!(link.probe().unwrap(), None);
    send(&mut link, &job(600)).unwrap();
    assert_eq!(take(&mut display, 600), job(600));

    display.write_all(&job(256)).unwrap();
    for expected in job(256) {
        let mut reply = [0];
        assert_eq!(link.read(&mut reply, LONG).unwrap(), 1);
        assert_eq!(reply, [expected]);
    }
}

#[test]
fn a_reader_that_stalls_gets_exactly_the_bytes_that_were_reported() {
    let (mut display, path) = terminal();
    let mut link = open(&impatient(&path));
    let taken = fill(&mut link);
    assert_eq!(take(&mut display, taken.len()), taken);
    send(&mut link, b"next").unwrap();
    assert_eq!(take(&mut display, 4), b"next");
}

#[test]
fn a_reader_that_vanishes_is_a_disconnection() {
    let (display, path) = terminal();
    let mut link = open(&fast(&path));
    drop(display);
    assert_eq!(link.probe().unwrap_err().kind(), Disconnected);
    assert_eq!(link.write(b"A").unwrap_err().kind(), Disconnected);
    assert_eq!(link.drain().unwrap_err().kind(), Disconnected);
    assert_eq!(link.read(&mut [0], LONG).unwrap_err().kind(), Disconnected);
}

#[test]
fn a_probe_notices_a_symlink_that_vanished_or_leads_elsewhere() {
    let ((_first, first), (_second, second)) = (terminal(), terminal());
    let alias = Scratch::new("alias");
    symlink(first, &alias.0).unwrap();
    let mut link = open(&fast(alias.0.to_str().unwrap()));
    link.probe().unwrap();
    fs::remove_file(&alias.0).unwrap();
    assert_eq!(link.probe().unwrap_err().kind(), Disconnected);
    symlink(second, &alias.0).unwrap();
    assert_eq!(link.probe().unwrap_err().kind(), Disconnected);
}

/// Root ignores `TIOCEXCL`, and is stopped by the lock on the file.
#[test]
fn an_open_port_is_in_use_until_it_is_dropped() {
    let (mut display, path) = terminal();
    let mut link = open(&fast(&path));
    assert_refused(&path, InUse);
    send(&mut link, b"Thank you").unwrap();
    drop(link);
    let _again = open(&fast(&path));
    assert_eq!(take(&mut display, 9), b"Thank you");
}

#[test]
fn a_required_handshake_never_comes_on_a_pseudo_terminal() {
    let (display, path) = terminal();
    let mut settings = impatient(&path);
    settings.handshake = Handshake::Dsr;
    let mut link = open(&settings);
    assert_eq!(link.write(b"A").unwrap_err().kind(), NeverReady);
    assert_eq!(display.bytes_to_read().unwrap(), 0);
}

#[test]
fn the_format_is_applied_at_open_and_when_it_changes() {
    let (display, path) = terminal();
    let mut settings = fast(&path);
    settings.baud = Baud(19200);
    settings.data_bits = DataBits::Seven;
    settings.parity = Parity::Even;
    settings.timeout = Duration::MAX;
    let mut link = open(&settings);
    assert_eq!(link.format().to_string(), "19200 7E1");
    assert_eq!(display.baud_rate().unwrap(), 19200);
    link.set_format(WireFormat::default()).unwrap();
    assert_eq!(display.baud_rate().unwrap(), 9600);
}

#[test]
fn a_path_that_is_no_serial_port_is_refused() {
    let file = Scratch::new("plain");
    let path = file.0.to_str().unwrap();
    assert_refused(path, NotFound);
    fs::write(path, "").unwrap();
    assert!(assert_refused(path, Other).ends_with("use file:PATH"));
}

/// The signal is sent to this thread alone. If it were delivered, the tests would end here.
#[test]
fn a_signal_that_the_application_has_blocked_stays_pending() {
    use nix::sys::signal::{SigSet, Signal::SIGTERM, raise};

    let (mut display, path) = terminal();
    let mut link = open(&fast(&path));
    display.write_all(b"!").unwrap();
    let blocked = SigSet::from_iter([SIGTERM]);
    blocked.thread_block().unwrap();
    raise(SIGTERM).unwrap();

    send(&mut link, b"TOTAL").unwrap();
    assert_eq!(link.read(&mut [0], LONG).unwrap(), 1);
    link.probe().unwrap();
    drop(link);
    drop(open(&fast(&path)));
    assert_eq!(blocked.wait().unwrap(), SIGTERM);
}

#[test]
fn two_stop_bits_reach_the_port() {
    let (display, path) = terminal();
    let mut settings = fast(&path);
    settings.stop_bits = StopBits::Two;
    let _link = open(&settings);
    assert_eq!(display.stop_bits().unwrap(), serialport::StopBits::Two);
}

#[test]
fn no_permission_names_the_usual_group() {
    let error = super::refusal("/dev/ttyUSB0", io::ErrorKind::PermissionDenied.into());
    assert!(error.to_string().contains("dialout"), "{error}");
}
