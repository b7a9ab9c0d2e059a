//! Servers on loopback.

use std::io::{Read, Write};
use std::thread;
use std::time::Duration;

use crate::error::LinkErrorKind::{Disconnected, NotFound};
use crate::transport::testing::{
    accept, assert_refused, deaf, fast, fill, impatient, job, open, read_all, send, server,
};
use crate::transport::{Handshake, Transport};

const ACK: u8 = 0x06;

#[test]
fn unread_replies_neither_block_nor_reset_the_connection() {
    let (listener, port) = server();
    let display = thread::spawn(move || {
        let mut stream = accept(&listener);
        let (mut received, mut byte) = (Vec::new(), [0]);
        while stream.read(&mut byte).unwrap() == 1 {
            received.extend(byte);
            stream.write_all(&[ACK; 256]).unwrap();
            // It is still answering well after the link has begun to close.
            if received.len() > 1850 {
                thread::sleep(Duration::from_millis(10));
            }
        }
        received
    });
    let mut settings = fast(&port);
    settings.timeout = Duration::from_secs(120);
    send(&mut open(&settings), &job(2000)).unwrap();
    assert_eq!(display.join().unwrap(), job(2000));
}

#[test]
fn a_reply_can_be_read_and_a_closed_peer_is_a_disconnection() {
    let (listener, port) = server();
    let mut link = open(&fast(&port));
    let mut stream = accept(&listener);
    assert_eq!(link.probe().unwrap(), None);
    stream.write_all(&[ACK]).unwrap();
    drop(stream);

    let mut reply = [0; 4];
    assert_eq!(link.read(&mut reply, Duration::MAX).unwrap(), 1);
    assert_eq!(reply[0], ACK);
    let end = link.read(&mut reply, Duration::MAX).unwrap_err();
    assert_eq!(end.kind(), Disconnected);
    assert_eq!(link.probe().unwrap_err().kind(), Disconnected);
    assert_eq!(link.write(b"A").unwrap_err().kind(), Disconnected);
    assert_eq!(link.drain().unwrap_err().kind(), Disconnected);
}

#[test]
fn a_server_that_stalls_gets_every_byte_that_was_taken() {
    let (listener, port) = server();
    let mut link = open(&impatient(&port));
    let stream = accept(&listener);
    let taken = fill(&mut link);
    drop(link);
    assert_eq!(read_all(stream), taken);
}

#[test]
fn a_server_that_resumes_after_a_time_out_gets_the_rest_on_the_same_connection() {
    let (listener, port) = server();
    let mut link = open(&impatient(&port));
    let stream = accept(&listener);
    let taken = fill(&mut link);
    let reader = thread::spawn(|| read_all(stream));
    // The system may be waiting to send a packet again, for longer than the time-out.
    assert!((0..60).any(|_| link.write(b".").is_ok()));
    drop(link);
    assert_eq!(reader.join().unwrap(), [&taken[..], b"."].concat());
}

/// Only Linux and macOS tell what the server has acknowledged.
#[cfg(target_os = "linux")]
#[test]
fn a_job_that_the_system_could_hold_is_not_taken_for_sent() {
    let (listener, port) = server();
    let mut link = open(&impatient(&port));
    let stream = accept(&listener);
    let (job, mut taken) = (job(4000), 0);
    let error = loop {
        let step = match &job[taken..] {
            [] => link
                .drain()
                .map(|()| panic!("a server with no room took it all")),
            rest => link.write(rest).map(|count| taken += count),
        };
        if let Err(error) = step {
            break error;
        }
    };
    assert_eq!(error.kind(), crate::error::LinkErrorKind::TimedOut);
    let sent = taken - link.discard_unsent();
    drop(link);
    assert_eq!(read_all(stream), job[..sent]);
}

#[test]
fn the_handshake_is_left_to_the_server() {
    let (_listener, port) = server();
    let mut settings = impatient(&port);
    settings.handshake = Handshake::Dsr;
    let mut link = open(&settings);
    assert_eq!(link.write(b"A").unwrap(), 1);
    assert_eq!(link.format(), settings.format());
}

#[test]
fn a_port_where_nothing_listens_is_not_found() {
    let (_socket, address) = deaf();
    let message = assert_refused(&format!("tcp://{address}"), NotFound);
    assert!(message.contains("device server"), "{message}");
}

#[test]
fn the_next_address_is_tried_when_one_refuses() {
    let ((_socket, refusing), (listener, _)) = (deaf(), server());
    let listening = listener.local_addr().unwrap();
    let stream = super::connect(&[refusing, listening], Duration::from_secs(30)).unwrap();
    assert_eq!(stream.peer_addr().unwrap(), listening);
}
