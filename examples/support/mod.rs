//! What the examples share: their arguments, `[PORT [PROFILE]]`, and their pace.
#![allow(dead_code, reason = "each example uses a part")]

use std::process::ExitCode;
use std::time::Duration;

use pole_display::{Profile, Result};

/// Runs an example on the port and profile of the command line, and reports its error.
pub fn run(default_profile: &str, example: impl FnOnce(&str, Profile) -> Result) -> ExitCode {
    let mut arguments = std::env::args_os().skip(1);
    let mut next = |default: &str| {
        let given = arguments.next();
        given.map_or(default.into(), |it| it.to_string_lossy().into_owned())
    };
    let (port, profile): (String, String) = (next("virtual"), next(default_profile));
    match profile.parse().and_then(|profile| example(&port, profile)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Gives the customer time to read.
pub fn linger(milliseconds: u64) {
    std::thread::sleep(Duration::from_millis(milliseconds));
}
