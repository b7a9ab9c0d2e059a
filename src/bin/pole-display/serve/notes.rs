//! Refusals that the sender hides, so that whoever sets up a till must read them on standard error.

use std::cell::RefCell;

use crate::talk;

/// How many different ones are printed. More could fill a disk, or a pipe.
const MOST_NOTES: usize = 8;

#[derive(Default)]
pub struct Notes(RefCell<Vec<String>>);

impl Notes {
    pub fn add(&self, note: String) {
        let mut printed = self.0.borrow_mut();
        if printed.len() < MOST_NOTES && !printed.contains(&note) {
            talk::note(&note);
            printed.push(note);
        }
    }
}
