//! The background handle on its real thread.

mod common;

use std::pin::pin;
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Wake, Waker};
use std::thread;
use std::time::Duration;

use common::profile;
use pole_display::background::{Effect, Idle, Simulator, Status};
use pole_display::transport::Transport;
use pole_display::*;

/// Only a guard against a test that hangs.
const PATIENCE: Duration = Duration::from_secs(60);

/// Takes nothing until its gate's sender is dropped, and keeps each screen that is complete.
struct Gated {
    gate: Receiver<()>,
    glass: Emulator,
    screens: Arc<Mutex<Vec<Vec<String>>>>,
}

impl Transport for Gated {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        self.gate.recv().ok();
        assert!(
            !bytes.ends_with(b"panic"),
            "the transport was told to panic"
        );
        if bytes.windows(4).any(|it| it == b"fail") {
            return Err(LinkError::new(
                "gate",
                std::io::ErrorKind::BrokenPipe.into(),
            ));
        }
        self.glass.write(bytes)
    }

    fn drain(&mut self) -> Result<(), LinkError> {
        self.screens.lock().unwrap().push(self.glass.rows());
        Ok(())
    }
}

type Screens = Arc<Mutex<Vec<Vec<String>>>>;

fn gated() -> (Handle, mpsc::Sender<()>, Screens) {
    let ((opener, gate), screens) = (mpsc::channel(), Screens::default());
    let transport = Gated {
        gate,
        glass: Emulator::new(profile("dm-d110/epson")),
        screens: Arc::clone(&screens),
    };
    let handle = Handle::new(transport, profile("dm-d110/epson")).unwrap();
    (handle, opener, screens)
}

#[test]
fn calls_return_while_the_link_is_stuck_and_the_drop_sends_the_last_frame() {
    let (mut handle, opener, screens) = gated();
    for count in 0..1000 {
        handle.write_line(Row::UPPER, count.to_string()).unwrap();
    }
    let refused = handle.send(Command::StoreGlyphs);
    assert!(matches!(refused, Err(Error::Unsupported { .. })));
    assert!(matches!(
        handle.flush(Duration::ZERO),
        Err(Error::StillPending)
    ));
    drop((opener, handle));
    let screens = screens.lock().unwrap();
    assert!(screens.len() <= 2, "{screens:?}");
    assert_eq!(screens.last().unwrap()[0].trim(), "999");
}

#[test]
fn the_drop_gives_up_on_a_link_that_stays_stuck() {
    let (handle, _opener, screens) = gated();
    handle.write_line(Row::UPPER, "Never shown").unwrap();
    let (sender, dropped) = mpsc::channel();
    thread::spawn(move || {
        drop(handle);
        sender.send(())
    });
    dropped.recv_timeout(PATIENCE).unwrap();
    assert!(screens.lock().unwrap().is_empty());
}

#[test]
fn frames_from_several_threads_never_mix() {
    let (handle, _, screens) = gated();
    thread::scope(|scope| {
        for name in ["a", "b", "c"] {
            let (clone, mut shared) = (handle.clone(), &handle);
            scope.spawn(move || {
                for count in 0..300 {
                    let text = format!("{name} {count}");
                    clone.show(Frame::new(&text, &text)).unwrap();
                    shared.set_brightness(Brightness::MAX).unwrap();
                    shared.flush(PATIENCE).unwrap();
                }
            });
        }
    });
    let screens = screens.lock().unwrap();
    assert!(screens.len() >= 300 && screens.iter().all(|rows| rows[0] == rows[1]));
}

#[test]
fn a_ticket_is_a_future() {
    struct Bell(mpsc::Sender<()>);
    impl Wake for Bell {
        fn wake(self: Arc<Self>) {
            self.0.send(()).unwrap();
        }
    }
    let (handle, opener, _) = gated();
    let mut ticket = pin!(handle.submit(b"receipt", JobCheck::Checked).unwrap());
    let (bell, rung) = mpsc::channel();
    let waker = Waker::from(Arc::new(Bell(bell)));
    let mut context = Context::from_waker(&waker);
    assert!(ticket.as_mut().poll(&mut context).is_pending());
    assert!(matches!(
        ticket.wait(Duration::ZERO),
        Err(Error::StillPending)
    ));
    drop(opener);
    rung.recv_timeout(PATIENCE).unwrap();
    assert!(matches!(ticket.poll(&mut context), Poll::Ready(Ok(()))));
}

#[test]
fn a_flush_reports_failed_work_that_has_no_ticket_once() {
    let (mut handle, _, _) = gated();
    handle.send_raw(b"fail").unwrap();
    assert!(matches!(handle.flush(PATIENCE), Err(Error::Link(_))));
    handle.flush(PATIENCE).unwrap();
}

#[test]
fn if_the_thread_dies_callers_get_an_error() {
    let (mut handle, opener, _) = gated();
    handle.send_raw(b"panic").unwrap();
    let ticket = handle.submit(b"receipt", JobCheck::Checked).unwrap();
    drop(opener);
    assert!(matches!(ticket.wait(PATIENCE), Err(Error::Stopped)));
    assert!(matches!(handle.flush(PATIENCE), Err(Error::Stopped)));
    assert!(matches!(handle.clear(), Err(Error::Stopped)));
    assert!(matches!(handle.status(), Status::Stopped));
}

#[test]
fn every_watcher_hears_of_the_end_although_one_panics() {
    let (handle, _, _) = gated();
    let (sender, heard) = mpsc::channel();
    let listen = |sender: mpsc::Sender<()>| {
        move |status: &Status| {
            if let Status::Stopped = status {
                sender.send(()).unwrap();
            }
        }
    };
    handle.on_status(listen(sender.clone())).unwrap();
    // The panic waits until the last watcher is there.
    let (go, gate) = mpsc::channel::<()>();
    let panics = move |_: &Status| {
        gate.recv().ok();
        panic!("the watcher was told to panic");
    };
    handle.on_status(panics).unwrap();
    handle.on_status(listen(sender)).unwrap();
    drop(go);
    for _ in 0..2 {
        heard.recv_timeout(PATIENCE).unwrap();
    }
    assert!(matches!(handle.flush(PATIENCE), Err(Error::Stopped)));
}

#[test]
fn the_handle_has_stopped_by_the_time_that_a_watcher_hears_so() {
    let (mut handle, _, _) = gated();
    let ((sender, heard), clone) = (mpsc::channel(), handle.clone());
    let watcher = move |status: &Status| {
        if let Status::Stopped = status {
            sender.send((clone.status(), clone.flush(PATIENCE))).ok();
        }
    };
    handle.on_status(watcher).unwrap();
    handle.send_raw(b"panic").unwrap();
    let seen = heard.recv_timeout(PATIENCE / 2).unwrap();
    assert!(matches!(seen, (Status::Stopped, Err(Error::Stopped))));
}

#[test]
fn effects_work_through_a_trait_object_on_a_clock_that_is_moved_by_hand() {
    let (simulator, handle) = Simulator::new(profile("epson")).unwrap();
    let mut display: Box<dyn PoleDisplay> = Box::new(handle.clone());
    let second = Duration::from_secs(1);
    let shown = || {
        let rows = simulator.emulator().rows();
        assert_eq!(handle.rows(), rows);
        rows.concat()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    };
    (display.set_idle(60 * second, Idle::Clock("Closed".into()))).unwrap();
    display.animate(Row::UPPER, Effect::blink("9.60")).unwrap();
    display.flush(PATIENCE).unwrap();
    assert_eq!(shown(), "9.60");
    simulator.advance(second / 2);
    assert_eq!(shown(), "");
    display.show_for(Frame::from(["Thanks"]), second).unwrap();
    assert_eq!(shown(), "Thanks");
    simulator.advance(90 * second);
    assert_eq!(shown(), "Closed 12:01:30");
    display.cancel_idle().unwrap();
    drop((display, handle));
    assert_eq!(simulator.emulator().rows()[0].trim(), "9.60");
}

#[test]
fn a_driver_refuses_what_it_cannot_move_and_has_nothing_to_flush() {
    let mut display = common::started(profile("epson"));
    let errors = [
        display.animate(Row::UPPER, Effect::blink("9.60")),
        display.show_for(Frame::default(), PATIENCE),
        display.set_idle(PATIENCE, Idle::Frame(Frame::default())),
    ];
    assert!(
        errors
            .iter()
            .all(|it| matches!(it, Err(Error::NeedsHandle)))
    );
    display.cancel_idle().and(display.flush(PATIENCE)).unwrap();
    assert_eq!(common::take_bytes(&mut display), []);
}

#[test]
fn an_emulator_can_be_watched_while_a_handle_drives_it() {
    let glass = Arc::new(Mutex::new(Emulator::new(profile("epson"))));
    let display = Handle::new(Arc::clone(&glass), profile("epson")).unwrap();
    display.write_line(Row::UPPER, "Tea").unwrap();
    display.flush(PATIENCE).unwrap();
    assert_eq!(glass.lock().unwrap().rows(), display.rows());
    assert_eq!(display.rows()[0].trim(), "Tea");
}

#[cfg(target_os = "linux")]
mod pseudo_terminal {
    use std::io::Read;
    use std::path::{Path, PathBuf};

    use serialport::{SerialPort, TTYPort};

    use super::*;

    fn link(name: &str) -> PathBuf {
        let name = format!("{name}-{}", std::process::id());
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
    }

    /// Makes a new pseudo-terminal appear at `link`.
    fn plug_in(link: &Path) -> TTYPort {
        let (mut far_end, near_end) = TTYPort::pair().unwrap();
        far_end.set_timeout(PATIENCE).unwrap();
        std::os::unix::fs::symlink(near_end.name().unwrap(), link).unwrap();
        far_end
    }

    fn unplug(link: &Path, far_end: TTYPort) {
        std::fs::remove_file(link).unwrap();
        drop(far_end);
    }

    fn read_until(far_end: &mut TTYPort, rows: [&str; 2], brightness: Brightness) {
        let (mut glass, mut byte) = (Emulator::new(profile("dm-d110/epson")), [0]);
        let rows = rows.map(|row| format!("{row:20}"));
        while glass.rows() != rows || glass.brightness() != brightness {
            let read = far_end.read_exact(&mut byte);
            read.unwrap_or_else(|error| panic!("{error}, showing\n{glass}"));
            glass.feed(&byte);
        }
    }

    #[test]
    fn the_handle_follows_a_port_that_is_replaced_behind_a_symlink() {
        let link = link("handle");
        let mut handle = Handle::open(link.to_str().unwrap(), profile("dm-d110/epson")).unwrap();
        let (sender, changes) = mpsc::channel();
        let watcher = move |status: &Status| drop(sender.send(status.clone()));
        handle.on_status(watcher).unwrap();
        let await_status = |wanted: fn(&Status) -> bool| {
            while !wanted(&changes.recv_timeout(PATIENCE).unwrap()) {}
        };
        handle.set_brightness(Brightness::MIN).unwrap();
        handle.show(Frame::new("Хлеб", "₹12.50")).unwrap();

        for _ in 0..2 {
            await_status(|status| matches!(status, Status::Down(_)));
            let mut far_end = plug_in(&link);
            await_status(|status| matches!(status, Status::Up));
            handle.flush(PATIENCE).unwrap();
            read_until(&mut far_end, ["Хлеб", "₹12.50"], Brightness::MIN);
            unplug(&link, far_end);
        }
    }

    #[test]
    fn the_blocking_driver_opens_a_port_again_at_the_next_call() {
        let link = link("driver");
        let far_end = plug_in(&link);
        let mut display = Driver::open(link.to_str().unwrap(), profile("dm-d110/epson")).unwrap();
        display.write_line(Row::UPPER, "Before").unwrap();
        unplug(&link, far_end);
        for kind in [LinkErrorKind::Disconnected, LinkErrorKind::NotFound] {
            let failed = display.write_line(Row::LOWER, "Lost");
            assert!(
                matches!(&failed, Err(Error::Link(it)) if it.kind() == kind),
                "{failed:?}"
            );
        }
        let mut far_end = plug_in(&link);
        display.write_line(Row::LOWER, "After").unwrap();
        read_until(&mut far_end, ["Before", "After"], Brightness::MAX);
        unplug(&link, far_end);
    }
}
