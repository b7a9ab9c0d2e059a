//! The part of a call that the scene cannot hold: what must be sent, and in which order.

use super::{Direct, Hazard, Scene};
use crate::command::{Command, Peripheral};

/// What a call asks of the link, besides the change that it has made to the scene.
#[derive(Clone, Debug)]
pub(crate) enum Action {
    None,
    Paint,
    /// Paint, starting with the display's own clear.
    Clear,
    /// Paint, and state the code page even if the display has it.
    SelectPage,
    /// Reset the display, and paint.
    Repaint,
    Send(Box<Direct>),
    Print(Vec<u8>, Option<Hazard>),
    Raw(Vec<u8>),
}

impl Action {
    /// Whether it writes the screen or the glyphs to EEPROM.
    pub fn stores_state(&self) -> bool {
        let Self::Send(direct) = self else {
            return false;
        };
        direct.payload.stores_picture() || direct.payload.command() == Some(&Command::StoreGlyphs)
    }

    /// Gives an action that has waited through an outage the newest text, so that no old total is
    /// shown again on the way. What it would have written is in that text already.
    pub fn catch_up(&mut self, after: &mut Scene, newest: &Scene) {
        match self {
            // A screen for the EEPROM is the one that was asked for.
            Self::Send(direct) if direct.payload.stores_picture() => {}
            Self::Send(direct) => {
                direct.before.take_text_of(newest);
                if direct.only_writes && after.take_text_of(newest) {
                    *self = Self::None;
                }
            }
            _ => {}
        }
        after.take_text_of(newest);
    }
}

impl Scene {
    /// Takes the text of a later scene, and says whether that is for the same glass.
    fn take_text_of(&mut self, later: &Self) -> bool {
        let faces_operator = |it: &Self| it.controls.listener() == Peripheral::OperatorSide;
        let same = self.protocol == later.protocol && faces_operator(self) == faces_operator(later);
        if same {
            self.layers = later.layers.clone();
        }
        same
    }
}
