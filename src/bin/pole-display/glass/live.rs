//! The glass in a terminal, redrawn as it changes.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{env, process, thread};

use console::Term;

use super::Glass;
use crate::failure::{Failure, Outcome};

/// The alternate screen, with no cursor and no wrapping.
const ENTER: &str = "\x1B[?1049h\x1B[?25l\x1B[?7l";
const LEAVE: &str = "\x1B[?7h\x1B[?25h\x1B[?1049l";
/// How long a command that is asked to stop may take, as it may be stuck on a full pipe.
const GRACE: Duration = Duration::from_secs(10);

/// Turns Ctrl-C and the like into a request, so that the command can tidy up.
#[derive(Clone, Default)]
pub struct Stop(Arc<AtomicBool>);

impl Stop {
    pub fn on_signal() -> Outcome<Self> {
        let stop = Self::default();
        let flag = Arc::clone(&stop.0);
        let handled = ctrlc::set_handler(move || {
            flag.store(true, Ordering::Relaxed);
            thread::sleep(GRACE);
            process::exit(1);
        });
        handled.map(|()| stop).map_err(Failure::new)
    }

    pub fn is_asked(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Has the terminal until it is dropped.
pub struct Live {
    terminal: Term,
    colour: bool,
    drawn: String,
}

impl Live {
    /// `None` unless standard output is a terminal that takes escape sequences.
    pub fn start() -> Option<Self> {
        let terminal = Term::stdout();
        // On Windows, asking is what turns escape sequences on.
        let capable = !cfg!(windows) || terminal.features().colors_supported();
        if !terminal.is_term() || !capable || env::var_os("TERM").is_some_and(|it| it == "dumb") {
            return None;
        }
        send(ENTER).ok()?;
        Some(Self {
            terminal,
            colour: env::var_os("NO_COLOR").is_none_or(|it| it.is_empty()),
            drawn: String::new(),
        })
    }

    /// Draws the glass, and as many of the lines below it as fit.
    pub fn draw(&mut self, glass: &Glass, below: &[String]) -> io::Result<()> {
        let (height, width) = self.terminal.size();
        // Erasing would take a character in the last column too.
        let (height, width) = (usize::from(height), usize::from(width).saturating_sub(1));
        let mut lines = glass.draw(width, height.saturating_sub(1), self.colour);
        lines.extend(below.iter().map(|line| line.chars().take(width).collect()));
        lines.truncate(height);
        // Erasing after each line, and not before it, does not flicker.
        let screen = format!("\x1B[H{}\x1B[J", lines.join("\x1B[K\r\n"));
        if screen != self.drawn {
            send(&screen)?;
            self.drawn = screen;
        }
        Ok(())
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        send(LEAVE).ok();
    }
}

fn send(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush())
}
