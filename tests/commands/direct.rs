//! Direct commands through the driver, and the frames around them.

use pole_display::emulator::Meaning;
use pole_display::transport::Transport;
use pole_display::{Driver, Emulator, Frame, Ignored, LinkError, PoleDisplay, Profile};

use crate::catalogue::table_rows;
use crate::common::*;
use crate::device::Device;
use crate::patterns::EURO;
use crate::terms::*;

const BEFORE: [&str; 2] = ["Rye bread       2.40", "TOTAL           2.40"];
const AFTER: [&str; 2] = ["Tea            10.41", "TOTAL          12.81"];

fn showing(profile: Profile, [upper, lower]: [&'static str; 2]) -> Rig {
    let mut rig = started(profile);
    rig.show(Frame::new(upper, lower)).unwrap();
    take_bytes(&mut rig);
    rig
}

/// Sends the command between two frames, and says what went wrong.
fn fault_around(
    profile: Profile,
    command: &Command,
    [upper, lower]: [&'static str; 2],
) -> Option<String> {
    let mut rig = showing(profile, BEFORE);
    if let Err(error) = rig.send(command.clone()) {
        return Some(error.to_string());
    }
    let (sent, own) = (take_bytes(&mut rig), profile.encode(command).unwrap());
    // An IBM is told to hide its cursor again.
    let then_hides =
        profile.command_set() == CommandSet::IBM && sent.ends_with(&[&own[..], &[0x14]].concat());
    if !sent.ends_with(&own) && !then_hides {
        return Some("its bytes are not the last that were sent".into());
    }
    if let Err(error) = rig.show(Frame::new(upper, lower)) {
        return Some(format!("the frame: {error}"));
    }
    let glass = glass(&rig);
    // Start-up selects the display before it ends string mode, where that does nothing.
    let harmless = Meaning::Ignored(Select(Display), Ignored::StringMode);
    let problem = glass.problems().iter().find(|it| it.meaning != harmless);
    let (rows, certain) = (glass.rows(), glass.is_certain());
    let right = rows == padded(profile, &[upper, lower]) && certain && problem.is_none();
    (!right).then(|| format!("{rows:?}, certain: {certain}, {problem:?}"))
}

#[test]
fn every_command_is_sent_and_the_next_frame_is_right() {
    let (rows, mut faults) = (table_rows(), Vec::new());
    for profile in Profile::all() {
        for row in &rows {
            let mut supported = row.iter().filter(|command| profile.supports(command));
            let ends = [supported.next(), supported.next_back()];
            // The emulator is the customer's side.
            for command in ends
                .into_iter()
                .flatten()
                .filter(|it| **it != Select(OperatorSide))
            {
                for frame in [BEFORE, AFTER] {
                    let fault = fault_around(profile, command, frame);
                    faults.extend(fault.map(|fault| format!("{profile}: {command:?}: {fault}")));
                }
            }
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn raw_bytes_go_out_as_they_are_and_the_next_frame_repaints() {
    for profile in Profile::all() {
        let scribble = [Message(Line(LOWER), text("raw")), Char(code(b'7'))];
        let scribble = scribble
            .iter()
            .find_map(|it| profile.encode(it).ok())
            .unwrap();
        let mut rig = showing(profile, BEFORE);
        rig.send_raw(&scribble).unwrap();
        assert_eq!(take_bytes(&mut rig), scribble, "{profile}");
        rig.show(Frame::new(BEFORE[0], BEFORE[1])).unwrap();
        assert_eq!(glass(&rig).rows(), padded(profile, &BEFORE), "{profile}");
        assert!(
            take_bytes(&mut rig).windows(4).any(|it| it == b"2.40"),
            "{profile}"
        );
    }
}

#[test]
fn a_command_takes_the_display_out_of_string_mode_and_keeps_its_text() {
    let mut rig = started(profile("firich/cd5220"));
    rig.write_message(Line(UPPER), "Café").unwrap();
    rig.write_message(Line(LOWER), "3.20").unwrap();
    rig.send(brightness(2)).unwrap();
    assert_shows(&rig, ["Café", "3.20"]);
    assert_eq!(glass(&rig).brightness().get(), 2);
    assert_eq!(glass(&rig).problems(), []);
}

#[test]
fn text_goes_on_from_the_users_cursor_in_the_users_mode_after_a_line() {
    let mut rig = started(profile("firich/cd5220"));
    rig.set_mode(HorizontalScroll).unwrap();
    rig.move_cursor(at(1, 15)).unwrap();
    rig.write_text("abc").unwrap();
    rig.write_line(UPPER, BEFORE[0]).unwrap();
    rig.write_text("defg").unwrap();
    assert_shows(&rig, [BEFORE[0], "             abcdefg"]);
}

#[test]
fn a_marquee_runs_until_the_next_command_or_new_text() {
    let mut rig = showing(profile("firich/cd5220"), BEFORE);
    rig.write_message(Marquee(UPPER), "Welcome").unwrap();
    rig.write_line(LOWER, AFTER[1]).unwrap();
    let display = &mut rig.transport_mut().emulator;
    display.after_ms(500).shows(["lcome", AFTER[1]]);
    rig.send(brightness(2)).unwrap();
    assert_shows(&rig, ["", AFTER[1]]);
}

#[test]
fn a_repaint_restores_what_direct_commands_have_set() {
    let mut rig = started(profile("bcd1000/bixolon"));
    let settings = [
        brightness(2),
        blink(4),
        Annunciator(column(2), true),
        Mode(VerticalScroll),
    ];
    for command in settings {
        rig.send(command).unwrap();
    }
    rig.send(NationalSet(NationalSet::Germany)).unwrap();
    rig.define_glyph('e', EURO).unwrap();
    rig.write_text("Süß e").unwrap();
    let state = |glass: &Emulator| {
        let settings = (glass.brightness(), glass.light(), glass.mode());
        (
            glass.cells(),
            settings,
            glass.lit_annunciators(),
            glass.national_set(),
        )
    };
    let before = state(glass(&rig));
    assert_eq!(before.0[0][4].glyph, Some(EURO));
    rig.transport_mut().emulator.power_cycle();
    rig.repaint().unwrap();
    assert_eq!(state(glass(&rig)), before);
}

#[test]
fn drawn_characters_come_back_after_a_national_set_has_deleted_them() {
    let mut rig = showing(profile("bcd1000/bixolon"), ["Жук λξ", ""]);
    assert!(
        glass(&rig).cells()[0]
            .iter()
            .any(|cell| cell.glyph.is_some())
    );
    rig.send(NationalSet(NationalSet::Uk)).unwrap();
    rig.write_line(LOWER, "Жук λξ").unwrap();
    assert_shows(&rig, ["Жук λξ", "Жук λξ"]);
}

#[test]
fn the_power_on_message_is_cleared_written_and_saved_to_layer_1() {
    let mut rig = started(profile("firich/cd5220"));
    rig.write_message(Line(UPPER), "In string mode").unwrap();
    rig.save_power_on_message(Frame::new("Good morning", "Bakery"))
        .unwrap();
    assert!(take_bytes(&mut rig).ends_with(&hex("1B 53 31")));
    let display = &mut rig.transport_mut().emulator;
    display.takes("0C").power_cycle();
    display.shows(["Good morning", "Bakery"]);
}

#[test]
fn each_side_of_a_bixolon_keeps_its_own_text() {
    let mut rig = showing(profile("bcd1000/bixolon"), BEFORE);
    rig.send(Select(OperatorSide)).unwrap();
    rig.show(Frame::new("Check ID", "")).unwrap();
    let sent = take_bytes(&mut rig);
    assert!(sent.starts_with(&hex("1B 3D 05")));
    assert!(sent.windows(8).any(|part| part == b"Check ID"));
    assert_eq!(glass(&rig).rows(), BEFORE);
    rig.send(Select(CustomerSide)).unwrap();
    rig.show(Frame::new(AFTER[0], AFTER[1])).unwrap();
    assert_shows(&rig, AFTER);
}

/// A line on which nothing leaves after `US v 1`, unless the handshake is waived.
#[derive(Default)]
struct HeldLine {
    busy: bool,
}

impl Transport for HeldLine {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        if self.busy {
            return Err(LinkError::new("line", std::io::ErrorKind::TimedOut.into()));
        }
        self.busy = bytes.ends_with(&hex("1F 76 01"));
        Ok(bytes.len())
    }

    fn waive_handshake(&mut self) {
        self.busy = false;
    }
}

#[test]
fn a_display_told_to_signal_busy_does_not_hold_up_the_next_call() {
    let mut display = Driver::new(HeldLine::default(), profile("bcd1000/bixolon"));
    display.send(Dtr(DtrState::Mark)).unwrap();
    assert!(display.write_line(UPPER, "Tea").is_ok());
}
