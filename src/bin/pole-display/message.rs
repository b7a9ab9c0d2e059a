//! The JSON messages of `stream --json` and `serve`.
//!
//! The fuzz target builds this module too, so it uses nothing else of the tool.

mod json;
mod read;

use std::time::Duration;

use pole_display::background::{Effect, Idle, Status};
use pole_display::{Brightness, Error, Frame, Handle, Lamp, Line, PoleDisplay};
use serde_json::{Value, json};

pub use json::parse as parse_json;

/// What a till asks for. A part that is `None` stays as it is.
#[derive(Default)]
pub struct Message {
    /// One for each row of the display.
    rows: Option<Vec<Option<Row>>>,
    lamp: Option<Lamp>,
    /// Makes the rows a notice.
    seconds: Option<Duration>,
    brightness: Option<Brightness>,
    idle: Option<IdleChange>,
}

#[derive(Clone, Default)]
struct Row {
    line: Line<'static>,
    /// An effect with the same line.
    effect: Option<Effect<'static>>,
}

enum IdleChange {
    Set(Duration, Box<Idle<'static>>),
    Cancel,
}

/// Why a message changed nothing.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("{0}")]
    Invalid(String),
    #[error(transparent)]
    Display(#[from] Error),
}

impl From<String> for Refusal {
    fn from(problem: String) -> Self {
        Self::Invalid(problem)
    }
}

/// A display that takes messages.
pub struct Receiver {
    handle: Handle,
    /// What each row was last given, for a whole frame that leaves a row as it is.
    rows: Vec<Row>,
    brightness: Option<Brightness>,
}

impl Receiver {
    pub fn new(handle: Handle) -> Self {
        Self {
            rows: vec![Row::default(); handle.profile().frame_size().rows()],
            handle,
            brightness: None,
        }
    }

    pub fn handle(&self) -> &Handle {
        &self.handle
    }

    pub fn brightness(&self) -> Brightness {
        self.brightness.unwrap_or(Brightness::MAX)
    }

    /// Carries out the message in this JSON text, whole or not at all.
    pub fn take(&mut self, text: &str) -> Result<(), Refusal> {
        self.take_value(json::parse(text)?)
    }

    /// Shows plain rows, as another till's protocol gives them.
    pub fn show(&mut self, rows: &[String]) -> Result<(), Refusal> {
        self.take_value(json!({ "rows": rows }))
    }

    fn take_value(&mut self, value: Value) -> Result<(), Refusal> {
        let size = self.handle.profile().frame_size();
        let mut message = read::message(value, size)?;
        // Commands queue up while the link is down, and many tills repeat theirs in every message.
        message
            .brightness
            .take_if(|it| Some(*it) == self.brightness);
        (self.handle).transaction(|display| message.send(display, &self.rows))?;

        self.brightness = message.brightness.or(self.brightness);
        if let (Some(rows), None) = (message.rows, message.seconds) {
            self.rows = filled(&rows, &self.rows);
        }
        Ok(())
    }

    /// The reply to a message, which also tells the state of the link.
    pub fn reply(&self, result: &Result<(), Refusal>) -> Value {
        if let Err(refusal) = result {
            return error_reply(refusal);
        }
        match self.handle.status() {
            Status::Up => json!({ "ok": true, "link": "up" }),
            Status::Connecting => json!({ "ok": true, "link": "connecting" }),
            Status::Down(why) => json!({ "ok": true, "link": "down", "cause": why.to_string() }),
            _ => json!({ "ok": true, "link": "down", "cause": Error::Stopped.to_string() }),
        }
    }
}

pub fn error_reply(problem: impl ToString) -> Value {
    json!({ "ok": false, "error": problem.to_string() })
}

impl Message {
    fn send(&self, display: &mut dyn PoleDisplay, present: &[Row]) -> pole_display::Result {
        if let Some(level) = self.brightness {
            display.set_brightness(level)?;
        }
        match &self.idle {
            Some(IdleChange::Set(after, idle)) => display.set_idle(*after, (**idle).clone())?,
            Some(IdleChange::Cancel) => display.cancel_idle()?,
            None => {}
        }
        let Some(rows) = &self.rows else {
            return Ok(());
        };
        let all = filled(rows, present);
        let mut frame = Frame::from_iter(all.iter().map(|row| row.line.clone()));
        if let Some(lamp) = self.lamp {
            frame = frame.with_lamp(lamp);
        }
        if let Some(time) = self.seconds {
            return display.show_for(frame, time);
        }
        // Only a whole frame sets the lamp of a numeric display.
        let is_plain = |row: &Option<Row>| matches!(row, Some(Row { effect: None, .. }));
        let as_frame = display.profile().is_numeric() || rows.iter().all(is_plain);
        if as_frame {
            display.show(frame)?;
        }
        let places = display.profile().frame_size().each_row();
        for (place, (row, given)) in places.zip(all.into_iter().zip(rows)) {
            match row.effect {
                Some(effect) if as_frame || given.is_some() => display.animate(place, effect)?,
                None if !as_frame && given.is_some() => display.write_line(place, row.line)?,
                _ => {}
            }
        }
        Ok(())
    }
}

/// The rows, with the present one wherever a row is to stay as it is.
fn filled(rows: &[Option<Row>], present: &[Row]) -> Vec<Row> {
    let pairs = rows.iter().zip(present);
    Vec::from_iter(pairs.map(|(row, present)| row.as_ref().unwrap_or(present).clone()))
}
