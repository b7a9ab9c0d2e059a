//! The backlog of a connection on macOS, from the free space that kqueue reports in its send buffer.
//!
//! The `SO_NWRITE` option would need `unsafe`.

use std::io;
use std::net::TcpStream;
use std::os::fd::{AsRawFd, RawFd};

use nix::sys::event::{EventFilter, EventFlag, FilterFlag, KEvent, kevent, kqueue};
use socket2::SockRef;

use super::{Backlog, MAX_BACKLOG};

pub(super) struct Gauge {
    queue: RawFd,
    writable: KEvent,
    /// The free space before anything was sent.
    capacity: usize,
}

impl Gauge {
    pub fn new(stream: &TcpStream) -> io::Result<Self> {
        // A size that has been set stays fixed. This one always leaves enough free to be reported.
        SockRef::from(stream).set_send_buffer_size(4 * MAX_BACKLOG)?;
        let (socket, filter) = (stream.as_raw_fd() as usize, EventFilter::EVFILT_WRITE);
        let mut gauge = Self {
            queue: kqueue()?,
            writable: KEvent::new(socket, filter, EventFlag::EV_ADD, FilterFlag::empty(), 0, 0),
            capacity: 0,
        };
        gauge.capacity = gauge.free_space()?;
        Ok(gauge)
    }

    pub fn read(&self) -> io::Result<Backlog> {
        Ok(Backlog {
            unacknowledged: self.capacity.saturating_sub(self.free_space()?),
            peer_window: None,
        })
    }

    fn free_space(&self) -> io::Result<usize> {
        let mut events = [self.writable];
        let count = kevent(self.queue, &[self.writable], &mut events, 0)?;
        let ended = EventFlag::EV_EOF | EventFlag::EV_ERROR;
        match events {
            _ if count == 0 => Ok(0),
            [event] if event.flags().intersects(ended) => Err(io::ErrorKind::NotConnected.into()),
            [event] => Ok(event.data().try_into().unwrap_or(0)),
        }
    }
}

impl Drop for Gauge {
    fn drop(&mut self) {
        let _ = nix::unistd::close(self.queue);
    }
}
