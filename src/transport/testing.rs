//! Helpers for the tests of several transports.

use std::io::Read;
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::path::PathBuf;
use std::time::Duration;
use std::{env, fs, process};

use socket2::{Domain, Socket, Type};

use super::{PortSettings, Transport};
use crate::error::{LinkError, LinkErrorKind};
use crate::wire::Baud;

/// Every byte value, in an order that shows a lost or repeated stretch.
pub fn job(length: usize) -> Vec<u8> {
    (0..length).map(|n| (n + n / 256) as u8).collect()
}

pub fn send(link: &mut impl Transport, mut bytes: &[u8]) -> Result<(), LinkError> {
    while !bytes.is_empty() {
        bytes = &bytes[link.write(bytes)?..];
    }
    Ok(())
}

/// Writes until the link times out, and gives the bytes that it took.
pub fn fill(link: &mut impl Transport) -> Vec<u8> {
    let mut job = job(1 << 21);
    let mut taken = 0;
    while taken < job.len() {
        match link.write(&job[taken..]) {
            Ok(count) => taken += count,
            Err(error) => {
                assert_eq!(error.kind(), LinkErrorKind::TimedOut, "{error}");
                job.truncate(taken);
                return job;
            }
        }
    }
    panic!("the link never stalled");
}

/// Settings under which pacing takes little time.
pub fn fast(port: &str) -> PortSettings {
    PortSettings {
        baud: Baud(4_000_000),
        ..PortSettings::new(port.parse().unwrap())
    }
}

/// Settings under which a stall takes little time too.
pub fn impatient(port: &str) -> PortSettings {
    PortSettings {
        timeout: Duration::ZERO,
        ..fast(port)
    }
}

pub fn open(settings: &PortSettings) -> Box<dyn Transport + Send> {
    let profile = "ld220/epson".parse().unwrap();
    super::link::open(settings, profile, &Default::default()).unwrap()
}

/// Gives the message with which opening fails.
#[track_caller]
pub fn assert_refused(port: &str, kind: LinkErrorKind) -> String {
    let error = super::link::open(&fast(port), Default::default(), &Default::default())
        .err()
        .expect("it opened");
    assert_eq!((error.kind(), error.port()), (kind, port), "{error}");
    error.to_string()
}

/// Holds a port on loopback on which nothing listens.
pub fn deaf() -> (Socket, SocketAddr) {
    let socket = Socket::new(Domain::IPV4, Type::STREAM, None).unwrap();
    socket.set_recv_buffer_size(1024).unwrap();
    let any = SocketAddr::from(([127, 0, 0, 1], 0));
    socket.bind(&any.into()).unwrap();
    let address = socket.local_addr().unwrap().as_socket().unwrap();
    (socket, address)
}

/// A device server with a small buffer, and its port.
pub fn server() -> (TcpListener, String) {
    let (socket, address) = deaf();
    socket.listen(8).unwrap();
    (socket.into(), format!("tcp://{address}"))
}

pub fn accept(listener: &TcpListener) -> TcpStream {
    listener.accept().unwrap().0
}

/// All that arrives until the connection is closed or reset.
pub fn read_all(mut stream: TcpStream) -> Vec<u8> {
    let mut received = Vec::new();
    let _ = stream.read_to_end(&mut received);
    received
}

/// A path in the temporary folder, removed on drop.
pub struct Scratch(pub PathBuf);

impl Scratch {
    pub fn new(name: &str) -> Self {
        Self(env::temp_dir().join(format!("pole-display-{}-{name}", process::id())))
    }

    pub fn file_port(&self) -> String {
        format!("file:{}", self.0.display())
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}
