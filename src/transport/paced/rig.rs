//! An adapter, a wire, a DM-D110 and a slow printer, on a virtual clock.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io;
use std::rc::Rc;
use std::time::Duration;

use super::Paced;
use crate::transport::PortSettings;
use crate::transport::clock::Clock;
use crate::transport::handshake::Signal;
use crate::transport::line::{Line, Unsent};

const BUFFER: usize = 80;
pub const BUSY_AT_FREE: usize = 40;
const READY_AT_FREE: usize = 50;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Adapter {
    /// Reports its queue.
    #[default]
    Honest,
    /// Claims to have sent everything at once.
    Lying,
    /// Returns from a write when the bytes have left, as on Windows.
    Blocking,
}

pub const ADAPTERS: [Adapter; 3] = [Adapter::Honest, Adapter::Lying, Adapter::Blocking];

#[derive(Default)]
pub struct World {
    pub seed: u64,
    pub adapter: Adapter,
    pub byte_time: Duration,
    /// The longest time that the printer takes over one byte.
    pub print_time: Duration,
    /// The longest time by which a sleep or a call overruns.
    pub jitter: Duration,
    /// How late the host sees the busy signal.
    pub signal_lag: Duration,

    pub now: Duration,
    pub in_flight: VecDeque<u8>,
    pub next_arrival: Duration,
    /// When each buffered byte will have been printed.
    pub buffered: VecDeque<Duration>,
    pub busy_since: Option<Duration>,

    pub received: Vec<u8>,
    pub most_in_flight: usize,
}

impl World {
    /// A number below `limit`, from Knuth's 64-bit linear congruential generator.
    pub fn below(&mut self, limit: u64) -> u64 {
        self.seed = self.seed.wrapping_mul(6364136223846793005);
        self.seed = self.seed.wrapping_add(1442695040888963407);
        (self.seed >> 24) % limit
    }

    pub fn up_to(&mut self, limit: Duration) -> Duration {
        Duration::from_nanos(self.below(limit.as_nanos() as u64 + 1))
    }

    fn pass(&mut self, time: Duration) {
        self.now += time;
        while self.next_arrival <= self.now {
            let Some(byte) = self.in_flight.pop_front() else {
                break;
            };
            self.arrive(byte, self.next_arrival);
            self.next_arrival += self.byte_time;
        }
        self.print(self.now);
    }

    fn overrun(&mut self) {
        let time = self.up_to(self.jitter);
        self.pass(time);
    }

    fn arrive(&mut self, byte: u8, time: Duration) {
        self.print(time);
        if self.buffered.len() < BUFFER {
            let start = self.buffered.back().copied().unwrap_or(time);
            let done = start + self.up_to(self.print_time);
            self.buffered.push_back(done);
            self.received.push(byte);
        }
        if BUFFER - self.buffered.len() <= BUSY_AT_FREE {
            self.busy_since.get_or_insert(time);
        }
    }

    fn print(&mut self, time: Duration) {
        while self.buffered.front().is_some_and(|&done| done <= time) {
            self.buffered.pop_front();
        }
        if BUFFER - self.buffered.len() >= READY_AT_FREE {
            self.busy_since = None;
        }
    }
}

/// One world, as both the line and the clock.
#[derive(Clone, Default)]
pub struct Rig(pub Rc<RefCell<World>>);

impl Rig {
    pub fn new(world: World) -> Self {
        Self(Rc::new(RefCell::new(world)))
    }

    pub fn link(&self, settings: &PortSettings) -> Paced<Self, Self> {
        Paced::new(self.clone(), self.clone(), settings, BUSY_AT_FREE)
    }
}

impl Clock for Rig {
    fn now(&self) -> Duration {
        self.0.borrow().now
    }

    fn sleep(&self, time: Duration) {
        let mut world = self.0.borrow_mut();
        if !time.is_zero() {
            world.pass(time);
            world.overrun();
        }
    }
}

impl Line for Rig {
    fn send(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let world = &mut *self.0.borrow_mut();
        // The thread may lose the processor between the poll and the write.
        if world.below(8) == 0 {
            world.overrun();
        }
        if world.in_flight.is_empty() {
            world.next_arrival = world.now + world.byte_time;
        }
        world.in_flight.extend(bytes);
        world.most_in_flight = world.most_in_flight.max(world.in_flight.len());
        if world.adapter == Adapter::Blocking {
            world.pass(world.byte_time * bytes.len() as u32);
        }
        Ok(bytes.len())
    }

    fn receive(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Ok(0)
    }

    fn queued(&mut self) -> io::Result<usize> {
        let world = self.0.borrow();
        Ok(match world.adapter {
            Adapter::Lying => 0,
            _ => world.in_flight.len(),
        })
    }

    fn asserted(&mut self, _: Signal) -> io::Result<bool> {
        let world = self.0.borrow();
        let unseen = |since| world.now < since + world.signal_lag;
        Ok(world.busy_since.is_none_or(unseen))
    }

    /// Closing cuts off whatever has not left.
    fn close(&mut self, _: Unsent) {
        self.0.borrow_mut().in_flight.clear();
    }
}
