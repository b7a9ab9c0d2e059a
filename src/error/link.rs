//! Failures of the link to the device.

use std::error::Error;
use std::fmt::{self, Write};
use std::io;
use std::sync::Arc;

/// The link to the display failed. The message is one line that names the port and what to try.
#[derive(Clone, Debug)]
pub struct LinkError {
    kind: LinkErrorKind,
    port: String,
    message: String,
    source: Arc<io::Error>,
}

/// The ways in which a link fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LinkErrorKind {
    /// The text of a port or a handshake is malformed, or fits several ports.
    Invalid,
    /// There is no such port, or nothing listens there.
    NotFound,
    /// The port is open already, in this program or another.
    InUse,
    /// This user may not open the port.
    PermissionDenied,
    /// The handshake line has not been asserted once since the port was opened.
    NeverReady,
    /// There was no progress for the length of the time-out. An open link may yet recover.
    TimedOut,
    /// The adapter was unplugged or the other end closed. The next call opens the port again.
    Disconnected,
    /// Anything else. [`LinkError::io_error`] has the cause.
    Other,
}

impl LinkError {
    /// Wraps an I/O error on the named port. The kind follows from the I/O error's.
    pub fn new(port: impl Into<String>, source: io::Error) -> Self {
        use LinkErrorKind as Kind;
        use io::ErrorKind as Io;

        let port = port.into();
        let (kind, message) = match source.kind() {
            Io::NotFound => (
                Kind::NotFound,
                format!("{port} was not found: check the name, and that the display is plugged in"),
            ),
            Io::ResourceBusy => (
                Kind::InUse,
                format!("{port} is in use: close the program that has it open"),
            ),
            Io::PermissionDenied => (
                Kind::PermissionDenied,
                format!("no permission to open {port}: give this user access to it"),
            ),
            Io::TimedOut | Io::WouldBlock => (
                Kind::TimedOut,
                format!("{port} timed out: check the other end, or raise the time-out"),
            ),
            Io::BrokenPipe
            | Io::ConnectionAborted
            | Io::ConnectionReset
            | Io::NotConnected
            | Io::UnexpectedEof => (
                Kind::Disconnected,
                format!("{port} was disconnected: check the cable and the power"),
            ),
            _ => {
                let mut cause = source.to_string();
                // "No such file" loses its capital, and "I/O error" does not.
                let is_word = cause.chars().nth(1).is_some_and(char::is_lowercase);
                if let Some(initial) = cause.get_mut(..1).filter(|_| is_word) {
                    initial.make_ascii_lowercase();
                }
                (Kind::Other, format!("{port} failed: {cause}"))
            }
        };
        Self {
            kind,
            port,
            message,
            source: Arc::new(source),
        }
    }

    /// Text that cannot be used as it stands.
    pub(crate) fn invalid(port: &str, message: String) -> Self {
        Self::new(port, io::ErrorKind::InvalidInput.into()).explain(LinkErrorKind::Invalid, message)
    }

    /// Says more than the I/O error can tell.
    pub(crate) fn explain(self, kind: LinkErrorKind, message: String) -> Self {
        Self {
            kind,
            message,
            ..self
        }
    }

    /// The port as it was given. Empty for a malformed handshake, which concerns no port.
    pub fn port(&self) -> &str {
        &self.port
    }

    /// What went wrong.
    pub fn kind(&self) -> LinkErrorKind {
        self.kind
    }

    /// The underlying error, which is also the [`source`](Error::source).
    pub fn io_error(&self) -> &io::Error {
        &self.source
    }
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Port names and causes come from outside, and must not break the line.
        self.message
            .chars()
            .try_for_each(|c| f.write_char(if c.is_control() { ' ' } else { c }))
    }
}

// A derived `source` would be the `Arc`, which does not downcast to `io::Error`.
impl Error for LinkError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.io_error())
    }
}
