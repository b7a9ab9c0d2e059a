//! Posiflex's glyphs, which differ from Epson's.

use std::time::Duration;

use pole_display::transport::Transport;
use pole_display::{Driver, Emulator, LinkError, PoleDisplay, glyph};

use crate::common::*;
use crate::device::*;
use crate::patterns::EURO;
use crate::terms::*;

#[test]
fn the_published_rouble_sign() {
    let display = device("posiflex", "1B 26 B0 4E CA 27 9E C0  1B 25 01  B0");
    let rouble = glyph!(".###. .#..# .#..# ####. .#... ####. .#...");
    assert_eq!(display.cell(0, 0).glyph, Some(rouble));
}

/// Notes each pause, with the bytes that the display has had since the last.
struct Timed {
    display: Emulator,
    bytes: Vec<u8>,
    pauses: Vec<(Vec<u8>, Duration)>,
}

impl Transport for Timed {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        self.bytes.extend(bytes);
        self.display.write(bytes)
    }

    fn pause(&mut self, time: Duration) -> Result<(), LinkError> {
        self.pauses.push((std::mem::take(&mut self.bytes), time));
        Ok(())
    }
}

#[test]
fn a_glyph_goes_to_a_high_code_and_is_followed_by_a_pause() {
    let link = Timed {
        display: device("posiflex", ""),
        bytes: Vec::new(),
        pauses: Vec::new(),
    };
    let mut driver = Driver::new(link, profile("posiflex"));
    driver.define_glyph('E', EURO).unwrap();
    driver.write_line(UPPER, "Хлеб 5E").unwrap();
    let link = driver.transport();
    assert_eq!(link.display.cell(0, 6).glyph, Some(EURO));
    assert!(link.display.rows()[0].starts_with("Хлеб 5"));
    let (before, time) = link.pauses.last().unwrap();
    assert!(matches!(
        before[..],
        [.., 0x1B, 0x26, 0xA0..=0xFF, _, _, _, _, _]
    ));
    assert_eq!(*time, Duration::from_millis(50));
}

#[test]
fn text_gets_back_a_code_that_holds_a_glyph() {
    let mut rig = started(profile("posiflex").with_drawn_glyphs(true));
    rig.select_codepage(CodePage::Windows1253).unwrap();
    rig.write_line(UPPER, "₹").unwrap();
    assert!(
        take_bytes(&mut rig)
            .windows(3)
            .any(|it| it == bytes("1B 26 B0"))
    );
    rig.write_line(LOWER, "5°").unwrap();
    assert_shows(&rig, ["₹", "5°"]);
}
