//! The time, from the system or moved by hand.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use chrono::Timelike;

use super::lock;

const NOON: Duration = Duration::from_secs(12 * 3600);

#[derive(Clone, Debug)]
pub(super) enum Clock {
    System(Instant),
    /// Its day starts at noon.
    Manual(Arc<Mutex<Duration>>),
}

impl Clock {
    /// The time since the start.
    pub fn now(&self) -> Duration {
        match self {
            Self::System(start) => start.elapsed(),
            Self::Manual(time) => *lock(time),
        }
    }

    /// The local time since a midnight.
    pub fn time_of_day(&self) -> Duration {
        match self {
            Self::System(_) => {
                let time = chrono::Local::now();
                Duration::new(time.num_seconds_from_midnight().into(), time.nanosecond())
            }
            Self::Manual(_) => NOON.saturating_add(self.now()),
        }
    }
}
