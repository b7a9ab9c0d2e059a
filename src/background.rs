//! A display on its own thread, for an application that must never wait for it.
//!
//! A [`Handle`] checks each call against its own picture of the display and puts it in a mailbox.
//! The thread takes the newest frame from there, runs the effects, and reconnects.

mod effect;
mod front;
mod handle;
mod mailbox;
mod scene;
#[cfg(test)]
mod tests;
mod ticket;
mod worker;

pub use effect::Effect;
pub use handle::Handle;
pub use mailbox::Status;
pub use scene::Idle;
pub use ticket::Ticket;

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Nothing that panics runs under these locks, and if it did, their data would still be whole.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
