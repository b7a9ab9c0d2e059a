//! What a display does by itself as time passes.
//!
//! The manuals give the pace of the clock, of blinking other than a row's, and the wait for the
//! screen saver. The others are assumed.

use std::time::Duration;

use crate::command::{Code, Command, Direction, Layer, Layers, Light, ScreenSaver, TimeOfDay};
use crate::geometry::Row;
use crate::profile::Profile;
use crate::screen::{Cell, Screen, Style};

const BLINK_UNIT: Duration = Duration::from_millis(50);
const ROW_BLINK: Duration = Duration::from_millis(500);
const TEXT_BLINK: Duration = Duration::from_secs(1);
const SAVER_DELAY: Duration = Duration::from_secs(5 * 60);
const MARQUEE_STEP: Duration = Duration::from_millis(250);
const ROLL_STEP: Duration = Duration::from_secs(1);
const LAYER_STEP: Duration = Duration::from_secs(2);

#[derive(Clone, Debug, Default)]
pub(super) struct Motion {
    now: Duration,
    marquee_since: Duration,
    blinking_since: Duration,
    last_command: Duration,
    /// The last command started the screen saver.
    saving: bool,
    /// The time that the clock was set to, and when.
    clock: (TimeOfDay, Duration),
    /// It lasts until the next command.
    show: Option<(Show, Duration)>,
    layers: [Vec<Cell>; Layer::MAX.0 as usize],
}

#[derive(Clone, Copy, Debug)]
enum Show {
    Roll(Direction),
    Layers(Layers),
}

impl Motion {
    pub fn advance(&mut self, time: Duration) {
        self.now = self.now.saturating_add(time);
    }

    /// The power-on message is the first layer.
    pub fn power_on(&mut self, with_message: bool) {
        self.clock = (TimeOfDay::default(), self.now);
        (self.last_command, self.saving) = (self.now, false);
        self.show = with_message.then_some((Show::Layers(Layer::MIN.into()), self.now));
    }

    /// Notes a command that `screen` has carried out.
    pub fn follow(&mut self, command: &Command, screen: &Screen) {
        self.show = None;
        (self.last_command, self.saving) = (self.now, *command == Command::StartScreenSaver);
        match *command {
            Command::Message(message, _) if message.scrolls() => self.marquee_since = self.now,
            Command::Light(_) | Command::RowBlink(..) => self.blinking_since = self.now,
            Command::SetClock(time) => self.clock = (time, self.now),
            _ if command.initializes() => self.clock = (TimeOfDay::default(), self.now),
            Command::Roll(direction, _) => self.show = Some((Show::Roll(direction), self.now)),
            Command::PlayLayers(layers, _) => self.show = Some((Show::Layers(layers), self.now)),
            Command::SaveLayer(layer) => {
                self.layers[usize::from(layer.0 - 1)] = screen.cells().to_vec();
            }
            _ => {}
        }
    }

    /// The place in a cycle of `length` steps.
    fn phase(&self, since: Duration, step: Duration, length: usize) -> usize {
        (self.steps(since, step) % length as u128) as usize
    }

    fn steps(&self, since: Duration, step: Duration) -> u128 {
        (self.now - since).as_millis() / step.as_millis()
    }

    /// What the screen saver is doing now.
    fn saver(&self, screen: &Screen) -> ScreenSaver {
        match screen.settings.screen_saver {
            saver if self.saving || self.now - self.last_command >= SAVER_DELAY => saver,
            _ => ScreenSaver::Off,
        }
    }

    pub fn is_lit(&self, screen: &Screen, row: Row, style: Style) -> bool {
        let lit_half = |step| self.phase(self.blinking_since, step, 2) == 0;
        let screen_lit = match screen.settings.light {
            Light::On => true,
            Light::Blink(interval) => lit_half(BLINK_UNIT * interval.0.into()),
            Light::Off => false,
        };
        screen_lit
            && self.saver(screen) != ScreenSaver::Blank
            && (!style.blink || lit_half(TEXT_BLINK))
            && (!screen.settings.row_blink[row.index()] || lit_half(ROW_BLINK))
    }

    /// The screen's cells with all that moves drawn over them.
    pub fn cells(&self, profile: &Profile, screen: &Screen) -> Vec<Cell> {
        let (size, mut cells) = (profile.size(), screen.cells().to_vec());
        let cell = |code| screen.cell_for(profile, code, Style::default());
        match self.show {
            Some((Show::Roll(direction), since)) => {
                let by = self.phase(since, ROLL_STEP, size.rows()) * size.columns();
                match direction {
                    Direction::Up => cells.rotate_left(by),
                    Direction::Down => cells.rotate_right(by),
                }
            }
            Some((Show::Layers(mask), since)) => {
                let chosen =
                    Vec::from_iter((0..self.layers.len()).filter(|n| mask.0 >> n & 1 == 1));
                let layer = &self.layers[chosen[self.phase(since, LAYER_STEP, chosen.len())]];
                cells.clone_from(layer);
                cells.resize(size.cells(), Cell::BLANK);
            }
            None => {}
        }
        if self.saver(screen) == ScreenSaver::Walk {
            let by = self.phase(self.last_command, MARQUEE_STEP, size.columns());
            cells
                .chunks_mut(size.columns())
                .for_each(|row| row.rotate_left(by));
        }
        if let Some(marquee) = &screen.marquee {
            let mut band = Vec::from_iter(marquee.text.iter().map(cell));
            let passed = self.steps(self.marquee_since, MARQUEE_STEP) >= band.len() as u128;
            band.extend(vec![Cell::BLANK; size.columns()]);
            let by = self.phase(self.marquee_since, MARQUEE_STEP, band.len());
            band.rotate_left(by);
            if !(marquee.once && passed) {
                cells[size.span(marquee.row)].copy_from_slice(&band[..size.columns()]);
            }
        }
        if screen.clock_shown {
            let (set, since) = self.clock;
            let start = (usize::from(set.hour()) * 60 + usize::from(set.minute())) * 60;
            let seconds = start + self.phase(since, Duration::from_secs(1), 24 * 3600);
            let (hour, minute) = (seconds / 3600 % 24, seconds / 60 % 60);
            let text = format!("{hour:02}:{minute:02}:{:02}", seconds % 60);
            for (place, code) in cells[screen.clock_cells()]
                .iter_mut()
                .zip(text.bytes().map(Code))
            {
                *place = cell(code);
            }
        }
        cells
    }
}
