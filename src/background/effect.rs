//! Moving text, as a pure function of time.

use std::ops::Range;
use std::time::Duration;

use crate::command::Message;
use crate::error::{Error, Result};
use crate::geometry::{Column, Position, Row};
use crate::range::RangeError;
use crate::session::{RowChars, Session};
use crate::text::{Line, label_room};

/// The blanks between the end of a marquee's text and its next start.
const GAP: usize = 3;
const SHORTEST_STEP: Duration = Duration::from_millis(10);
/// No sum of waits overflows under this.
const LONGEST_WAIT: Duration = Duration::from_secs(365 * 24 * 3600);

/// Text that moves, for [`Handle::animate`](super::Handle::animate). It works on every profile.
///
/// ```
/// use std::time::Duration;
///
/// use pole_display::Line;
/// use pole_display::background::Effect;
///
/// let item = Effect::marquee(Line::split("Stone-baked rye bread with caraway", "2.40"))
///     .step(Duration::from_millis(150))
///     .pause(Duration::from_secs(1));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Effect<'a> {
    kind: Kind,
    line: Line<'a>,
    step: Option<Duration>,
    pause: Duration,
    rightwards: bool,
    columns: Option<(Column, Column)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Marquee,
    Blink,
    Typewriter,
}

impl<'a> Effect<'a> {
    /// Scrolls up to 4,096 characters leftwards without end, a cell every 250 ms.
    ///
    /// Of a [`Line::split`] only the label scrolls, and only if it does not fit.
    pub fn marquee(line: impl Into<Line<'a>>) -> Self {
        Self::new(Kind::Marquee, line.into())
    }

    /// Shows and hides the line by turns, for 500 ms each.
    pub fn blink(line: impl Into<Line<'a>>) -> Self {
        Self::new(Kind::Blink, line.into())
    }

    /// Reveals the line from the left, a cell every 80 ms, and leaves it there. An amount appears
    /// whole.
    pub fn typewriter(line: impl Into<Line<'a>>) -> Self {
        Self::new(Kind::Typewriter, line.into())
    }

    fn new(kind: Kind, line: Line<'a>) -> Self {
        Self {
            kind,
            line,
            step: None,
            pause: Duration::ZERO,
            rightwards: false,
            columns: None,
        }
    }

    /// Sets the time from one picture to the next. Less than 10 ms counts as that.
    #[must_use]
    pub fn step(mut self, step: Duration) -> Self {
        self.step = Some(step.clamp(SHORTEST_STEP, LONGEST_WAIT));
        self
    }

    /// Makes a marquee rest when the start of its text is at the edge, and when its end is.
    #[must_use]
    pub fn pause(mut self, pause: Duration) -> Self {
        self.pause = pause.min(LONGEST_WAIT);
        self
    }

    /// Makes a marquee or typewriter run the other way, as Hebrew needs.
    #[must_use]
    pub fn reversed(mut self) -> Self {
        self.rightwards = true;
        self
    }

    /// Confines the effect to these columns, both included. The rest of the row keeps its text.
    #[must_use]
    pub fn within(mut self, first: Column, last: Column) -> Self {
        self.columns = Some((first, last));
        self
    }

    /// Fixes the cells that the effect moves, in the characters that the display has.
    pub(super) fn prepare(&self, session: &Session, row: Row) -> Result<Animation> {
        let size = session.profile.size();
        let (first, last) = self.columns.unwrap_or((Column::MIN, size.last().column));
        size.check(Position { row, column: last })?;
        RangeError::check("first column", first.index(), 0, last.index())?;
        let mut window = first.index()..last.index() + 1;
        let [mut text, amount] = session.spell([&self.line.text, &self.line.amount])?;
        if amount.len() > window.len() {
            let (amount, columns) = (amount.iter().collect(), window.len());
            return Err(Error::AmountTooWide { amount, columns });
        }

        let mut backdrop = session.row_chars(row);
        backdrop[window.clone()].fill(' ');
        let amount_cells = window.end - amount.len()..window.end;
        let room = label_room(window.len(), amount.len());
        let scrolls =
            self.kind == Kind::Marquee && room > 0 && (amount.is_empty() || text.len() > room);
        if !scrolls {
            text.truncate(room);
        }
        let mut rest = backdrop.clone();
        rest[amount_cells].copy_from_slice(&amount);
        if scrolls {
            window.end = window.start + room;
        } else {
            window.start += self.line.align.indent(room - text.len());
            window.end = window.start + text.len();
            rest[window.clone()].copy_from_slice(&text);
        }

        let limit = session.profile.message_limit(Message::Marquee(row));
        let plain = self.step.is_none() && self.pause.is_zero() && !self.rightwards;
        let whole = window.len() == size.columns();
        let default_step = match self.kind {
            Kind::Marquee => 250,
            Kind::Blink => 500,
            Kind::Typewriter => 80,
        };
        Ok(Animation {
            kind: (scrolls || self.kind != Kind::Marquee).then_some(self.kind),
            native: scrolls && plain && whole && (1..=limit.unwrap_or(0)).contains(&text.len()),
            step: self.step.unwrap_or(Duration::from_millis(default_step)),
            pause: self.pause,
            rightwards: self.rightwards,
            backdrop,
            rest,
            window,
            text,
        })
    }
}

#[derive(Clone, Debug)]
pub(super) struct Animation {
    /// `None` is a label that fits, and so stands still.
    kind: Option<Kind>,
    /// The display's own marquee would do the same job.
    pub native: bool,
    step: Duration,
    pause: Duration,
    rightwards: bool,
    /// The row without the effect's line, and with as much of it as does not scroll.
    backdrop: RowChars,
    rest: RowChars,
    /// Where `text` goes.
    window: Range<usize>,
    pub text: Vec<char>,
}

impl Animation {
    /// The row at a time after the start, and the time at which it next changes.
    pub fn at(&self, time: Duration) -> (RowChars, Option<Duration>) {
        let steps = time.as_nanos() / self.step.as_nanos();
        let next = Some(time + (self.step - remainder(time, self.step)));
        match self.kind {
            Some(Kind::Marquee) => self.marquee_at(time),
            Some(Kind::Blink) if steps % 2 == 1 => (self.backdrop.clone(), next),
            Some(Kind::Blink) => (self.rest.clone(), next),
            Some(Kind::Typewriter) if steps < self.text.len() as u128 => {
                let (mut row, typed) = (self.backdrop.clone(), steps as usize + 1);
                let Range { start, end } = self.window;
                let cells = if self.rightwards {
                    end - typed..end
                } else {
                    start..start + typed
                };
                row[cells.clone()].copy_from_slice(&self.rest[cells]);
                (row, next)
            }
            _ => (self.rest.clone(), None),
        }
    }

    /// The picture to leave on the glass when nobody is left to move it.
    pub fn still(&self) -> RowChars {
        match self.kind {
            Some(Kind::Marquee) => self.marquee_at(Duration::ZERO).0,
            _ => self.rest.clone(),
        }
    }

    fn marquee_at(&self, time: Duration) -> (RowChars, Option<Duration>) {
        let (length, width) = (self.text.len(), self.window.len());
        let band = (length + GAP).max(width);
        let end_in_view = length.saturating_sub(width);
        let lasts = |offset| match offset == 0 || offset == end_in_view {
            true => self.step + self.pause,
            false => self.step,
        };
        let mut into = remainder(time, (0..band).map(lasts).sum());
        let mut offset = 0;
        while into >= lasts(offset) {
            into -= lasts(offset);
            offset += 1;
        }

        let mut row = self.rest.clone();
        for (nth, cell) in row[self.window.clone()].iter_mut().enumerate() {
            let mut text = self.text.iter();
            let character = match self.rightwards {
                true => text.nth_back((offset + width - 1 - nth) % band),
                false => text.nth((offset + nth) % band),
            };
            *cell = *character.unwrap_or(&' ');
        }
        (row, Some(time + (lasts(offset) - into)))
    }
}

fn remainder(time: Duration, period: Duration) -> Duration {
    Duration::from_nanos((time.as_nanos() % period.as_nanos()) as u64)
}
