//! What the screen should show at each moment: rows, effects, a notice or the idle screen.

use std::time::Duration;

use super::effect::Animation;
use crate::geometry::{MAX_ROWS, Row};
use crate::session::{NewRow, Rows, SavedRows, Session};
use crate::text::{Frame, Line, RowChars};

const SECOND: Duration = Duration::from_secs(1);

/// What to show when the application has left the screen alone for a while.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Idle<'a> {
    /// A frame.
    Frame(Frame<'a>),
    /// This line on the upper row, and the computer's local time on the last as `hh:mm:ss`.
    Clock(Line<'a>),
}

/// Rows that hide the application's own.
#[derive(Clone, Debug)]
pub(super) struct Cover {
    pub rows: Rows,
    pub clock: bool,
    /// How long a notice stays, or how long the idle screen waits.
    pub time: Duration,
}

/// All the screen calls since the last one that was taken, as one.
#[derive(Debug, Default)]
pub(super) struct Change {
    pub rows: Rows,
    /// It runs over the row's new text.
    pub animations: [Option<Animation>; MAX_ROWS],
    /// The rows that a direct command writes, after all of the above.
    pub touched: [bool; MAX_ROWS],
    pub home: bool,
    pub notice: Option<Box<Cover>>,
    pub idle: Option<Option<Box<Cover>>>,
}

impl Change {
    pub fn set_rows(&mut self, rows: Rows) {
        for (index, row) in rows.into_iter().enumerate().filter(|it| it.1.is_some()) {
            (self.rows[index], self.animations[index]) = (row, None);
        }
        self.notice = None;
    }
}

#[derive(Debug)]
struct Running {
    animation: Animation,
    since: Duration,
    /// What the session was last given.
    given: Option<NewRow>,
}

/// The readings of the clocks.
pub(super) trait Clock {
    /// The time since some fixed moment.
    fn now(&self) -> Duration;
    /// The local time since midnight.
    fn time_of_day(&self) -> Duration;
}

#[derive(Debug, Default)]
pub(super) struct Scene {
    effects: [Option<Running>; MAX_ROWS],
    /// With the time at which it ends.
    notice: Option<(Box<Cover>, Duration)>,
    idle: Option<Box<Cover>>,
    active_at: Duration,
    /// The application's rows, while they are covered.
    hidden: Option<SavedRows>,
    /// No command may end the display's own marquee unasked.
    pub host_only: bool,
}

impl Scene {
    pub fn apply(&mut self, change: Change, session: &mut Session, now: Duration) {
        if change.rows.iter().any(Option::is_some) || change.notice.is_some() {
            self.wake(session, now);
        }
        for (row, animation) in change.animations.into_iter().enumerate() {
            if change.rows[row].is_some() {
                self.effects[row] = animation.map(|animation| Running {
                    animation,
                    since: now,
                    given: None,
                });
            }
        }
        session.set_rows(&change.rows);
        if change.home {
            session.home();
        }
        if let Some(notice) = change.notice {
            let end = now.saturating_add(notice.time);
            self.notice = Some((notice, end));
        }
        if let Some(idle) = change.idle {
            (self.idle, self.active_at) = (idle, now);
        }
        if change.touched.contains(&true) {
            self.wake(session, now);
            self.freeze(session, change.touched);
        }
    }

    /// New text ends a notice and the idle screen.
    fn wake(&mut self, session: &mut Session, now: Duration) {
        (self.notice, self.active_at) = (None, now);
        self.uncover(session);
    }

    /// A direct command may have ended the display's own marquee.
    pub fn give_again(&mut self) {
        self.effects
            .iter_mut()
            .flatten()
            .for_each(|it| it.given = None);
    }

    /// Gives the session the rows for this moment, and says when they next change.
    pub fn advance(&mut self, session: &mut Session, clock: &impl Clock) -> Option<Duration> {
        let now = clock.now();
        self.notice.take_if(|notice| notice.1 <= now);
        let idle_at = (self.idle.as_ref()).map(|idle| self.active_at.saturating_add(idle.time));
        let (cover, until) = match (&self.notice, &self.idle) {
            (Some((notice, end)), _) => (notice, Some(*end)),
            (_, Some(idle)) if idle_at <= Some(now) => (idle, None),
            _ => {
                self.uncover(session);
                return self.animate(session, now).into_iter().chain(idle_at).min();
            }
        };
        self.hidden.get_or_insert_with(|| session.saved_rows());
        let mut rows = cover.rows.clone();
        let mut next = until;
        if cover.clock {
            let (size, time) = (session.profile.size(), clock.time_of_day());
            rows[size.rows() - 1] = Some(NewRow::Chars(clock_row(time, size.columns())));
            next = Some(now + SECOND - Duration::from_nanos(time.subsec_nanos().into()));
        }
        session.set_rows(&rows);
        next
    }

    /// Ends the effects of these rows on a picture that can stay: not the dark half of a blink.
    pub fn freeze(&mut self, session: &mut Session, chosen: [bool; MAX_ROWS]) {
        let still = |running: Running| match running.given {
            Some(NewRow::Marquee(_)) => None,
            _ => Some(NewRow::Chars(running.animation.still())),
        };
        let rows =
            std::array::from_fn(|row| self.effects[row].take_if(|_| chosen[row]).and_then(still));
        if self.hidden.is_none() {
            session.set_rows(&rows);
        }
    }

    fn uncover(&mut self, session: &mut Session) {
        if let Some(rows) = self.hidden.take() {
            session.put_back(rows);
            self.give_again();
        }
    }

    fn animate(&mut self, session: &mut Session, now: Duration) -> Option<Duration> {
        let count = self.effects.iter().flatten().count();
        let (mut rows, mut soonest) = (Rows::default(), None);
        for (row, running) in (0..).map(Row).zip(&mut self.effects) {
            let Some(running) = running else {
                continue;
            };
            let undisturbed = || count == 1 && !self.host_only && session.is_blank_but_for(row);
            let lasts = session.profile.dialect.attention.is_some();
            let wanted = if running.animation.native && (lasts || undisturbed()) {
                NewRow::Marquee(running.animation.scrolling_text().collect())
            } else {
                let (chars, next) = running.animation.at(now - running.since);
                let next = next.map(|next| running.since + next);
                soonest = soonest.into_iter().chain(next).min();
                NewRow::Chars(chars)
            };
            if running.given.as_ref() != Some(&wanted) {
                rows[row.index()] = Some(running.given.insert(wanted).clone());
            }
        }
        session.set_rows(&rows);
        soonest
    }
}

fn clock_row(time: Duration, columns: usize) -> RowChars {
    let seconds = time.as_secs();
    let (hour, minute) = (seconds / 3600, seconds / 60 % 60);
    let text = format!("{hour:02}:{minute:02}:{:02}", seconds % 60);
    format!("{text:^columns$}").chars().take(columns).collect()
}
