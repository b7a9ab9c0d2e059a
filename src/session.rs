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

use std::sync::Arc;

use arrayvec::ArrayVec;

pub(crate) use batch::Batch;
pub use print::JobCheck;

use crate::command::Command;
use crate::error::{Error, Result};
use crate::geometry::{MAX_ROWS, Position, Row};
use crate::plan::{Planner, Step};
use crate::profile::Profile;
use crate::range::RangeError;
use crate::screen::Screen;
use crate::text::{Content, Frame, Line, Loss, Paragraph, Source, TextPolicy};
use crate::wire::{DataBits, WireFormat};
use intent::Intent;
use recover::{Tail, Trust};
use render::Needs;

/// New text for some of the rows.
pub(crate) type Rows = [Option<Source>; MAX_ROWS];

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
        }
    }

    /// Runs `call` on an empty batch, and undoes it if it fails.
    pub fn attempt(&mut self, call: impl FnOnce(&mut Self) -> Result) -> Result {
        self.batch.clear();
        let before = self.clone();
        call(self).inspect_err(|_| *self = before)
    }

    pub fn line(&self, row: Row, line: &Line) -> Result<Rows> {
        self.profile.size().check_row(row)?;
        let mut rows = Rows::default();
        rows[row.index()] = Some(Source::new(line, &self.intent.own));
        Ok(rows)
    }

    pub fn frame(&self, frame: &Frame) -> Result<Rows> {
        let (size, own) = (self.profile.size(), &self.intent.own);
        let sources: ArrayVec<Source, MAX_ROWS> = match &frame.0 {
            Content::Lines(lines, count) => {
                RangeError::check("line count", *count, 0, size.rows())?;
                lines.iter().map(|line| Source::new(line, own)).collect()
            }
            Content::Wrapped(text) => {
                let paragraph = Paragraph::new(text, own);
                let in_reach = paragraph.in_reach(size.cells());
                paragraph.wrap(&self.palette(&Needs::default(), in_reach))
            }
        };
        let mut sources = sources.into_iter();
        Ok(std::array::from_fn(|row| {
            (row < size.rows()).then(|| sources.next().unwrap_or_default())
        }))
    }

    pub fn show(&mut self, rows: &Rows) -> Result {
        self.intent.replace(rows);
        if !self.screen.sure_of_content {
            self.trust = Trust::Lost;
        }
        self.start();
        self.paint(&Needs::NEW_TEXT).map(drop)
    }

    pub fn clear(&mut self) -> Result {
        let blank = self.frame(&Frame::default())?;
        self.intent.replace(&blank);
        self.intent.cursor = Position::HOME;
        let ready = self.trust == Trust::Sure && self.screen.sure_of_content;
        if ready && !self.screen.settings.has_windows() {
            self.select_display();
            self.offer(&Command::Clear);
        }
        self.displaced = true;
        self.show(&blank)
    }

    pub fn set_policy(&mut self, policy: TextPolicy) {
        self.intent.policy = policy;
    }

    pub fn losses(&self, frame: &Frame) -> Result<Vec<Loss>> {
        let mut trial = self.clone();
        trial.intent.policy = TextPolicy::Substitute;
        trial.intent.replace(&self.frame(frame)?);
        trial.start();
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
