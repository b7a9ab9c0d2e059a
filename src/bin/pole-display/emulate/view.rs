//! What `emulate` shows: a live drawing or plain frames, and a picture.

use std::collections::VecDeque;
use std::path::Path;

use pole_display::Emulator;
use pole_display::emulator::{Event, Meaning};

use crate::decode::event_line;
use crate::failure::{Failure, Outcome};
use crate::glass::{Glass, Live};
use crate::talk;

/// How many of the newest problems stay under the live drawing.
const LISTED: usize = 10;

pub struct View<'a> {
    live: Option<Live>,
    port: String,
    png: Option<&'a Path>,
    saved: Option<Glass>,
    /// The last plain frame.
    printed: String,
    problems: VecDeque<String>,
    problem_count: u64,
    printer_bytes: u64,
}

impl<'a> View<'a> {
    pub fn start(
        emulator: &Emulator,
        port: String,
        link: Option<&Path>,
        png: Option<&'a Path>,
    ) -> Outcome<Self> {
        let mut view = Self {
            live: None,
            port: match link {
                Some(link) => format!("{} ({port})", talk::plain(link.display())),
                None => port.clone(),
            },
            png,
            saved: None,
            printed: emulator.to_string(),
            problems: VecDeque::new(),
            problem_count: 0,
            printer_bytes: 0,
        };
        // A script that has read the port can count on the picture too.
        view.save(emulator)?;
        talk::say(port)?;
        view.live = Live::start();
        Ok(view)
    }

    pub fn note(&mut self, event: &Event) {
        self.printer_bytes += u64::from(event.meaning == Meaning::ForPrinter);
        if !event.is_problem() {
            return;
        }
        if self.live.is_none() {
            return talk::tell(event_line(event));
        }
        self.problem_count += 1;
        self.problems.truncate(LISTED - 1);
        self.problems.push_front(event_line(event));
    }

    pub fn update(&mut self, emulator: &Emulator) -> Outcome {
        self.save(emulator)?;
        let below = self.caption(emulator);
        if let Some(live) = &mut self.live {
            return live
                .draw(&Glass::of(emulator), &below)
                .map_err(Failure::output);
        }
        let frame = emulator.to_string();
        if frame != self.printed {
            self.printed = frame;
            talk::say(&self.printed)?;
        }
        Ok(())
    }

    /// Leaves the last frame and the problems in the terminal's own screen.
    pub fn finish(mut self, emulator: &Emulator) -> Outcome {
        self.live = None;
        self.update(emulator)?;
        self.problems.iter().rev().for_each(talk::tell);
        Ok(())
    }

    fn caption(&self, emulator: &Emulator) -> Vec<String> {
        let mut lines = vec![format!(
            " {} on {}. Ctrl-C ends it.",
            emulator.profile(),
            self.port
        )];
        if self.printer_bytes > 0 {
            lines.push(format!(" Bytes for the printer: {}", self.printer_bytes));
        }
        if self.problem_count > 0 {
            lines.push(String::new());
            lines.push(format!(
                " Not understood: {}, the newest first",
                self.problem_count
            ));
            lines.extend(self.problems.iter().map(|problem| format!(" {problem}")));
        }
        lines
    }

    fn save(&mut self, emulator: &Emulator) -> Outcome {
        let Some(path) = self.png else {
            return Ok(());
        };
        let glass = Glass::still(emulator);
        if self.saved.as_ref() != Some(&glass) {
            glass.save(path)?;
            self.saved = Some(glass);
        }
        Ok(())
    }
}
