//! All that the callers and the thread share. Nobody holds its lock during I/O.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::clock::Clock;
use super::draft::Draft;
use super::lock;
use super::ticket::Completion;
use crate::error::{Error, LinkError, Result};
use crate::scene::{Action, Moment, Protocol, Scene};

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

/// The number of a call, counted from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Serial(u64);

/// A call that keeps its place, and is never dropped.
#[derive(Debug)]
pub(super) struct Order {
    pub action: Action,
    /// The scene after the call.
    pub scene: Box<Scene>,
    pub completion: Option<Completion>,
    pub serial: Serial,
}

impl Order {
    pub fn is_cancelled(&self) -> bool {
        self.completion
            .as_ref()
            .is_some_and(Completion::is_cancelled)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Life {
    Open,
    /// The last handle is being dropped.
    Closing,
    /// It has stopped waiting, or the thread has ended.
    Over,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Activity {
    /// The thread has something new to look at.
    Called,
    Working,
    /// It has nothing to do until this time.
    Asleep(Duration),
    /// It has closed the port and told the watchers.
    Ended,
}

pub(super) struct Mail {
    /// The scene after the last call.
    pub scene: Scene,
    pub queue: VecDeque<Order>,
    pub posted: Serial,
    /// Every call up to this one has left, or has been replaced by one that has.
    pub done: Serial,
    pub last_job: Moment,
    /// The first failure of work without a ticket since the last flush.
    pub failure: Option<Error>,
    pub status: Status,
    pub new_watchers: Vec<Watcher>,
    pub repaint_interval: Option<Duration>,
    pub life: Life,
    pub thread: Activity,
}

pub(super) struct Mailbox {
    pub clock: Clock,
    mail: Mutex<Mail>,
    arrival: Condvar,
    progress: Condvar,
}

impl Mailbox {
    pub fn new(protocol: Protocol, clock: Clock) -> Self {
        let mail = Mail {
            scene: Scene::new(protocol),
            queue: VecDeque::new(),
            posted: Serial::default(),
            done: Serial::default(),
            last_job: Moment::default(),
            failure: None,
            status: Status::Connecting,
            new_watchers: Vec::new(),
            repaint_interval: None,
            life: Life::Open,
            thread: Activity::Called,
        };
        Self {
            clock,
            mail: Mutex::new(mail),
            arrival: Condvar::new(),
            progress: Condvar::new(),
        }
    }

    pub fn open(&self) -> MutexGuard<'_, Mail> {
        lock(&self.mail)
    }

    /// Leaves something for the thread.
    pub fn post(&self, write: impl FnOnce(&mut Mail)) -> Result {
        self.try_post(|mail| {
            write(mail);
            Ok(())
        })
    }

    fn try_post<T>(&self, write: impl FnOnce(&mut Mail) -> Result<T>) -> Result<T> {
        let mut mail = self.open();
        if mail.life == Life::Over {
            return Err(Error::Stopped);
        }
        let written = write(&mut mail)?;
        if std::mem::replace(&mut mail.thread, Activity::Called) != Activity::Called {
            drop(mail);
            self.arrival.notify_one();
        }
        Ok(written)
    }

    /// Makes calls on a draft of the scene, and posts them if all is well. The first that keeps its
    /// place reports to `completion`.
    pub fn post_calls<T>(
        &self,
        mut completion: Option<Completion>,
        calls: impl FnOnce(&mut Draft) -> Result<T>,
    ) -> Result<T> {
        self.try_post(|mail| {
            if mail.queue.len() >= QUEUE_LIMIT {
                mail.queue.retain(|order| !order.is_cancelled());
            }
            let mut draft = Draft {
                scene: mail.scene.clone(),
                actions: Vec::new(),
                room: QUEUE_LIMIT.saturating_sub(mail.queue.len()),
                now: self.clock.now(),
            };
            let result = calls(&mut draft)?;
            let last = draft.actions.last().map(|action| action.1.revision());
            for (action, scene) in draft.actions {
                mail.posted.0 += 1;
                mail.queue.push_back(Order {
                    action,
                    scene,
                    completion: completion.take(),
                    serial: mail.posted,
                });
            }
            mail.posted.0 += u64::from(last != Some(draft.scene.revision()));
            mail.scene = draft.scene;
            Ok(result)
        })
    }

    /// Leaves something for the callers.
    pub fn report(&self, write: impl FnOnce(&mut Mail)) {
        write(&mut self.open());
        self.progress.notify_all();
    }

    /// Lets the thread sleep until a time, or until something is posted.
    pub fn sleep(&self, until: Duration) {
        let mut mail = self.open();
        if mail.thread == Activity::Working {
            mail.thread = Activity::Asleep(until);
            self.progress.notify_all();
            let limit = until.saturating_sub(self.clock.now());
            let asleep = |mail: &mut Mail| mail.thread != Activity::Called;
            drop(self.arrival.wait_timeout_while(mail, limit, asleep));
        }
    }

    /// Waits until `finished` holds or the thread has ended.
    pub fn await_report(
        &self,
        limit: Duration,
        finished: impl Fn(&Mail) -> bool,
    ) -> MutexGuard<'_, Mail> {
        let waiting = |mail: &mut Mail| !finished(mail) && mail.thread != Activity::Ended;
        let woken = (self.progress).wait_timeout_while(self.open(), limit, waiting);
        woken.unwrap_or_else(PoisonError::into_inner).0
    }
}
