//! Raw bytes to a file or a FIFO.

use std::fs::{File, OpenOptions};
use std::io::{self, Write};
use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

use super::clock::POLL;
use super::line::moved;
use super::{PortSettings, Writer};
use crate::error::{LinkError, LinkErrorKind};

/// A file whose writes wait for a slow reader, but not beyond the time-out.
pub(super) struct TimedFile {
    file: File,
    timeout: Duration,
}

pub(super) fn open(path: &Path, settings: &PortSettings) -> Result<Writer<TimedFile>, LinkError> {
    let name = settings.port.to_string();
    let mut options = File::options();
    options.write(true);
    #[cfg(unix)]
    {
        use nix::libc::{O_NOCTTY, O_NONBLOCK};
        std::os::unix::fs::OpenOptionsExt::custom_flags(&mut options, O_NONBLOCK | O_NOCTTY);
    }
    let file = open_empty(path, options).map_err(|error| refusal(&name, error))?;
    let timeout = settings.stall_timeout();
    Ok(Writer::new(TimedFile { file, timeout })
        .with_format(settings.format())
        .named(name))
}

/// Windows refuses to create or truncate a device, such as `NUL` or a named pipe.
fn open_empty(path: &Path, mut options: OpenOptions) -> io::Result<File> {
    let file = match options.open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => options.create(true).open(path),
        opened => opened,
    }?;
    if (file.metadata()).is_ok_and(|it| it.is_file() && it.len() > 0) {
        file.set_len(0)?;
    }
    Ok(file)
}

fn refusal(name: &str, error: io::Error) -> LinkError {
    let message = match error.kind() {
        io::ErrorKind::NotFound => format!("{name} cannot be created: check its folder"),
        #[cfg(unix)]
        _ if error.raw_os_error() == Some(nix::libc::ENXIO) => {
            format!("{name} has no reader: start the program that reads it first")
        }
        _ => return LinkError::new(name, error),
    };
    LinkError::new(name, error).explain(LinkErrorKind::NotFound, message)
}

impl Write for TimedFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let start = Instant::now();
        loop {
            match moved(self.file.write(bytes))? {
                0 if start.elapsed() >= self.timeout => return Err(io::ErrorKind::TimedOut.into()),
                0 if !bytes.is_empty() => thread::sleep(POLL),
                count => return Ok(count),
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

#[cfg(test)]
mod tests;
