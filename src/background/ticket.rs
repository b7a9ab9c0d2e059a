//! The result of a print job that is still on its way.

use std::pin::Pin;
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use super::lock;
use crate::error::{Error, Result};

/// The result of a queued print job. [`wait`](Self::wait) for it, or `.await` it on any runtime.
///
/// Dropping a ticket does not cancel the job.
#[derive(Debug)]
pub struct Ticket(Arc<Slot>);

/// The thread's half. If it is dropped unused, the ticket says that the thread has stopped.
#[derive(Debug)]
pub(super) struct Stub(Arc<Slot>);

#[derive(Debug, Default)]
struct Slot {
    state: Mutex<(Option<Result>, Option<Waker>)>,
    filled: Condvar,
}

impl Ticket {
    pub(super) fn new() -> (Self, Stub) {
        let slot = Arc::<Slot>::default();
        (Self(Arc::clone(&slot)), Stub(slot))
    }

    /// Waits until the job has left or failed. [`Error::StillPending`] means that it has done
    /// neither within `limit`, and that it is still queued.
    pub fn wait(&self, limit: Duration) -> Result {
        let state = lock(&self.0.state);
        let woken = (self.0.filled).wait_timeout_while(state, limit, |state| state.0.is_none());
        let result = woken.unwrap_or_else(PoisonError::into_inner).0.0.clone();
        result.unwrap_or(Err(Error::StillPending))
    }
}

impl Future for Ticket {
    type Output = Result;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Result> {
        let mut state = lock(&self.0.state);
        state.1 = Some(context.waker().clone());
        state.0.clone().map_or(Poll::Pending, Poll::Ready)
    }
}

impl Stub {
    /// The first result stands.
    pub fn settle(&self, result: Result) {
        let mut state = lock(&self.0.state);
        state.0.get_or_insert(result);
        let waker = state.1.take();
        drop(state);
        self.0.filled.notify_all();
        waker.into_iter().for_each(Waker::wake);
    }
}

impl Drop for Stub {
    fn drop(&mut self) {
        self.settle(Err(Error::Stopped));
    }
}
