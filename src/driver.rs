//! [`Driver`]: a session and a transport, on the caller's thread.

use std::time::Duration;

use crate::command::Command;
use crate::display::{PoleDisplay, Request};
use crate::error::{Error, LinkError, Result};
use crate::geometry::Row;
use crate::profile::Profile;
use crate::session::Session;
use crate::text::{Frame, Line, Loss, Preview};
use crate::transport::{Link, PortSettings, Transport};
use crate::wire::WireFormat;

/// How long a display is left alone after a reset, a write to EEPROM or a change of protocol.
const SETTLING: Duration = Duration::from_millis(200);
/// A reply has ended when the line has been quiet for this long.
const REPLY_GAP: Duration = Duration::from_millis(100);
const LONGEST_REPLY: usize = 64 * 1024;

/// A display on a transport. Each call returns when its bytes have left, or have failed to.
///
/// After a failure, the next call restores the display. For calls that never wait, see
/// [`Handle`](crate::Handle).
///
/// ```
/// use pole_display::{Driver, Line, Row};
///
/// let mut display = Driver::open("virtual", "firich/cd5220".parse()?)?;
/// display.write_line(Row::UPPER, "Café crème")?;
/// display.write_line(Row::LOWER, Line::split("TOTAL", "12.50"))?;
/// # Ok::<(), pole_display::Error>(())
/// ```
#[derive(Debug)]
pub struct Driver<T = Link> {
    transport: T,
    session: Box<Session>,
    /// The format that the transport was last given.
    format: WireFormat,
}

impl Driver {
    /// Opens a [port](crate::transport::Port) at 9600 8N1. Nothing is sent yet.
    pub fn open(port: &str, profile: Profile) -> Result<Self> {
        Self::open_with(&PortSettings::new(port.parse()?), profile)
    }

    /// Opens a port with any settings. Nothing is sent yet.
    pub fn open_with(settings: &PortSettings, profile: Profile) -> Result<Self> {
        Ok(Self::new(Link::open(settings, profile)?, profile))
    }
}

impl<T: Transport> Driver<T> {
    /// Drives a display through any transport, such as an [`Emulator`](crate::Emulator) or a
    /// [`Writer`](crate::transport::Writer). Nothing is sent yet.
    pub fn new(transport: T, profile: Profile) -> Self {
        let format = transport.format();
        Self {
            transport,
            session: Box::new(Session::new(profile, format)),
            format,
        }
    }

    /// [`PoleDisplay::write_line`], for a string as well as a [`Line`].
    pub fn write_line<'a>(&mut self, row: Row, line: impl Into<Line<'a>>) -> Result {
        self.perform(Request::Line(row, line.into()))
    }

    /// Sends a command, and gives what the display sends back: nothing if no byte comes within
    /// `wait`. No manual specifies a reply, so it is not interpreted.
    pub fn query(&mut self, command: Command, wait: Duration) -> Result<Vec<u8>> {
        self.profile().encode(&command)?;
        // Answers to the start-up commands, and to earlier ones, are not the reply.
        self.run(Session::restore)?;
        self.receive(Duration::ZERO, Duration::ZERO)?;
        self.send(command)?;
        self.receive(wait, REPLY_GAP)
    }

    /// The transport.
    pub fn transport(&self) -> &T {
        &self.transport
    }

    /// The transport. The driver does not know of bytes written straight to it.
    pub fn transport_mut(&mut self) -> &mut T {
        &mut self.transport
    }

    /// Gives the transport back.
    pub fn into_transport(self) -> T {
        self.transport
    }

    pub(crate) fn session(&mut self) -> &mut Session {
        &mut self.session
    }

    /// How long the last call takes on a display that keeps up.
    pub(crate) fn usual_time(&self) -> Duration {
        let batch = &self.session.batch;
        self.format.byte_time() * batch.bytes.len() as u32 + SETTLING * batch.pauses.len() as u32
    }

    /// Sends the bytes of a call on the session.
    pub(crate) fn run(&mut self, call: impl FnOnce(&mut Session) -> Result) -> Result {
        let format = self.session.format;
        self.session.attempt(call)?;
        let job = self.session.batch.job.clone();
        let Err((sent, cause)) = self.transmit(format) else {
            return Ok(());
        };
        let Some(job) = job else {
            return Err(cause.into());
        };
        // If this fails too, the next call does it.
        self.session.attempt(Session::reclaim_after_job)?;
        self.transmit(format).ok();
        Err(Error::JobInterrupted {
            sent: sent.clamp(job.start, job.end) - job.start,
            total: job.len(),
            cause,
        })
    }

    /// Sends the batch in `format`. On failure, gives the number of bytes that were taken.
    fn transmit(&mut self, format: WireFormat) -> Result<(), (usize, LinkError)> {
        let mut sent = 0;
        self.write_batch(format, &mut sent).map_err(|cause| {
            self.session.interrupted(sent);
            (sent, cause)
        })
    }

    fn write_batch(&mut self, format: WireFormat, sent: &mut usize) -> Result<(), LinkError> {
        if self.session.batch.bytes.is_empty() {
            return Ok(());
        }
        self.set_format(format)?;
        let batch = &self.session.batch;
        let pauses = batch.pauses.iter().map(|&end| (end, true));
        for (end, pause) in pauses.chain([(batch.bytes.len(), false)]) {
            while *sent < end {
                let rest = &batch.bytes[*sent..end];
                *sent += match self.transport.write(rest)? {
                    0 => Err(LinkError::new(
                        "the transport",
                        std::io::ErrorKind::WriteZero.into(),
                    )),
                    taken => Ok(taken.min(rest.len())),
                }?;
            }
            if pause {
                self.transport.pause(SETTLING)?;
            }
        }
        if batch.leaves_busy {
            self.transport.waive_handshake();
        }
        self.transport.drain()?;
        self.set_format(self.session.format)
    }

    fn set_format(&mut self, format: WireFormat) -> Result<(), LinkError> {
        if format != self.format {
            self.transport.set_format(format)?;
            self.format = format;
        }
        Ok(())
    }

    fn receive(&mut self, mut wait: Duration, gap: Duration) -> Result<Vec<u8>> {
        let (mut reply, mut buffer) = (Vec::new(), [0; 256]);
        while reply.len() < LONGEST_REPLY {
            let read = self.transport.read(&mut buffer, wait);
            match read.inspect_err(|_| self.session.distrust())? {
                0 => break,
                count => reply.extend(buffer.iter().take(count)),
            }
            wait = gap;
        }
        Ok(reply)
    }
}

impl<T: Transport> PoleDisplay for Driver<T> {
    fn profile(&self) -> Profile {
        self.session.profile
    }

    fn perform(&mut self, request: Request<'_>) -> Result {
        self.run(|session| request.apply(session))
    }

    fn losses(&self, frame: &Frame<'_>) -> Result<Vec<Loss>> {
        self.session.losses(frame)
    }

    fn preview(&self, frame: &Frame<'_>) -> Result<Preview> {
        self.session.preview(frame)
    }
}
