//! The backlog of a connection on Linux, through the interface that `ss` uses: see sock_diag(7).
//!
//! The `SIOCOUTQ` call would need `unsafe`, and does not tell of the peer's window.

use std::io::{self, Read};
use std::net::{IpAddr, SocketAddr, TcpStream};

use nix::libc::{AF_INET, AF_INET6, AF_NETLINK, IPPROTO_TCP, NETLINK_SOCK_DIAG, NLM_F_REQUEST};
use socket2::{Socket, Type};

use super::Backlog;

const SOCK_DIAG_BY_FAMILY: u16 = 20;
/// The attribute that holds `struct tcp_info`.
const INET_DIAG_INFO: u16 = 2;
const REQUEST_LENGTH: u32 = 72;
// Offsets in a reply, whose netlink header is followed by `struct inet_diag_msg` and attributes.
const MESSAGE_TYPE: usize = 4;
const IDIAG_WQUEUE: usize = 76;
const ATTRIBUTES: usize = 88;
/// The offset in `struct tcp_info`, which has this field since Linux 5.4.
const TCPI_SND_WND: usize = 228;

pub(super) struct Gauge {
    kernel: Socket,
    request: Vec<u8>,
}

impl Gauge {
    pub fn new(stream: &TcpStream) -> io::Result<Self> {
        let protocol = Some(NETLINK_SOCK_DIAG.into());
        let kernel = Socket::new(AF_NETLINK.into(), Type::DGRAM, protocol)?;
        // The reply is there by the time that the request has been sent.
        kernel.set_nonblocking(true)?;
        let request = request(stream.local_addr()?, stream.peer_addr()?);
        let gauge = Self { kernel, request };
        gauge.read()?;
        Ok(gauge)
    }

    pub fn read(&self) -> io::Result<Backlog> {
        self.kernel.send(&self.request)?;
        let mut reply = [0; 2048];
        let length = (&self.kernel).read(&mut reply)?;
        parse(&reply[..length]).ok_or_else(|| io::ErrorKind::NotConnected.into())
    }
}

/// A netlink header, and a `struct inet_diag_req_v2` that names one connection.
fn request(local: SocketAddr, peer: SocketAddr) -> Vec<u8> {
    let (family, interface) = match peer {
        SocketAddr::V4(_) => (AF_INET, 0),
        SocketAddr::V6(peer) => (AF_INET6, peer.scope_id()),
    };
    let address = |end: SocketAddr| match end.ip() {
        IpAddr::V4(address) => [&address.octets()[..], &[0; 12]].concat(),
        IpAddr::V6(address) => address.octets().into(),
    };
    let (sequence_and_sender, any_state, no_cookie) = ([0; 8], [0xFF; 4], [0xFF; 8]);
    let wanted_attributes = 1 << (INET_DIAG_INFO - 1);
    [
        &REQUEST_LENGTH.to_ne_bytes()[..],
        &SOCK_DIAG_BY_FAMILY.to_ne_bytes(),
        &(NLM_F_REQUEST as u16).to_ne_bytes(),
        &sequence_and_sender,
        &[family as u8, IPPROTO_TCP as u8, wanted_attributes, 0],
        &any_state,
        &local.port().to_be_bytes(),
        &peer.port().to_be_bytes(),
        &address(local),
        &address(peer),
        &interface.to_ne_bytes(),
        &no_cookie,
    ]
    .concat()
}

/// Gives `None` for an error message, as for a connection that has been reset.
fn parse(reply: &[u8]) -> Option<Backlog> {
    if u16_at(reply, MESSAGE_TYPE)? != SOCK_DIAG_BY_FAMILY {
        return None;
    }
    Some(Backlog {
        unacknowledged: count_at(reply, IDIAG_WQUEUE)?,
        peer_window: tcp_info(reply.get(ATTRIBUTES..)?).and_then(|it| count_at(it, TCPI_SND_WND)),
    })
}

/// Each attribute is its length, its type and its value, padded to four bytes.
fn tcp_info(mut attributes: &[u8]) -> Option<&[u8]> {
    loop {
        let length = usize::from(u16_at(attributes, 0)?);
        let value = attributes.get(4..length)?;
        if u16_at(attributes, 2)? == INET_DIAG_INFO {
            return Some(value);
        }
        attributes = attributes.get(length.next_multiple_of(4)..)?;
    }
}

fn u16_at(bytes: &[u8], offset: usize) -> Option<u16> {
    Some(u16::from_ne_bytes(*bytes.get(offset..)?.first_chunk()?))
}

fn count_at(bytes: &[u8], offset: usize) -> Option<usize> {
    Some(u32::from_ne_bytes(*bytes.get(offset..)?.first_chunk()?) as usize)
}
