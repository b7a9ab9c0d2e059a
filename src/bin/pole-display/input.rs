//! A file, or standard input for `-`.

use std::collections::VecDeque;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Outcome};

pub struct Input {
    name: PathBuf,
    /// Bytes that have been looked at and are still to be read.
    ahead: VecDeque<u8>,
    rest: BufReader<Box<dyn Read>>,
}

impl Input {
    pub fn open(path: &Path) -> Outcome<Self> {
        if path == Path::new("-") {
            return Ok(Self::new("standard input", io::stdin()));
        }
        let file = File::open(path).map_err(|error| Failure::file("read", path, &error))?;
        Ok(Self::new(path, file))
    }

    pub fn new(name: impl Into<PathBuf>, reader: impl Read + 'static) -> Self {
        Self {
            name: name.into(),
            ahead: VecDeque::new(),
            rest: BufReader::new(Box::new(reader)),
        }
    }

    pub fn name(&self) -> impl Display {
        self.name.display()
    }

    /// The bytes that have arrived, waiting only if there are none. Empty at the end.
    pub fn available(&mut self) -> Outcome<&[u8]> {
        if !self.ahead.is_empty() {
            return Ok(self.ahead.make_contiguous());
        }
        let bytes = self.rest.fill_buf();
        bytes.map_err(|error| Failure::file("read", &self.name, &error))
    }

    /// Passes over bytes that were available.
    pub fn consume(&mut self, count: usize) {
        match self.ahead.is_empty() {
            true => self.rest.consume(count),
            false => self.ahead.consume(count),
        }
    }

    /// Reads until the bytes so far are enough, or the input ends.
    pub fn read_until(&mut self, enough: impl Fn(&[u8]) -> bool) -> Outcome<Vec<u8>> {
        let mut bytes = Vec::new();
        while !enough(&bytes) {
            let piece = self.available()?;
            bytes.extend(piece);
            match piece.len() {
                0 => break,
                count => self.consume(count),
            }
        }
        Ok(bytes)
    }

    /// As `read_until`, but the bytes will be read again.
    pub fn peek(&mut self, enough: impl Fn(&[u8]) -> bool) -> Outcome<Vec<u8>> {
        let bytes = self.read_until(enough)?;
        // Any bytes that were ahead came as one piece, and so are all among these.
        self.ahead = bytes.clone().into();
        Ok(bytes)
    }
}
