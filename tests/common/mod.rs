//! What the integration tests share.
#![allow(dead_code, reason = "each test file uses a part")]

use std::time::Duration;

use pole_display::command::Code;
use pole_display::transport::Transport;
use pole_display::{Driver, Emulator, LinkError, PoleDisplay, Profile, WireFormat};
use proptest::test_runner::{Config, RngSeed};

pub fn profile(name: &str) -> Profile {
    name.parse().unwrap()
}

pub fn code(byte: u8) -> Code {
    Code::new(byte).unwrap()
}

pub fn hex(text: &str) -> Vec<u8> {
    let byte = |pair| u8::from_str_radix(pair, 16).unwrap();
    text.split_whitespace().map(byte).collect()
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Config::default()
    }
}

/// An emulator that also keeps the bytes, on a cable that can be cut.
#[derive(Clone, Debug)]
pub struct Bench {
    pub emulator: Emulator,
    pub bytes: Vec<u8>,
    /// How many more bytes pass before each write fails.
    pub cut_after: Option<usize>,
}

impl Transport for Bench {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        let count = bytes.len().min(self.cut_after.unwrap_or(usize::MAX));
        if count == 0 {
            return Err(LinkError::new(
                "bench",
                std::io::ErrorKind::BrokenPipe.into(),
            ));
        }
        self.cut_after = self.cut_after.map(|left| left - count);
        self.bytes.extend(&bytes[..count]);
        self.emulator.write(&bytes[..count])
    }

    fn read(&mut self, buffer: &mut [u8], wait: Duration) -> Result<usize, LinkError> {
        self.emulator.read(buffer, wait)
    }

    fn format(&self) -> WireFormat {
        self.emulator.format()
    }

    fn set_format(&mut self, format: WireFormat) -> Result<(), LinkError> {
        self.emulator.set_format(format)
    }
}

pub type Rig = Driver<Bench>;

/// A driver that has sent nothing yet, on this display.
pub fn rig_on(emulator: Emulator, profile: Profile) -> Rig {
    let bench = Bench {
        emulator,
        bytes: Vec::new(),
        cut_after: None,
    };
    Driver::new(bench, profile)
}

/// A driver that has started a display, with the start-up bytes taken away.
pub fn started(profile: Profile) -> Rig {
    let mut rig = rig_on(Emulator::new(profile), profile);
    rig.clear().unwrap();
    take_bytes(&mut rig);
    rig
}

/// The bytes sent since the last call of this.
pub fn take_bytes(rig: &mut Rig) -> Vec<u8> {
    std::mem::take(&mut rig.transport_mut().bytes)
}

pub fn glass(rig: &Rig) -> &Emulator {
    &rig.transport().emulator
}

/// The profiles that can show text.
pub fn with_letters() -> impl Iterator<Item = Profile> {
    Profile::all().filter(|profile| !profile.is_numeric())
}

/// What a display shows for these rows: each at full width, and blank rows below. A numeric display
/// shows the last number that ends a row, which must be written plainly.
pub fn padded(profile: Profile, rows: &[&str]) -> Vec<String> {
    let (width, height) = (profile.size().columns(), profile.size().rows());
    if profile.is_numeric() {
        let mut ends = rows.iter().filter_map(|row| row.split_whitespace().last());
        let number = ends.rfind(|word| word.parse::<f64>().is_ok()).unwrap_or("");
        return vec![format!("{number:>0$}", width + number.matches('.').count())];
    }
    let blanks = std::iter::repeat_n(&"", height.saturating_sub(rows.len()));
    Vec::from_iter(rows.iter().chain(blanks).map(|row| format!("{row:width$}")))
}

/// The display shows these rows, padded with blanks, and no manual would say otherwise.
#[track_caller]
pub fn assert_shows<const ROWS: usize>(rig: &Rig, rows: [&str; ROWS]) {
    let (glass, profile) = (glass(rig), rig.profile());
    assert_eq!(glass.rows(), padded(profile, &rows), "{profile}");
    assert!(
        glass.is_certain(),
        "{profile}: the screen rests on disputed behaviour"
    );
}
