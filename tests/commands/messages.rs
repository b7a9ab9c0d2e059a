//! String mode, the sets that write whole lines, and marquees.

use pole_display::emulator::Meaning;
use pole_display::{Frame, Ignored, PoleDisplay, Profile};

use crate::common::*;
use crate::device::*;
use crate::terms::*;

#[test]
fn string_mode_pads_its_row_and_ignores_all_but_lines_and_clears() {
    for name in ["firich/cd5220", "ld220/cd5220", "pos7300/cd5220"] {
        let mut display = device(name, "'Rye bread'  1B 51 41 'Tea' 0D");
        let ignored = [Initialize, Char(code(b'x')), brightness(1)];
        assert_eq!(
            display.meanings("1B 40 'x' 1B 2A 01"),
            ignored.map(|command| Meaning::Ignored(command, Ignored::StringMode))
        );
        display.takes("1B 51 42 'Jam' 0D").shows(["Tea", "Jam"]);
        display.takes("0C 'x'").shows(["x", ""]);
    }
}

#[test]
fn can_ends_string_mode_and_clears_the_row_written_last() {
    device("firich/cd5220", "1B 51 41 'Tea' 0D  1B 51 42 'Jam' 0D  18")
        .shows(["Tea", ""])
        .takes("1B 40")
        .shows(["", ""]);
}

/// Firich's "String Mode"; bcd1000 section 43; pos7300 A.4.
#[test]
fn after_string_mode_firich_overwrites_and_the_others_go_back() {
    let mode = |name| device(name, "1B 12  1B 51 41 'Tea' 0D  0C").mode();
    assert_eq!(mode("firich/cd5220"), Some(Overwrite));
    assert_eq!(mode("bcd1000/bixolon"), Some(VerticalScroll));
    assert_eq!(mode("pos7300/cd5220"), Some(VerticalScroll));
}

#[test]
fn two_lines_run_on_from_the_upper_row() {
    for (name, lead) in [("aedex", "'!#9'"), ("utc-enhanced", "1B 'uI'")] {
        device(name, &format!("{lead} 'Rye bread       2.40TOTAL' 0D"))
            .shows(["Rye bread       2.40", "TOTAL"])
            .takes(&format!("{lead} 'Tea' 0D"))
            .shows(["Tea", ""]);
    }
}

#[test]
fn a_line_longer_than_its_row_is_uncertain_until_both_rows_are_written() {
    let mut display = device("firich/aedex", &format!("'!#1{}' 0D", filler(21)));
    assert!(!display.takes("'!#1Tea' 0D").is_certain());
    assert!(display.takes("'!#2Jam' 0D").is_certain());
}

/// pos7300 section 5.6.
#[test]
fn adm788_fields_and_periods() {
    let mut display = device("pos7300/adm788", "0E '                1250' 0D  10 33");
    assert_eq!(display.cell(0, 17).mark, Some(Mark::Period));
    display
        .takes("0E 0D  0F '....................' 0D  1E 'TOTAL' 0D  1F '12.50' 0D")
        .shows(["", "TOTAL   ....12.50"]);
}

/// Firich's `Esc QD`; pos7300 section 5.2, note 2.
#[test]
fn a_cd5220_marquee_runs_until_a_command_which_clears_its_row() {
    for name in ["firich/cd5220", "pos7300/cd5220"] {
        device(name, "0A 'TOTAL'  1B 51 44 'Welcome' 0D")
            .shows(["Welcome", "TOTAL"])
            .after_ms(500)
            .shows(["lcome", "TOTAL"])
            .after_ms(2000)
            .shows(["                 Wel", "TOTAL"])
            .takes("1B 2A 02")
            .shows(["", "TOTAL"])
            .has_cursor(0, 0);
    }
}

#[test]
fn bixolon_has_a_marquee_for_the_lower_row() {
    device("bcd1000/bixolon", "'Tea'  1B 51 4F 'Welcome' 0D")
        .after_ms(250)
        .shows(["Tea", "elcome"]);
}

#[test]
fn an_aedex_marquee_repeats_or_passes_once() {
    let round = (7 + 20) * 250;
    device("firich/aedex", "'!#4Welcome' 0D  '!#2TOTAL' 0D")
        .after_ms(round)
        .shows(["Welcome", "TOTAL"])
        .takes("'!#6Goodbye' 0D")
        .after_ms(250)
        .shows(["oodbye", "TOTAL"])
        .after_ms(round)
        .shows(["", "TOTAL"]);
}

#[test]
fn us_md1_rolls_the_screen_in_the_pos7300_set_and_sets_a_mode_elsewhere() {
    device("pos7300/pos7300", "'Tea' 10 14 'Jam'  1F 01 0C")
        .after_ms(1000)
        .shows(["Jam", "Tea"]);
    device("pos7300/cd5220", "'Tea'  1F 01 0C").shows(["", ""]);
}

#[test]
fn an_empty_line_blanks_its_row_in_every_set_that_has_lines() {
    for profile in Profile::all().filter(|it| it.message_limit(Line(LOWER)).is_some()) {
        let mut rig = started(profile);
        rig.show(Frame::new("Tea", "TOTAL 1.20")).unwrap();
        rig.write_message(Line(LOWER), "").unwrap();
        assert_shows(&rig, ["Tea", ""]);
        assert_eq!(glass(&rig).problems(), [], "{profile}");
    }
}
