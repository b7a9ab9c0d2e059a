//! A link that the till's other programs print through.

use pole_display::transport::{PortSettings, Transport};
use pole_display::{Capabilities, Driver, Emulator, Error, Frame, Handle, LinkError};
use pole_display::{PoleDisplay, Profile, Result};

use crate::common::*;
use crate::patterns::EURO;
use crate::terms::*;

/// Fails once, after so many bytes.
struct Shared {
    glass: Emulator,
    bytes: Vec<u8>,
    fails_after: Option<usize>,
    in_use: bool,
}

impl Transport for Shared {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        self.in_use = true;
        if self
            .fails_after
            .take_if(|count| *count == self.bytes.len())
            .is_some()
        {
            return Err(LinkError::new("link", std::io::ErrorKind::TimedOut.into()));
        }
        self.bytes.push(bytes[0]);
        self.glass.write(&bytes[..1])
    }

    fn is_shared(&self) -> bool {
        true
    }

    fn release(&mut self) -> Result<(), LinkError> {
        self.in_use = false;
        Ok(())
    }
}

fn shared(profile: Profile) -> Driver<Shared> {
    let link = Shared {
        glass: Emulator::new(profile),
        bytes: Vec::new(),
        fails_after: None,
        in_use: false,
    };
    Driver::new(link, profile)
}

/// Another program sends a receipt as if there were no display.
#[track_caller]
fn assert_prints(display: &mut Driver<Shared>, context: &str) {
    let link = display.transport_mut();
    let (before, rows) = (link.glass.printed().len(), link.glass.rows());
    link.glass.feed(b"\x1B@receipt\n");
    assert_eq!(
        &link.glass.printed()[before..],
        b"\x1B@receipt\n",
        "{context}"
    );
    assert!(link.glass.rows() == rows && !link.in_use, "{context}");
}

const CALLS: [fn(&mut Driver<Shared>) -> Result; 7] = [
    |display| display.show(Frame::new("Tea", "TOTAL 3.10")),
    |display| display.define_glyph('~', EURO),
    |display| display.write_message(Line(UPPER), "Pie"),
    |display| display.print(b"job"),
    |display| display.send(brightness(2)),
    |display| display.repaint(),
    |display| display.show(Frame::new("Pie", "TOTAL 5.50")),
];

fn with_pass_through() -> impl Iterator<Item = Profile> {
    Profile::all().filter(|it| it.capabilities().contains(Capabilities::PASS_THROUGH))
}

#[test]
fn an_update_selects_the_display_and_then_the_printer() {
    let mut display = shared(profile("dm-d110/epson"));
    display.write_line(UPPER, "A").unwrap();
    display.transport_mut().bytes.clear();
    for _ in 0..2 {
        display.write_line(UPPER, "AB").unwrap();
        assert_eq!(display.transport().bytes, hex("1B 3D 02  42  1B 3D 01"));
    }
}

#[test]
fn other_programs_can_print_after_every_call_and_after_a_failure_at_any_byte() {
    for profile in with_pass_through() {
        let mut length = usize::MAX;
        for cut in std::iter::once(None).chain((0..).map(Some)) {
            if cut >= Some(length) {
                break;
            }
            let (mut display, context) = (shared(profile), format!("{profile}, cut at {cut:?}"));
            display.transport_mut().fails_after = cut;
            for call in CALLS {
                match call(&mut display) {
                    Err(Error::Unsupported { .. }) => {}
                    _ => assert_prints(&mut display, &context),
                }
            }
            length = length.min(display.transport().bytes.len());
            display.show(Frame::new("Next", "")).unwrap();
            assert_eq!(
                display.transport().glass.rows(),
                display.rows(),
                "{context}"
            );
        }
    }
}

#[test]
fn a_frame_without_a_reset_hands_the_link_back_too() {
    for profile in with_pass_through() {
        let mut earlier = shared(profile);
        earlier.show(Frame::new("Tea", "TOTAL 3.10")).unwrap();
        let mut display = Driver::new(earlier.into_transport(), profile).without_reset();
        display.show(Frame::new("Pie", "5.50")).unwrap();
        let rows = display.transport().glass.rows();
        assert_eq!(
            [rows[0].trim(), rows[1].trim()],
            ["Pie", "5.50"],
            "{profile}"
        );
        assert_eq!(display.transport().glass.printed(), b"", "{profile}");
        assert_prints(&mut display, &profile.to_string());
    }
}

#[test]
fn what_the_selection_of_the_printer_would_end_is_refused() {
    let refusal = shared(profile("firich/cd5220")).write_message(Marquee(UPPER), "Open");
    assert!(matches!(refusal, Err(Error::Unsupported { .. })));
}

#[test]
fn a_profile_without_pass_through_cannot_share() {
    let (mut settings, adm788) = (PortSettings::default(), profile("adm788"));
    (settings.port, settings.shared_with_printer) = ("virtual".parse().unwrap(), true);
    let errors = [
        Driver::open_with(&settings, adm788).err(),
        Handle::open_with(&settings, adm788).err(),
        shared(adm788).clear().err(),
    ];
    for error in errors {
        let message = "the adm788 profile does not support sharing its link with a printer";
        assert_eq!(error.unwrap().to_string(), message);
    }
}
