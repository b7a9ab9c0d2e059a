//! A display on its own thread, for the commands that run as long as the till does.

use std::sync::mpsc;
use std::time::Duration;

use pole_display::background::Status;
use pole_display::transport::{Port, PortSettings, Transport};
use pole_display::{Driver, Emulator, Error, Handle, LinkError, Profile};

use crate::failure::{Failure, Outcome};
use crate::talk;

/// How long the start waits to learn whether the port opens.
const FIRST_LOOK: Duration = Duration::from_secs(1);

/// Opens a display that says on standard error when its link goes down and comes back.
pub fn open(settings: &PortSettings, profile: Profile) -> Outcome<Handle> {
    let display = Handle::open_with(settings, profile)?;
    display.on_status(announcer())?;
    Ok(display)
}

/// As `open`, for a command whose standard output another program reads. The `virtual` port would
/// draw there, so `in_place_of_virtual` makes a transport of its emulator. The first reply should
/// tell the state of the link, so this also waits a moment for it.
pub fn open_for_messages<T: Transport + Send + 'static>(
    settings: &PortSettings,
    profile: Profile,
    in_place_of_virtual: fn(Emulator) -> T,
) -> Outcome<Handle> {
    let display = match settings.port {
        Port::Virtual => {
            // Settings that a real port would refuse must not pass here. This draws nothing.
            Driver::open_with(settings, profile)?;
            let emulator = Emulator::new(profile).with_format(settings.format());
            Handle::new(in_place_of_virtual(emulator), profile)?
        }
        _ => open(settings, profile)?,
    };
    let (sender, known) = mpsc::channel();
    display.on_status(move |status| {
        if !matches!(status, Status::Connecting) {
            sender.send(()).ok();
        }
    })?;
    known.recv_timeout(FIRST_LOOK).ok();
    Ok(display)
}

/// Waits for the last frame. The time-out counts time without progress, and a link that makes none
/// goes down, which ends this.
pub fn finish(display: &Handle, timeout: Duration) -> Outcome {
    loop {
        match display.flush(timeout.max(Duration::from_millis(100))) {
            Err(Error::StillPending) => {}
            done => return Ok(done?),
        }
    }
}

/// The `virtual` port's output does not open again.
pub fn is_for_good(error: &LinkError) -> bool {
    matches!(error.clone().into(), Failure::OutputClosed)
}

fn announcer() -> impl FnMut(&Status) + Send {
    let mut down = false;
    move |status| match status {
        Status::Down(error) if !is_for_good(error) => {
            talk::note(format_args!("the link is down, still trying: {error}"));
            down = true;
        }
        Status::Up if down => {
            talk::note("the link is back");
            down = false;
        }
        _ => {}
    }
}
