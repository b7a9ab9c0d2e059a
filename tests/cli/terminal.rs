//! What the tool does with a terminal, or a serial line, that the test makes.

use std::fs::{self, File};
use std::io::Read;
use std::process::Stdio;

use pole_display::Emulator;
use rustix::fs::{Mode, OFlags};
use rustix::process::Signal;
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, Winsize};

use crate::support::*;

const RESTORED: &str = "\x1B[?25h\x1B[?1049l";

/// The master, the slave and its path.
fn terminal(columns: u16) -> (File, File, String) {
    let master =
        pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    pty::unlockpt(&master).unwrap();
    let path = pty::ptsname(&master, Vec::new())
        .unwrap()
        .into_string()
        .unwrap();
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let slave = rustix::fs::open(&path, flags, Mode::empty()).unwrap();
    let size = Winsize {
        ws_row: 24,
        ws_col: columns,
        ws_xpixel: 0,
        ws_ypixel: 0,
    };
    termios::tcsetwinsize(&slave, size).unwrap();
    (master.into(), slave.into(), path)
}

/// Starts the tool with both outputs on a terminal.
fn start(desk: &Desk, words: &str, columns: u16, no_color: &str) -> (Running, Tap) {
    let (master, slave, _) = terminal(columns);
    let mut tool = desk.tool(words);
    tool.env("TERM", "xterm-256color").env("NO_COLOR", no_color);
    tool.stdout(Stdio::from(slave.try_clone().unwrap()))
        .stderr(slave);
    (Running::start(&mut tool), Tap::new(Some(master)))
}

/// The live drawing of these bytes.
fn drawing(bytes: &str, columns: u16, no_color: &str) -> String {
    let desk = Desk::new();
    let (emulator, mut screen) = start(&desk, "emulate --link port", columns, no_color);
    screen.until("Ctrl-C");
    fs::write(desk.path("port"), format!("{bytes}\x1BZ")).unwrap();
    let drawn = screen.until("1B 5A");
    emulator.signal(Signal::INT).done();
    assert_has(&screen.rest(), &[RESTORED, "│T ", "unknown command"]);
    drawn.rsplit("\x1B[H").next().unwrap().into()
}

#[test]
fn the_drawing_fits_the_terminal() {
    assert_has(
        &drawing("T", 132, "1"),
        &["│ ▀▀█▀▀ ", "│   █   ", "│   ▀   ▄▄▄▄▄ "],
    );
    assert_has(&drawing("T", 80, "1"), &["│ ⠉⡏⠁ ", "│  ⠇ ⣀⣀⡀ "]);
    assert_has(&drawing("T", 50, "1"), &["│ T_                   │"]);
}

#[test]
fn colour_shows_the_brightness_unless_it_is_refused() {
    assert_has(&drawing("T", 132, ""), &["\x1B[38;5;86;"]);
    assert_has(&drawing("T\x1FX\x01", 132, ""), &["\x1B[38;5;29;"]);
    assert!(!drawing("T", 132, "1").contains("38;5"));
}

#[test]
fn ctrl_c_ends_the_demo_and_restores_the_terminal() {
    let desk = Desk::new();
    let (demo, mut screen) = start(&desk, "demo", 50, "1");
    screen.until("Ctrl-C");
    demo.signal(Signal::INT).done();
    assert!(screen.rest().ends_with(RESTORED));
}

#[test]
fn print_has_a_progress_bar() {
    let desk = Desk::new();
    fs::write(desk.path("job"), [b'x'; 2048]).unwrap();
    let (print, mut screen) = start(&desk, "--port file:wire print job", 80, "");
    screen.until("of 2.00 KiB");
    print.end().done();
}

#[test]
fn show_tells_a_person_of_characters_that_are_lost() {
    let desk = Desk::new();
    let (show, mut screen) = start(&desk, "--port file:wire show 5€", 80, "");
    screen.until("cannot show \"€\"");
    show.end().done();
}

#[test]
fn identify_steps_through_the_speeds() {
    let (desk, (mut master, slave, path)) = (Desk::new(), terminal(80));
    rustix::fs::fcntl_setfl(&master, OFlags::NONBLOCK).unwrap();
    let mut display = Emulator::new("aedex".parse().unwrap());
    let tool = desk.start(&format!("--port {path} identify"));
    let ended = crate::identify::answer(tool, &mut display, |display| {
        let mut bytes = Vec::new();
        master.read_to_end(&mut bytes).unwrap_err();
        if termios::tcgetattr(&slave).unwrap().output_speed() == 19200 {
            display.feed(&bytes);
        }
    });
    assert_eq!(
        ended.done(),
        format!("--port {path} --profile aedex --baud 19200\n")
    );
}
