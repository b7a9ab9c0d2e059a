//! A whole sale on a `Handle`, from the first item to the idle screen: `till [PORT [PROFILE]]`.

mod support;

use std::process::ExitCode;
use std::time::Duration;

use pole_display::background::{Effect, Idle};
use pole_display::{Capabilities, Frame, Handle, Line, PoleDisplay, Result, Row};
use support::linger;

const SECOND: Duration = Duration::from_secs(1);
const ITEMS: [(&str, Cents); 3] = [
    ("Tea", Cents(310)),
    ("Stone-baked rye bread with caraway", Cents(240)),
    ("Goat cheese", Cents(700)),
];
const TENDERED: Cents = Cents(2000);

#[derive(Clone, Copy)]
struct Cents(u32);

impl Cents {
    fn beside(self, label: &str) -> Line<'_> {
        Line::split(label, format!("{}.{:02}", self.0 / 100, self.0 % 100))
    }
}

fn main() -> ExitCode {
    support::run("epson", |port, profile| {
        let mut display = Handle::open(port, profile)?;
        display.set_idle(3 * SECOND, Idle::Clock(Line::center("Next, please")))?;
        // No other call waits for the display, so this is where a missing one shows.
        display.flush(2 * SECOND)?;
        sell(&mut display)?;
        linger(4000);
        display.flush(2 * SECOND)
    })
}

/// It takes the trait, so a test can give it a mock, or the handle of a `Simulator`.
fn sell(display: &mut dyn PoleDisplay) -> Result {
    let (mut total, mut receipt) = (Cents(0), String::new());
    for (name, price) in ITEMS {
        let item = price.beside(name);
        total.0 += price.0;
        receipt += &format!("{name:36}{:>6}\n", item.amount().unwrap_or_default());
        // A name that does not fit scrolls beside its price.
        display.animate(Row::UPPER, Effect::marquee(item))?;
        display.write_line(Row::LOWER, total.beside("TOTAL"))?;
        linger(1500);
    }

    let change = Cents(TENDERED.0 - total.0);
    display.show(Frame::new(TENDERED.beside("CASH"), change.beside("CHANGE")))?;
    if (display.profile().capabilities()).contains(Capabilities::PASS_THROUGH) {
        display.print(receipt.as_bytes())?;
    }
    linger(2000);

    // A notice gives way to the rows under it, so the sale is cleared before the thanks.
    display.clear()?;
    display.show_for(Frame::from([Line::center("Thank you")]), 2 * SECOND)
}
