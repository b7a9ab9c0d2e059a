//! [`Handle`], and the life of its thread.

use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use chrono::Timelike;

use super::front::Front;
use super::mailbox::{Life, Mailbox};
use super::scene::Clock;
use super::worker::Worker;
use super::{Effect, Idle, Status, Ticket, lock};
use crate::display::{PoleDisplay, Request};
use crate::driver::Driver;
use crate::error::{Error, LinkError, Result};
use crate::geometry::Row;
use crate::profile::Profile;
use crate::session::{JobCheck, Session};
use crate::text::{Frame, Line, Loss, Preview};
use crate::transport::{Link, PortSettings, Transport};

const SHORTEST_REPAINT_INTERVAL: Duration = Duration::from_millis(100);

/// A display on its own thread. Clone it freely; no call but [`flush`](Self::flush) waits for the
/// link.
///
/// Frames that the link has no time for are skipped in favour of the newest. Other calls keep their
/// order and are never dropped. An invalid call fails at once. While the link is down the thread
/// keeps trying, and then restores the display.
///
/// The trait's methods take `&mut self`. Call them on a clone, or as `(&handle).clear()`.
///
/// Dropping the last clone sends what is left, and waits for that no longer than the port's
/// time-out.
///
/// ```
/// use std::time::Duration;
///
/// use pole_display::{Handle, Line, Profile, Row};
///
/// let display = Handle::open("virtual", Profile::default())?;
/// display.write_line(Row::LOWER, Line::split("TOTAL", "12.50"))?;
/// display.flush(Duration::from_secs(10))?;
/// # Ok::<(), pole_display::Error>(())
/// ```
#[derive(Clone)]
pub struct Handle(Arc<Owner>);

struct Owner {
    front: Mutex<Front>,
    mailbox: Arc<Mailbox>,
    deadline: Duration,
}

impl Handle {
    /// Starts the thread on a [port](crate::transport::Port) at 9600 8N1. The port need not exist
    /// yet.
    pub fn open(port: &str, profile: Profile) -> Result<Self> {
        Self::open_with(&PortSettings::new(port.parse()?), profile)
    }

    /// Starts the thread on a port with any settings. The port need not exist yet.
    pub fn open_with(settings: &PortSettings, profile: Profile) -> Result<Self> {
        let link = Link::closed(settings, profile);
        Self::spawn(link, profile, settings.stall_timeout())
    }

    /// Starts the thread on any transport. Dropping the handle waits for up to 5 seconds.
    pub fn new(transport: impl Transport + Send + 'static, profile: Profile) -> Result<Self> {
        Self::spawn(transport, profile, PortSettings::default().timeout)
    }

    fn spawn(
        transport: impl Transport + Send + 'static,
        profile: Profile,
        deadline: Duration,
    ) -> Result<Self> {
        let mailbox = Arc::<Mailbox>::default();
        let front = Mutex::new(Front {
            shadow: Session::new(profile, transport.format()),
            mailbox: Arc::clone(&mailbox),
        });
        let obituary = Obituary(Arc::clone(&mailbox));
        let run = move || {
            let (clock, obituary) = (SystemClock(Instant::now()), obituary);
            let driver = Driver::new(transport, profile);
            Worker::new(driver, clock, Arc::clone(&obituary.0)).run();
        };
        let spawned = thread::Builder::new()
            .name("pole-display".into())
            .spawn(run);
        spawned.map_err(|error| LinkError::new("the display's thread", error))?;
        Ok(Self(Arc::new(Owner {
            front,
            mailbox,
            deadline,
        })))
    }

    /// [`PoleDisplay::write_line`], for a string as well as a [`Line`].
    pub fn write_line<'a>(&self, row: Row, line: impl Into<Line<'a>>) -> Result {
        self.front().perform(&Request::Line(row, line.into()), None)
    }

    /// [`PoleDisplay::show`], through a shared reference.
    pub fn show(&self, frame: Frame<'_>) -> Result {
        self.front().perform(&Request::Frame(frame), None)
    }

    /// Runs an effect on a row until that row is written again.
    pub fn animate(&self, row: Row, effect: Effect<'_>) -> Result {
        self.front().animate(row, &effect)
    }

    /// Shows a frame for a time, and then what it covered. New text ends it early.
    pub fn show_for(&self, frame: Frame<'_>, time: Duration) -> Result {
        self.front().show_for(&frame, time)
    }

    /// Covers the screen whenever no text has been written for the time `after`, until some is.
    pub fn set_idle(&self, after: Duration, idle: Idle<'_>) -> Result {
        self.front().set_idle(Some((after, idle)))
    }

    /// Undoes [`set_idle`](Self::set_idle).
    pub fn cancel_idle(&self) -> Result {
        self.front().set_idle(None)
    }

    /// Sends the settings, glyphs and text again at this interval, blanking nothing. That heals a
    /// display that lost power on a cable that cannot tell of it. Less than 0.1 seconds counts as
    /// that. The default is `None`.
    pub fn set_repaint_interval(&self, interval: Option<Duration>) -> Result {
        let interval = interval.map(|it| it.max(SHORTEST_REPAINT_INTERVAL));
        self.0.mailbox.post(|mail| mail.repaint_interval = interval)
    }

    /// [`PoleDisplay::print_with`], with a ticket for the job's result.
    pub fn submit(&self, job: &[u8], check: JobCheck) -> Result<Ticket> {
        let (ticket, stub) = Ticket::new();
        self.front()
            .perform(&Request::Print(job, check), Some(stub))?;
        Ok(ticket)
    }

    /// Waits until every call so far has left, or has been replaced by a frame that has.
    ///
    /// # Errors
    ///
    /// The first failure, since the last flush, of a job or raw bytes without a ticket. When
    /// `limit` runs out, the link's error if it is down and else [`Error::StillPending`]; the work
    /// stays queued.
    pub fn flush(&self, limit: Duration) -> Result {
        let posted = self.0.mailbox.open().posted;
        let mut mail = (self.0.mailbox).await_report(limit, |mail| mail.done >= posted);
        match (mail.failure.take(), &mail.status) {
            (Some(failure), _) => Err(failure),
            (_, Status::Stopped) => Err(Error::Stopped),
            _ if mail.done >= posted => Ok(()),
            (_, Status::Down(error)) => Err(error.clone().into()),
            _ => Err(Error::StillPending),
        }
    }

    /// The state of the link.
    pub fn status(&self) -> Status {
        self.0.mailbox.open().status.clone()
    }

    /// Calls `watcher` with the present status, and again at each change.
    ///
    /// It runs on the display's thread for as long as that lives. So it should return soon, and not
    /// [`flush`](Self::flush); a panic in it stops the display. If it holds a clone of this handle,
    /// the thread never ends.
    pub fn on_status(&self, watcher: impl FnMut(&Status) + Send + 'static) -> Result {
        (self.0.mailbox).post(|mail| mail.new_watchers.push(Box::new(watcher)))
    }

    fn front(&self) -> MutexGuard<'_, Front> {
        lock(&self.0.front)
    }
}

macro_rules! display_for {
    ($handle:ty) => {
        impl PoleDisplay for $handle {
            fn profile(&self) -> Profile {
                self.front().shadow.profile
            }

            fn perform(&mut self, request: Request<'_>) -> Result {
                self.front().perform(&request, None)
            }

            fn losses(&self, frame: &Frame<'_>) -> Result<Vec<Loss>> {
                self.front().shadow.losses(frame)
            }

            fn preview(&self, frame: &Frame<'_>) -> Result<Preview> {
                self.front().shadow.preview(frame)
            }
        }
    };
}
display_for!(Handle);
display_for!(&Handle);

impl fmt::Debug for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Handle")
            .field("profile", &self.profile())
            .field("status", &self.status())
            .finish()
    }
}

impl Drop for Owner {
    fn drop(&mut self) {
        if self.mailbox.post(|mail| mail.life = Life::Closing).is_ok() {
            self.mailbox.await_report(self.deadline, |_| false).life = Life::Over;
        }
    }
}

/// Tells the callers that the thread has ended and closed its port, also after a panic.
struct Obituary(Arc<Mailbox>);

impl Drop for Obituary {
    fn drop(&mut self) {
        let mut undone = Default::default();
        self.0.report(|mail| {
            (mail.life, mail.status) = (Life::Over, Status::Stopped);
            undone = std::mem::take(&mut mail.queue);
        });
        // Outside the lock, since a ticket's waker may call the handle.
        drop(undone);
    }
}

struct SystemClock(Instant);

impl Clock for SystemClock {
    fn now(&self) -> Duration {
        self.0.elapsed()
    }

    fn time_of_day(&self) -> Duration {
        let time = chrono::Local::now();
        Duration::new(time.num_seconds_from_midnight().into(), time.nanosecond())
    }
}
