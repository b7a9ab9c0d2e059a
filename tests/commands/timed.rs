//! What takes time on a display, and what a reset keeps: the clock, blinking and macros.

use pole_display::emulator::Meaning;
use pole_display::{Brightness, Emulator, PoleDisplay};

use crate::common::*;
use crate::device::*;
use crate::terms::*;

fn bixolon(input: &str) -> Emulator {
    device("bcd1000/bixolon", input)
}

/// bcd1000 section 28.
#[test]
fn the_clock_counts_through_midnight_and_goes_when_its_row_is_touched() {
    for ending in ["0C", "1F 24 01 02", "'                    '"] {
        bixolon("1F 54 17 3B")
            .after_ms(62_000)
            .shows(["", "            00:00:02"])
            .takes(ending)
            .shows(["", ""]);
    }
}

/// bcd1000 sections 29 and 33.
#[test]
fn the_clock_restarts_at_a_reset_and_runs_through_a_self_test() {
    let time_after = |input, time| {
        let mut display = bixolon("1F 54 0A 00");
        display.after_ms(5000).takes(input).after_ms(2000);
        display.takes("1F 55").shows(["", &format!("{time:>20}")]);
    };
    time_after("1B 40", "00:00:02");
    time_after("1F 40", "10:00:07");
}

#[test]
fn the_line_sets_take_the_time_as_text() {
    for (name, lead) in [("ld220/aedex", "'!#5'"), ("ld220/utc-enhanced", "1B 'uE'")] {
        let mut display = device(name, &format!("{lead} '17:35' 0D"));
        display.after_ms(1000).shows(["", "            17:35:01"]);
        assert!(!display.is_certain(), "no manual says where it is shown");
    }
}

/// bcd1000 section 27.
#[test]
fn the_screen_blinks_in_steps_of_50_ms() {
    let mut display = bixolon("'Tea' 1F 45 04");
    let lit = [199, 1, 199, 1, 200].map(|time| display.after_ms(time).cell(0, 0).lit);
    assert_eq!(lit, [true, false, false, true, false]);
    assert!(display.takes("1F 45 00").after_ms(200).cell(0, 0).lit);
}

#[test]
fn a_blink_of_255_is_dark_on_a_bixolon_and_slow_on_a_firich() {
    let mut display = bixolon("'Tea' 1F 45 FF");
    assert!(!display.shows(["Tea", ""]).cell(0, 0).lit);
    let mut firich = device("firich/epson", "'Tea' 1F 45 FF");
    let lit = [12_749, 1].map(|time| firich.after_ms(time).cell(0, 0).lit);
    assert_eq!(lit, [true, false]);
}

/// bcd1000 sections 41 and 42.
#[test]
fn one_row_blinks_alone() {
    let lit = |display: &Emulator| [0, 1].map(|row| display.cell(row, 0).lit);
    let mut display = bixolon("1F 11 32");
    assert_eq!(lit(display.after_ms(500)), [true, false]);
    assert_eq!(lit(display.takes("1F 12 32").after_ms(500)), [true, true]);
}

/// bcd1000 sections 2, 14 and 33.
#[test]
fn a_reset_and_a_self_test_restore_the_power_on_settings() {
    for reset in ["1B 40", "1F 40"] {
        let mut display = bixolon("'Tea' 1F 02  1F 58 01  1F 45 02  1B 74 11  1B 52 02");
        assert_eq!(display.brightness(), Brightness::MIN);
        display.takes(reset).shows(["", ""]).has_cursor(0, 0);
        assert_eq!(display.mode(), Some(Overwrite));
        assert_eq!(display.brightness(), Brightness::MAX);
        assert_eq!(display.light(), Light::On);
        assert_eq!(display.code_page(), CodePage::Pc437);
        assert_eq!(display.national_set(), NationalSet::Usa);
    }
}

/// bcd1000 sections 2, 33 and 34; pos7300 section 3.7.
#[test]
fn a_macro_lasts_until_it_is_deleted_or_the_display_is_reset() {
    let run_after = |input, rows| {
        device("pos7300/epson", "1F 3A 'Tea' 1F 24 01 02 'Jam' 1F 3A")
            .takes(input)
            .takes("1F 5E 00 00")
            .shows(rows);
    };
    run_after("", ["Tea", "Jam"]);
    run_after("1F 40", ["Tea", "Jam"]);
    run_after("1F 3A 1F 3A", ["", ""]);
    run_after("1B 40", ["", ""]);
    run_after("02 05 43 31 03", ["", ""]);
}

/// bcd1000 section 34.
#[test]
fn a_faulty_definition_ends_there_and_leaves_no_macro() {
    for fault in ["41 ".repeat(81), "1F 5E 01 01".into()] {
        let mut display = bixolon("1F 3A 'old' 1F 3A");
        assert_eq!(
            display.meanings(&format!("1F 3A {fault} 'x'")),
            [Meaning::OutOfRange, Meaning::Command(Char(code(b'x')))]
        );
        display.takes("1F 5E 00 00").shows(["", ""]);
    }
}

#[test]
fn only_bixolon_and_epson_are_trusted_to_clear_the_screen_for_the_clock() {
    for (name, sure) in [
        ("bcd1000/bixolon", true),
        ("dm-d110/epson", true),
        ("firich/epson", false),
        ("pos7300/pos7300", false),
        ("epson", false),
    ] {
        assert_eq!(device(name, "'Tea' 1F 54 0A 00").is_certain(), sure);
        let mut rig = started(profile(name));
        rig.write_line(UPPER, "TOTAL 2.40").unwrap();
        rig.send(clock(10, 0)).unwrap();
        rig.write_line(UPPER, "Hi").unwrap();
        assert_shows(&rig, ["Hi", "            10:00:00"]);
    }
}
