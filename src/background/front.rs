//! The callers' side. Each call is first made on a session whose bytes go nowhere, so that an
//! invalid one fails at once.

use std::sync::Arc;
use std::time::Duration;

use super::effect::Effect;
use super::mailbox::{Mailbox, Order, QUEUE_LIMIT, Work};
use super::scene::{Change, Cover, Idle};
use super::ticket::Stub;
use crate::command::{Command, Message};
use crate::display::Request;
use crate::error::{Error, Result};
use crate::geometry::{Position, Row};
use crate::session::{NewRow, Rows, Session};
use crate::text::Frame;

pub(super) struct Front {
    pub shadow: Session,
    pub mailbox: Arc<Mailbox>,
}

impl Front {
    pub fn perform(&mut self, request: &Request, stub: Option<Stub>) -> Result {
        let other = |request| Work::Other(Box::new(request));
        let work = match *request {
            Request::Line(row, ref line) => return self.show(self.shadow.line(row, line)?, |_| {}),
            Request::Frame(ref frame) => return self.show(self.shadow.frame(frame)?, |_| {}),
            Request::Clear => {
                self.shadow.home();
                let blank = self.shadow.frame(&Frame::default())?;
                return self.show(blank, |change| change.home = true);
            }
            // Only this side judges text.
            Request::TextPolicy(_) => return request.apply(&mut self.shadow),
            Request::Text(text) => Work::Text(text.into()),
            Request::Message(message, text) => Work::Message(message, text.into()),
            Request::Print(job, check) => Work::Print(job.into(), check),
            Request::Raw(bytes) => Work::Raw(bytes.into()),
            Request::Glyph(character, glyph) => other(Request::Glyph(character, glyph)),
            Request::CodePage(page) => other(Request::CodePage(page)),
            Request::Command(ref command) => other(Request::Command(command.clone())),
            Request::Repaint => other(Request::Repaint),
        };
        if self.mailbox.open().queue.len() >= QUEUE_LIMIT {
            return Err(Error::QueueFull { limit: QUEUE_LIMIT });
        }
        let (before, cursor) = (self.shadow.saved_rows(), self.shadow.cursor());
        self.shadow.attempt(|shadow| request.apply(shadow))?;
        let changed = self.shadow.rows_changed_since(&before);
        let touched =
            std::array::from_fn(|row| changed[row] || writes(request, Row(row as u8), cursor));
        self.mailbox.post(|mail| {
            mail.posted += 1;
            let (change, serial) = (std::mem::take(&mut mail.newest), mail.posted);
            let order = Order { work, stub, serial };
            mail.queue.push_back((Change { touched, ..change }, order));
        })
    }

    pub fn animate(&mut self, row: Row, effect: &Effect) -> Result {
        let animation = effect.prepare(&self.shadow, row)?;
        let mut rows = Rows::default();
        rows[row.index()] = Some(NewRow::Chars(animation.still()));
        self.show(rows, |change| {
            change.animations[row.index()] = Some(animation)
        })
    }

    pub fn show_for(&mut self, frame: &Frame, time: Duration) -> Result {
        let notice = self.cover(frame, false, time)?;
        self.post(|change| change.notice = Some(notice))
    }

    pub fn set_idle(&mut self, idle: Option<(Duration, Idle)>) -> Result {
        let cover = match idle {
            Some((after, Idle::Frame(frame))) => Some(self.cover(&frame, false, after)?),
            Some((after, Idle::Clock(line))) => {
                Some(self.cover(&Frame::from_iter([line]), true, after)?)
            }
            None => None,
        };
        self.post(|change| change.idle = Some(cover))
    }

    fn cover(&self, frame: &Frame, clock: bool, time: Duration) -> Result<Box<Cover>> {
        let rows = self.shadow.frame(frame)?;
        self.shadow.clone().show(&rows)?;
        Ok(Box::new(Cover { rows, clock, time }))
    }

    fn show(&mut self, rows: Rows, also: impl FnOnce(&mut Change)) -> Result {
        self.shadow.attempt(|shadow| shadow.show(&rows))?;
        self.post(|change| {
            change.set_rows(rows);
            also(change);
        })
    }

    fn post(&self, write: impl FnOnce(&mut Change)) -> Result {
        self.mailbox.post(|mail| {
            mail.posted += 1;
            write(&mut mail.newest);
        })
    }
}

/// Whether a request writes to a row, even if it writes what is there.
fn writes(request: &Request, row: Row, cursor: Position) -> bool {
    use Command::{Char, Clear, ClearRange, ClearRow, Initialize, Punctuated};
    match *request {
        Request::Text(_) | Request::Command(Char(_) | Punctuated(..) | ClearRow) => {
            row == cursor.row
        }
        Request::Command(Clear | Initialize) => true,
        Request::Command(ClearRange(first, last)) => (first.row..=last.row).contains(&row),
        Request::Message(message, _) | Request::Command(Command::Message(message, _)) => {
            match message {
                Message::Line(own) | Message::Marquee(own) => row == own,
                Message::MarqueeOnce => row == Row::UPPER,
                Message::Field(_) => row == Row::LOWER,
                Message::TwoLines => true,
            }
        }
        _ => false,
    }
}
