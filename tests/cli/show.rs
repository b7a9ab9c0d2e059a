use pole_display::Profile;

use crate::support::*;

#[test]
fn the_default_port_is_drawn() {
    assert_eq!(
        Desk::new().run("show Grüße 2.40").done(),
        boxed("Grüße", "2.40")
    );
}

#[test]
fn every_profile_shows_the_text() {
    let desk = Desk::new();
    for profile in Profile::all().filter(|it| !it.is_numeric()) {
        desk.run(&format!(
            "--port file:wire --profile {profile} show Tea 1.20"
        ))
        .done();
        assert_shows(&desk.display(&profile.to_string()), ["Tea", "1.20"]);
    }
}

#[test]
fn without_a_reset_nothing_is_cleared_and_both_rows_are_overwritten() {
    let desk = Desk::new();
    desk.run("--port file:wire show --no-reset Tea 1.20").done();
    let mut display = pole_display::Emulator::new(Profile::default());
    display.feed(b"\x1FX\x02The last customer's sale, on two rows");
    display.feed(&desk.wire());
    assert_shows(&display, ["Tea", "1.20"]);
    assert_eq!(display.brightness().get(), 2);
}

#[test]
fn text_may_start_with_a_dash() {
    let desk = Desk::new();
    assert_eq!(
        desk.run("show -5.00 -5,00EUR").done(),
        boxed("-5.00", "-5,00EUR")
    );
    assert_eq!(desk.run("show --THANKS--").done(), boxed("--THANKS--", ""));
    assert_eq!(desk.run("show -- --help").done(), boxed("--help", ""));
}

#[test]
fn alignment_and_brightness() {
    let desk = Desk::new();
    desk.run("--port file:wire show Tea -5.00 --align right --brightness 2")
        .done();
    let display = desk.display("epson");
    assert_shows(&display, ["                 Tea", "               -5.00"]);
    assert_eq!(display.brightness().get(), 2);
    assert_eq!(
        desk.run("show --align center Hi").done(),
        boxed("         Hi", "")
    );
}

#[test]
fn a_refused_brightness_sends_nothing() {
    let desk = Desk::new();
    for (options, hint) in [
        ("aedex", "--brightness"),
        ("logic --data-bits 7", "--data-bits 8"),
    ] {
        let words = format!("--port file:wire --profile {options} show Tea --brightness 4");
        desk.run(&words).failed(&[hint]);
        assert!(!desk.path("wire").exists());
    }
}

#[test]
fn a_missing_port_is_named() {
    Desk::new()
        .run("--port ./absent show Tea")
        .failed(&["./absent"]);
}

#[test]
fn a_numeric_display_shows_the_last_amount_or_nothing_at_all() {
    let desk = Desk::new();
    let shown = desk.run("--profile led8 show Tea €1.234,50").done();
    assert_eq!(shown, "┌─────────┐\n│  1234.50│\n└─────────┘\n");
    desk.pipe(
        "Tea 1.20\tTOTAL 3.60\n",
        "--port file:wire --profile led8 stream",
    )
    .done();
    assert_eq!(desk.display("led8").rows(), ["     3.60"]);
    desk.run("--port file:wire --profile led8 show TOTAL 1,250")
        .failed(&["1,250"]);
    assert_eq!(desk.display("led8").rows(), ["     3.60"]);
}

#[test]
fn a_lamp_is_lit_on_a_numeric_display_and_ignored_on_others() {
    let desk = Desk::new();
    desk.run("--port file:wire --profile led8 show --lamp Change Tea 7.60")
        .done();
    assert_eq!(
        desk.display("led8").lamps(),
        pole_display::command::Lamps::CHANGE
    );
    desk.run("--port file:wire show --lamp change Tea 7.60")
        .done();
    assert_shows(&desk.display("epson"), ["Tea", "7.60"]);
}

#[test]
fn it_takes_as_many_rows_as_the_display_has() {
    let desk = Desk::new();
    desk.run("--port file:wire show Rye bread 2.40")
        .misused(&["2.40", "quotes"]);
    assert!(!desk.path("wire").exists());
    desk.run("--port file:wire --profile ba66 show Tea Pie Jam -2.40 --align right")
        .done();
    let rows = ["Tea", "Pie", "Jam", "-2.40"].map(|row| format!("{row:>20}"));
    assert_eq!(desk.display("ba66").rows(), rows);
}

#[test]
fn the_value_of_an_option_is_not_taken_for_a_row() {
    let desk = Desk::new();
    desk.run("show --shared-with-printer False 2.40")
        .misused(&["--shared-with-printer=False"]);
    assert_eq!(desk.run("show false").done(), boxed("false", ""));
}
