//! What pacing needs from a serial port, a socket or a USB endpoint.

use std::io;

use super::handshake::Signal;
use crate::wire::WireFormat;

/// A raw connection. Only `send` and `close` may wait, and neither beyond the time-out.
#[cfg_attr(test, mockall::automock)]
pub(super) trait Line {
    /// Hands bytes to the system. After an error, none has been taken.
    fn send(&mut self, bytes: &[u8]) -> io::Result<usize>;

    /// Takes bytes that have arrived. The end of the stream is an error.
    fn receive(&mut self, buffer: &mut [u8]) -> io::Result<usize>;

    /// How many bytes the system admits to holding. An adapter may hold more.
    fn queued(&mut self) -> io::Result<usize> {
        Ok(0)
    }

    /// How many bytes beyond those the other end has yet to acknowledge, if the system can tell.
    fn unacknowledged(&mut self) -> usize {
        0
    }

    /// Whether a modem line is asserted. One that does not exist is not.
    fn asserted(&mut self, _signal: Signal) -> io::Result<bool> {
        Ok(false)
    }

    /// Fails if the port's name has stopped leading to this connection.
    fn check_name(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn set_format(&mut self, _format: WireFormat) -> io::Result<()> {
        Ok(())
    }

    /// The last call.
    fn close(&mut self, unsent: Unsent);
}

/// What becomes of bytes that the system still holds at close.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unsent {
    Deliver,
    Discard,
}

/// Counts "try again" as no bytes.
pub(super) fn moved(result: io::Result<usize>) -> io::Result<usize> {
    use io::ErrorKind::{Interrupted, WouldBlock};
    match result {
        Err(error) if matches!(error.kind(), Interrupted | WouldBlock) => Ok(0),
        other => other,
    }
}

/// Drivers report an unplug under many codes, so a device that opened and then fails is taken to be
/// gone.
pub(super) fn gone(error: impl Into<io::Error>) -> io::Error {
    io::Error::new(io::ErrorKind::BrokenPipe, error.into())
}

/// Tells the end of a stream from a read that found nothing.
pub(super) fn unless_ended(count: usize) -> io::Result<usize> {
    match count {
        0 => Err(io::ErrorKind::UnexpectedEof.into()),
        _ => Ok(count),
    }
}

/// Logs traffic: `>` is to the display and `<` from it.
pub(super) fn trace(port: &str, direction: char, bytes: &[u8]) {
    log::trace!(target: "pole_display::transport", "{port} {direction} {bytes:02X?}");
}
