//! Bytes that other programs send: the emulator shows what a unit would, and still reports them.

use pole_display::{Emulator, Error, PoleDisplay, Profile};

use crate::catalogue::table_rows;
use crate::common::*;
use crate::device::*;
use crate::patterns::LETTER_F;
use crate::terms::*;

/// A display that has had these bytes, and has reported so many problems.
#[track_caller]
fn tolerating(name: &str, input: &str, problems: usize) -> Emulator {
    let mut display = device(name, "");
    display.feed(&bytes(input));
    assert_eq!(display.problems().len(), problems, "{name}: {input}");
    display
}

/// LCDproc makes the attention code two spaces.
#[test]
fn a_line_may_hold_the_attention_code() {
    let input = "'!#8  ' 0D  '  9Rye bread       2.40TOTAL  2.40' 0D";
    let mut display = tolerating("aedex", input, 1);
    display.shows(["Rye bread       2.40", "TOTAL  2.40"]);
    assert!(!display.is_certain());
    tolerating("utc-enhanced", "1B 'uH..' 0D '..AWait..' 0D", 1).shows(["Wait..", ""]);
}

/// Chromis and WebSerialCustomerDisplay.
#[test]
fn plain_epson_has_epsons_own_page_numbers() {
    device("epson", "1B 74 13 D5  1B 74 02 9D  1B 74 11 86").shows(["€ØЖ", ""]);
    let mut rig = started(profile("epson"));
    rig.write_line(UPPER, "€").unwrap();
    assert_shows(&rig, ["EUR", ""]);
    rig.select_codepage(CodePage::Pc858).unwrap();
    assert_shows(&rig, ["€", ""]);
}

/// escpos-screen.
#[test]
fn the_dm_d110_takes_us_v_and_digits_for_flags() {
    device("dm-d110/epson", "1F 76 31 'Tea' 1F 76 00").shows(["Tea", ""]);
    let input = "1F 43 30  1F 23 31 05  1B 57 01 30  1F 72 31 'Tea'";
    let mut display = tolerating("dm-d110/epson", input, 4);
    display.shows(["Tea", ""]);
    assert!(!display.cursor_visible() && display.cell(0, 0).reverse);
    assert_eq!(display.lit_annunciators(), []);
}

#[test]
fn a_command_with_a_length_is_skipped_whole() {
    let long = format!("1F 28 45 2C 01 {}", "0C ".repeat(300));
    for name in ["epson", "dm-d110/epson", "pos7300/epson", "bixolon"] {
        for command in ["1F 28 41 03 00 30 31 00", &long] {
            let mut display = tolerating(name, &format!("'Te' {command} 'a'"), 1);
            assert_eq!(display.problems()[0].bytes, bytes(command));
            display.shows(["Tea", ""]);
        }
    }
}

/// batzlerg/cd5220 sends marquees of any length.
#[test]
fn an_overlong_message_is_cut_to_what_the_model_holds() {
    for (name, length, held) in [
        ("cd5220", 30, 30),
        ("cd5220", 70, 40),
        ("cd5220", 300, 40),
        ("firich/cd5220", 30, 20),
    ] {
        let mut display = tolerating(name, &format!("1B 51 44 '{}' 0D", filler(length)), 1);
        let marquee = Message(Marquee(UPPER), text(&filler(held)));
        assert_eq!(display.problems()[0].taken_as, Some(marquee));
        display.shows([&filler(20), ""]);
    }
    for (name, lead) in [("cd5220", "1B 51 41"), ("aedex", "'!#1'"), ("adm788", "0E")] {
        tolerating(name, &format!("{lead} '{}' 0D", filler(25)), 1).shows([&filler(20), ""]);
    }
}

#[test]
fn a_line_may_be_empty_or_hold_a_control_byte() {
    tolerating("cd5220", "'Tea' 1B 51 41 0D  1B 51 42 'Jam' 00 0D", 2).shows(["", "Jam"]);
}

/// ld220 section 4.1.6.
#[test]
fn an_adm788_code_acts_at_once_and_needs_no_cr() {
    let mut display = tolerating("adm788", "0E 'Hello' 0F 'World' 0D", 1);
    display.shows(["Hello", "World"]);
    for (input, rows) in [
        ("0E", ["", "World"]),
        ("'Tea'", ["Tea", "World"]),
        ("11 31 's'", ["Teas", "World"]),
        ("1F '1.20'", ["Teas", "World       1.20"]),
        ("1E", ["Teas", "            1.20"]),
    ] {
        display.feed(&bytes(input));
        display.shows(rows);
    }
}

#[test]
fn a_pos7300_is_also_selected_by_digits() {
    let input = "1B 3D 31 'Bill' 1B 3D 32 'Te' 1B 3D 33 'a'";
    for name in [
        "pos7300/pos7300",
        "pos7300/epson",
        "pos7300/cd5220",
        "epson",
    ] {
        let mut display = tolerating(name, input, 3);
        assert_eq!(display.shows(["Tea", ""]).printed(), b"Billa");
        let job = started(profile(name)).print(b"Bill\x1B=2");
        assert!(matches!(job, Err(Error::JobAddressesDisplay { .. })));
    }
    let mut other = tolerating("firich/epson", "1B 3D 31 'Tea'", 1);
    assert_eq!(other.shows(["Tea", ""]).printed(), []);
}

#[test]
fn an_unknown_model_obeys_and_reports_all_that_only_some_model_of_its_set_has() {
    let rows = table_rows();
    for model in Profile::all().filter(|it| it.model().is_some()) {
        let unknown = profile(model.command_set().name());
        let sized = |command: &&Command| !matches!(command, MoveTo(_));
        let ends = rows.iter().flat_map(|row| {
            let mut supported = row.iter().filter(sized).filter(|it| model.supports(it));
            [supported.next(), supported.next_back()]
        });
        for command in ends.flatten().filter(|it| !unknown.supports(it)) {
            let (input, mut display) = (model.encode(command).unwrap(), Emulator::new(unknown));
            display.feed(&input);
            let taken = |event: &pole_display::emulator::Event| event.taken_as.is_some();
            let for_printer = display.printed() == input;
            let read_as_another = display.problems().is_empty();
            assert!(
                for_printer || read_as_another || display.problems().iter().all(taken),
                "{model}: {command:?}: {:?}",
                display.problems()
            );
            assert_eq!(display.unfinished(), [], "{model}: {command:?}");
        }
    }
}

#[test]
fn where_models_differ_an_unknown_one_reads_as_epsons_own() {
    tolerating("epson", "1B 52 0B '@'", 1).shows(["á", ""]);
}

#[test]
fn plain_logic_passes_a_job_through_and_shows_a_glyph() {
    let logic = tolerating("logic", "01 'Bill' 21 23 02  03 41 3F 84 17 42 00 'A'", 3);
    assert_eq!(logic.cell(0, 0).glyph, Some(LETTER_F));
    assert_eq!(logic.printed(), b"Bill");
}

#[test]
fn a_faulty_addressed_command_ends_at_its_cr_and_none_of_it_is_printed() {
    let sets = [
        (CommandSet::AEDEX, "'!#'", ["5", "8", "1"]),
        (CommandSet::UTC_ENHANCED, "1B 'u'", ["E", "H", "A"]),
    ];
    for (set, attention, [clock, code, line]) in sets {
        for profile in Profile::all().filter(|it| it.command_set() == set) {
            for fault in [
                "".into(),
                "'Zebra'".into(),
                format!("'{clock}1'"),
                format!("'{clock}12:345678'"),
                format!("'{code}'"),
                format!("'{code}%&*'"),
                format!("{attention} '{line}Jam'"),
                format!("'{clock}12' {attention} '{line}'"),
            ] {
                let input = format!("{attention} {fault} 0D {attention} '{line}Tea' 0D");
                let mut display = tolerating(&profile.to_string(), &input, 1);
                assert_eq!(display.shows(["Tea", ""]).printed(), [], "{input}");
            }
        }
    }
}
