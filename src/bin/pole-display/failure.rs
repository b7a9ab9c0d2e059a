//! How a command ends when it is not done.

use std::fmt::Display;
use std::io;
use std::net::SocketAddr;
use std::path::Path;

use pole_display::settings::SettingsError;
use pole_display::transport::Port;
use pole_display::{Error, LinkError};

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

    pub fn listen(address: SocketAddr, error: &io::Error) -> Self {
        let cause = cause(error);
        Self::Failed(format!(
            "cannot listen on {address} ({cause}): choose another port or address"
        ))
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

impl From<SettingsError> for Failure {
    fn from(error: SettingsError) -> Self {
        match error.io_error_kind() {
            Some(_) => Self::new(error),
            None => Self::Usage(error.to_string()),
        }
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
