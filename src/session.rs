//! The driver without its I/O: what the display shows, what it should show, and the bytes that lead
//! from one to the other.
//!
//! Each call fills a [`Batch`]. A call that fails leaves the session as it was.

mod batch;
mod direct;
mod intent;
mod paint;
mod print;
mod recover;
mod render;
mod rows;

use std::sync::Arc;

pub(crate) use batch::Batch;
pub(crate) use intent::{NewRow, Rows};
pub use print::JobCheck;
pub(crate) use rows::SavedRows;

use crate::command::{Command, Peripheral};
use crate::error::{Error, Result};
use crate::plan::{Planner, Step};
use crate::profile::Profile;
use crate::screen::Screen;
use crate::text::{Frame, Loss, Preview, TextPolicy};
use crate::wire::{DataBits, WireFormat};
use intent::Intent;
use recover::{Tail, Trust};
use render::Needs;

#[derive(Clone, Debug)]
pub(crate) struct Session {
    pub profile: Profile,
    pub format: WireFormat,
    pub batch: Batch,
    planner: Arc<Planner>,
    steps: Vec<Step>,
    /// The picture of the device.
    screen: Screen,
    intent: Intent,
    trust: Trust,
    tail: Tail,
    /// The longest command so far, for the length of the filler that ends any of them.
    longest: usize,
    /// Painting has taken the cursor from where the user's own commands left it.
    displaced: bool,
    macro_defined: bool,
    /// The rows have changed since they were last painted.
    unpainted: bool,
    /// No command has followed the last frame.
    settled: bool,
    /// Something has been sent, so there is something to restore.
    in_use: bool,
    /// The display was told to signal busy until the next byte.
    pub left_busy: bool,
}

impl Session {
    pub fn new(profile: Profile, format: WireFormat) -> Self {
        Self {
            profile,
            format,
            batch: Batch::default(),
            planner: Arc::new(Planner::new(&profile)),
            steps: Vec::new(),
            screen: Screen::new(&profile),
            intent: Intent::new(&profile),
            trust: Trust::Lost,
            tail: Tail::Clean,
            longest: 0,
            displaced: false,
            macro_defined: false,
            unpainted: false,
            settled: false,
            in_use: false,
            left_busy: false,
        }
    }

    /// Runs `call` on an empty batch, and undoes it if it fails.
    pub fn attempt(&mut self, call: impl FnOnce(&mut Self) -> Result) -> Result {
        self.batch.clear();
        let mut before = self.clone();
        call(self).inspect_err(|_| std::mem::swap(self, &mut before))?;
        if !self.batch.bytes.is_empty() {
            self.left_busy = self.batch.leaves_busy;
        }
        Ok(())
    }

    /// Forgets a call that the link cut off, so that it can be made again. `false` if the display
    /// has had all of a change of protocol, which cannot be made twice.
    pub fn take_back(&mut self, before: Self) -> bool {
        let same = (self.profile, self.format) == (before.profile, before.format);
        if same {
            self.intent = before.intent;
        }
        same
    }

    pub fn set_policy(&mut self, policy: TextPolicy) {
        self.intent.policy = policy;
    }

    /// A copy that is about to show the frame, whatever it would lose.
    fn trial(&self, frame: &Frame) -> Result<Self> {
        let mut trial = self.clone();
        trial.intent.policy = TextPolicy::Substitute;
        trial.intent.replace(&self.frame(frame)?);
        trial.start();
        Ok(trial)
    }

    pub fn preview(&self, frame: &Frame) -> Result<Preview> {
        let (trial, mut rows) = (self.trial(frame)?, Vec::new());
        trial.render_rows(&Needs::NEW_TEXT, &mut |_, _| {}, &mut |row, layout| {
            rows.truncate(row.index());
            rows.push(layout.clone());
        })?;
        Ok(Preview::of(&rows))
    }

    pub fn losses(&self, frame: &Frame) -> Result<Vec<Loss>> {
        let trial = self.trial(frame)?;
        let mut losses = Vec::<Loss>::new();
        trial.render(&Needs::NEW_TEXT, &mut |character, spelling| {
            if losses.iter().all(|loss| loss.character != character) {
                let shown_as = spelling.iter().collect();
                losses.push(Loss {
                    character,
                    shown_as,
                });
            }
        })?;
        Ok(losses)
    }

    /// Adds a command to the batch and to the picture of the device.
    fn push(&mut self, command: &Command) -> Result {
        if !matches!(command, Command::Select(chosen) if *chosen != Peripheral::Printer) {
            self.select_display();
        }
        let start = self.batch.bytes.len();
        self.profile.encode_into(command, &mut self.batch.bytes)?;
        let checked = self.check_width(&self.batch.bytes[start..]);
        let applied = checked.and_then(|()| self.follow(command, start));
        applied.inspect_err(|_| self.batch.bytes.truncate(start))
    }

    fn follow(&mut self, command: &Command, start: usize) -> Result {
        let mut profile = self.profile;
        profile.follow(command);
        self.screen.apply(&profile, command)?;
        self.batch
            .record(&self.profile, self.format, command, start);
        self.longest = self.longest.max(self.batch.bytes.len() - start);
        self.format = command.line_after(self.format);
        self.adopt(profile);
        self.settled = false;
        // The clock's digits stay when it stops.
        if self.screen.clock_shown {
            self.screen.doubt(self.screen.clock_cells());
        }
        Ok(())
    }

    fn adopt(&mut self, profile: Profile) {
        if profile.command_set() != self.profile.command_set() {
            self.planner = Arc::new(Planner::new(&profile));
        }
        self.profile = profile;
    }

    /// Adds a command if the profile and the line can take it, and says whether they could.
    fn offer(&mut self, command: &Command) -> bool {
        self.push(command).is_ok()
    }

    /// Whether the profile and the line can take a command.
    fn check(&self, command: &Command) -> Result {
        self.check_width(&self.profile.encode(command)?)
    }

    fn check_width(&self, bytes: &[u8]) -> Result {
        let seven = self.format.data_bits == DataBits::Seven;
        match bytes.iter().position(|byte| seven && !byte.is_ascii()) {
            Some(offset) => Err(Error::NeedsEightBits {
                byte: bytes[offset],
                offset,
            }),
            None => Ok(()),
        }
    }
}
