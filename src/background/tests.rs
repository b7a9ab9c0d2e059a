//! A handle and its worker on one thread, with a virtual clock and a simulated cable.

mod effects;
mod link;
mod model;
mod random_calls;
mod script;
mod state;

use std::cell::{RefCell, RefMut};
use std::collections::VecDeque;
use std::io;
use std::rc::Rc;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::clock::Clock;
use super::mailbox::{Activity, Life};
use super::worker::Worker;
use crate::WireFormat;
use crate::transport::Transport;
use crate::{Emulator, Frame, Handle, Line, LinkError, PoleDisplay, Profile, Request, Row};

const TIMEOUT: Duration = Duration::from_secs(5);

fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cable {
    Good,
    /// Writes time out, and nothing else tells.
    Stalled,
    /// The port is gone.
    Unplugged,
    /// The port is there, and DSR is off.
    NotReady,
}

type Application = Box<dyn FnMut(&mut World)>;
type Event = Box<dyn FnOnce(&mut World)>;

struct World {
    now: Duration,
    clock: Arc<Mutex<Duration>>,
    cable: Cable,
    glass: Emulator,
    bytes: Vec<u8>,
    /// How long it takes to learn that the bytes have left.
    drain_time: Duration,
    /// How finely time passes while nothing is sent.
    tick: Duration,
    /// Runs whenever time has passed, as another thread would.
    application: Option<Application>,
    /// What another thread does, and exactly when.
    script: VecDeque<(Duration, Event)>,
    /// The worker has nothing to do.
    resting: bool,
}

impl World {
    fn pass(&mut self, time: Duration) {
        let end = self.now + time;
        while self.script.front().is_some_and(|event| event.0 <= end) {
            let (at, event) = self.script.pop_front().unwrap();
            self.move_on(at.saturating_sub(self.now));
            event(self);
        }
        self.move_on(end - self.now);
    }

    fn move_on(&mut self, time: Duration) {
        self.now += time;
        *self.clock.lock().unwrap() = self.now;
        self.glass.advance(time);
        if let Some(mut application) = self.application.take() {
            application(self);
            self.application = Some(application);
        }
    }
}

#[derive(Clone)]
struct Shared(Rc<RefCell<World>>);

impl Transport for Shared {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        self.probe()?;
        let world = &mut *self.0.borrow_mut();
        let deadline = world.now + TIMEOUT;
        while world.cable != Cable::Good {
            if world.now >= deadline {
                return Err(LinkError::new("cable", io::ErrorKind::TimedOut.into()));
            }
            world.pass(world.tick);
        }
        world.glass.feed(&bytes[..1]);
        world.bytes.push(bytes[0]);
        world.pass(WireFormat::default().byte_time());
        Ok(1)
    }

    fn drain(&mut self) -> Result<(), LinkError> {
        let world = &mut *self.0.borrow_mut();
        world.pass(world.drain_time);
        Ok(())
    }

    fn pause(&mut self, _: Duration) -> Result<(), LinkError> {
        Ok(())
    }

    fn probe(&mut self) -> Result<Option<bool>, LinkError> {
        match self.0.borrow().cable {
            Cable::Unplugged => Err(LinkError::new("cable", io::ErrorKind::NotFound.into())),
            cable => Ok(Some(cable != Cable::NotReady)),
        }
    }
}

struct Till {
    display: Handle,
    world: Shared,
    worker: Worker<Shared>,
    wake_at: Duration,
    steps: usize,
}

impl Till {
    fn new(name: &str) -> Self {
        Self::on(name.parse().unwrap())
    }

    fn on(profile: Profile) -> Self {
        let time = Arc::<Mutex<Duration>>::default();
        let world = Shared(Rc::new(RefCell::new(World {
            now: Duration::ZERO,
            clock: Arc::clone(&time),
            cable: Cable::Good,
            glass: Emulator::new(profile),
            bytes: Vec::new(),
            drain_time: Duration::ZERO,
            tick: ms(1),
            application: None,
            script: VecDeque::new(),
            resting: false,
        })));
        let made = Handle::with_worker(
            world.clone(),
            profile,
            Clock::Manual(time),
            Default::default(),
        );
        let (display, worker) = made.unwrap();
        Self {
            display,
            world,
            worker,
            wake_at: Duration::ZERO,
            steps: 0,
        }
    }

    fn world(&self) -> RefMut<'_, World> {
        self.world.0.borrow_mut()
    }

    fn now(&self) -> Duration {
        self.world().now
    }

    #[track_caller]
    fn call(&self, request: Request) {
        (&self.display).perform(request).unwrap();
    }

    #[track_caller]
    fn show(&self, upper: &str, lower: &str) {
        self.call(Request::Frame(Frame::new(upper, lower)));
    }

    #[track_caller]
    fn write<'a>(&self, row: Row, line: impl Into<Line<'a>>) {
        self.call(Request::Line(row, line.into()));
    }

    /// Runs the thread's loop up to a time, or to the end of the step that passes it.
    fn run_until(&mut self, end: Duration) {
        while self.now() < end {
            let called = self.display.mailbox().open().thread == Activity::Called;
            if called || self.wake_at <= self.now() {
                self.wake_at = self.worker.step().expect("the thread ended");
                self.steps += 1;
            } else {
                let world = &mut *self.world();
                let next_event = world.script.front().map_or(end, |event| event.0);
                let nap = self.wake_at.min(end).min(next_event) - world.now;
                world.resting = true;
                world.pass(nap.min(world.tick));
                world.resting = false;
            }
        }
    }

    fn run_for(&mut self, time: Duration) {
        self.run_until(self.now() + time);
    }

    /// Does what dropping the last handle does.
    fn close(&mut self) {
        let closing = self
            .display
            .mailbox()
            .post(|mail| mail.life = Life::Closing);
        closing.unwrap();
        assert!((0..1000).any(|_| self.worker.step().is_none()));
    }

    /// The bytes that are sent in the coming time.
    fn bytes_in(&mut self, time: Duration) -> Vec<u8> {
        self.world().bytes.clear();
        self.run_for(time);
        self.world().bytes.clone()
    }

    #[track_caller]
    fn assert_shows(&self, rows: [&str; 2]) {
        let glass = &self.world().glass;
        let all = rows
            .into_iter()
            .chain([""; 2])
            .take(glass.rows().len().max(2));
        assert_eq!(
            glass.rows(),
            Vec::from_iter(all.map(|row| format!("{row:20}"))),
            "{}",
            glass.profile()
        );
    }
}
