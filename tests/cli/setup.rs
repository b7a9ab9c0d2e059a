use pole_display::{CodePage, NationalSet};

use crate::support::*;

const POS7300: &str = "--port file:wire --profile pos7300/epson setup";

#[test]
fn it_says_what_it_will_write_and_how_to_go_on() {
    let desk = Desk::new();
    let settings = "--set-baud 19200 --set-parity even --set-command-set cd5220 \
                    --set-code-page PC858 --set-national-set germany";
    let ended = desk.pipe("y\n", &format!("{POS7300} {settings}"));
    assert_has(
        &ended.err,
        &[
            "EEPROM",
            "19200 baud",
            "parity even",
            "set cd5220",
            "pc858",
            "germany",
        ],
    );
    assert_has(
        &ended.done(),
        &["--profile pos7300/cd5220 --baud 19200 --parity even"],
    );

    let mut display = desk.display("pos7300/epson");
    display.power_cycle();
    assert_eq!(display.profile().to_string(), "pos7300/cd5220");
    assert_eq!(
        (display.code_page(), display.national_set()),
        (CodePage::Pc858, NationalSet::Germany)
    );
    assert_eq!(display.problems(), []);
    assert!(desk.wire().ends_with(b"\x02\x05B2\x03"));
}

#[test]
fn nothing_is_sent_without_a_yes() {
    let desk = Desk::new();
    for answer in ["n\n", "\n", "", "yesterday\n"] {
        let ended = desk.pipe(answer, &format!("{POS7300} --set-data-bits 7"));
        assert_eq!(ended.status, Some(1));
        assert_has(&ended.err, &["7 data bits", "nothing was written"]);
        assert!(!desk.path("wire").exists());
    }
}

#[test]
fn everything_is_checked_first() {
    let desk = Desk::new();
    for (words, hint) in [
        (
            "pos7300/epson --set-code-page pc858 --set-baud 1200",
            "1200 baud",
        ),
        (
            "pos7300/epson --set-baud 4800 --power-on-message Hi",
            "firich/cd5220",
        ),
        (
            "firich/cd5220 --power-on-message Hi --set-baud 4800",
            "pos7300/SET",
        ),
    ] {
        desk.run(&format!("setup --yes --port file:wire --profile {words}"))
            .failed(&[hint]);
        assert!(!desk.path("wire").exists());
    }
}

#[test]
fn a_firich_stores_its_power_on_message() {
    let desk = Desk::new();
    let ended = desk
        .run("--port file:wire --profile firich/cd5220 setup --yes --power-on-message Corner Shop");
    assert_has(&ended.err, &[&boxed("Corner", "Shop")]);
    ended.done();
    assert_shows(&desk.display("firich/cd5220"), ["Corner", "Shop"]);
    assert!(desk.wire().ends_with(b"\x1BS1"));
}
