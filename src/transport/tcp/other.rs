//! Systems that do not tell safe code of a connection's backlog, such as Windows.

use std::io;
use std::net::TcpStream;

use super::Backlog;

pub(super) enum Gauge {}

impl Gauge {
    pub fn new(_: &TcpStream) -> io::Result<Self> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn read(&self) -> io::Result<Backlog> {
        match *self {}
    }
}
