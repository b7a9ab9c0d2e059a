//! The thread's side, as steps that can run on a virtual clock.

use std::mem::{discriminant, take};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Duration;

use super::delays::{self, Delays};
use super::mailbox::{Activity, Life, Mailbox, Order, Serial, Status, Watcher};
use crate::driver::Sender;
use crate::error::{Error, LinkError, LinkErrorKind, Result};
use crate::scene::{Action, Marquees, Moment, Pace, Scene, View};
use crate::session::Session;
use crate::transport::Transport;

/// How often a quiet link is looked at, and a failed one tried. No portable call tells of an unplug.
const LOOK_INTERVAL: Duration = Duration::from_millis(500);

type Update = fn(&mut Session, &Scene, &View) -> Result;

pub(super) struct Worker<T> {
    sender: Sender<T>,
    mailbox: Arc<Mailbox>,
    /// The scene to show, and the call that it is the result of.
    scene: (Box<Scene>, Serial),
    /// It stays here until it has left, through any number of failures.
    order: Option<Order>,
    /// The calls up to this one have waited through an outage.
    backlog: Serial,
    last_job: Moment,
    repaint_interval: Option<Duration>,
    repaint_at: Option<Duration>,
    look_at: Duration,
    has_handshake: bool,
    delays: Delays,
    /// What to send before anything else, because the display may have been off.
    remedy: Option<Update>,
    status: Status,
    watchers: Vec<Watcher>,
}

impl<T: Transport> Worker<T> {
    pub fn new(sender: Sender<T>, mailbox: Arc<Mailbox>) -> Self {
        let scene = Box::new(Scene::new(*sender.session.protocol()));
        Self {
            sender,
            mailbox,
            scene: (scene, Serial::default()),
            order: None,
            backlog: Serial::default(),
            last_job: Moment::default(),
            repaint_interval: None,
            repaint_at: None,
            look_at: Duration::ZERO,
            has_handshake: false,
            delays: Delays::default(),
            remedy: None,
            status: Status::Connecting,
            watchers: Vec::new(),
        }
    }

    /// Works until the last handle is dropped, or until the transport or a watcher panics. Then it
    /// closes the port, and tells everybody.
    pub fn run(mut self) {
        survive(|| {
            while let Some(next) = self.step() {
                self.mailbox.sleep(next);
            }
        });
        let (mailbox, mut watchers) = (Arc::clone(&self.mailbox), take(&mut self.watchers));
        let mut mail = mailbox.open();
        mail.life = Life::Over;
        watchers.append(&mut mail.new_watchers);
        let undone = take(&mut mail.queue);
        // A ticket's waker or a watcher may call the handle, so the lock goes first.
        drop(mail);
        survive(|| drop((self, undone)));
        mailbox.report(|mail| mail.status = Status::Stopped);
        for mut watcher in watchers {
            survive(move || watcher(&Status::Stopped));
        }
        mailbox.report(|mail| mail.thread = Activity::Ended);
    }

    /// Sends at most one order and one frame. Gives the time of the next step, if there is to be one.
    pub fn step(&mut self) -> Option<Duration> {
        let (life, down) = (self.read_mail(), matches!(self.status, Status::Down(_)));
        match life {
            Life::Over => return None,
            Life::Open if down && self.now() < self.look_at => return Some(self.look_at),
            _ => {}
        }
        let had_order = self.order.is_some();
        let is_last = life == Life::Closing && !had_order;
        match self.send(down, if is_last { Pace::Final } else { Pace::Live }) {
            Ok(()) if is_last => None,
            Ok(()) if had_order || self.remedy.is_some() => Some(Duration::ZERO),
            Ok(()) => {
                let times = [self.sender.session.next_change(), self.repaint_at];
                times.into_iter().flatten().chain([self.look_at]).min()
            }
            Err(error) => {
                self.look_at = self.now() + LOOK_INTERVAL;
                self.set_status(Status::Down(error));
                match life {
                    Life::Open => Some(self.look_at),
                    // A link that has just failed gets one more try before the end.
                    _ => (!down).then_some(Duration::ZERO),
                }
            }
        }
    }

    fn now(&self) -> Duration {
        self.mailbox.clock.now()
    }

    fn view(&self, pace: Pace) -> View {
        // A repaint, or the selection of the printer, would end the display's own marquee each time.
        let disturbed = self.repaint_interval.is_some() || self.sender.session.protocol().shared;
        View {
            time_of_day: self.mailbox.clock.time_of_day(),
            pace,
            marquees: if disturbed {
                Marquees::Requested
            } else {
                Marquees::All
            },
            last_job: self.last_job,
            ..View::at(self.now())
        }
    }

    fn read_mail(&mut self) -> Life {
        let mut mail = self.mailbox.open();
        mail.thread = Activity::Working;
        while self.order.as_ref().is_none_or(Order::is_cancelled) {
            self.order = mail.queue.pop_front();
            if self.order.is_none() {
                break;
            }
        }
        if let Status::Down(_) = self.status {
            self.backlog = mail.posted;
        }
        match &mut self.order {
            Some(order) if order.serial <= self.backlog => {
                order.action.catch_up(&mut order.scene, &mail.scene);
            }
            None if self.scene.1 != mail.posted => {
                (*self.scene.0).clone_from(&mail.scene);
                self.scene.1 = mail.posted;
            }
            _ => {}
        }
        if self.repaint_interval != mail.repaint_interval {
            self.repaint_interval = mail.repaint_interval;
            self.repaint_at = (self.repaint_interval).map(|it| self.now().saturating_add(it));
        }
        let (life, watchers) = (mail.life, take(&mut mail.new_watchers));
        drop(mail);
        let known = self.watchers.len();
        self.watchers.extend(watchers);
        (self.watchers[known..].iter_mut()).for_each(|watcher| watcher(&self.status));
        life
    }

    fn send(&mut self, down: bool, pace: Pace) -> Result<(), LinkError> {
        if down || self.look_at <= self.now() {
            self.look()?;
        }
        if let Some(remedy) = self.remedy.take() {
            self.paint(pace, remedy)?;
        }
        if let Some(order) = self.order.take() {
            self.carry_out(order)?;
        }
        let due = self.repaint_at.is_some_and(|at| at <= self.now());
        if due {
            self.repaint_at = (self.repaint_interval).map(|it| self.now().saturating_add(it));
        }
        self.paint(
            pace,
            if due {
                Session::refresh
            } else {
                Session::update
            },
        )?;
        self.set_status(Status::Up);
        self.mailbox.report(|mail| mail.done = self.scene.1);
        Ok(())
    }

    fn paint(&mut self, pace: Pace, update: Update) -> Result<(), LinkError> {
        let view = self.view(pace);
        let result = (self.sender).run(|session| update(session, &self.scene.0, &view));
        match result {
            Err(Error::Link(cause)) => return Err(cause),
            Err(error) => self.note_failure(error),
            Ok(()) => _ = self.was_held_up(view.now),
        }
        Ok(())
    }

    /// A display that held the last bytes up may have been off, and so gets everything again.
    fn was_held_up(&mut self, start: Duration) -> bool {
        let Some(wire_time) = self.sender.wire_time() else {
            return false;
        };
        let delay = delays::delay(self.now() - start, wire_time);
        let (is_suspect, remedy): (_, Update) = match self.sender.job_begun() {
            // A slow printer looks the same, and may do so after every receipt.
            true => (
                self.has_handshake && delay > delays::SUSPECT,
                Session::rewrite,
            ),
            false => (
                self.delays.note(delay, self.has_handshake),
                Session::refresh,
            ),
        };
        if is_suspect {
            self.remedy = Some(remedy);
        }
        is_suspect
    }

    fn carry_out(&mut self, mut order: Order) -> Result<(), LinkError> {
        std::mem::swap(&mut self.scene.0, &mut order.scene);
        let protocol = *self.sender.session.protocol();
        let is_job = matches!(order.action, Action::Print(..));
        // A job can be cancelled for as long as the link is too bad for the frame before it.
        let ready = match is_job {
            true => self.paint(Pace::Held, Session::update).map_err(Error::from),
            false => Ok(()),
        };
        let view = self.view(Pace::Live);
        let result = ready.and_then(|()| match &order.completion {
            Some(completion) if !completion.claim(true) => Err(Error::Cancelled),
            _ => (self.sender).run(|it| it.perform(&order.action, &self.scene.0, &view)),
        });
        let cause = match &result {
            Err(Error::Link(cause) | Error::JobInterrupted { cause, .. }) => Some(cause.clone()),
            _ => None,
        };
        let may_repeat = *self.sender.session.protocol() == protocol && !self.sender.job_begun();
        // What a display stored just after it came back on may be half a screen.
        let is_spoiled =
            result.is_ok() && self.was_held_up(view.now) && order.action.stores_state();
        if (cause.is_some() && may_repeat) || is_spoiled {
            order.completion.iter().for_each(|it| _ = it.claim(false));
            std::mem::swap(&mut self.scene.0, &mut order.scene);
            self.order = Some(order);
            return cause.map_or(Ok(()), Err);
        }
        self.scene.1 = order.serial;
        if is_job && order.serial > self.backlog {
            let (revision, at) = (self.scene.0.revision(), self.now());
            self.last_job = Moment { revision, at };
            self.mailbox.open().last_job = self.last_job;
        }
        match (order.completion, result) {
            (Some(completion), result) => completion.settle(result),
            (None, Err(error)) => self.note_failure(error),
            (None, Ok(())) => {}
        }
        if cause.is_some() {
            self.mailbox.report(|mail| mail.done = order.serial);
        }
        cause.map_or(Ok(()), Err)
    }

    /// Opens a closed port, and finds out whether an open one is still there.
    fn look(&mut self) -> Result<(), LinkError> {
        self.look_at = self.now() + LOOK_INTERVAL;
        let (ready, session) = (self.sender.transport.probe(), &mut self.sender.session);
        let ready = ready.inspect_err(|_| session.invalidate())?;
        self.has_handshake = ready.is_some();
        // A display that is busy for no reason of ours is off or unplugged. On a shared link, though,
        // the line also tells of the printer.
        if ready == Some(false) && !session.left_busy() && !session.protocol().shared {
            session.invalidate();
            // A write would only wait for it once more.
            if let Status::Down(error) = &self.status
                && let LinkErrorKind::TimedOut | LinkErrorKind::NeverReady = error.kind()
            {
                return Err(error.clone());
            }
        }
        Ok(())
    }

    fn note_failure(&self, error: Error) {
        log::warn!("{error}");
        self.mailbox
            .report(|mail| _ = mail.failure.get_or_insert(error));
    }

    fn set_status(&mut self, status: Status) {
        let same = match (&self.status, &status) {
            (Status::Down(old), Status::Down(new)) => old.kind() == new.kind(),
            (old, new) => discriminant(old) == discriminant(new),
        };
        if !same {
            log::debug!("the link is now {status:?}");
            self.mailbox.report(|mail| mail.status = status.clone());
            (self.watchers.iter_mut()).for_each(|watcher| watcher(&status));
            self.status = status;
        }
    }
}

/// Runs code of the application's, whose panic the standard hook has already reported.
fn survive(code: impl FnOnce()) {
    catch_unwind(AssertUnwindSafe(code)).ok();
}
