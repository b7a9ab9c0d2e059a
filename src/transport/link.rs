//! A port by its settings, opened again after it has gone away.

use std::fmt;
use std::time::Duration;

use super::clock::{self, SystemClock};
use super::emulated::Terminal;
use super::paced::Paced;
use super::{Handshake, Port, PortSettings, Transport, discover, file, serial, tcp};
use crate::emulator::Emulator;
use crate::error::{LinkError, LinkErrorKind};
use crate::profile::Profile;
use crate::wire::WireFormat;

type Connection = Box<dyn Transport + Send>;

/// The transport for any [`Port`].
///
/// When a serial port or a TCP connection goes away, the call fails, the port is closed, and the
/// next call opens it again.
pub struct Link {
    settings: PortSettings,
    profile: Profile,
    connection: Option<Connection>,
}

impl Link {
    /// Opens the port now. The profile gives the display's headroom, and what `virtual` emulates.
    pub fn open(settings: &PortSettings, profile: Profile) -> Result<Self, LinkError> {
        let mut link = Self::closed(settings, profile);
        link.with(|_| Ok(()))?;
        link.release()?;
        Ok(link)
    }

    /// Opens the port at first use.
    pub(crate) fn closed(settings: &PortSettings, profile: Profile) -> Self {
        Self {
            settings: settings.for_profile(profile),
            profile,
            connection: None,
        }
    }

    fn with<T>(
        &mut self,
        call: impl FnOnce(&mut Connection) -> Result<T, LinkError>,
    ) -> Result<T, LinkError> {
        let connection = match &mut self.connection {
            Some(connection) => connection,
            closed => closed.insert(open(&self.settings, self.profile)?),
        };
        call(connection).inspect_err(|error| {
            if !matches!(
                error.kind(),
                LinkErrorKind::NeverReady | LinkErrorKind::TimedOut
            ) {
                self.close();
            }
        })
    }

    /// A printer's TCP port serves one connection at a time.
    fn takes_turns(&self) -> bool {
        self.is_shared() && matches!(self.settings.port, Port::Tcp { .. })
    }

    fn close(&mut self) {
        // Opening a file again would truncate it.
        if !matches!(self.settings.port, Port::File(_) | Port::Virtual) {
            self.connection = None;
        }
    }
}

impl Transport for Link {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, LinkError> {
        self.with(|it| it.write(bytes))
    }

    fn drain(&mut self) -> Result<(), LinkError> {
        self.with(|it| it.drain())
    }

    fn pause(&mut self, time: Duration) -> Result<(), LinkError> {
        self.with(|it| it.pause(time))
    }

    fn read(&mut self, buffer: &mut [u8], wait: Duration) -> Result<usize, LinkError> {
        self.with(|it| it.read(buffer, wait))
    }

    fn probe(&mut self) -> Result<Option<bool>, LinkError> {
        if self.takes_turns() && self.connection.is_none() {
            return Ok(None);
        }
        self.with(|it| it.probe())
    }

    fn waive_handshake(&mut self) {
        if let Some(connection) = &mut self.connection {
            connection.waive_handshake();
        }
    }

    fn format(&self) -> WireFormat {
        self.settings.format()
    }

    fn set_format(&mut self, format: WireFormat) -> Result<(), LinkError> {
        // The display has changed already, so a port that is opened again must follow too.
        self.settings.set_format(format);
        let changed = self.with(|it| it.set_format(format));
        changed.inspect_err(|_| self.close())
    }

    fn is_shared(&self) -> bool {
        self.settings.shared_with_printer
    }

    fn release(&mut self) -> Result<(), LinkError> {
        if self.takes_turns() && self.connection.is_some() {
            self.drain()?;
            self.close();
        }
        Ok(())
    }
}

impl fmt::Debug for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Link")
            .field("settings", &self.settings)
            .field("open", &self.connection.is_some())
            .finish()
    }
}

pub(super) fn open(settings: &PortSettings, profile: Profile) -> Result<Connection, LinkError> {
    let owned = settings.clone();
    // Neither a name lookup nor a driver's `open` can be given a time-out.
    clock::within(settings.open_timeout(), move || connect(owned, profile))
        .map_err(|error| LinkError::new(settings.port.to_string(), error))?
}

fn connect(mut settings: PortSettings, profile: Profile) -> Result<Connection, LinkError> {
    let (clock, headroom) = (SystemClock::start(), profile.headroom());
    let serial = |path: &str| {
        let mut link = Paced::new(serial::open(path, &settings)?, clock, &settings, headroom);
        // A display that is ready now and busy by the first write has a handshake all the same.
        link.probe()?;
        Ok(Box::new(link) as _)
    };
    match &settings.port {
        Port::Serial(path) => serial(path),
        Port::Usb(number) => serial(&discover::find(number)?),
        Port::Tcp { host, port } => {
            let line = tcp::open(host, *port, &settings)?;
            // The modem lines end at the device server.
            settings.handshake = Handshake::None;
            Ok(Box::new(Paced::new(line, clock, &settings, headroom)))
        }
        Port::File(path) => Ok(Box::new(file::open(path, &settings)?)),
        Port::Virtual => {
            let emulator = Emulator::new(profile).with_format(settings.format());
            Ok(Box::new(Terminal::new(emulator)))
        }
    }
}
