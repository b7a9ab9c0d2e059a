//! The emulator as a pseudo-terminal.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};

use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, OptionalActions};

use super::Socket;
use crate::failure::{Failure, Outcome, cause};

pub struct Pty {
    master: File,
    /// Held open, so that the line and its raw mode outlast each client.
    slave: OwnedFd,
    path: PathBuf,
    link: Option<PathBuf>,
}

impl Pty {
    pub fn create(link: Option<&Path>) -> Outcome<Self> {
        let mut pty = Self::open().map_err(failure)?;
        if let Some(link) = link {
            pty.make_link(link)?;
        }
        Ok(pty)
    }

    fn open() -> io::Result<Self> {
        let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
        pty::grantpt(&master)?;
        pty::unlockpt(&master)?;
        let path = OsString::from_vec(pty::ptsname(&master, Vec::new())?.into_bytes());
        let slave = rustix::fs::open(&path, OFlags::RDWR | OFlags::NOCTTY, Mode::empty())?;
        let mut settings = termios::tcgetattr(&slave)?;
        settings.make_raw();
        termios::tcsetattr(&slave, OptionalActions::Now, &settings)?;
        rustix::fs::fcntl_setfl(&master, OFlags::NONBLOCK)?;
        Ok(Self {
            master: master.into(),
            slave,
            path: path.into(),
            link: None,
        })
    }

    fn make_link(&mut self, link: &Path) -> Outcome {
        // The name that a killed emulator had may just have been given to this one.
        let dangles = || matches!(link.try_exists(), Ok(false));
        if fs::read_link(link).is_ok_and(|target| target == self.path || dangles()) {
            fs::remove_file(link).map_err(|error| Failure::file("replace", link, &error))?;
        }
        std::os::unix::fs::symlink(&self.path, link).map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => Failure::Failed(format!(
                "{} exists already: remove it, or give --link another path",
                link.display()
            )),
            _ => Failure::file("create", link, &error),
        })?;
        self.link = Some(link.into());
        Ok(())
    }
}

fn failure(error: io::Error) -> Failure {
    let cause = cause(&error);
    Failure::Failed(format!(
        "the pseudo-terminal failed ({cause}): use --listen instead"
    ))
}

impl Socket for Pty {
    fn name(&self) -> String {
        self.path.display().to_string()
    }

    fn receive(&mut self, buffer: &mut [u8]) -> Outcome<usize> {
        let read = self.master.read(buffer);
        // A client that is killed leaves the terminal exclusive for good, and only root could open
        // it again. Clients that also lock it, as this crate does, still keep each other out.
        termios::ioctl_tiocnxcl(&self.slave).ok();
        read.or_else(|error| match error.kind() {
            ErrorKind::WouldBlock | ErrorKind::Interrupted => Ok(0),
            _ => Err(failure(error)),
        })
    }

    fn reply(&mut self, bytes: &[u8]) {
        self.master.write_all(bytes).ok();
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        let is_ours = |link: &&PathBuf| fs::read_link(link).is_ok_and(|it| it == self.path);
        if let Some(link) = self.link.as_ref().filter(is_ours) {
            fs::remove_file(link).ok();
        }
    }
}
