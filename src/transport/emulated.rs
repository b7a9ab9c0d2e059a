//! The emulator as a transport, and the `virtual` port that draws it.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::line::trace;
use super::{Port, Transport};
use crate::emulator::Emulator;
use crate::error::LinkError;
use crate::wire::WireFormat;

/// Bytes sent in another format than the display listens in are reported as unknown. Only
/// [`pause`](Transport::pause) lets the emulator's time pass, and nothing waits.
impl Transport for Emulator {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        bytes.iter().for_each(|&byte| self.receive(byte));
        Ok(bytes.len())
    }

    fn pause(&mut self, time: Duration) -> Result<(), LinkError> {
        self.advance(time);
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], _: Duration) -> Result<usize, LinkError> {
        let count = buffer.len().min(self.replies.len());
        for (place, byte) in buffer.iter_mut().zip(self.replies.drain(..count)) {
            *place = byte;
        }
        Ok(count)
    }

    fn format(&self) -> WireFormat {
        self.sending
    }

    fn set_format(&mut self, format: WireFormat) -> Result<(), LinkError> {
        self.sending = format;
        Ok(())
    }
}

/// An emulator that a test can watch while a [`Handle`](crate::Handle) drives it. To move the time
/// by hand too, take a [`Simulator`](crate::background::Simulator).
impl Transport for Arc<Mutex<Emulator>> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        lock(self).write(bytes)
    }

    fn pause(&mut self, time: Duration) -> Result<(), LinkError> {
        lock(self).pause(time)
    }

    fn read(&mut self, buffer: &mut [u8], wait: Duration) -> Result<usize, LinkError> {
        lock(self).read(buffer, wait)
    }

    fn format(&self) -> WireFormat {
        lock(self).format()
    }

    fn set_format(&mut self, format: WireFormat) -> Result<(), LinkError> {
        lock(self).set_format(format)
    }
}

/// An assertion that fails while it holds the lock leaves the emulator whole.
fn lock(emulator: &Mutex<Emulator>) -> MutexGuard<'_, Emulator> {
    emulator.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Prints each new screen on standard output: over the last one in a terminal, else below it.
pub(super) struct Terminal {
    emulator: Emulator,
    drawn: String,
    drawn_at: Instant,
    in_place: bool,
}

impl Terminal {
    pub fn new(emulator: Emulator) -> Self {
        let term = std::env::var_os("TERM");
        // The old Windows console prints escape sequences as text.
        let capable = term.map_or(std::env::var_os("WT_SESSION").is_some(), |it| it != "dumb");
        Self {
            emulator,
            drawn: String::new(),
            drawn_at: Instant::now(),
            in_place: capable && io::stdout().is_terminal(),
        }
    }

    fn draw(&mut self) -> io::Result<()> {
        let last = std::mem::replace(&mut self.drawn_at, Instant::now());
        self.emulator.advance(self.drawn_at - last);
        let picture = self.emulator.to_string();
        if picture == self.drawn {
            return Ok(());
        }
        let mut out = io::stdout().lock();
        if self.in_place && !self.drawn.is_empty() {
            write!(out, "\x1B[{}F", self.drawn.lines().count())?;
            // The picture of a numeric display may be narrower than the last.
            if self.emulator.profile().is_numeric() {
                write!(out, "\x1B[J")?;
            }
        }
        self.drawn = picture;
        writeln!(out, "{}", self.drawn)?;
        out.flush()
    }
}

impl Transport for Terminal {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        trace("virtual", '>', bytes);
        self.emulator.write(bytes)
    }

    fn drain(&mut self) -> Result<(), LinkError> {
        self.draw()
            .map_err(|error| LinkError::new(Port::Virtual.to_string(), error))
    }

    fn pause(&mut self, _: Duration) -> Result<(), LinkError> {
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], wait: Duration) -> Result<usize, LinkError> {
        self.emulator.read(buffer, wait)
    }

    fn probe(&mut self) -> Result<Option<bool>, LinkError> {
        if !self.drawn.is_empty() {
            self.drain()?;
        }
        Ok(None)
    }

    fn format(&self) -> WireFormat {
        self.emulator.format()
    }

    fn set_format(&mut self, format: WireFormat) -> Result<(), LinkError> {
        self.emulator.set_format(format)
    }
}
