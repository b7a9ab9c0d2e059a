use std::io::{Read, Write};
use std::net::TcpStream;

use crate::decode::assert_pictured;
use crate::support::*;

fn port_of(emulator: &mut Running) -> String {
    emulator.out.until("\n").trim().into()
}

#[test]
fn tcp_clients_come_and_go() {
    let desk = Desk::new();
    let mut emulator = desk.start("--profile cd5220 emulate --listen 0 --png glass.png");
    let port = port_of(&mut emulator);
    assert!(port.starts_with("tcp://127.0.0.1:"), "{port}");
    assert_pictured(&desk.path("glass.png"), ' ');

    let address = port.strip_prefix("tcp://").unwrap();
    let mut idle = TcpStream::connect(address).unwrap();
    for text in ["Tea", "Jam"] {
        desk.run(&format!("--profile cd5220 --port {port} show {text}"))
            .done();
        emulator.out.until(&boxed(text, ""));
    }
    assert_pictured(&desk.path("glass.png"), 'J');
    idle.write_all(b"\x1BZ").unwrap();
    assert_has(&emulator.err.until("\n"), &["1B 5A", "unknown command"]);
    desk.run(&format!("emulate --listen {address}"))
        .failed(&[address, "another port"]);
}

#[test]
fn a_marquee_moves_by_itself_and_replies_come_back() {
    let desk = Desk::new();
    let mut emulator = desk.start("--profile pos7300/pos7300 emulate --listen 0");
    let mut client = TcpStream::connect(&port_of(&mut emulator)["tcp://".len()..]).unwrap();
    client
        .write_all(b"\x02\xFD\x55\x02A\x74\x67\x5C\xC5\xC0\x02\xFD\x55\x03A")
        .unwrap();
    let mut reply = [0; 5];
    client.set_read_timeout(Some(PATIENCE)).unwrap();
    client.read_exact(&mut reply).unwrap();
    assert_eq!(&reply, b"\x74\x67\x5C\xC5\xC0");

    client.write_all(b"\x1BFDFresh bread\r").unwrap();
    assert_ne!(emulator.out.until("┘\n"), emulator.out.until("┘\n"));
}

#[cfg(windows)]
#[test]
fn windows_needs_listen() {
    Desk::new().run("emulate").misused(&["--listen"]);
}

#[cfg(unix)]
mod pseudo_terminal {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::os::unix::process::CommandExt;

    use rustix::process::Signal;

    use super::*;

    const NOBODY: u32 = 65534;

    #[test]
    fn a_signal_removes_the_link_and_leaves_the_last_picture() {
        for signal in [Signal::INT, Signal::TERM] {
            let desk = Desk::new();
            let mut emulator = desk.start("emulate --link port --png glass.png");
            let port = port_of(&mut emulator);
            assert_eq!(
                fs::read_link(desk.path("port")).unwrap().to_str(),
                Some(&*port)
            );
            // Unless the line is raw, the line feed also returns the cursor.
            fs::write(desk.path("port"), "Tea\nJam").unwrap();
            assert!(
                emulator
                    .signal(signal)
                    .done()
                    .ends_with(&boxed("Tea", "   Jam"))
            );
            assert!(!desk.path("port").is_symlink());
            assert_pictured(&desk.path("glass.png"), 'T');
        }
    }

    #[test]
    fn only_a_stale_link_is_replaced() {
        let desk = Desk::new();
        fs::write(desk.path("file"), "kept").unwrap();
        symlink("file", desk.path("live")).unwrap();
        for name in ["file", "live"] {
            desk.run(&format!("emulate --link {name}"))
                .failed(&[name, "exists"]);
            assert_eq!(fs::read(desk.path(name)).unwrap(), b"kept");
        }
        symlink("absent", desk.path("stale")).unwrap();
        let mut emulator = desk.start("emulate --link stale");
        let port = port_of(&mut emulator);
        assert_eq!(
            fs::read_link(desk.path("stale")).unwrap().to_str(),
            Some(&*port)
        );
    }

    #[test]
    fn exclusive_clients_come_go_and_are_killed() {
        // Root may open an exclusive terminal, and so would prove nothing. Another user may not be
        // able to reach the build folder. A copy made by this process could be busy in its forks.
        let (desk, is_root) = (Desk::new(), rustix::process::geteuid().is_root());
        let mut copy = desk.program("cp".as_ref(), "");
        Running::start(copy.args([TOOL, "tool"])).end().done();
        for path in [desk.path(""), desk.path("tool")] {
            fs::set_permissions(path, fs::Permissions::from_mode(0o777)).unwrap();
        }
        let start = |words| {
            let mut tool = desk.program(&desk.path("tool"), words);
            if is_root {
                tool.uid(NOBODY).gid(NOBODY);
            }
            Running::start(&mut tool)
        };

        let mut emulator = start("emulate --link port");
        port_of(&mut emulator);
        start("--port port show Tea").end().done();
        emulator.out.until(&boxed("Tea", ""));

        let mut holder = start("--port port stream --every-frame");
        holder.write("Jam\n");
        emulator.out.until(&boxed("Jam", ""));
        start("--port port show Ham").end().failed(&["in use"]);
        holder.write("Fig\n");
        emulator.out.until(&boxed("Fig", ""));
        assert_eq!(holder.signal(Signal::KILL).status, None);

        start("--port port show Egg").end().done();
        emulator.out.until(&boxed("Egg", ""));
    }
}
