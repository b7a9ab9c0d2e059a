//! The driver follows a display that changes how it listens.

use std::time::Duration;

use pole_display::emulator::Meaning;
use pole_display::transport::Transport;
use pole_display::{Baud, DataBits, Error, Frame, Parity, PoleDisplay, Profile};

use crate::common::*;
use crate::device::*;
use crate::patterns::*;
use crate::terms::*;

fn pos7300() -> impl Iterator<Item = Profile> {
    Profile::all().filter(|profile| profile.model() == Some("pos7300"))
}

/// The driver has shown a frame, sent the commands, and changed one row.
#[track_caller]
fn carries_on(profile: Profile, commands: &[Command]) -> Rig {
    let mut rig = started(profile);
    rig.show(Frame::new("Tea", "TOTAL 1.00")).unwrap();
    for command in commands {
        rig.send(command.clone()).unwrap();
    }
    rig.write_line(LOWER, "TOTAL 2.00").unwrap();
    assert_shows(&rig, ["Tea", "TOTAL 2.00"]);
    assert_eq!(glass(&rig).problems(), [], "{profile} {commands:?}");
    assert_eq!(glass(&rig).printed(), [], "{profile} {commands:?}");
    rig
}

#[test]
fn the_emulator_cannot_read_a_host_that_has_not_followed() {
    let mut display = device("pos7300/epson", "02 05 42 32 03");
    display.write(b"T").unwrap();
    assert_eq!(
        display.shows(["", ""]).problems()[0].meaning,
        Meaning::Unknown
    );
}

#[test]
fn the_line_follows_a_stored_baud_rate_parity_and_data_length() {
    let changes = [
        Setup::Baud(Baud::new(38400).unwrap()),
        Setup::Parity(Parity::Odd),
        Setup::DataBits(DataBits::Seven),
    ]
    .map(Setup);
    for profile in pos7300() {
        for (count, format) in (1..).zip(["38400 8N1", "38400 8O1", "38400 7O1"]) {
            let rig = carries_on(profile, &changes[..count]);
            assert_eq!(rig.transport().format().to_string(), format);
        }
    }
}

/// pos7300 section 3.2.
#[test]
fn a_stored_parity_brings_back_eight_data_bits() {
    let changes = [
        Setup::DataBits(DataBits::Seven),
        Setup::Parity(Parity::Even),
    ];
    let rig = carries_on(profile("pos7300/epson"), &changes.map(Setup));
    assert_eq!(rig.transport().format().to_string(), "9600 8E1");
}

#[test]
fn on_seven_bits_no_high_byte_is_sent() {
    let seven = Setup(Setup::DataBits(DataBits::Seven));
    let mut rig = carries_on(profile("pos7300/cd5220"), &[seven]);
    take_bytes(&mut rig);
    let refusal = rig.send(Setup(Setup::DeleteAllGlyphs));
    assert!(matches!(
        refusal,
        Err(Error::NeedsEightBits { byte: 0xFD, .. })
    ));
    rig.write_line(UPPER, "Café").unwrap();
    assert!(take_bytes(&mut rig).is_ascii());
    rig.send(Setup(Setup::DataBits(DataBits::Eight))).unwrap();
    rig.write_line(UPPER, "Café").unwrap();
    assert_shows(&rig, ["Café", "TOTAL 2.00"]);
}

#[test]
fn the_pos7300_goes_from_any_set_to_any_other() {
    for (from, to) in pos7300().flat_map(|from| pos7300().map(move |to| (from, to))) {
        let set = to.command_set();
        let switches = [Setup(Setup::CommandSet(set)), SwitchSet(set)];
        for switch in switches.into_iter().filter(|it| from.supports(it)) {
            let rig = carries_on(from, &[switch]);
            assert_eq!(rig.profile(), to);
            assert_eq!(glass(&rig).profile().command_set(), set);
        }
    }
}

#[test]
fn the_utc_sets_switch_back_and_forth() {
    let switches = [CommandSet::UTC_ENHANCED, CommandSet::UTC_STANDARD].map(SwitchSet);
    for model in ["ld220/", "pos7300/", ""] {
        let [standard, enhanced] =
            ["standard", "enhanced"].map(|it| profile(&format!("{model}utc-{it}")));
        assert_eq!(carries_on(standard, &switches[..1]).profile(), enhanced);
        assert_eq!(carries_on(standard, &switches).profile(), standard);
    }
}

#[test]
fn a_new_attention_code_starts_each_command_and_frees_the_old_one_for_text() {
    for (name, line) in [
        ("firich/aedex", "'~@1Hi!#' 0D"),
        ("utc-enhanced", "'~@AHi!#' 0D"),
    ] {
        let mut rig = carries_on(profile(name), &[AttentionCode(code(b'~'), code(b'@'))]);
        take_bytes(&mut rig);
        let refusal = rig.write_message(Line(UPPER), "a~@b");
        assert!(
            matches!(refusal, Err(Error::AttentionCodeInText { .. })),
            "{refusal:?}"
        );
        rig.send(Message(Line(UPPER), text("Hi!#"))).unwrap();
        assert_eq!(take_bytes(&mut rig), bytes(line));
    }
}

#[test]
fn a_stored_code_page_is_used_in_a_set_that_cannot_select_one() {
    let store = Setup(Setup::CodePage(CodePage::Pc866));
    let mut rig = carries_on(profile("pos7300/aedex"), &[store]);
    rig.transport_mut().emulator.power_cycle();
    rig.show(Frame::new("Чай", "")).unwrap();
    assert_shows(&rig, ["Чай", ""]);
}

#[test]
fn stored_glyphs_are_read_back_until_they_are_deleted() {
    for profile in pos7300() {
        let store =
            [(0x20, ZERO), (0x21, LETTER_F)].map(|(n, dots)| Setup(Setup::SetGlyph(code(n), dots)));
        let mut rig = carries_on(profile, &store);
        let mut ask = |setup| rig.query(Setup(setup), Duration::from_secs(1)).unwrap();
        assert_eq!(ask(Setup::ReadGlyph(code(0x20))), hex("74 67 5C C5 C0"));
        assert_eq!(ask(Setup::DeleteGlyph(code(0x20))), []);
        let all = ask(Setup::ReadAllGlyphs);
        assert_eq!(all.len(), 224 * 5);
        assert_eq!(all[..10], hex("00 00 00 00 00  FC 21 E8 42 00"));
        ask(Setup::DeleteAllGlyphs);
        assert_eq!(ask(Setup::ReadGlyph(code(0x21))), [0; 5]);
    }
}

#[test]
fn a_query_that_the_profile_lacks_sends_nothing() {
    let profile = profile("firich/epson");
    let mut rig = rig_on(pole_display::Emulator::new(profile), profile);
    let reply = rig.query(Setup(Setup::ReadAllGlyphs), Duration::ZERO);
    assert!(matches!(reply, Err(Error::Unsupported { .. })));
    assert_eq!(take_bytes(&mut rig), []);
}
