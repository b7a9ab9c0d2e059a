//! A line of offset, hex and meaning for each command.

use std::io::{self, Write};

use pole_display::command::Message;
use pole_display::emulator::{Event, Meaning};
use pole_display::{Command, Emulator};

/// How many bytes fill the hex column.
const COLUMN: usize = 8;
/// Longer text goes on in another line.
const LONGEST_TEXT: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Text,
    Printer,
}

/// Bytes of one kind in a row. Only the first are kept.
struct Run {
    kind: Kind,
    offset: u64,
    start: Vec<u8>,
    length: u64,
}

pub struct Listing<W> {
    out: W,
    run: Option<Run>,
    fed: u64,
    problems: u64,
}

impl<W: Write> Listing<W> {
    pub fn new(out: W) -> Self {
        Self {
            out,
            run: None,
            fed: 0,
            problems: 0,
        }
    }

    pub fn feed(&mut self, emulator: &mut Emulator, bytes: &[u8]) -> io::Result<()> {
        let mut written = Ok(());
        emulator.trace(bytes, |event| {
            if written.is_ok() {
                written = self.add(event);
            }
        });
        self.fed += bytes.len() as u64;
        written.and_then(|()| self.out.flush())
    }

    pub fn finish(mut self, emulator: &Emulator) -> io::Result<()> {
        self.end_run()?;
        let rest = emulator.unfinished();
        if !rest.is_empty() {
            let offset = self.fed - rest.len() as u64;
            writeln!(
                self.out,
                "{}",
                line(offset, &hex(rest), "! unfinished command")
            )?;
            self.problems += 1;
        }
        writeln!(self.out, "\n{emulator}")?;
        if self.problems > 0 {
            writeln!(
                self.out,
                "Commands not understood, marked with !: {}",
                self.problems
            )?;
        }
        if !emulator.is_certain() {
            writeln!(
                self.out,
                "The manuals leave this screen open. It is the likeliest one."
            )?;
        }
        self.out.flush()
    }

    fn add(&mut self, event: &Event) -> io::Result<()> {
        let kind = match event.meaning {
            Meaning::Command(Command::Char(_)) => Kind::Text,
            Meaning::ForPrinter => Kind::Printer,
            _ => {
                self.end_run()?;
                self.problems += u64::from(event.is_problem());
                return writeln!(self.out, "{}", event_line(event));
            }
        };
        let full = |run: &Run| kind == Kind::Text && run.start.len() >= LONGEST_TEXT;
        if (self.run.as_ref()).is_some_and(|run| run.kind != kind || full(run)) {
            self.end_run()?;
        }
        let run = self.run.get_or_insert(Run {
            kind,
            offset: event.offset,
            start: Vec::new(),
            length: 0,
        });
        run.length += event.bytes.len() as u64;
        if run.start.len() < LONGEST_TEXT {
            run.start.extend(&event.bytes);
        }
        Ok(())
    }

    fn end_run(&mut self) -> io::Result<()> {
        let Some(run) = self.run.take() else {
            return Ok(());
        };
        let meaning = match run.kind {
            Kind::Text => format!("Text \"{}\"", run.start.escape_ascii()),
            Kind::Printer if run.length == 1 => "1 byte for the printer".into(),
            Kind::Printer => format!("{} bytes for the printer", run.length),
        };
        writeln!(
            self.out,
            "{}",
            line(run.offset, &short_hex(&run.start), &meaning)
        )
    }
}

/// It is all ASCII, whatever the bytes.
pub fn event_line(event: &Event) -> String {
    let (hex, meaning) = match &event.meaning {
        Meaning::Command(command @ Command::Message(..)) => {
            (short_hex(&event.bytes), name(command))
        }
        Meaning::Command(command) => (hex(&event.bytes), name(command)),
        Meaning::Ignored(command, reason) => (
            hex(&event.bytes),
            format!("! {} is ignored: {reason}", name(command)),
        ),
        problem => {
            let taken = event.taken_as.as_ref().map(name);
            let taken = taken.map_or(String::new(), |name| format!("; taken as {name}"));
            (hex(&event.bytes), format!("! {problem}{taken}"))
        }
    };
    line(event.offset, &hex, &meaning)
}

/// Rows and columns count from 1, as in the manuals.
fn name(command: &Command) -> String {
    match command {
        Command::Char(code) => format!("Text \"{}\"", code.get().escape_ascii()),
        Command::MoveTo(to) => {
            format!(
                "MoveTo row {}, column {}",
                to.row.get() + 1,
                to.column.get() + 1
            )
        }
        Command::Message(Message::Line(row), text) => {
            format!("Line in row {} {text:?}", row.get() + 1)
        }
        Command::Message(Message::Marquee(row), text) => {
            format!("Marquee in row {} {text:?}", row.get() + 1)
        }
        Command::DefineGlyphs(first, glyphs) => {
            format!(
                "DefineGlyphs: {} from code {:02X}",
                glyphs.len(),
                first.get()
            )
        }
        _ => format!("{command:?}"),
    }
}

fn line(offset: u64, hex: &str, meaning: &str) -> String {
    format!(
        "{offset:08X}  {hex:width$}  {meaning}",
        width = 3 * COLUMN - 1
    )
}

fn hex(bytes: &[u8]) -> String {
    Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02X}"))).join(" ")
}

fn short_hex(bytes: &[u8]) -> String {
    match bytes.len() {
        ..=COLUMN => hex(bytes),
        _ => hex(&bytes[..COLUMN - 1]) + " ..",
    }
}
