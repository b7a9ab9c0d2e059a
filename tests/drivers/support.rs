//! Running the tool, and watching what reaches a display.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use pole_display::background::Status;
use pole_display::transport::PortSettings;
use pole_display::{Emulator, Frame, Handle};
use rustix::termios::{self, OptionalActions};

/// Only a guard against a hang.
const PATIENCE: Duration = Duration::from_secs(60);
/// Linux waits this long to close a port that is stuck. A run that takes less has avoided that.
const KERNELS_WAIT: Duration = Duration::from_secs(30);

/// Anywhere else, the names in these tests would be the computer's own devices.
pub fn assert_in_guest() {
    let arguments = fs::read_to_string("/proc/cmdline").unwrap();
    let is_guest = arguments.contains("pole_display_guest");
    assert!(is_guest, "run these tests with .ci/linux-drivers");
}

/// Repeats `attempt` until it gives something.
#[track_caller]
pub fn eventually<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = attempt() {
            return found;
        }
        assert!(start.elapsed() < PATIENCE, "waited in vain for {what}");
        thread::sleep(Duration::from_millis(10));
    }
}

/// Settings whose time-out a loaded computer does not trip.
pub fn patient(port: &str) -> PortSettings {
    let mut settings = PortSettings::new(port.parse().unwrap());
    settings.timeout = PATIENCE;
    settings
}

/// The tool with these words as its arguments, and with such a time-out.
pub fn tool(words: &str) -> Command {
    tool_with_timeout(PATIENCE.as_secs(), words)
}

fn tool_with_timeout(seconds: u64, words: &str) -> Command {
    assert_in_guest();
    let mut command = Command::new("/bin/pole-display");
    command.args(["--timeout", &seconds.to_string()]);
    command.args(words.split_whitespace()).stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Gives the standard output after exit status 0, and the standard error after 1.
pub fn finish(command: &mut Command, input: &[u8]) -> Result<String, String> {
    let mut child = command.spawn().unwrap();
    // A tool that has failed reads no more.
    let _ = child.stdin.take().unwrap().write_all(input);
    let ended = child.wait_with_output().unwrap();
    match ended.status.code() {
        Some(0) => Ok(String::from_utf8(ended.stdout).unwrap()),
        Some(1) => Err(String::from_utf8(ended.stderr).unwrap()),
        _ => panic!("{ended:?}"),
    }
}

pub fn run(words: &str) -> Result<String, String> {
    finish(&mut tool(words), b"")
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}

/// The tool gives up on a stalled display and exits, without waiting for the kernel.
#[track_caller]
pub fn assert_times_out(words: &str, input: &[u8]) -> String {
    let start = Instant::now();
    let message = finish(&mut tool_with_timeout(3, words), input).unwrap_err();
    let took = start.elapsed();
    print!("[{took:.1?}] ");
    assert_has(&message, "timed out");
    assert!(took < KERNELS_WAIT, "{words} took {took:?}");
    message
}

/// Text in which a lost or repeated stretch shows.
pub fn receipt() -> Vec<u8> {
    let lines = (0..60).map(|number| format!("Item {number:02} ........... 1.00\n"));
    String::from_iter(lines).into_bytes()
}

/// The display's end of a link.
pub struct FarEnd {
    file: File,
    /// Takes the byte stream out of one read.
    unwrap: fn(&[u8]) -> &[u8],
    pub display: Emulator,
}

impl FarEnd {
    pub fn open(path: &str, profile: &str, unwrap: fn(&[u8]) -> &[u8]) -> Self {
        assert_in_guest();
        let mut options = File::options();
        options.read(true).write(true);
        options.custom_flags(nix::libc::O_NONBLOCK | nix::libc::O_NOCTTY);
        let file = options.open(path).unwrap();
        if let Ok(mut settings) = termios::tcgetattr(&file) {
            settings.make_raw();
            termios::tcsetattr(&file, OptionalActions::Now, &settings).unwrap();
        }
        let display = Emulator::new(profile.parse().unwrap());
        Self {
            file,
            unwrap,
            display,
        }
    }

    /// Feeds the display what has arrived, and gives those bytes.
    pub fn take(&mut self) -> Vec<u8> {
        let (mut bytes, mut buffer) = (Vec::new(), [0; 4096]);
        loop {
            match self.file.read(&mut buffer) {
                Ok(0) => break,
                Ok(count) => bytes.extend((self.unwrap)(&buffer[..count])),
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => break,
                Err(error) => panic!("{error}"),
            }
        }
        self.display.feed(&bytes);
        bytes
    }

    /// Makes `call`, while the display takes its bytes.
    pub fn during<T: Send>(&mut self, call: impl FnOnce() -> T + Send) -> T {
        thread::scope(|scope| {
            let running = scope.spawn(call);
            while !running.is_finished() {
                self.take();
                thread::sleep(Duration::from_millis(10));
            }
            running.join().unwrap()
        })
    }

    /// Waits until the display is in the wanted state, with no command half received.
    #[track_caller]
    pub fn until(&mut self, what: &str, wanted: impl Fn(&Emulator) -> bool) {
        eventually(what, || {
            self.take();
            (wanted(&self.display) && self.display.unfinished().is_empty()).then_some(())
        });
    }

    #[track_caller]
    pub fn assert_shows(&mut self, rows: &[&str]) {
        let rows = Vec::from_iter(rows.iter().map(|row| format!("{row:20}")));
        self.until(&format!("{rows:?}"), |display| display.rows() == rows);
    }

    /// The tool sends a sale, frame by frame, and the display ends on its last.
    #[track_caller]
    pub fn assert_takes_a_sale(&mut self, options: &str) {
        let sale = "Welcome\nRye bread 2.40\tTOTAL 2.40\nTea 10.41\tTOTAL 12.81\n";
        let profile = self.display.profile();
        let mut stream = tool(&format!(
            "{options} --profile {profile} stream --every-frame"
        ));
        self.during(|| finish(&mut stream, sale.as_bytes()))
            .unwrap();
        let mut rows = vec!["Tea 10.41", "TOTAL 12.81"];
        rows.resize(profile.size().rows(), "");
        self.assert_shows(&rows);
        assert_eq!(self.display.problems(), []);
    }
}

/// A handle notices an unplug while it has nothing to send, and paints the newest frame on the
/// display that comes back. `plug` gives what unplugs it when dropped, and the display.
pub fn assert_survives_a_replug<Plug>(port: &str, plug: impl Fn() -> (Plug, FarEnd)) {
    let (plugged, mut far_end) = plug();
    let handle = Handle::open_with(&patient(port), far_end.display.profile()).unwrap();
    handle.show(Frame::new("Tea", "TOTAL 1.00")).unwrap();
    far_end.assert_shows(&["Tea", "TOTAL 1.00"]);
    far_end.during(|| handle.flush(PATIENCE)).unwrap();

    // A gadget cannot be removed while its far end is open.
    drop((far_end, plugged));
    let is_down = || matches!(handle.status(), Status::Down(_));
    eventually("the link to go down", || is_down().then_some(()));
    handle.show(Frame::new("Jam", "TOTAL 3.50")).unwrap();

    let (_plugged, mut far_end) = plug();
    far_end.assert_shows(&["Jam", "TOTAL 3.50"]);
    far_end.during(|| drop(handle));
}
