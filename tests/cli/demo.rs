use pole_display::emulator::Meaning;
use pole_display::{Command, Emulator, Profile};

use crate::support::*;

#[test]
fn every_profile_understands_its_tour_and_stores_nothing() {
    let desk = Desk::new();
    for profile in Profile::all() {
        desk.run(&format!("--port file:wire --profile {profile} demo"))
            .done();
        let mut display = Emulator::new(profile);
        let may_draw = profile == profile.with_drawn_glyphs(true);
        display.trace(&desk.wire(), |event| {
            if let Meaning::Command(command) = &event.meaning {
                let draws = matches!(command, Command::DefineGlyphs(..));
                assert!(
                    !command.writes_eeprom() && (may_draw || !draws),
                    "{profile}: {event}"
                );
            }
        });
        match profile.is_numeric() {
            true => assert_eq!(
                (display.rows().concat().trim(), display.problems()),
                ("", &[][..])
            ),
            false => assert_shows(&display, ["  End of the demo", ""]),
        }
        assert_eq!(display.printed(), b"", "{profile}");
    }
}

#[test]
fn the_tour_keeps_to_what_the_profile_and_the_line_can_do() {
    let desk = Desk::new();
    let rich = desk.run("--profile bcd1000/bixolon demo").done();
    assert_has(
        &rich,
        &[
            "12345678901234567890",
            "Спасибо",
            "▣",
            "Brightness 1",
            "Marquee",
            "Clock",
        ],
    );
    assert!(
        !desk
            .run("--profile adm788 demo")
            .done()
            .contains("Brightness")
    );
    let digits = desk.run("--profile led8 demo").done();
    assert_has(&digits, &["12345678", "-0.50", "3.10│\n└─────────┘ CHANGE"]);
    let narrow = desk.run("--profile logic --data-bits 7 demo").done();
    assert!(narrow.contains("Brightness 3") && !narrow.contains("Brightness 4"));
}
