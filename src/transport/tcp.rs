//! A connection to a serial device server as a line.

#[cfg_attr(target_os = "linux", path = "tcp/linux.rs")]
#[cfg_attr(target_os = "macos", path = "tcp/macos.rs")]
#[cfg_attr(
    not(any(target_os = "linux", target_os = "macos")),
    path = "tcp/other.rs"
)]
mod system;

use std::io::{self, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpStream, ToSocketAddrs};
use std::thread;
use std::time::{Duration, Instant};

use socket2::{SockRef, TcpKeepalive};

use super::PortSettings;
use super::clock::POLL;
use super::line::{Line, Unsent, moved, unless_ended};
use crate::error::{LinkError, LinkErrorKind};
use system::Gauge;

/// The backlog is kept to what the serial side sends in this time. That rides out a delayed
/// acknowledgement, and hides few frames behind a server that has stalled.
const BACKLOG_TIME: Duration = Duration::from_millis(250);
const MIN_BACKLOG: usize = 64;
const MAX_BACKLOG: usize = 2048;
/// A peer that has received bytes acknowledges them within this time.
const ACKNOWLEDGEMENT_TIME: Duration = Duration::from_secs(1);
/// Lets an idle link notice a server that has lost power.
const KEEPALIVE: TcpKeepalive = TcpKeepalive::new()
    .with_time(Duration::from_secs(2))
    .with_interval(Duration::from_secs(1));
/// The longest wait for a silent server to close its side.
const LINGER: Duration = Duration::from_secs(1);

/// The time between two attempts to connect to a printer that refuses.
const RETRY_PAUSE: Duration = Duration::from_millis(50);

/// What the system knows of the bytes that it has taken.
#[derive(Clone, Copy, Default)]
struct Backlog {
    unacknowledged: usize,
    /// How many bytes the peer has room for, the unacknowledged ones included.
    peer_window: Option<usize>,
}

pub(super) struct Tcp {
    stream: TcpStream,
    gauge: Option<Gauge>,
    backlog: Backlog,
    backlog_limit: usize,
    /// When the peer was last seen to keep up.
    acknowledged_at: Instant,
    timeout: Duration,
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
    let (addresses, timeout) = (Vec::from_iter(addresses), settings.open_timeout());
    let stream = match settings.shared_with_printer {
        true => connect_in_turn(&addresses, timeout),
        false => connect(&addresses, timeout),
    };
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

/// A printer may refuse connections while it serves another program. The attempts end early enough
/// for a refusal to be reported as such, and not as a time-out.
fn connect_in_turn(addresses: &[SocketAddr], timeout: Duration) -> io::Result<TcpStream> {
    let (start, patience) = (Instant::now(), timeout * 3 / 4);
    loop {
        match connect(addresses, timeout) {
            Err(error)
                if error.kind() == io::ErrorKind::ConnectionRefused
                    && start.elapsed() < patience =>
            {
                thread::sleep(RETRY_PAUSE);
            }
            outcome => return outcome,
        }
    }
}

impl Tcp {
    fn new(stream: TcpStream, settings: &PortSettings) -> io::Result<Self> {
        stream.set_nodelay(true)?;
        stream.set_nonblocking(true)?;
        let on_the_wire = BACKLOG_TIME.div_duration_f64(settings.format().byte_time());
        let backlog_limit = (on_the_wire as usize).clamp(MIN_BACKLOG, MAX_BACKLOG);
        // The link works without these, and not every system has them.
        let (socket, gauge) = (SockRef::from(&stream), Gauge::new(&stream).ok());
        if gauge.is_none() {
            let _ = socket.set_send_buffer_size(backlog_limit);
        }
        let _ = socket.set_tcp_keepalive(&KEEPALIVE);
        // One probe a second, for as long as the time-out. Linux allows 127.
        #[cfg(any(target_os = "linux", target_os = "macos", windows))]
        let _ = socket.set_tcp_keepalive(
            &KEEPALIVE.with_retries(settings.open_timeout().as_secs().clamp(3, 127) as u32),
        );
        Ok(Self {
            stream,
            gauge,
            backlog: Backlog::default(),
            backlog_limit,
            acknowledged_at: Instant::now(),
            timeout: settings.stall_timeout(),
        })
    }

    /// Brings the backlog up to date, and says whether the system could tell.
    fn measure(&mut self) -> bool {
        let Some(Ok(now)) = self.gauge.as_ref().map(Gauge::read) else {
            return false;
        };
        if now.unacknowledged < self.backlog.unacknowledged.max(1) {
            self.acknowledged_at = Instant::now();
        }
        self.backlog = now;
        true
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
        // Bytes that the server has no room for stay with the caller. Once the system had them, they
        // could be taken back only by a reset, which makes a server drop what it holds too.
        let room = match self.measure() {
            true => (self.backlog.peer_window.unwrap_or(usize::MAX))
                .min(self.backlog_limit)
                .saturating_sub(self.backlog.unacknowledged),
            false => bytes.len(),
        };
        if room == 0 {
            return Ok(0);
        }
        let written = self.stream.write(&bytes[..room.min(bytes.len())]);
        let count = written.map_err(gone)?;
        self.backlog.unacknowledged = self.backlog.unacknowledged.saturating_add(count);
        Ok(count)
    }

    fn unacknowledged(&mut self) -> usize {
        if self.gauge.is_none() {
            return 0;
        }
        // A connection that was reset cannot be measured. If the peer was keeping up until then,
        // the last bytes reached it, and only their acknowledgement is missing.
        if !self.measure() && self.acknowledged_at.elapsed() < ACKNOWLEDGEMENT_TIME {
            self.backlog.unacknowledged = 0;
        }
        self.backlog.unacknowledged
    }

    fn receive(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.stream
            .read(buffer)
            .map_err(gone)
            .and_then(unless_ended)
    }

    fn close(&mut self, unsent: Unsent) {
        // The server had room for these bytes and still did not answer, so it is out of reach. Where
        // its room is unknown it may only be stalled, and a reset would cost it what it holds.
        if unsent == Unsent::Discard && self.backlog.peer_window.is_some() {
            let _ = SockRef::from(&self.stream).set_linger(Some(Duration::ZERO));
            return;
        }
        // A reply that meets a closed socket resets the connection, and the server may then drop
        // what it has not yet passed on.
        let _ = self.stream.shutdown(Shutdown::Write);
        let (start, mut last_reply) = (Instant::now(), Instant::now());
        while last_reply.elapsed() < LINGER && start.elapsed() < self.timeout {
            match moved(self.receive(&mut [0; 1024])) {
                Ok(0) => thread::sleep(POLL),
                Ok(_) => last_reply = Instant::now(),
                Err(_) => break,
            }
        }
    }
}

#[cfg(test)]
mod tests;
