//! `print`: a job for the printer behind the display.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use pole_display::transport::{Link, Transport};
use pole_display::{Driver, JobCheck, LinkError, PoleDisplay, WireFormat};

use crate::failure::{Failure, Outcome};
use crate::input::Input;
use crate::options::Options;

const LARGEST_JOB: usize = 16 << 20;

/// Send a file, unchanged, to the printer behind the display
#[derive(Args)]
#[command(after_help = "Example:\n  pole-display --port COM3 --handshake dsr print receipt.bin")]
pub struct Print {
    /// The job, up to 16 MiB, or - for standard input
    file: PathBuf,

    /// Send the job even if it holds bytes that the display would take for itself
    #[arg(long)]
    unchecked: bool,
}

impl Print {
    pub fn run(&self, options: &Options) -> Outcome {
        let (settings, profile) = (options.settings()?, options.profile()?);
        let mut input = Input::open(&self.file)?;
        let job = input.read_until(|bytes| bytes.len() > LARGEST_JOB)?;
        if job.len() > LARGEST_JOB {
            let name = input.name();
            let message = format!("{name} is over 16 MiB: split it into smaller jobs");
            return Err(Failure::Failed(message));
        }
        let check = match self.unchecked {
            true => JobCheck::Unchecked,
            false => JobCheck::Checked,
        };
        let link = Link::open(&settings, profile)?;
        let style = ProgressStyle::with_template("{wide_bar} {bytes} of {total_bytes}, {eta} left");
        let bar = ProgressBar::new(job.len() as u64)
            .with_style(style.map_err(Failure::new)?)
            .with_finish(ProgressFinish::AndClear);
        Ok(Driver::new(Counted { link, bar }, profile).print_with(&job, check)?)
    }
}

/// The bar draws only on a terminal.
struct Counted {
    link: Link,
    bar: ProgressBar,
}

impl Transport for Counted {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        let count = self.link.write(bytes)?;
        // The few commands around the job are counted too.
        let sent = self.bar.position() + count as u64;
        self.bar
            .set_position(sent.min(self.bar.length().unwrap_or(sent)));
        Ok(count)
    }

    fn drain(&mut self) -> Result<(), LinkError> {
        self.bar.suspend(|| self.link.drain())
    }

    fn pause(&mut self, time: Duration) -> Result<(), LinkError> {
        self.link.pause(time)
    }

    fn read(&mut self, buffer: &mut [u8], wait: Duration) -> Result<usize, LinkError> {
        self.link.read(buffer, wait)
    }

    fn probe(&mut self) -> Result<Option<bool>, LinkError> {
        self.link.probe()
    }

    fn waive_handshake(&mut self) {
        self.link.waive_handshake();
    }

    fn format(&self) -> WireFormat {
        self.link.format()
    }

    fn set_format(&mut self, format: WireFormat) -> Result<(), LinkError> {
        self.link.set_format(format)
    }

    fn is_shared(&self) -> bool {
        self.link.is_shared()
    }

    fn release(&mut self) -> Result<(), LinkError> {
        self.link.release()
    }

    fn discard_unsent(&mut self) -> usize {
        self.link.discard_unsent()
    }
}
