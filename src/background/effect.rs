//! Moving text, as a pure function of time.

use std::ops::Range;
use std::time::Duration;

use crate::command::Message;
use crate::error::Result;
use crate::geometry::{Column, Position, Row};
use crate::range::RangeError;
use crate::session::Session;
use crate::text::{Band, Line, Parts, RowChars, lay_out_parts};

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
        let window = first.index()..last.index() + 1;
        let (text, width) = (session.effect_text(&self.line)?, window.len());
        let band = match self.kind {
            Kind::Marquee => session.spell(text.characters(), |palette, on_loss| {
                text.band(width, palette, on_loss)
            })?,
            Kind::Blink | Kind::Typewriter => None,
        };
        let limit = session.profile.message_limit(Message::Marquee(row));
        let plain = self.step.is_none() && self.pause.is_zero() && !self.rightwards;
        let native = band.as_ref().is_some_and(|band| {
            let fits = (1..=limit.unwrap_or(0)).contains(&band.characters().len());
            plain && fits && band.room() == size.columns()
        });
        let text = match band {
            Some(band) => Text::Scrolling(band),
            None => session.spell(text.source().in_reach(width), |palette, on_loss| {
                let parts = lay_out_parts(text.source(), width, palette, on_loss)?;
                if session.is_strict() {
                    parts.layout.cut.keeps_numbers(width)?;
                }
                Ok(Text::Standing(parts))
            })?,
        };
        let default_step = match self.kind {
            Kind::Marquee => 250,
            Kind::Blink => 500,
            Kind::Typewriter => 80,
        };
        Ok(Animation {
            kind: self.kind,
            native,
            step: self.step.unwrap_or(Duration::from_millis(default_step)),
            pause: self.pause,
            rightwards: self.rightwards,
            backdrop: session.row_chars(row),
            window,
            text,
        })
    }
}

#[derive(Clone, Debug)]
pub(super) struct Animation {
    kind: Kind,
    /// The display's own marquee would do the same job.
    pub native: bool,
    step: Duration,
    pause: Duration,
    rightwards: bool,
    /// The row, of which the effect covers `window`.
    backdrop: RowChars,
    window: Range<usize>,
    text: Text,
}

#[derive(Clone, Debug)]
enum Text {
    Scrolling(Band),
    Standing(Parts),
}

impl Animation {
    /// The row at a time after the start, and the time at which it next changes.
    pub fn at(&self, time: Duration) -> (RowChars, Option<Duration>) {
        let steps = time.as_nanos() / self.step.as_nanos();
        let next = Some(time + (self.step - remainder(time, self.step)));
        let (cells, next) = match (&self.text, self.kind) {
            (Text::Scrolling(band), _) => self.marquee_at(band, time),
            (Text::Standing(parts), Kind::Blink) if steps % 2 == 1 => (parts.typed(0, false), next),
            (Text::Standing(parts), Kind::Blink) => (parts.layout.cells.clone(), next),
            (Text::Standing(parts), Kind::Typewriter) if steps < parts.label.len() as u128 => {
                (parts.typed(steps as usize + 1, self.rightwards), next)
            }
            (Text::Standing(parts), _) => (parts.layout.cells.clone(), None),
        };
        (self.row_with(&cells), next)
    }

    /// The picture to leave on the glass when nobody is left to move it.
    pub fn still(&self) -> RowChars {
        match &self.text {
            Text::Scrolling(band) => self.row_with(&band.still(self.rightwards)),
            Text::Standing(parts) => self.row_with(&parts.layout.cells),
        }
    }

    /// The text for the display's own marquee.
    pub fn scrolling_text(&self) -> impl Iterator<Item = char> {
        let band = match &self.text {
            Text::Scrolling(band) => Some(band),
            Text::Standing(_) => None,
        };
        band.into_iter().flat_map(Band::characters)
    }

    fn row_with(&self, cells: &[char]) -> RowChars {
        let mut row = self.backdrop.clone();
        row[self.window.clone()].copy_from_slice(cells);
        row
    }

    fn marquee_at(&self, band: &Band, time: Duration) -> (RowChars, Option<Duration>) {
        let rests = |offset| !self.pause.is_zero() && [0, band.end_in_view()].contains(&offset);
        let lasts = |offset| self.step + self.pause * u32::from(rests(offset));
        let mut into = remainder(time, (0..band.lap()).map(lasts).sum());
        let mut offset = 0;
        while into >= lasts(offset) {
            into -= lasts(offset);
            offset += 1;
        }
        let cells = match rests(offset) {
            true => band.resting(offset, self.rightwards),
            false => band.moving(offset, self.rightwards),
        };
        (cells, Some(time + (lasts(offset) - into)))
    }
}

fn remainder(time: Duration, period: Duration) -> Duration {
    Duration::from_nanos((time.as_nanos() % period.as_nanos()) as u64)
}
