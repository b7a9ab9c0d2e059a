//! An emulator that is fed bytes as a manual prints them.

use std::time::Duration;

use pole_display::Emulator;
use pole_display::emulator::{CellView, Meaning};

use crate::common::profile;
use crate::terms::{at, bytes, column};

/// A display that is switched on and takes these bytes without complaint.
#[track_caller]
pub fn device(name: &str, input: &str) -> Emulator {
    let mut emulator = Emulator::new(profile(name));
    emulator.takes(input);
    emulator
}

pub trait Device {
    /// Feeds whole commands, none of which may be a problem.
    #[track_caller]
    fn takes(&mut self, input: &str) -> &mut Self;
    fn meanings(&mut self, input: &str) -> Vec<Meaning>;
    fn after_ms(&mut self, time: u64) -> &mut Self;
    #[track_caller]
    fn shows(&mut self, rows: [&str; 2]) -> &mut Self;
    #[track_caller]
    fn has_cursor(&mut self, row: u8, column: u8) -> &mut Self;
    fn cell(&self, row: usize, column: usize) -> CellView;
    fn lit_annunciators(&self) -> Vec<u8>;
}

impl Device for Emulator {
    fn takes(&mut self, input: &str) -> &mut Self {
        let earlier = self.problems().len();
        self.feed(&bytes(input));
        assert_eq!(self.problems()[earlier..], [], "{}", self.profile());
        assert_eq!(self.unfinished(), [], "{}", self.profile());
        self
    }

    fn meanings(&mut self, input: &str) -> Vec<Meaning> {
        let mut meanings = Vec::new();
        self.trace(&bytes(input), |event| meanings.push(event.meaning.clone()));
        meanings
    }

    fn after_ms(&mut self, time: u64) -> &mut Self {
        self.advance(Duration::from_millis(time));
        self
    }

    fn shows(&mut self, rows: [&str; 2]) -> &mut Self {
        let padded = rows.map(|row| format!("{row:20}"));
        assert_eq!(self.rows(), padded, "{}", self.profile());
        self
    }

    fn has_cursor(&mut self, row: u8, column: u8) -> &mut Self {
        assert_eq!(self.cursor(), at(row, column), "{}", self.profile());
        self
    }

    fn cell(&self, row: usize, column: usize) -> CellView {
        self.cells()[row][column]
    }

    fn lit_annunciators(&self) -> Vec<u8> {
        (0..20).filter(|&n| self.annunciator(column(n))).collect()
    }
}
