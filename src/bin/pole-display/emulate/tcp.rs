//! The emulator as a serial device server.

use std::io::{ErrorKind, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};

use super::Socket;
use crate::failure::{Failure, Outcome};

/// Beyond this the oldest client is dropped, so that forgotten ones cannot shut others out.
const MOST_CLIENTS: usize = 32;

pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
    /// The oldest first, so that one client's last bytes come before the next one's first.
    clients: Vec<TcpStream>,
    /// The client that sent the last bytes.
    speaker: usize,
}

impl Server {
    pub fn bind(address: SocketAddr) -> Outcome<Self> {
        let server = TcpListener::bind(address).and_then(|listener| {
            listener.set_nonblocking(true)?;
            let address = listener.local_addr()?;
            Ok(Self {
                listener,
                address,
                clients: Vec::new(),
                speaker: 0,
            })
        });
        server.map_err(|error| Failure::listen(address, &error))
    }
}

impl Socket for Server {
    fn name(&self) -> String {
        format!("tcp://{}", self.address)
    }

    fn receive(&mut self, buffer: &mut [u8]) -> Outcome<usize> {
        self.speaker = 0;
        loop {
            let Some(client) = self.clients.get_mut(self.speaker) else {
                let Ok((client, _)) = self.listener.accept() else {
                    return Ok(0);
                };
                if self.clients.len() == MOST_CLIENTS {
                    self.clients.remove(0);
                    self.speaker -= 1;
                }
                self.clients
                    .extend(client.set_nonblocking(true).map(|()| client));
                continue;
            };
            match client.read(buffer).map_err(|error| error.kind()) {
                Ok(count @ 1..) => return Ok(count),
                Err(ErrorKind::WouldBlock | ErrorKind::Interrupted) => self.speaker += 1,
                _ => drop(self.clients.remove(self.speaker)),
            }
        }
    }

    fn reply(&mut self, bytes: &[u8]) {
        if let Some(client) = self.clients.get_mut(self.speaker) {
            client.write_all(bytes).ok();
        }
    }
}
