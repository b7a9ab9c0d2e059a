//! How a command ends when it is not done.

use std::fmt::Display;
use std::io;
use std::path::Path;
use std::process::ExitCode;

use clap::error::ErrorKind;
use pole_display::transport::Port;
use pole_display::{Error, LinkError};

use crate::talk;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    Failed(String),
    Usage(String),
    /// The reader of standard output has all that it wants, as with `| head`.
    OutputClosed,
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self::Failed(message.to_string())
    }

    pub fn file(verb: &str, path: &Path, error: &io::Error) -> Self {
        let advice = match error.kind() {
            io::ErrorKind::PermissionDenied => "check its permissions",
            _ => "check the path",
        };
        let (path, cause) = (path.display(), cause(error));
        Self::Failed(format!("cannot {verb} {path} ({cause}): {advice}"))
    }

    pub fn output(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::OutputClosed,
            _ => Self::Failed(format!(
                "cannot write the output ({}): check where it goes",
                cause(&error)
            )),
        }
    }

    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Failed(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::OutputClosed => return ExitCode::SUCCESS,
        };
        talk::note(message);
        ExitCode::from(status)
    }
}

/// The system's own words, without the number.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string().to_lowercase();
    text.split(" (os error").next().unwrap_or_default().into()
}

impl From<LinkError> for Failure {
    fn from(error: LinkError) -> Self {
        let drawn = error.port() == Port::Virtual.to_string();
        if drawn && error.io_error().kind() == io::ErrorKind::BrokenPipe {
            return Self::OutputClosed;
        }
        Self::new(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let advice = match error {
            Error::Link(error) => return error.into(),
            Error::Unsupported { .. } => "see `pole-display profiles` for one that does",
            Error::NeedsEightBits { .. } => "use --data-bits 8",
            Error::JobAddressesDisplay { .. } => "change the job, or send it with --unchecked",
            _ => return Self::new(error),
        };
        Self::Failed(format!("{error}: {advice}"))
    }
}

/// Prints help as it is, and anything else that `clap` has to say as one line.
pub fn report_usage(error: &clap::Error) -> ExitCode {
    if !error.use_stderr() || error.kind() == ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand {
        error.print().ok();
        return ExitCode::from(if error.use_stderr() { 2 } else { 0 });
    }
    let text = error.to_string();
    let paragraphs = (text.trim_start_matches("error: ").split("\n\n"))
        .filter(|part| !part.starts_with("Usage:") && !part.starts_with("For more information"))
        .map(|part| Vec::from_iter(part.lines().map(str::trim)).join(" "));
    let message = Vec::from_iter(paragraphs).join("; ");
    Failure::Usage(format!("{message}; see --help")).report()
}
