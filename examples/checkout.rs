//! A sale from welcome to thanks: `checkout [PORT [PROFILE]]`.
//!
//! With no port, the virtual display is drawn in the terminal.

mod support;

use std::process::ExitCode;

use pole_display::{Driver, Frame, Line, PoleDisplay, Result};

const BASKET: [(&str, u32); 4] = [
    ("Rye bread", 240),
    ("Café crème", 320),
    ("2x Extra Large Cappuccino", 950),
    ("Apples 1.2 kg", 311),
];
const CASH: u32 = 2000;

fn main() -> ExitCode {
    support::run("epson", |port, profile| {
        sale(&mut Driver::open(port, profile)?)
    })
}

fn sale(display: &mut dyn PoleDisplay) -> Result {
    let mut show = |upper, lower| {
        display.show(Frame::new(upper, lower))?;
        support::linger(900);
        Result::Ok(())
    };
    let amount =
        |label, cents: u32| Line::split(label, format!("{}.{:02}", cents / 100, cents % 100));

    show(Line::center("Welcome"), Line::center("Till 3 is open"))?;
    let mut total = 0;
    for (name, price) in BASKET {
        total += price;
        show(amount(name, price), amount("TOTAL", total))?;
    }
    show(amount("TOTAL", total), amount("CASH", CASH))?;
    show(amount("CASH", CASH), amount("CHANGE", CASH - total))?;
    show(Line::center("Thank you"), Line::center("See you soon"))
}
