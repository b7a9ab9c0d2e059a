//! Time, and deadlines for calls that have none.

use std::io;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// How long to sleep before looking again at something that cannot wake us.
pub(super) const POLL: Duration = Duration::from_millis(2);

pub(super) trait Clock {
    /// The time since some fixed moment.
    fn now(&self) -> Duration;

    /// Lets at least `time` pass.
    fn sleep(&self, time: Duration);
}

#[derive(Clone, Copy)]
pub(super) struct SystemClock(Instant);

impl SystemClock {
    pub fn start() -> Self {
        Self(Instant::now())
    }
}

impl Clock for SystemClock {
    fn now(&self) -> Duration {
        self.0.elapsed()
    }

    fn sleep(&self, time: Duration) {
        thread::sleep(time);
    }
}

/// Runs `call` on a thread, and stops waiting after `limit`. A late result is dropped there.
pub(super) fn within<T: Send + 'static>(
    limit: Duration,
    call: impl FnOnce() -> T + Send + 'static,
) -> io::Result<T> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new()
        .name("pole-display port".into())
        .spawn(move || drop(sender.send(call())))?;
    receiver.recv_timeout(limit).map_err(|error| match error {
        RecvTimeoutError::Timeout => io::ErrorKind::TimedOut.into(),
        RecvTimeoutError::Disconnected => io::Error::other("the system call did not complete"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_call_that_hangs_is_left_behind() {
        let (_release, hang) = mpsc::channel::<()>();
        let error = within(POLL, move || hang.recv()).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::TimedOut);
    }
}
