//! Drivers that lack a setting or a call.

use std::io::{self, Read, Write};
use std::time::Duration;

use mockall::predicate::eq;
use serialport::{ClearBuffer, DataBits, FlowControl, Parity, Result, SerialPort, StopBits};

use super::{Device, GLANCE, Handle, Serial};
use crate::transport::line::Line;
use crate::wire::{Baud, WireFormat};

const TIMEOUT: Duration = Duration::from_secs(5);

mockall::mock! {
    Driver {}
    impl Read for Driver {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize>;
    }
    impl Write for Driver {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize>;
        fn flush(&mut self) -> io::Result<()>;
    }
    impl SerialPort for Driver {
        fn name(&self) -> Option<String>;
        fn baud_rate(&self) -> Result<u32>;
        fn data_bits(&self) -> Result<DataBits>;
        fn flow_control(&self) -> Result<FlowControl>;
        fn parity(&self) -> Result<Parity>;
        fn stop_bits(&self) -> Result<StopBits>;
        fn timeout(&self) -> Duration;
        fn set_baud_rate(&mut self, rate: u32) -> Result<()>;
        fn set_data_bits(&mut self, bits: DataBits) -> Result<()>;
        fn set_flow_control(&mut self, control: FlowControl) -> Result<()>;
        fn set_parity(&mut self, parity: Parity) -> Result<()>;
        fn set_stop_bits(&mut self, bits: StopBits) -> Result<()>;
        fn set_timeout(&mut self, timeout: Duration) -> Result<()>;
        fn write_request_to_send(&mut self, level: bool) -> Result<()>;
        fn write_data_terminal_ready(&mut self, level: bool) -> Result<()>;
        fn read_clear_to_send(&mut self) -> Result<bool>;
        fn read_data_set_ready(&mut self) -> Result<bool>;
        fn read_ring_indicator(&mut self) -> Result<bool>;
        fn read_carrier_detect(&mut self) -> Result<bool>;
        fn bytes_to_read(&self) -> Result<u32>;
        fn bytes_to_write(&self) -> Result<u32>;
        fn clear(&self, buffer: ClearBuffer) -> Result<()>;
        fn try_clone(&self) -> Result<Box<dyn SerialPort>>;
        fn set_break(&self) -> Result<()>;
        fn clear_break(&self) -> Result<()>;
    }
}

impl Handle for MockDriver {}

fn rejected<T>() -> Result<T> {
    Err(io::Error::from(io::ErrorKind::Unsupported).into())
}

/// A driver that runs at `rate` with 8N1 whatever it is told, and cannot count its queues.
fn stuck_at(rate: u32) -> MockDriver {
    with_the_rest(MockDriver::new(), rate)
}

/// What `driver` expects already comes first.
fn with_the_rest(mut driver: MockDriver, rate: u32) -> MockDriver {
    driver.expect_baud_rate().return_const(Ok(rate));
    driver.expect_data_bits().return_const(Ok(DataBits::Eight));
    driver.expect_parity().return_const(Ok(Parity::None));
    driver.expect_stop_bits().return_const(Ok(StopBits::One));
    driver.expect_set_baud_rate().return_const(Ok(()));
    driver.expect_set_data_bits().return_const(Ok(()));
    driver.expect_set_parity().return_const(Ok(()));
    driver.expect_set_stop_bits().return_const(Ok(()));
    driver.expect_write_request_to_send().return_const(Ok(()));
    driver
        .expect_write_data_terminal_ready()
        .return_const(Ok(()));
    driver.expect_read_data_set_ready().return_const(Ok(true));
    driver.expect_bytes_to_read().returning(rejected);
    driver.expect_bytes_to_write().returning(rejected);
    driver
}

fn open(driver: MockDriver, format: WireFormat) -> io::Result<Serial<MockDriver>> {
    Serial::new(driver, Device::at("/dev/null")?, format)
}

fn at(rate: u32) -> WireFormat {
    WireFormat {
        baud: Baud(rate),
        ..WireFormat::default()
    }
}

#[test]
fn a_rate_that_the_port_did_not_take_is_refused_at_open_and_at_a_change() {
    let message = "it does not take 230400 baud, and runs at 9600: choose another rate";
    let at_open = open(stuck_at(9600), at(230_400)).err().unwrap();
    assert_eq!(at_open.to_string(), message);
    let mut port = open(stuck_at(9600), at(9600)).unwrap();
    assert_eq!(
        port.set_format(at(230_400)).unwrap_err().to_string(),
        message
    );
}

#[test]
fn a_rate_within_three_percent_is_taken() {
    for (actual, taken) in [(9311, false), (9312, true), (9888, true), (9889, false)] {
        assert_eq!(open(stuck_at(actual), at(9600)).is_ok(), taken, "{actual}");
    }
}

#[test]
fn framing_that_the_port_did_not_take_is_refused() {
    let mut formats = [at(9600); 3];
    formats[0].data_bits = crate::wire::DataBits::Seven;
    formats[1].parity = crate::wire::Parity::Odd;
    formats[2].stop_bits = crate::wire::StopBits::Two;
    for (format, words) in formats.into_iter().zip(["7N1", "8O1", "8N2"]) {
        let message = open(stuck_at(9600), format).err().unwrap().to_string();
        assert!(message.contains(&format!("take 9600 {words}")), "{message}");
    }
}

/// On Windows both counts come from `ClearCommError`, which some virtual ports reject.
#[test]
fn a_port_that_cannot_count_its_queues_still_sends_and_receives() {
    let (mut driver, order) = (stuck_at(9600), &mut mockall::Sequence::new());
    driver.expect_timeout().return_const(TIMEOUT);
    for outcome in [Err(io::ErrorKind::TimedOut), Ok(1)] {
        let shorten = driver.expect_set_timeout().with(eq(GLANCE)).once();
        shorten.in_sequence(order).return_const(Ok(()));
        let read = driver.expect_read().once().in_sequence(order);
        read.returning(move |_| Ok(outcome?));
        let restore = driver.expect_set_timeout().with(eq(TIMEOUT)).once();
        restore.in_sequence(order).return_const(Ok(()));
    }
    driver.expect_write().returning(|bytes| Ok(bytes.len()));

    let mut port = open(driver, at(9600)).unwrap();
    assert_eq!(port.send(b"TOTAL").unwrap(), 5);
    assert_eq!(port.queued().unwrap(), 0);
    assert_eq!(port.receive(&mut [0]).unwrap(), 0);
    assert_eq!(port.receive(&mut [0]).unwrap(), 1);
}

#[test]
fn a_read_asks_for_no_more_than_has_arrived() {
    let mut driver = MockDriver::new();
    driver.expect_bytes_to_read().return_const(Ok(3));
    driver.expect_read().returning(|buffer| Ok(buffer.len()));
    let mut port = open(with_the_rest(driver, 9600), at(9600)).unwrap();
    assert_eq!(port.receive(&mut [0; 64]).unwrap(), 3);
    assert_eq!(port.receive(&mut [0; 2]).unwrap(), 2);
}
