//! Time, as the waits of a link see it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

/// How long to sleep before looking again at something that cannot wake us.
pub(super) const POLL: Duration = Duration::from_millis(2);

pub(super) trait Clock {
    /// The time since some fixed moment.
    fn now(&self) -> Duration;

    /// Lets at least `time` pass.
    fn sleep(&self, time: Duration);

    /// Whether a wait with this deadline is over.
    fn has_passed(&self, deadline: Duration) -> bool {
        self.now() >= deadline
    }
}

/// Lets another thread end a link's waits for good, so that its port is closed.
///
/// Linux holds a process up at its exit for 30 seconds if a port that is still open has bytes stuck
/// in it. A close that has already begun is cut short instead.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

pub(super) struct SystemClock {
    start: Instant,
    cancel: Cancel,
}

impl SystemClock {
    pub fn start(cancel: Cancel) -> Self {
        let start = Instant::now();
        Self { start, cancel }
    }
}

impl Clock for SystemClock {
    fn now(&self) -> Duration {
        self.start.elapsed()
    }

    fn sleep(&self, time: Duration) {
        thread::sleep(time);
    }

    fn has_passed(&self, deadline: Duration) -> bool {
        self.cancel.is_cancelled() || self.now() >= deadline
    }
}
