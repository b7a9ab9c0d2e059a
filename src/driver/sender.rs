//! Sends a session's batches over a transport, and tells the session where one was cut off.

use std::io::ErrorKind;
use std::ops::Range;
use std::time::Duration;

use crate::error::{Error, LinkError, Result};
use crate::profile::Profile;
use crate::scene::Protocol;
use crate::session::Session;
use crate::transport::Transport;
use crate::wire::WireFormat;

#[derive(Debug)]
pub(crate) struct Sender<T> {
    pub transport: T,
    pub session: Box<Session>,
    /// The format that the transport was last given.
    format: WireFormat,
    /// How many bytes of the batch the transport has taken.
    taken: usize,
    /// The transport took a part of the last call's print job or raw bytes.
    job_begun: bool,
    wire_time: Option<Duration>,
}

impl<T: Transport> Sender<T> {
    pub fn new(transport: T, profile: Profile) -> Self {
        let format = transport.format();
        let protocol = Protocol {
            profile,
            format,
            shared: transport.is_shared(),
        };
        Self {
            transport,
            session: Box::new(Session::new(protocol)),
            format,
            taken: 0,
            job_begun: false,
            wire_time: None,
        }
    }

    /// How long the last call takes on a display that keeps up, if it sent anything.
    pub fn wire_time(&self) -> Option<Duration> {
        self.wire_time
    }

    /// Whether any of the last call's print job or raw bytes may have reached the printer.
    pub fn job_begun(&self) -> bool {
        self.job_begun
    }

    /// Sends the bytes of a call on the session.
    pub fn run(&mut self, call: impl FnOnce(&mut Session) -> Result) -> Result {
        let Protocol { format, shared, .. } = *self.session.protocol();
        (self.job_begun, self.wire_time) = (false, None);
        self.session.attempt(call)?;
        let batch = self.session.batch();
        if batch.bytes.is_empty() {
            return Ok(());
        }
        let (job, once_from) = (batch.job.clone(), batch.once_from);
        self.wire_time = Some(batch.wire_time(format.byte_time()));
        let written = self.write_batch(format);
        self.job_begun = once_from.is_some_and(|start| self.taken >= start);
        let result = match (written, job) {
            (Ok(()), _) if shared => (self.follow_up(Session::hand_back))
                .inspect_err(|_| drop(self.follow_up(Session::hand_back))),
            (Ok(()), _) => Ok(()),
            (Err(cause), Some(job)) => Err(self.fail_job(job, cause)),
            (Err(cause), None) => {
                self.session.interrupt(self.taken);
                if shared {
                    self.follow_up(Session::hand_back).ok();
                }
                Err(cause.into())
            }
        };
        match shared {
            true => result.and(self.transport.release().map_err(Error::from)),
            false => result,
        }
    }

    /// Gets the selection right after a job has failed. If that fails too, the next call does it.
    fn fail_job(&mut self, job: Range<usize>, cause: LinkError) -> Error {
        let sent = self.taken.saturating_sub(self.transport.discard_unsent());
        self.session.interrupt(sent);
        match self.session.protocol().shared {
            true if (job.start..=job.end).contains(&sent) => {}
            true => drop(self.follow_up(Session::hand_back)),
            false => drop(self.follow_up(Session::reclaim)),
        }
        Error::JobInterrupted {
            sent: sent.clamp(job.start, job.end) - job.start,
            total: job.len(),
            cause,
        }
    }

    fn follow_up(&mut self, call: impl FnOnce(&mut Session) -> Result) -> Result {
        self.session.attempt(call)?;
        if self.session.batch().bytes.is_empty() {
            return Ok(());
        }
        let written = self.write_batch(self.session.protocol().format);
        Ok(written.inspect_err(|_| self.session.interrupt(self.taken))?)
    }

    /// Sends the batch in the format that the display listened in before it.
    fn write_batch(&mut self, format: WireFormat) -> Result<(), LinkError> {
        self.taken = 0;
        self.set_format(format)?;
        let batch = self.session.batch();
        if batch.may_find_busy {
            self.transport.waive_handshake();
        }
        let pauses = batch.pauses.iter().map(|&(end, time)| (end, Some(time)));
        for (end, pause) in pauses.chain([(batch.bytes.len(), None)]) {
            while self.taken < end {
                let rest = &batch.bytes[self.taken..end];
                self.taken += match self.transport.write(rest)? {
                    0 => return Err(LinkError::new("the transport", ErrorKind::WriteZero.into())),
                    count => count.min(rest.len()),
                };
            }
            if let Some(time) = pause {
                self.transport.pause(time)?;
            }
        }
        if self.session.left_busy() {
            self.transport.waive_handshake();
        }
        self.transport.drain()?;
        self.set_format(self.session.protocol().format)
    }

    fn set_format(&mut self, format: WireFormat) -> Result<(), LinkError> {
        if format != self.format {
            self.transport.set_format(format)?;
            self.format = format;
        }
        Ok(())
    }
}
