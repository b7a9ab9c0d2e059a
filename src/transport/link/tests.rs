//! When a link opens and closes its port, seen from a server on loopback.

use std::io::ErrorKind::WouldBlock;
use std::net::TcpListener;
use std::thread;
use std::time::Duration;

use super::Link;
use crate::error::LinkErrorKind::{Disconnected, NotFound, TimedOut};
use crate::transport::testing::{accept, deaf, fast, fill, impatient, read_all, send, server};
use crate::transport::{PortSettings, Transport};

fn link(settings: PortSettings) -> Link {
    Link::open(&settings, Default::default()).unwrap()
}

fn shared(settings: PortSettings) -> Link {
    link(PortSettings {
        shared_with_printer: true,
        ..settings
    })
}

#[track_caller]
fn assert_no_caller(listener: &TcpListener) {
    listener.set_nonblocking(true).unwrap();
    assert_eq!(listener.accept().unwrap_err().kind(), WouldBlock);
    listener.set_nonblocking(false).unwrap();
}

#[test]
fn a_shared_link_is_connected_only_from_a_write_to_the_release() {
    let (listener, port) = server();
    let mut link = shared(fast(&port));
    for update in [b"one", b"two"] {
        assert_eq!(link.probe().unwrap(), None);
        assert_eq!(link.read(&mut [0], Duration::ZERO).unwrap(), 0);
        link.set_format(link.format()).unwrap();
        link.drain().unwrap();
        link.release().unwrap();
        assert_no_caller(&listener);

        send(&mut link, update).unwrap();
        let stream = accept(&listener);
        let printer = thread::spawn(|| read_all(stream));
        link.release().unwrap();
        assert_eq!(printer.join().unwrap(), update);
    }
}

#[test]
fn a_link_that_is_not_shared_keeps_its_connection() {
    let (listener, port) = server();
    let mut link = link(fast(&port));
    let stream = accept(&listener);
    let display = thread::spawn(|| read_all(stream));
    for update in [b"one", b"two"] {
        send(&mut link, update).unwrap();
        link.release().unwrap();
    }
    drop(link);
    assert_eq!(display.join().unwrap(), b"onetwo");
    assert_no_caller(&listener);
}

#[test]
fn a_shared_link_is_released_after_a_stall_too() {
    let (listener, port) = server();
    let mut link = shared(impatient(&port));
    let taken = fill(&mut link);
    // This fails if some of the bytes have not been acknowledged.
    let _ = link.release();
    assert!(link.connection.is_none());
    let sent = taken.len() - link.discard_unsent();
    assert_eq!(read_all(accept(&listener)), taken[..sent]);
}

#[test]
fn a_shared_link_waits_for_a_printer_that_refuses_while_it_is_busy() {
    let (socket, address) = deaf();
    let mut link = shared(PortSettings {
        timeout: Duration::from_secs(120),
        ..fast(&format!("tcp://{address}"))
    });
    let printer = thread::spawn(move || {
        thread::sleep(Duration::from_millis(200));
        socket.listen(1).unwrap();
        read_all(accept(&socket.into()))
    });
    send(&mut link, b"TOTAL").unwrap();
    link.release().unwrap();
    assert_eq!(printer.join().unwrap(), b"TOTAL");
}

#[test]
fn a_printer_that_keeps_refusing_is_an_error() {
    let (_socket, address) = deaf();
    let mut link = shared(impatient(&format!("tcp://{address}")));
    let error = link.write(b"A").unwrap_err();
    // On a loaded computer the last refusal can come after the time-out.
    assert!([NotFound, TimedOut].contains(&error.kind()), "{error}");
}

#[test]
fn the_call_after_a_disconnection_connects_again() {
    let (listener, port) = server();
    let mut link = link(fast(&port));
    drop(accept(&listener));
    let error = link.read(&mut [0], Duration::MAX).unwrap_err();
    assert_eq!(error.kind(), Disconnected);
    send(&mut link, b"back").unwrap();
    let stream = accept(&listener);
    let display = thread::spawn(|| read_all(stream));
    drop(link);
    assert_eq!(display.join().unwrap(), b"back");
}

#[test]
fn cancelling_ends_an_endless_wait_and_the_port_is_not_opened_again() {
    let (listener, port) = server();
    let mut link = link(fast(&port));
    let (stream, cancel) = (accept(&listener), link.canceller());
    let waiting = thread::spawn(move || (link.read(&mut [0], Duration::MAX), link));
    cancel.cancel();
    let (read, mut link) = waiting.join().unwrap();
    assert_eq!(read.unwrap(), 0);

    drop(stream);
    link.close();
    assert_eq!(link.write(b"A").unwrap_err().kind(), TimedOut);
    assert_no_caller(&listener);
}
