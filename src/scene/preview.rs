//! What an application can ask about a scene, sending nothing.

use super::{Marquees, Pace, Picture, Scene, View};
use crate::error::Result;
use crate::text::{Frame, Loss, OnLoss, Preview, TextPolicy};

impl Scene {
    /// The text of each row at full width.
    pub fn rows(&self, view: &View) -> Vec<String> {
        let view = View {
            pace: Pace::Live,
            marquees: Marquees::None,
            ..*view
        };
        let mut picture = Picture::new(self.controls.screen());
        self.render(&view, self.controls.screen(), None, &mut picture);
        picture.rows(&self.protocol.profile)
    }

    pub fn preview(&self, frame: &Frame) -> Result<Preview> {
        let picture = self.trial(frame, &mut |_, _| {})?;
        Ok(Preview::new(
            picture.rows(&self.protocol.profile),
            picture.cut,
        ))
    }

    pub fn losses(&self, frame: &Frame) -> Result<Vec<Loss>> {
        let mut losses = Vec::<Loss>::new();
        self.trial(frame, &mut |character, spelling| {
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

    /// How a frame would look, whatever it would lose.
    fn trial(&self, frame: &Frame, on_loss: OnLoss) -> Result<Picture> {
        let mut layer = self.layer(frame)?;
        (layer.rows.iter_mut()).for_each(|row| row.policy = TextPolicy::Substitute);
        let (view, screen) = (View::default(), self.controls.screen());
        let mut picture = Picture::new(screen);
        self.render_layer(&layer, &view, screen, None, on_loss, &mut picture);
        picture.refusal.take().map_or(Ok(picture), Err)
    }
}
