//! The thread's side, as steps that can run on a virtual clock.

use std::mem::{discriminant, take};
use std::sync::Arc;
use std::time::Duration;

use super::mailbox::{Life, Mailbox, Order, Serial, Status, Watcher, Work};
use super::scene::{Clock, Scene};
use crate::display::PoleDisplay;
use crate::driver::Driver;
use crate::error::{Error, LinkError, LinkErrorKind, Result};
use crate::geometry::MAX_ROWS;
use crate::session::Session;
use crate::transport::Transport;

/// How often a quiet link is looked at, and a failed one tried. No portable call tells of an unplug.
pub(super) const LOOK_INTERVAL: Duration = Duration::from_millis(500);

/// A display that holds a frame up for this long may have been off, and lost its text.
const SUSPECT_DELAY: Duration = Duration::from_millis(250);

pub(super) struct Worker<T, C> {
    driver: Driver<T>,
    clock: C,
    mailbox: Arc<Mailbox>,
    scene: Scene,
    /// It stays here until it has left, through any number of failures.
    order: Option<Order>,
    /// The last screen call that the scene has taken.
    taken: Serial,
    status: Status,
    watchers: Vec<Watcher>,
    look_at: Duration,
    repainted_at: Duration,
    held_up: bool,
}

impl<T: Transport, C: Clock> Worker<T, C> {
    pub fn new(driver: Driver<T>, clock: C, mailbox: Arc<Mailbox>) -> Self {
        Self {
            driver,
            clock,
            mailbox,
            scene: Scene::default(),
            order: None,
            taken: 0,
            status: Status::Connecting,
            watchers: Vec::new(),
            look_at: Duration::ZERO,
            repainted_at: Duration::ZERO,
            held_up: false,
        }
    }

    pub fn run(mut self) {
        while let Some(next) = self.step() {
            self.mailbox
                .await_post(next.saturating_sub(self.clock.now()));
        }
        self.watchers
            .iter_mut()
            .for_each(|watcher| watcher(&Status::Stopped));
    }

    /// Sends at most one frame and one order. Gives the time of the next step, if there is to be one.
    pub fn step(&mut self) -> Option<Duration> {
        let (life, interval) = self.read_mail();
        if life == Life::Over {
            return None;
        }
        self.scene.host_only = interval.is_some();
        let mut next = self.scene.advance(self.driver.session(), &self.clock);
        let last = life == Life::Closing && self.order.is_none();
        if last {
            self.scene.freeze(self.driver.session(), [true; MAX_ROWS]);
        }
        let down = matches!(self.status, Status::Down(_));
        if down && life == Life::Open && self.clock.now() < self.look_at {
            return Some(self.look_at);
        }

        let repaint = self
            .repaint_at(interval)
            .is_some_and(|at| at <= self.clock.now());
        if self.order.is_some() {
            next = Some(Duration::ZERO);
        }
        if let Err(error) = self.send(down, repaint) {
            self.look_at = self.clock.now() + LOOK_INTERVAL;
            self.set_status(Status::Down(error));
            // A link that has just failed gets one more try before the end.
            let next = if life == Life::Open {
                self.look_at
            } else {
                Duration::ZERO
            };
            return (life == Life::Open || !down).then_some(next);
        }
        let times = [next, self.repaint_at(interval), Some(self.look_at)];
        times.into_iter().flatten().min().filter(|_| !last)
    }

    fn repaint_at(&self, interval: Option<Duration>) -> Option<Duration> {
        let periodic = interval.map(|it| self.repainted_at.saturating_add(it));
        self.held_up.then_some(Duration::ZERO).or(periodic)
    }

    fn read_mail(&mut self) -> (Life, Option<Duration>) {
        let mut mail = self.mailbox.open();
        mail.unread = false;
        let change = match self.order {
            Some(_) => None,
            None => Some(match mail.queue.pop_front() {
                Some((change, order)) => (change, self.order.insert(order).serial - 1),
                None => (take(&mut mail.newest), mail.posted),
            }),
        };
        let (state, watchers) = (
            (mail.life, mail.repaint_interval),
            take(&mut mail.new_watchers),
        );
        drop(mail);

        if let Some((change, serial)) = change {
            self.scene
                .apply(change, self.driver.session(), self.clock.now());
            self.taken = serial;
        }
        for mut watcher in watchers {
            watcher(&self.status);
            self.watchers.push(watcher);
        }
        state
    }

    fn send(&mut self, down: bool, repaint: bool) -> Result<(), LinkError> {
        if down || self.look_at <= self.clock.now() {
            self.look()?;
        }
        let update = if repaint {
            Session::refresh
        } else {
            Session::update
        };
        let (start, result) = (self.clock.now(), self.driver.run(update));
        let usual = self.driver.usual_time() * 2 + SUSPECT_DELAY;
        self.held_up = result.is_ok() && self.clock.now() - start > usual;
        if repaint {
            self.repainted_at = self.clock.now();
        }
        if let Err(Error::Link(error)) = result {
            return Err(error);
        }
        self.note_failure(result);
        self.set_status(Status::Up);
        self.mailbox.report(|mail| mail.done = self.taken);
        self.order.take().map_or(Ok(()), |it| self.carry_out(it))
    }

    fn carry_out(&mut self, order: Order) -> Result<(), LinkError> {
        let before = self.driver.session().clone();
        let result = match &order.stub {
            Some(stub) if !stub.claim(true) => Err(Error::Cancelled),
            _ => self.driver.perform(order.work.request()),
        };
        self.scene.give_again();
        let (cause, repeatable) = match &result {
            Err(Error::JobInterrupted { sent, cause, .. }) => (Some(cause.clone()), *sent == 0),
            // Raw bytes may have been for the printer.
            Err(Error::Link(cause)) => (Some(cause.clone()), !matches!(order.work, Work::Raw(_))),
            _ => (None, false),
        };
        if repeatable && self.driver.session().take_back(before) {
            order.stub.iter().for_each(|stub| _ = stub.claim(false));
            self.order = Some(order);
        } else {
            match order.stub {
                Some(stub) => stub.settle(result),
                None => self.note_failure(result),
            }
            self.mailbox.report(|mail| mail.done = order.serial);
        }
        cause.map_or(Ok(()), Err)
    }

    /// Opens a closed port, and finds out whether an open one is still there.
    fn look(&mut self) -> Result<(), LinkError> {
        self.look_at = self.clock.now() + LOOK_INTERVAL;
        let ready = self.driver.transport_mut().probe();
        let session = self.driver.session();
        // A display that is busy for no reason of ours is off or unplugged.
        if ready.inspect_err(|_| session.distrust())? == Some(false) && !session.left_busy {
            session.distrust();
            // A write would only wait for it once more.
            if let Status::Down(error) = &self.status
                && matches!(
                    error.kind(),
                    LinkErrorKind::TimedOut | LinkErrorKind::NeverReady
                )
            {
                return Err(error.clone());
            }
        }
        Ok(())
    }

    fn note_failure(&self, result: Result) {
        if let Err(error) = result {
            log::warn!("{error}");
            self.mailbox.open().failure.get_or_insert(error);
        }
    }

    fn set_status(&mut self, status: Status) {
        let same = match (&self.status, &status) {
            (Status::Down(old), Status::Down(new)) => old.kind() == new.kind(),
            (old, new) => discriminant(old) == discriminant(new),
        };
        if !same {
            log::debug!("the link is now {status:?}");
            self.mailbox.report(|mail| mail.status = status.clone());
            self.watchers
                .iter_mut()
                .for_each(|watcher| watcher(&status));
            self.status = status;
        }
    }
}
