//! The result of a print job that is still on its way.

use std::pin::Pin;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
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
pub(super) struct Completion(Arc<Slot>);

#[derive(Debug, Default)]
struct Slot {
    state: Mutex<State>,
    filled: Condvar,
}

#[derive(Debug, Default)]
struct State {
    result: Option<Result>,
    waker: Option<Waker>,
    /// The thread is sending the job.
    claimed: bool,
}

impl Slot {
    /// The first result stands.
    fn fill(&self, mut state: MutexGuard<'_, State>, result: Result) {
        if state.result.is_some() {
            return;
        }
        state.result = Some(result);
        let waker = state.waker.take();
        drop(state);
        self.filled.notify_all();
        waker.into_iter().for_each(Waker::wake);
    }
}

impl Ticket {
    pub(super) fn new() -> (Self, Completion) {
        let slot = Arc::<Slot>::default();
        (Self(Arc::clone(&slot)), Completion(slot))
    }

    /// Waits until the job has left or failed. [`Error::StillPending`] means that it has done
    /// neither within `limit`, and that it is still queued or on its way.
    pub fn wait(&self, limit: Duration) -> Result {
        let state = lock(&self.0.state);
        let woken =
            (self.0.filled).wait_timeout_while(state, limit, |state| state.result.is_none());
        let result = woken
            .unwrap_or_else(PoisonError::into_inner)
            .0
            .result
            .clone();
        result.unwrap_or(Err(Error::StillPending))
    }

    /// Withdraws the job, unless it has ended or is being sent. `true` means that none of it has
    /// left or ever will, so that it is safe to print it another way.
    pub fn cancel(&self) -> bool {
        let state = lock(&self.0.state);
        let waiting = !state.claimed && state.result.is_none();
        if waiting {
            self.0.fill(state, Err(Error::Cancelled));
        }
        waiting
    }
}

impl Future for Ticket {
    type Output = Result;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Result> {
        let mut state = lock(&self.0.state);
        state.waker = Some(context.waker().clone());
        state.result.clone().map_or(Poll::Pending, Poll::Ready)
    }
}

impl Completion {
    /// Marks the job as being sent or as waiting again. `false` if it has been cancelled.
    pub fn claim(&self, claimed: bool) -> bool {
        let mut state = lock(&self.0.state);
        state.claimed = claimed;
        state.result.is_none()
    }

    pub fn is_cancelled(&self) -> bool {
        lock(&self.0.state).result.is_some()
    }

    pub fn settle(&self, result: Result) {
        self.0.fill(lock(&self.0.state), result);
    }
}

impl Drop for Completion {
    fn drop(&mut self) {
        self.settle(Err(Error::Stopped));
    }
}
