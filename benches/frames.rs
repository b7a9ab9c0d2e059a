//! Bytes and time for each frame, from text to the transport.

#[path = "support/repaint.rs"]
mod repaint;
mod support;

use std::io;
use std::path::Path;

use pole_display::transport::Writer;
use pole_display::*;
use repaint::plain_repaint_of_a_row;
use support::{WORKLOADS, median_time, microseconds};

/// Counts bytes and keeps none.
struct Tally(usize);

impl io::Write for Tally {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn started(profile: Profile) -> Result<Driver<Writer<Tally>>> {
    let mut display = Driver::new(Writer::new(Tally(0)), profile);
    display.clear()?;
    display.transport_mut().get_mut().0 = 0;
    Ok(display)
}

fn play<Rows: AsRef<[&'static str]>>(display: &mut Driver<Writer<Tally>>, frames: &[Rows]) {
    for rows in frames {
        let frame = rows.as_ref().iter().copied().collect();
        display.show(frame).expect("the frame fits");
    }
}

/// Prints a line: the bytes of one pass from a blank screen, and the time of a frame.
fn measure<Rows: AsRef<[&'static str]>>(name: &str, profile: Profile, frames: &[Rows]) -> Result {
    let mut display = started(profile)?;
    play(&mut display, frames);
    let bytes = display.transport().get_ref().0;
    let time = median_time(|| play(&mut display, frames));
    let mut wire = WireFormat::default();
    wire.baud = Baud::new(38400)?;
    println!(
        "{name:9} {profile:16} {bytes:6} {:7} {:10.1} {:7.2} {:9.2}%",
        plain_repaint_of_a_row(profile) * profile.size().rows() * frames.len(),
        bytes as f64 / frames.len() as f64,
        microseconds(time, frames.len()),
        100.0 * time.div_duration_f64(wire.byte_time() * bytes as u32),
    );
    Ok(())
}

fn main() -> Result {
    println!("workload  profile           bytes repaint  per frame      µs  of 38400");
    let named = ["dm-d110/epson".parse()?, "bcd1000/bixolon".parse()?];
    let sets = Profile::all().filter(|profile| profile.model().is_none() && !profile.is_numeric());
    let profiles = Vec::from_iter(named.into_iter().chain(sets));
    for workload in WORKLOADS {
        for &profile in &profiles {
            measure(workload.name, profile, &workload.frames())?;
        }
    }

    println!(
        "\nEvery other cell changes on 40x4: to another letter, to a blank, or beside blanks."
    );
    let largest = named[0].with_size(Size::new(40, 4)?)?;
    for (name, pair) in [
        ("letters", ["ab", "ac"]),
        ("blanks", ["ab", "a "]),
        ("sparse", [" b", "  "]),
    ] {
        let frames = pair.map(|cells| [&*cells.repeat(20).leak(); 4]);
        measure(name, largest, &frames.repeat(10))?;
    }

    let (mut display, frames) = (started(named[0])?, WORKLOADS[0].frames());
    play(&mut display, &frames);
    let passes = 1_000_000usize.div_ceil(frames.len());
    let heap =
        allocation_counter::measure(|| (0..passes).for_each(|_| play(&mut display, &frames)));
    println!(
        "\n{} frames of checkout: {} allocations",
        passes * frames.len(),
        heap.count_total
    );

    println!("\nescpos-vfd 0.3.0");
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/compare/Cargo.toml");
    let mut compare = std::process::Command::new(env!("CARGO"));
    compare.args(["run", "--quiet", "--release", "--manifest-path"]);
    if !compare.arg(manifest).status().is_ok_and(|it| it.success()) {
        println!("Not measured. It needs the repository, and on Linux pkg-config and libudev-dev.");
    }
    Ok(())
}
