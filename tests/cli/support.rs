//! Running the tool, and looking at what it did.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, process, thread};

use pole_display::Emulator;

pub const TOOL: &str = env!("CARGO_BIN_EXE_pole-display");
/// Only a guard against a hang.
pub const PATIENCE: Duration = Duration::from_secs(120);

/// A folder of its own for a test, in which the tool runs.
pub struct Desk(PathBuf);

impl Desk {
    pub fn new() -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let number = COUNT.fetch_add(1, Ordering::Relaxed);
        let path = env::temp_dir().join(format!("pole-display-cli-{}-{number}", process::id()));
        fs::create_dir(&path).unwrap();
        Self(path)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    /// The tool with these words as its arguments.
    pub fn tool(&self, words: &str) -> Command {
        self.program(Path::new(TOOL), words)
    }

    pub fn program(&self, program: &Path, words: &str) -> Command {
        let mut command = Command::new(program);
        command.args(words.split_whitespace()).current_dir(&self.0);
        for name in ["PORT", "PROFILE", "CONFIG"] {
            command.env_remove(format!("POLE_DISPLAY_{name}"));
        }
        command
            .env_remove("NO_COLOR")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn start(&self, words: &str) -> Running {
        Running::start(&mut self.tool(words))
    }

    pub fn run(&self, words: &str) -> Ended {
        self.start(words).end()
    }

    pub fn pipe(&self, input: impl AsRef<[u8]>, words: &str) -> Ended {
        let mut running = self.start(words);
        running.write(input);
        running.end()
    }

    /// What went to the port `file:wire`.
    pub fn wire(&self) -> Vec<u8> {
        fs::read(self.path("wire")).unwrap_or_default()
    }

    /// A display that has been sent all of that.
    pub fn display(&self, profile: &str) -> Emulator {
        let mut display = Emulator::new(profile.parse().unwrap());
        display.feed(&self.wire());
        display
    }
}

impl Drop for Desk {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).ok();
    }
}

/// An output of the tool, read as it comes.
pub struct Tap {
    pieces: Receiver<Vec<u8>>,
    unread: Vec<u8>,
}

impl Tap {
    pub fn new(source: Option<impl Read + Send + 'static>) -> Self {
        let (sender, pieces) = mpsc::channel();
        if let Some(mut source) = source {
            thread::spawn(move || {
                let mut buffer = [0; 8192];
                while let Ok(count @ 1..) = source.read(&mut buffer) {
                    sender.send(buffer[..count].to_vec()).ok();
                }
            });
        }
        Self {
            pieces,
            unread: Vec::new(),
        }
    }

    /// Everything up to and including `mark`, or `None` if the output ends first.
    #[track_caller]
    pub fn next(&mut self, mark: &str) -> Option<String> {
        let deadline = Instant::now() + PATIENCE;
        loop {
            if let Some(at) = find(&self.unread, mark.as_bytes()) {
                let taken = self.unread.drain(..at + mark.len());
                return Some(String::from_utf8(taken.collect()).unwrap());
            }
            if !self.read(deadline) {
                return None;
            }
        }
    }

    #[track_caller]
    pub fn until(&mut self, mark: &str) -> String {
        let found = self.next(mark);
        assert!(found.is_some(), "no {mark:?} in {:?}", self.rest());
        found.unwrap()
    }

    #[track_caller]
    pub fn rest(&mut self) -> String {
        let deadline = Instant::now() + PATIENCE;
        while self.read(deadline) {}
        String::from_utf8(std::mem::take(&mut self.unread)).unwrap()
    }

    #[track_caller]
    fn read(&mut self, deadline: Instant) -> bool {
        let left = deadline.saturating_duration_since(Instant::now());
        let piece = self.pieces.recv_timeout(left);
        let hung = left.is_zero() || piece == Err(RecvTimeoutError::Timeout);
        assert!(!hung, "stuck after {}", self.unread.escape_ascii());
        piece.map(|piece| self.unread.extend(piece)).is_ok()
    }
}

pub struct Running {
    pub child: Child,
    pub out: Tap,
    pub err: Tap,
}

impl Running {
    pub fn start(command: &mut Command) -> Self {
        let mut child = command.spawn().unwrap();
        let (out, err) = (Tap::new(child.stdout.take()), Tap::new(child.stderr.take()));
        Self { child, out, err }
    }

    /// Gives whether the tool was still reading.
    pub fn write(&mut self, input: impl AsRef<[u8]>) -> bool {
        let stdin = self.child.stdin.as_mut().unwrap();
        stdin.write_all(input.as_ref()).is_ok()
    }

    /// Writes over and over, until the tool stops reading.
    #[track_caller]
    pub fn flood(mut self, input: &[u8]) -> Ended {
        let deadline = Instant::now() + PATIENCE;
        while self.write(input) {
            assert!(Instant::now() < deadline, "the tool reads without end");
        }
        self.end()
    }

    /// Ends the input, and waits for the tool.
    #[track_caller]
    pub fn end(mut self) -> Ended {
        self.child.stdin = None;
        let (out, err) = (self.out.rest(), self.err.rest());
        let status = self.child.wait().unwrap().code();
        Ended { status, out, err }
    }

    #[cfg(unix)]
    #[track_caller]
    pub fn signal(self, signal: rustix::process::Signal) -> Ended {
        let id = rustix::process::Pid::from_child(&self.child);
        rustix::process::kill_process(id, signal).unwrap();
        self.end()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

#[derive(Debug)]
pub struct Ended {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Ended {
    /// It exited with 0. Gives its standard output.
    #[track_caller]
    pub fn done(self) -> String {
        assert_eq!(self.status, Some(0), "{self:?}");
        self.out
    }

    /// It exited with 1, and one plain line that has these words.
    #[track_caller]
    pub fn failed(self, words: &[&str]) {
        self.complained(1, words);
    }

    /// The same with 2.
    #[track_caller]
    pub fn misused(self, words: &[&str]) {
        self.complained(2, words);
    }

    #[track_caller]
    fn complained(self, status: i32, words: &[&str]) {
        assert_eq!(self.status, Some(status), "{self:?}");
        let line = self.err.strip_suffix('\n').unwrap();
        assert!(!line.contains(char::is_control), "{self:?}");
        assert_has(line, words);
    }
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

#[track_caller]
pub fn assert_shows(display: &Emulator, rows: [&str; 2]) {
    let all = rows
        .into_iter()
        .chain([""; 2])
        .take(display.profile().size().rows().max(2));
    assert_eq!(
        display.rows(),
        Vec::from_iter(all.map(|row| format!("{row:20}")))
    );
    assert_eq!(display.problems(), []);
}

pub fn find(bytes: &[u8], part: &[u8]) -> Option<usize> {
    bytes.windows(part.len()).position(|window| window == part)
}

/// Rows as the tool prints them in a box.
pub fn boxed(upper: &str, lower: &str) -> String {
    let edge = "─".repeat(20);
    format!("┌{edge}┐\n│{upper:20}│\n│{lower:20}│\n└{edge}┘\n")
}

/// Waits until something holds.
#[track_caller]
pub fn eventually(mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + PATIENCE;
    while !holds() {
        assert!(Instant::now() < deadline, "it never came to hold");
        thread::sleep(Duration::from_millis(10));
    }
}
