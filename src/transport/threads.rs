//! The library's own threads, and deadlines for calls that have none.

use std::io;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

/// Starts a thread that takes none of the application's signals. Otherwise a signal that the
/// application blocks later, to wait for it, would reach this thread and end the process.
pub(crate) fn spawn<T: Send + 'static>(
    name: &str,
    run: impl FnOnce() -> T + Send + 'static,
) -> io::Result<JoinHandle<T>> {
    with_signals_blocked(|| thread::Builder::new().name(name.into()).spawn(run))
}

/// A new thread inherits the mask, so there is no moment at which it is open to a signal.
#[cfg(unix)]
fn with_signals_blocked<T>(call: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
    use nix::sys::signal::Signal::{SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP};
    use nix::sys::signal::{SigSet, SigmaskHow};

    let mut signals = SigSet::all();
    // A thread's own faults must still reach their handlers.
    for fault in [SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP] {
        signals.remove(fault);
    }
    let before = signals.thread_swap_mask(SigmaskHow::SIG_BLOCK)?;
    let result = call();
    before.thread_set_mask()?;
    result
}

#[cfg(not(unix))]
fn with_signals_blocked<T>(call: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
    call()
}

/// Runs `call` on a thread, and stops waiting after `limit`. A late result is dropped there.
pub(super) fn within<T: Send + 'static>(
    limit: Duration,
    call: impl FnOnce() -> T + Send + 'static,
) -> io::Result<T> {
    let (sender, receiver) = mpsc::channel();
    spawn("pole-display port", move || drop(sender.send(call())))?;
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
        let error = within(Duration::from_millis(2), move || hang.recv()).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::TimedOut);
    }

    #[cfg(unix)]
    #[test]
    fn a_new_thread_blocks_signals_and_the_callers_mask_stays() {
        use nix::sys::signal::SigSet;
        use nix::sys::signal::Signal::{SIGSEGV, SIGTERM, SIGUSR1};

        let blocked = || {
            let mask = SigSet::thread_get_mask().unwrap();
            [SIGTERM, SIGUSR1, SIGSEGV].map(|signal| mask.contains(signal))
        };
        SigSet::from_iter([SIGUSR1]).thread_set_mask().unwrap();
        let inside = spawn("test", blocked).unwrap().join().unwrap();
        assert_eq!(inside, [true, true, false]);
        assert_eq!(blocked(), [false, true, false]);
    }
}
