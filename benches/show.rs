//! A one-off `show`, from the start of the process to its exit, on a link paced at 9600 baud.

mod support;

use std::io::{self, Read};
use std::net::TcpListener;
use std::process::Command;
use std::sync::mpsc;

use pole_display::WireFormat;
use support::median_time;

/// Both rows of the Epson set, each after a move to its start.
const FULL_REPAINT: u32 = 48;

fn main() -> io::Result<()> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let (port, (sender, lengths)) = (format!("tcp://{}", listener.local_addr()?), mpsc::channel());
    std::thread::spawn(move || {
        for mut connection in listener.incoming().flatten() {
            sender.send(connection.read_to_end(&mut Vec::new())).ok();
        }
    });

    let repaint = WireFormat::default().byte_time() * FULL_REPAINT;
    println!("A full repaint takes {} ms.", repaint.as_millis());
    println!("profile          option      bytes    ms");
    for profile in ["epson", "dm-d110/epson", "firich/cd5220"] {
        for option in ["", "--no-reset"] {
            let mut show = Command::new(env!("CARGO_BIN_EXE_pole-display"));
            show.args(["--port", &port, "--profile", profile, "show"]);
            show.args(option.split_whitespace());
            show.args(["Rye bread with seeds", "TOTAL of three 12.81"]);
            let mut bytes = 0;
            let time = median_time(|| {
                assert!(show.status().is_ok_and(|it| it.success()));
                bytes = lengths.recv().into_iter().flatten().sum();
            });
            println!("{profile:16} {option:10} {bytes:6} {:5}", time.as_millis());
        }
    }
    Ok(())
}
