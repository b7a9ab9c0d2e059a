//! Servers on loopback.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::thread;
use std::time::Duration;

use socket2::{Domain, SockRef, Socket, Type};

use crate::error::LinkErrorKind::{Disconnected, NotFound};
use crate::transport::testing::{assert_refused, fast, fill, impatient, job, open, send};
use crate::transport::{Handshake, Transport};

const ACK: u8 = 0x06;

fn server() -> (TcpListener, String) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    SockRef::from(&listener).set_recv_buffer_size(4096).unwrap();
    let port = format!("tcp://{}", listener.local_addr().unwrap());
    (listener, port)
}

/// Holds a port on which nothing listens.
fn deaf() -> (Socket, SocketAddr) {
    let socket = Socket::new(Domain::IPV4, Type::STREAM, None).unwrap();
    let any = SocketAddr::from(([127, 0, 0, 1], 0));
    socket.bind(&any.into()).unwrap();
    let address = socket.local_addr().unwrap().as_socket().unwrap();
    (socket, address)
}

fn accept(listener: &TcpListener) -> TcpStream {
    listener.accept().unwrap().0
}

#[test]
fn unread_replies_neither_block_nor_reset_the_connection() {
    let (listener, port) = server();
    let display = thread::spawn(move || {
        let mut stream = accept(&listener);
        let (mut received, mut byte) = (Vec::new(), [0]);
        while stream.read(&mut byte).unwrap() == 1 {
            received.extend(byte);
            stream.write_all(&[ACK; 256]).unwrap();
        }
        received
    });
    send(&mut open(&fast(&port)), &job(2000)).unwrap();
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
fn a_server_that_stalls_times_out_and_loses_the_backlog_at_close() {
    let (listener, port) = server();
    let mut link = open(&impatient(&port));
    let mut stream = accept(&listener);
    let taken = fill(&mut link);
    drop(link);
    let mut received = Vec::new();
    stream.read_to_end(&mut received).unwrap_err();
    assert!(taken.starts_with(&received));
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
