//! A program that is run once for each item, on a display that an earlier run has set up.

use pole_display::emulator::Meaning;
use pole_display::{Emulator, Frame, PoleDisplay, Profile};

use crate::common::*;
use crate::patterns::EURO;
use crate::terms::*;

const FRAMES: [[&str; 2]; 6] = [
    ["Rye bread       2.40", "TOTAL           2.40"],
    ["Хлеб Αθήνα Żurek ₹", "TOTAL          12.40"],
    ["~`^|}{\\_][><;=!?@*&+", "TOTAL          22.40"],
    ["₹ ~`^|}{\\_][><;=!?@*", "TOTAL          32.40"],
    ["Café crème", "TOTAL          42.40"],
    ["", "42.40"],
];

fn run_on(display: &Emulator, profile: Profile, rows: [&'static str; 2]) -> Rig {
    let mut rig = rig_on(display.clone(), profile).without_reset();
    rig.show(Frame::from(rows)).unwrap();
    rig
}

/// The text and the drawn patterns of a frame after a reset.
fn afresh(profile: Profile, rows: [&'static str; 2]) -> Emulator {
    let mut rig = rig_on(Emulator::new(profile), profile);
    rig.show(Frame::from(rows)).unwrap();
    glass(&rig).clone()
}

#[test]
fn each_run_shows_what_a_run_with_a_reset_would_and_blanks_nothing() {
    for profile in Profile::all() {
        let screens = FRAMES.map(|rows| afresh(profile, rows));
        for (before, (rows, right)) in screens
            .iter()
            .flat_map(|it| FRAMES.iter().zip(&screens).map(move |next| (it, next)))
        {
            let mut rig = run_on(before, profile, *rows);
            let context = format!("{profile}: {:?} after {:?}", rows, before.rows());
            assert_eq!(glass(&rig).cells(), right.cells(), "{context}");
            assert_eq!(glass(&rig).printed(), [], "{context}");

            // An ADM788 reaches a row only by clearing it.
            let steady = profile.command_set() != CommandSet::ADM788;
            let (mut replay, old, new) = (
                before.clone(),
                before.rows().concat(),
                right.rows().concat(),
            );
            for byte in take_bytes(&mut rig) {
                replay.trace(&[byte], |event| {
                    assert_ne!(event.meaning, Meaning::Command(Initialize), "{context}");
                });
                let now = replay.rows().concat();
                let mut cells = old.chars().zip(now.chars()).zip(new.chars());
                let blanked = cells.any(|((was, is), ends)| is == ' ' && was != ' ' && was == ends);
                assert!(!(steady && blanked), "{context}");
            }
        }
    }
}

#[test]
fn what_the_text_depends_on_is_stated() {
    let left = [
        vec![Select(Printer)],
        vec![Mode(HorizontalScroll), window(1, at(0, 2), at(0, 8))],
        vec![Mode(VerticalScroll), Reverse(true), ShowCursor(true)],
        vec![
            NationalSet(NationalSet::Germany),
            CodePage(CodePage::Katakana),
        ],
        vec![define(b'2', &[EURO]), UseGlyphs(true)],
    ];
    for profile in Profile::all() {
        let can = |commands: &&Vec<Command>| commands.iter().all(|it| profile.supports(it));
        for (commands, rows) in left
            .iter()
            .filter(can)
            .flat_map(|it| [(it, FRAMES[2]), (it, FRAMES[4])])
        {
            let mut display = afresh(profile, FRAMES[0]);
            commands
                .iter()
                .for_each(|it| display.feed(&profile.encode(it).unwrap()));
            let rig = run_on(&display, profile, rows);
            assert_eq!(
                glass(&rig).cells(),
                afresh(profile, rows).cells(),
                "{profile}: {commands:?}"
            );
        }
    }
}

#[test]
fn a_run_takes_fewer_bytes_than_two_repaints_of_the_epson_set() {
    for profile in Profile::all().filter(|it| it.size().rows() <= 2) {
        let mut rig = run_on(&Emulator::new(profile), profile, FRAMES[0]);
        let length = take_bytes(&mut rig).len();
        assert!(length <= 80, "{profile}: {length}");
    }
}
