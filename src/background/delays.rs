//! Telling a display that was off from a link that is merely slow.

use std::time::Duration;

use arrayvec::ArrayVec;

/// A display that holds an update up for this much longer than usual may have been off.
pub(super) const SUSPECT: Duration = Duration::from_millis(250);

/// How much longer an update took than a display that keeps up could need.
pub(super) fn delay(took: Duration, wire_time: Duration) -> Duration {
    took.saturating_sub(wire_time * 2)
}

/// How late the last updates were.
#[derive(Debug, Default)]
pub(super) struct Delays(ArrayVec<Duration, 2>);

impl Delays {
    /// Notes an update's delay, and says whether that is suspect. Without a handshake line the
    /// first one is not, since nothing is known yet about the link's usual pace.
    pub fn note(&mut self, delay: Duration, has_handshake: bool) -> bool {
        let usual = self.0.iter().min().copied();
        if self.0.is_full() {
            self.0.remove(0);
        }
        self.0.push(delay);
        (usual.or(has_handshake.then_some(Duration::ZERO)))
            .is_some_and(|usual| delay > usual + SUSPECT)
    }
}
