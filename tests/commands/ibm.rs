//! IBM's SurePOS displays.

use pole_display::emulator::Meaning;
use pole_display::{Frame, Ignored, PoleDisplay, Profile};

use crate::common::*;
use crate::device::*;
use crate::patterns::{EURO, LETTER_F};
use crate::terms::*;

#[test]
fn pages_and_glyphs_need_ibm_mode_which_a_reset_ends() {
    let mut display = device(
        "ibm",
        "00 01  02 04 B6  03 15 F8 08 08 78 08 08 08 00  15 16 'x'",
    );
    assert_eq!(display.cell(0, 0).character, 'Х');
    assert!(
        display
            .cell(0, 1)
            .glyph
            .is_some_and(|it| it.is_lit(4, 0) && it.is_lit(0, 6))
    );
    assert_eq!(display.cell(0, 2).character, ' ');
    let refused = Meaning::Ignored(CodePage(CodePage::Pc855), Ignored::NotIbmMode);
    assert_eq!(display.meanings("1F 02 04")[1], refused);
    assert!(display.takes("00 01 15").cell(0, 0).glyph.is_some());
}

#[test]
fn it_starts_in_ibm_mode_and_every_update_ends_by_hiding_the_cursor() {
    let mut rig = rig_on(device("surepos", ""), profile("surepos"));
    rig.show(Frame::new("Tea", "")).unwrap();
    let sent = take_bytes(&mut rig);
    assert!(
        sent.windows(4).any(|it| it == bytes("1F 00 01 11")),
        "{sent:02X?}"
    );
    assert_eq!(sent.last(), Some(&0x14));
    rig.write_line(UPPER, "Ten").unwrap();
    assert_eq!(take_bytes(&mut rig), bytes("10 02 'n' 14"));
    rig.write_line(UPPER, "Ten").unwrap();
    assert_eq!(take_bytes(&mut rig), []);
    rig.write_text("B").unwrap();
    assert_eq!(take_bytes(&mut rig), bytes("10 00 'B' 14"));
    rig.show_cursor(true).unwrap();
    rig.write_text("a").unwrap();
    assert_eq!(take_bytes(&mut rig), bytes("13 'a'"));
}

#[test]
fn the_next_frame_returns_from_logic_controls_mode() {
    let mut rig = started(profile("ibm"));
    rig.send(Emulation(Emulation::LogicControls)).unwrap();
    assert_eq!(take_bytes(&mut rig), bytes("00 00"));
    rig.write_line(UPPER, "Хлеб").unwrap();
    assert_shows(&rig, ["Хлеб", ""]);
}

#[test]
fn the_modified_half_of_pc437_is_not_used() {
    let mut rig = started(profile("ibm"));
    rig.write_line(UPPER, "Café").unwrap();
    assert_eq!(glass(&rig).code_page(), CodePage::Pc437);
    rig.write_line(UPPER, "Piña").unwrap();
    assert_shows(&rig, ["Piña", ""]);
    assert_eq!(glass(&rig).code_page(), CodePage::Pc857);
}

#[test]
fn any_character_gets_one_of_the_nine_slots() {
    let mut rig = started(profile("ibm").with_drawn_glyphs(true));
    rig.define_glyph('~', LETTER_F).unwrap();
    rig.define_glyph('☕', EURO).unwrap();
    rig.write_line(UPPER, "~☕ ₹").unwrap();
    let row = glass(&rig).cells().remove(0);
    assert_eq!([row[0].glyph, row[1].glyph], [Some(LETTER_F), Some(EURO)]);
    assert_eq!(row[3].character, '₹');
    rig.write_line(LOWER, "ΓΔΘΛΞΠΦΨΩ").unwrap();
    rig.write_message(Marquee(UPPER), "☕ all day").unwrap();
    assert_eq!(glass(&rig).cell(0, 0).glyph, Some(EURO));
    assert_eq!(glass(&rig).problems(), []);
}

#[test]
fn no_other_set_takes_the_code_of_a_slot() {
    let code = slot(4);
    let commands = [
        Char(code),
        Punctuated(code, Mark::Period),
        DefineGlyphs(code, vec![EURO]),
        DeleteGlyph(code),
        DefineMacro(vec![Char(code)]),
        AttentionCode(code, code),
        Setup(Setup::SetGlyph(code, EURO)),
        Setup(Setup::ReadGlyph(code)),
    ];
    for profile in Profile::all().filter(|it| it.command_set() != CommandSet::IBM) {
        assert_eq!(
            commands.iter().find(|it| profile.supports(it)),
            None,
            "{profile}"
        );
    }
}

#[test]
fn the_shorter_glyph_command_of_logic_controls_mode_is_skipped_whole() {
    let mut display = device("ibm", "");
    display.feed(&bytes("03 7E 2E 46 17 A3 03 'Tea'"));
    assert_eq!(display.shows(["Tea", ""]).problems().len(), 1);
}
