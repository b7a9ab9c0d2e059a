//! How soon a request to `serve` is on the glass, and what a flood of requests leaves behind.
//!
//! The built tool writes to a pseudo-terminal or a socket. Those take bytes at any speed, so the
//! benchmark works out when a real line would have sent each one.

mod support;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{fs, thread};

use pole_display::{Emulator, WireFormat};
use serde_json::json;
use support::WORKLOADS;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

const PROFILE: &str = "dm-d110/epson";
const CLIENTS: usize = 8;
const FLOOD: usize = 10_000;
const FLOODS: usize = 5;
/// Both rows with a move before each, in the Epson set.
const FRAME_BYTES: u32 = 48;
/// After this long without a byte, the line counts as free.
const QUIET: Duration = Duration::from_millis(100);

struct Server {
    process: Child,
    address: String,
}

impl Server {
    fn start(port: &str) -> Result<Self> {
        let mut process = Command::new(env!("CARGO_BIN_EXE_pole-display"))
            .args([
                "--port",
                port,
                "--profile",
                PROFILE,
                "serve",
                "--listen",
                "0",
            ])
            .env_remove("POLE_DISPLAY_CONFIG")
            .stdout(Stdio::piped())
            .spawn()?;
        let mut url = String::new();
        BufReader::new(process.stdout.take().ok_or("no output")?).read_line(&mut url)?;
        let address = url.trim().trim_start_matches("http://").into();
        Ok(Self { process, address })
    }

    fn connect(&self) -> Result<Client> {
        Ok(Client(BufReader::new(TcpStream::connect(&self.address)?)))
    }

    /// The resident memory, where Linux tells it.
    fn memory(&self) -> String {
        let status = fs::read_to_string(format!("/proc/{}/status", self.process.id()));
        let status = status.unwrap_or_default();
        let size = status.lines().find_map(|line| line.strip_prefix("VmRSS:"));
        size.unwrap_or("unknown").trim().into()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

struct Client(BufReader<TcpStream>);

impl Client {
    fn post(&mut self, rows: [&str; 2]) -> Result {
        let body = json!({ "rows": rows }).to_string();
        let head = "POST /display HTTP/1.1\r\nHost: localhost";
        let request = format!("{head}\r\nContent-Length: {}\r\n\r\n{body}", body.len());
        self.0.get_mut().write_all(request.as_bytes())?;
        // The body of the reply is one line of JSON.
        let mut lines = self.0.by_ref().lines().map_while(|line| line.ok());
        match lines.find(|line| line.starts_with('{')) {
            Some(reply) if reply.contains(r#""ok":true"#) => Ok(()),
            other => Err(format!("the reply was {other:?}").into()),
        }
    }
}

/// The far end of a line at 9600 baud.
struct Wire {
    /// Each byte, and when its last bit would have left.
    bytes: Receiver<(u8, Instant)>,
    glass: Emulator,
}

impl Wire {
    fn new(mut source: impl Read + Send + 'static) -> Result<Self> {
        let (sender, bytes) = mpsc::channel();
        thread::spawn(move || {
            let (mut buffer, mut free_at) = ([0; 4096], Instant::now());
            while let Ok(count @ 1..) = source.read(&mut buffer) {
                free_at = free_at.max(Instant::now());
                for &byte in &buffer[..count] {
                    free_at += wire_time(1);
                    sender.send((byte, free_at)).ok();
                }
            }
        });
        let glass = Emulator::new(PROFILE.parse()?);
        Ok(Self { bytes, glass })
    }

    /// Waits until the line is free and the glass shows these rows. Gives the time at which each
    /// byte left.
    fn settle(&mut self, rows: [&str; 2]) -> Result<Vec<Instant>> {
        let (mut times, deadline) = (Vec::new(), Instant::now() + Duration::from_secs(30));
        while Instant::now() < deadline {
            while let Ok((byte, time)) = self.bytes.recv_timeout(QUIET) {
                self.glass.feed(&[byte]);
                times.push(time);
            }
            if self.glass.rows() == rows.map(|row| format!("{row:20}")) {
                return Ok(times);
            }
        }
        Err(format!("the glass shows {:?}, not {rows:?}", self.glass.rows()).into())
    }
}

fn wire_time(bytes: u32) -> Duration {
    WireFormat::default().byte_time() * bytes
}

/// From the start of a request until its last byte has left, less the time of its bytes.
fn measure_delay(client: &mut Client, wire: &mut Wire) -> Result {
    let mut delays = Vec::new();
    for rows in WORKLOADS[0].frames().into_iter().take(200) {
        let start = Instant::now();
        client.post(rows)?;
        let times = wire.settle(rows)?;
        let delay = |last: &Instant| (*last - start).saturating_sub(wire_time(times.len() as u32));
        delays.extend(times.last().map(delay));
    }
    delays.sort();
    let [median, high, worst] = [50, 99, 100].map(|share| delays[(delays.len() - 1) * share / 100]);
    println!(
        "  {} updates on a free link end {median:.2?} after their wire time \
         (99%: {high:.2?}, worst: {worst:.2?})",
        delays.len()
    );
    Ok(())
}

fn measure_flood(server: &Server, wire: &mut Wire) -> Result {
    let (frames, start) = (WORKLOADS[0].frames(), Instant::now());
    thread::scope(|scope| {
        let clients = Vec::from_iter((0..CLIENTS).map(|nth| {
            let mut share = frames.iter().cycle().take(FLOOD).skip(nth).step_by(CLIENTS);
            scope.spawn(move || {
                let mut client = server.connect()?;
                share.try_for_each(|&rows| client.post(rows))
            })
        }));
        (clients.into_iter()).try_for_each(|it| it.join().expect("a client does not panic"))
    })?;
    // It differs from any other frame in nearly every cell, which is the slowest case.
    let last = ["=".repeat(20), "+".repeat(20)];
    let last = last.each_ref().map(String::as_str);
    server.connect()?.post(last)?;
    let end = Instant::now();
    let behind = *wire.settle(last)?.last().ok_or("no byte came")? - end;
    println!(
        "  {FLOOD} requests from {CLIENTS} clients take {:.2?}; the glass is right {behind:.0?} later, \
         which is {:.1} frames; memory {}",
        end - start,
        behind.div_duration_f64(wire_time(FRAME_BYTES)),
        server.memory()
    );
    Ok(())
}

fn measure(server: &Server, mut wire: Wire) -> Result {
    let mut client = server.connect()?;
    client.post(["Ready", ""])?;
    wire.settle(["Ready", ""])?;
    measure_delay(&mut client, &mut wire)?;
    (0..FLOODS).try_for_each(|_| measure_flood(server, &mut wire))
}

#[cfg(unix)]
fn on_a_pseudo_terminal() -> Result {
    use rustix::pty::{self, OpenptFlags};

    let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
    pty::grantpt(&master)?;
    pty::unlockpt(&master)?;
    let server = Server::start(pty::ptsname(&master, [])?.to_str()?)?;
    println!("serve on a pseudo-terminal, at 9600 baud");
    measure(&server, Wire::new(fs::File::from(master))?)
}

fn main() -> Result {
    #[cfg(unix)]
    on_a_pseudo_terminal()?;
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let server = Server::start(&format!("tcp://{}", listener.local_addr()?))?;
    println!("serve on a TCP device server, at 9600 baud");
    measure(&server, Wire::new(listener.accept()?.0)?)
}
