//! What a call on the background handle costs, and how far the glass falls behind.

mod support;

use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{io, thread};

use pole_display::transport::{Transport, Writer};
use pole_display::*;
use support::{WORKLOADS, median_time, microseconds};

const BURST: usize = 10_000;

/// Takes nothing until the sender is dropped.
struct Stalled(Receiver<()>);

impl Transport for Stalled {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        self.0.recv().ok();
        Ok(bytes.len())
    }
}

/// A line at 9600 baud. It adds up its bytes' time, and may also sleep for it.
struct Wire {
    busy: Duration,
    sleeps: bool,
}

impl Transport for Wire {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        let time = self.format().byte_time() * bytes.len() as u32;
        self.busy += time;
        if self.sleeps {
            thread::sleep(time);
        }
        Ok(bytes.len())
    }
}

/// The time that the calls of a burst take.
fn burst(display: &mut dyn PoleDisplay) -> Result<Duration> {
    let (frames, start) = (WORKLOADS[0].frames(), Instant::now());
    for [upper, lower] in frames.into_iter().cycle().take(BURST) {
        display.show(Frame::new(upper, lower))?;
    }
    Ok(start.elapsed())
}

fn main() -> Result {
    let (profile, patience) = ("dm-d110/epson".parse()?, Duration::from_secs(10));
    let (release, stalled) = mpsc::channel();
    let mut handles = [
        ("free", Handle::new(Writer::new(io::sink()), profile)?),
        ("stalled", Handle::new(Stalled(stalled), profile)?),
    ];
    for (name, handle) in &mut handles {
        let time = median_time(|| _ = burst(handle).expect("the frames fit"));
        println!(
            "A call with the link {name}: {:.2} µs",
            microseconds(time, BURST)
        );
    }
    drop(release);

    let wire = |sleeps| Wire {
        busy: Duration::ZERO,
        sleeps,
    };
    let mut handle = Handle::new(wire(true), profile)?;
    handle.clear()?;
    handle.flush(patience)?;
    let (calls, end) = (burst(&mut handle)?, Instant::now());
    handle.flush(patience)?;
    println!("\n{BURST} frames at 9600 baud");
    println!(
        "Handle: the calls take {calls:.1?}, and the last frame leaves {:.1?} later",
        end.elapsed()
    );

    let mut driver = Driver::new(wire(false), profile);
    burst(&mut driver)?;
    println!(
        "Driver: the calls take {:.1?}, the sum of their wire time",
        driver.transport().busy
    );
    Ok(())
}
