//! All that the callers and the thread share. Nobody holds its lock during I/O.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::lock;
use super::scene::Change;
use super::ticket::Stub;
use crate::command::Message;
use crate::display::Request;
use crate::error::{Error, LinkError, Result};
use crate::session::JobCheck;

/// How many commands and print jobs can wait.
pub(super) const QUEUE_LIMIT: usize = 256;

/// The state of a [`Handle`](super::Handle)'s link.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Status {
    /// The port has not been tried yet.
    #[default]
    Connecting,
    /// The port is open, and the last bytes left.
    Up,
    /// The link has failed, and the thread keeps trying.
    Down(LinkError),
    /// The thread has ended.
    Stopped,
}

pub(super) type Watcher = Box<dyn FnMut(&Status) + Send>;

/// A request that owns its data.
#[derive(Debug)]
pub(super) enum Work {
    Text(String),
    Message(Message, String),
    Print(Vec<u8>, JobCheck),
    Raw(Vec<u8>),
    Other(Box<Request<'static>>),
}

impl Work {
    pub fn request(&self) -> Request<'_> {
        match self {
            Self::Text(text) => Request::Text(text),
            Self::Message(message, text) => Request::Message(*message, text),
            Self::Print(job, check) => Request::Print(job, *check),
            Self::Raw(bytes) => Request::Raw(bytes),
            Self::Other(request) => (**request).clone(),
        }
    }
}

/// The number of a call, counted from 1.
pub(super) type Serial = u64;

/// Work that keeps its place, and is never dropped.
#[derive(Debug)]
pub(super) struct Order {
    pub work: Work,
    pub stub: Option<Stub>,
    pub serial: Serial,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Life {
    #[default]
    Open,
    /// The last handle is being dropped.
    Closing,
    /// It has stopped waiting, or the thread has ended.
    Over,
}

#[derive(Default)]
pub(super) struct Mail {
    /// Each order, after the screen calls that came before it.
    pub queue: VecDeque<(Change, Order)>,
    /// The screen calls since the last order.
    pub newest: Change,
    pub posted: Serial,
    pub done: Serial,
    /// The first failure of work without a ticket since the last flush.
    pub failure: Option<Error>,
    pub status: Status,
    pub new_watchers: Vec<Watcher>,
    pub repaint_interval: Option<Duration>,
    pub life: Life,
    /// The thread has something new to look at.
    pub unread: bool,
}

#[derive(Default)]
pub(super) struct Mailbox {
    mail: Mutex<Mail>,
    arrival: Condvar,
    progress: Condvar,
}

impl Mailbox {
    pub fn open(&self) -> MutexGuard<'_, Mail> {
        lock(&self.mail)
    }

    /// Leaves something for the thread.
    pub fn post(&self, write: impl FnOnce(&mut Mail)) -> Result {
        let mut mail = self.open();
        if mail.life == Life::Over {
            return Err(Error::Stopped);
        }
        write(&mut mail);
        if !std::mem::replace(&mut mail.unread, true) {
            drop(mail);
            self.arrival.notify_one();
        }
        Ok(())
    }

    /// Leaves something for the callers.
    pub fn report(&self, write: impl FnOnce(&mut Mail)) {
        write(&mut self.open());
        self.progress.notify_all();
    }

    pub fn await_post(&self, limit: Duration) {
        let woken = (self.arrival).wait_timeout_while(self.open(), limit, |mail| !mail.unread);
        drop(woken);
    }

    /// Waits until `finished` holds or the thread has ended.
    pub fn await_report(
        &self,
        limit: Duration,
        finished: impl Fn(&Mail) -> bool,
    ) -> MutexGuard<'_, Mail> {
        let waiting = |mail: &mut Mail| !finished(mail) && !matches!(mail.status, Status::Stopped);
        let woken = (self.progress).wait_timeout_while(self.open(), limit, waiting);
        woken.unwrap_or_else(PoisonError::into_inner).0
    }
}
