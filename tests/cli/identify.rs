use pole_display::command::Setup;
use pole_display::emulator::Meaning;
use pole_display::{Command, Emulator, Profile};

use crate::support::*;

const IDENTIFY: &str = "--port file:wire identify";
const PROMPT: &str = "[y/n/q] ";

/// Answers each question by looking at the display, once `deliver` has given it the new bytes.
pub fn answer(
    mut tool: Running,
    display: &mut Emulator,
    mut deliver: impl FnMut(&mut Emulator),
) -> Ended {
    tool.err.until(PROMPT);
    tool.write("y\n");
    while let Some(question) = tool.err.next(PROMPT) {
        deliver(display);
        let seen = match question.split('"').nth(1) {
            Some(words) => display.rows().iter().any(|row| row.contains(words)),
            None => question.contains(&display.to_string()),
        };
        tool.write(if seen { "y\n" } else { "n\n" });
    }
    tool.end()
}

#[test]
fn each_profile_is_found_as_its_own_set() {
    for profile in Profile::all() {
        let (desk, mut display, mut fed) = (Desk::new(), Emulator::new(profile), 0);
        let ended = answer(desk.start(IDENTIFY), &mut display, |display| {
            let wire = desk.wire();
            display.feed(&wire[fed..]);
            fed = wire.len();
        });
        let (set, options) = (profile.command_set(), ended.out);
        assert_eq!(
            options,
            format!("--port file:wire --profile {set} --baud 9600\n"),
            "{profile}"
        );

        desk.run(&format!("{options} show Tea 1.20")).done();
        display.feed(&desk.wire());
        assert_eq!(
            display.to_string() + "\n",
            boxed("Tea", "1.20"),
            "{profile}"
        );
    }
}

#[test]
fn nothing_that_it_sends_changes_any_display_for_good() {
    let desk = Desk::new();
    // Every speed and every set, each of them twice.
    let answers = format!("y\n{}\ny\n{}", "\nn\n".repeat(7), "\nn\n".repeat(12));
    assert_has(
        &desk.pipe(answers, IDENTIFY).err,
        &["SPEED 1200", "12 of 12", "no command set fitted"],
    );
    let wire = desk.wire();
    for profile in Profile::all() {
        let check = |bytes: &[u8]| {
            Emulator::new(profile).trace(bytes, |event| {
                if let Meaning::Command(command) | Meaning::Ignored(command, _) = &event.meaning {
                    let lasts = command.writes_eeprom()
                        || matches!(
                            command,
                            Command::SwitchSet(_)
                                | Command::AttentionCode(..)
                                | Command::DefineGlyphs(..)
                                | Command::Setup(Setup::Demo)
                        );
                    assert!(!lasts, "{profile}: {event}");
                }
            });
        };
        check(&wire);
        // A display may lose bytes, and start to listen anywhere.
        wire.windows(8).for_each(check);
    }
}

#[test]
fn nothing_is_sent_until_the_printer_is_unplugged() {
    let desk = Desk::new();
    for answers in ["", "n\n", "q\n"] {
        let ended = desk.pipe(answers, IDENTIFY);
        assert_eq!((ended.status, &*ended.out), (Some(1), ""));
        assert!(ended.err.starts_with("Unplug any printer"), "{ended:?}");
        assert!(!desk.path("wire").exists());
    }
}

#[test]
fn it_ends_cleanly_without_a_result() {
    let desk = Desk::new();
    for (answers, hint) in [
        ("y\ny\nn\n".into(), "stopped"),
        ("y\n".to_owned() + &"n\n".repeat(8), "check the power"),
        ("y\n".to_owned() + &"?\n".repeat(1000), "stopped"),
    ] {
        let ended = desk.pipe(answers, IDENTIFY);
        assert_eq!((ended.status, &*ended.out), (Some(1), ""));
        assert_has(ended.err.lines().last().unwrap(), &[hint]);
    }
}
