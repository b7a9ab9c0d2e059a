//! `stream`: a frame for each line of text.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use pole_display::background::Status;
use pole_display::transport::Port;
use pole_display::{Driver, Error, Frame, Handle, LinkError, PoleDisplay};

use crate::failure::{Failure, Outcome};
use crate::input::Input;
use crate::lines::{Encoding, Lines};
use crate::options::Options;
use crate::talk;

/// Show a frame for each line of a file or pipe, its rows separated by a tab
///
/// If lines come faster than the display takes them, only the newest is shown. If the link goes
/// down, it is tried until it is back.
#[derive(Args)]
#[command(after_help = "Examples:
  printf 'Rye bread\\tTOTAL 2.40\\n' | pole-display stream
  pole-display --port COM3 stream --every-frame --encoding windows-1252 sale.txt")]
pub struct Stream {
    /// The lines, or - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,

    /// Send each frame, and stop at the first error
    #[arg(long)]
    every_frame: bool,

    /// For text that is not UTF-8 or UTF-16, such as windows-1252, cp850 or shift_jis
    #[arg(long, value_name = "NAME", value_parser = Encoding::parse)]
    encoding: Option<Encoding>,
}

impl Stream {
    pub fn run(&self, options: &Options) -> Outcome {
        let (settings, profile) = (options.settings()?, options.profile()?);
        // The virtual display is redrawn where it was, so the echo of a typed line has to go.
        let typed = self.file.as_os_str() == "-" && io::stdin().is_terminal();
        let drawn = settings.port == Port::Virtual && io::stdout().is_terminal();
        let input = (Input::open(&self.file)?, typed && drawn);
        if self.every_frame {
            let mut display = Driver::open_with(&settings, profile)?;
            return self.show_lines(input, &mut display, |_| Ok(()));
        }
        let mut display = Handle::open_with(&settings, profile)?;
        display.on_status(announcer())?;
        let shown = self.show_lines(input, &mut display, |display| match display.status() {
            Status::Down(error) if is_for_good(&error) => Err(error.into()),
            _ => Ok(()),
        });
        // After a bad line, dropping the handle sends the one before it.
        shown.and_then(|()| finish(&display, settings.timeout))
    }

    fn show_lines<D: PoleDisplay>(
        &self,
        (input, typed_below_glass): (Input, bool),
        display: &mut D,
        check: impl Fn(&D) -> Outcome,
    ) -> Outcome {
        let most = display.profile().frame_size().rows();
        let mut lines = Lines::new(input, self.encoding)?;
        while let Some(line) = lines.next_line()? {
            // A spreadsheet adds tabs for its empty columns.
            let rows = line.trim_end_matches(['\t', ' ']).split('\t');
            let count = rows.clone().count();
            if count > most {
                return Err(lines.failure(format_args!(
                    "has {count} rows, and the display has {most}: use a tab only between rows"
                )));
            }
            if typed_below_glass {
                console::Term::stdout().clear_last_lines(1).ok();
            }
            display.show(Frame::from_iter(rows))?;
            check(display)?;
        }
        Ok(())
    }
}

/// The `virtual` port's output does not open again.
fn is_for_good(error: &LinkError) -> bool {
    matches!(error.clone().into(), Failure::OutputClosed)
}

fn announcer() -> impl FnMut(&Status) + Send {
    let mut down = false;
    move |status| match status {
        Status::Down(error) if !is_for_good(error) => {
            talk::note(format_args!("the link is down, still trying: {error}"));
            down = true;
        }
        Status::Up if down => {
            talk::note("the link is back");
            down = false;
        }
        _ => {}
    }
}

/// The time-out counts time without progress. A link that makes none goes down, which ends this.
fn finish(display: &Handle, timeout: Duration) -> Outcome {
    loop {
        match display.flush(timeout.max(Duration::from_millis(100))) {
            Err(Error::StillPending) => {}
            done => return Ok(done?),
        }
    }
}
