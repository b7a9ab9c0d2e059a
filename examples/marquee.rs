//! Effects that run while the application does other work: `marquee [PORT [PROFILE]]`.

mod support;

use std::process::ExitCode;
use std::time::Duration;

use pole_display::background::{Effect, Idle};
use pole_display::{Frame, Handle, Line, Profile, Result, Row};
use support::linger;

fn main() -> ExitCode {
    support::run("epson", effects)
}

fn effects(port: &str, profile: Profile) -> Result {
    let display = Handle::open(port, profile)?;
    let second = Duration::from_secs(1);

    display.animate(Row::UPPER, Effect::typewriter(Line::center("Welcome")))?;
    // No call waits for the display, so this is where a missing one shows.
    display.flush(2 * second)?;
    linger(1200);

    // The name scrolls beside its price, while the total changes below.
    let item = Line::split("Stone-baked rye bread with caraway", "2.40");
    let marquee = Effect::marquee(item).step(second / 8).pause(second / 2);
    display.animate(Row::UPPER, marquee)?;
    for total in ["2.40", "4.80", "7.20", "9.60"] {
        display.write_line(Row::LOWER, Line::split("TOTAL", total))?;
        linger(1000);
    }

    display.write_line(Row::UPPER, "Please pay")?;
    display.animate(Row::LOWER, Effect::blink(Line::split("TOTAL", "9.60")))?;
    linger(2000);

    display.write_line(Row::UPPER, "Paid, thank you")?;
    display.write_line(Row::LOWER, Line::split("TOTAL", "9.60"))?;
    display.show_for(Frame::wrapped("Please take your card"), second)?;
    display.set_idle(2 * second, Idle::Clock(Line::center("Till closed")))?;
    linger(4000);
    display.flush(2 * second)
}
