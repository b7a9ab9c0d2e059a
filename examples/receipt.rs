//! Prints a receipt on the printer behind the display: `receipt [PORT [PROFILE]]`.
//!
//! With no port, the emulator stands in for both, and what reached its printer is shown.

mod support;

use std::process::ExitCode;

use pole_display::{Driver, Emulator, Frame, Line, PoleDisplay, Result};

const RECEIPT: &str = "\
      CORNER SHOP

Rye bread           2.40
Tea                 3.10
------------------------
TOTAL               5.50
";

/// ESC/POS: feed four lines and cut the paper.
const CUT: &[u8] = b"\x1Bd\x04\x1DV\x01";

fn main() -> ExitCode {
    support::run("epson", |port, profile| {
        if port != "virtual" {
            return pay(&mut Driver::open(port, profile)?);
        }
        let mut display = Driver::new(Emulator::new(profile), profile);
        pay(&mut display)?;
        let (glass, paper) = (display.transport(), display.transport().printed());
        println!("{glass}\n\nThe printer got {} bytes:\n", paper.len());
        for line in paper.split(|&byte| byte == b'\n') {
            println!("{}", line.escape_ascii());
        }
        Ok(())
    })
}

fn pay(display: &mut dyn PoleDisplay) -> Result {
    display.show(Frame::new("Printing", Line::split("TOTAL", "5.50")))?;
    display.print(&[RECEIPT.as_bytes(), CUT].concat())?;
    display.show(Frame::wrapped("Please take your receipt. Thank you!"))
}
