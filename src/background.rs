//! A display on its own thread, for an application that must never wait for it.
//!
//! A [`Handle`] checks each call, and leaves the scene that results in a mailbox. The thread paints
//! the newest scene, wakes when that next changes by itself, and reconnects.

mod clock;
mod delays;
mod draft;
mod handle;
mod mailbox;
mod simulator;
#[cfg(test)]
mod tests;
mod ticket;
mod worker;

pub use handle::Handle;
pub use mailbox::Status;
pub use simulator::Simulator;
pub use ticket::Ticket;

pub use crate::scene::{Effect, Idle};

use std::sync::{Mutex, MutexGuard, PoisonError};

/// The data under these locks is changed only by steps that cannot panic, so it is always whole.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
