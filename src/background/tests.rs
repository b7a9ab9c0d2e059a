//! Both sides of the handle on one thread, with a virtual clock and a simulated cable.

mod effects;
mod link;

use std::cell::RefCell;
use std::io;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use super::front::Front;
use super::mailbox::Mailbox;
use super::scene::Clock;
use super::worker::Worker;
use crate::session::Session;
use crate::transport::Transport;
use crate::{Driver, Emulator, Frame, Line, LinkError, Profile, Request, Row, WireFormat};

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

struct World {
    now: Duration,
    cable: Cable,
    glass: Emulator,
    bytes: Vec<u8>,
    front: Front,
    /// Runs whenever time has passed, as another thread would.
    application: Option<Application>,
}

impl World {
    fn pass(&mut self, time: Duration) {
        self.now += time;
        self.glass.advance(time);
        if let Some(mut application) = self.application.take() {
            application(self);
            self.application = Some(application);
        }
    }
}

#[derive(Clone)]
struct Shared(Rc<RefCell<World>>);

impl Clock for Shared {
    fn now(&self) -> Duration {
        self.0.borrow().now
    }

    fn time_of_day(&self) -> Duration {
        let start = Duration::from_secs(23 * 3600 + 59 * 60 + 50) + ms(400);
        Duration::from_nanos(((start + self.now()).as_nanos() % 86_400_000_000_000) as u64)
    }
}

impl Transport for Shared {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        self.probe()?;
        let world = &mut *self.0.borrow_mut();
        let deadline = world.now + TIMEOUT;
        while world.cable != Cable::Good {
            if world.now >= deadline {
                return Err(LinkError::new("cable", io::ErrorKind::TimedOut.into()));
            }
            world.pass(ms(1));
        }
        world.glass.feed(&bytes[..1]);
        world.bytes.push(bytes[0]);
        world.pass(WireFormat::default().byte_time());
        Ok(1)
    }

    fn probe(&mut self) -> Result<Option<bool>, LinkError> {
        match self.0.borrow().cable {
            Cable::Unplugged => Err(LinkError::new("cable", io::ErrorKind::NotFound.into())),
            cable => Ok(Some(cable != Cable::NotReady)),
        }
    }
}

struct Till {
    world: Shared,
    worker: Worker<Shared, Shared>,
    mailbox: Arc<Mailbox>,
    wake_at: Duration,
    steps: usize,
}

impl Till {
    fn new(name: &str) -> Self {
        let (profile, mailbox): (Profile, _) = (name.parse().unwrap(), Arc::<Mailbox>::default());
        let world = Shared(Rc::new(RefCell::new(World {
            now: Duration::ZERO,
            cable: Cable::Good,
            glass: Emulator::new(profile),
            bytes: Vec::new(),
            front: Front {
                shadow: Session::new(profile, WireFormat::default()),
                mailbox: Arc::clone(&mailbox),
            },
            application: None,
        })));
        let driver = Driver::new(world.clone(), profile);
        Self {
            worker: Worker::new(driver, world.clone(), Arc::clone(&mailbox)),
            world,
            mailbox,
            wake_at: Duration::ZERO,
            steps: 0,
        }
    }

    fn world(&self) -> std::cell::RefMut<'_, World> {
        self.world.0.borrow_mut()
    }

    #[track_caller]
    fn call(&self, request: Request) {
        self.world().front.perform(&request, None).unwrap();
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
        while self.world.now() < end {
            if self.mailbox.open().unread || self.wake_at <= self.world.now() {
                self.wake_at = self.worker.step().expect("the thread ended");
                self.steps += 1;
            } else {
                let nap = (self.wake_at.min(end) - self.world.now()).min(ms(1));
                self.world().pass(nap);
            }
        }
    }

    fn run_for(&mut self, time: Duration) {
        self.run_until(self.world.now() + time);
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
        assert_eq!(
            glass.rows(),
            rows.map(|row| format!("{row:20}")),
            "{}",
            glass.profile()
        );
    }
}
