//! A [`Handle`] on an emulator, with time that moves only when told to.

use std::fmt;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::clock::Clock;
use super::handle::Shutdown;
use super::mailbox::{Activity, Mailbox};
use super::{Handle, lock};
use crate::emulator::Emulator;
use crate::error::Result;
use crate::profile::Profile;

/// The display and the clock of a [`Handle`], for an application's tests. They need no sleep.
///
/// Bytes take no time. The time of day starts at 12:00:00.
///
/// ```
/// use std::time::Duration;
///
/// use pole_display::background::{Effect, Simulator};
/// use pole_display::{Profile, Row};
///
/// let (simulator, display) = Simulator::new(Profile::default())?;
/// display.animate(Row::UPPER, Effect::marquee("Stone-baked rye bread with caraway"))?;
/// simulator.advance(Duration::from_millis(500));
/// assert_eq!(simulator.emulator().rows()[0], "one-baked rye bread ");
/// # Ok::<(), pole_display::Error>(())
/// ```
pub struct Simulator {
    emulator: Arc<Mutex<Emulator>>,
    time: Arc<Mutex<Duration>>,
    mailbox: Arc<Mailbox>,
}

impl Simulator {
    /// A display that has just been switched on, and the handle for it.
    pub fn new(profile: Profile) -> Result<(Self, Handle)> {
        let emulator = Emulator::new(profile).with_format(profile.wire_format());
        let (emulator, time) = (Arc::new(Mutex::new(emulator)), Arc::default());
        let clock = Clock::Manual(Arc::clone(&time));
        let shutdown = Shutdown::of_any_transport();
        let handle = Handle::spawn(Arc::clone(&emulator), profile, clock, shutdown)?;
        let simulator = Self {
            emulator,
            time,
            mailbox: Arc::clone(handle.mailbox()),
        };
        Ok((simulator, handle))
    }

    /// Lets time pass. Every picture that is due meanwhile is sent.
    pub fn advance(&self, time: Duration) {
        let end = lock(&self.time).saturating_add(time);
        loop {
            let next = self.settle().map_or(end, |next| next.min(end));
            let last = std::mem::replace(&mut *lock(&self.time), next);
            lock(&self.emulator).advance(next.saturating_sub(last));
            if self.mailbox.post(|_| {}).is_err() || next == end {
                return;
            }
        }
    }

    /// A copy of the display, once every call so far has reached it.
    pub fn emulator(&self) -> Emulator {
        self.settle();
        lock(&self.emulator).clone()
    }

    /// Waits until the handle's thread has nothing to do, and gives the time at which it next has.
    fn settle(&self) -> Option<Duration> {
        let now = *lock(&self.time);
        let wakes_at = |thread| match thread {
            Activity::Asleep(until) if until > now => Some(until),
            _ => None,
        };
        let mail = (self.mailbox).await_report(Duration::MAX, |it| wakes_at(it.thread).is_some());
        wakes_at(mail.thread)
    }
}

impl fmt::Debug for Simulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Simulator")
            .field("time", &*lock(&self.time))
            .field("rows", &lock(&self.emulator).rows())
            .finish()
    }
}
