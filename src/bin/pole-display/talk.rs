//! Results go to standard output; notes and questions go to standard error.

use std::fmt::Display;
use std::io::{self, BufRead, IsTerminal, Read, Write};

use crate::failure::{Failure, Outcome};

const LONGEST_ANSWER: u64 = 1024;

pub fn say(text: impl Display) -> Outcome {
    writeln!(io::stdout(), "{text}").map_err(Failure::output)
}

/// The tool's own words, on as many lines as they take.
pub fn tell(text: impl Display) {
    writeln!(io::stderr(), "{text}").ok();
}

/// One line, which may quote text from outside.
pub fn note(text: impl Display) {
    tell(format_args!("pole-display: {}", plain(text)));
}

/// Spells out what a terminal would obey: control codes, line breaks and changes of direction.
pub fn plain(text: impl Display) -> String {
    let mut plain = String::new();
    for c in text.to_string().chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}') {
            plain.extend(c.escape_default());
        } else {
            plain.push(c);
        }
    }
    plain
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    Yes,
    No,
    /// Also the end of the input.
    Quit,
    Unclear,
}

pub fn ask(question: impl Display) -> Answer {
    write!(io::stderr(), "{question} ").ok();
    let mut line = Vec::new();
    let mut input = io::stdin().lock().take(LONGEST_ANSWER);
    let read = input.read_until(b'\n', &mut line);
    if !io::stdin().is_terminal() || !line.ends_with(b"\n") {
        tell("");
    }
    if read.is_err() || line.is_empty() || input.limit() == 0 {
        return Answer::Quit;
    }
    match &line.trim_ascii().to_ascii_lowercase()[..] {
        b"y" | b"yes" => Answer::Yes,
        b"n" | b"no" => Answer::No,
        b"q" | b"quit" => Answer::Quit,
        _ => Answer::Unclear,
    }
}
