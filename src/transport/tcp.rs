//! A connection to a serial device server as a line.

use std::io::{self, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpStream, ToSocketAddrs};
use std::thread;
use std::time::{Duration, Instant};

use socket2::{SockRef, TcpKeepalive};

use super::PortSettings;
use super::clock::POLL;
use super::line::{Line, Unsent, moved, unless_ended};
use crate::error::{LinkError, LinkErrorKind};

/// The default would hide minutes of frames behind a server that has stalled.
const SEND_BUFFER: usize = 4096;
/// Lets an idle link notice a server that has lost power.
const KEEPALIVE: TcpKeepalive = TcpKeepalive::new()
    .with_time(Duration::from_secs(2))
    .with_interval(Duration::from_secs(1));
/// The longest wait for the server to close its side.
const LINGER: Duration = Duration::from_secs(1);

pub(super) struct Tcp {
    stream: TcpStream,
    linger: Duration,
}

pub(super) fn open(host: &str, port: u16, settings: &PortSettings) -> Result<Tcp, LinkError> {
    let name = settings.port.to_string();
    let missing = |error, advice| {
        let message = format!("{name} was not found: {advice}");
        LinkError::new(&name, error).explain(LinkErrorKind::NotFound, message)
    };
    let addresses = (host, port)
        .to_socket_addrs()
        .map_err(|error| missing(error, "check the host name"))?;
    let stream = connect(&Vec::from_iter(addresses), settings.open_timeout());
    let stream = stream.map_err(|error| match error.kind() {
        io::ErrorKind::ConnectionRefused
        | io::ErrorKind::HostUnreachable
        | io::ErrorKind::NetworkUnreachable => {
            missing(error, "check the address, and that the device server is on")
        }
        _ => LinkError::new(&name, error),
    })?;
    Tcp::new(stream, settings).map_err(|error| LinkError::new(name, error))
}

/// Shares the time among the addresses, so that a silent one does not shut out the next.
fn connect(addresses: &[SocketAddr], timeout: Duration) -> io::Result<TcpStream> {
    let mut outcome = Err(io::ErrorKind::NotFound.into());
    for address in addresses {
        let share = timeout / addresses.len() as u32;
        outcome = outcome.or_else(|_| TcpStream::connect_timeout(address, share));
    }
    outcome
}

impl Tcp {
    fn new(stream: TcpStream, settings: &PortSettings) -> io::Result<Self> {
        stream.set_nodelay(true)?;
        stream.set_nonblocking(true)?;
        // The link works without these, and not every system has them.
        let socket = SockRef::from(&stream);
        let _ = socket.set_send_buffer_size(SEND_BUFFER);
        let _ = socket.set_tcp_keepalive(&KEEPALIVE);
        #[cfg(target_os = "linux")]
        let _ = socket.set_tcp_user_timeout(Some(settings.open_timeout()));
        let linger = LINGER.min(settings.stall_timeout());
        Ok(Self { stream, linger })
    }
}

/// When the system gives up on a connection, it is gone for good, unlike a link that has stalled.
fn gone(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::TimedOut
        | io::ErrorKind::HostUnreachable
        | io::ErrorKind::NetworkUnreachable => {
            io::Error::new(io::ErrorKind::ConnectionAborted, error)
        }
        _ => error,
    }
}

impl Line for Tcp {
    fn send(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write(bytes).map_err(gone)
    }

    fn receive(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.stream
            .read(buffer)
            .map_err(gone)
            .and_then(unless_ended)
    }

    fn close(&mut self, unsent: Unsent) {
        if unsent == Unsent::Discard {
            let _ = SockRef::from(&self.stream).set_linger(Some(Duration::ZERO));
            return;
        }
        // A reply that meets a closed socket resets the connection, and the server may then drop
        // what it has not yet passed on.
        let _ = self.stream.shutdown(Shutdown::Write);
        let start = Instant::now();
        while start.elapsed() < self.linger {
            match moved(self.receive(&mut [0; 1024])) {
                Ok(0) => thread::sleep(POLL),
                Ok(_) => {}
                Err(_) => break,
            }
        }
    }
}

#[cfg(test)]
mod tests;
