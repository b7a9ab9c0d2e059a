//! Gadgets with the IDs of the USB displays that are not serial ports.

use std::fs;
use std::os::unix::process::CommandExt;
use std::process::Command;

use pole_display::transport::{Link, Transport};

use crate::gadget::Function::{Bulk, ControlHid, Hid};
use crate::gadget::Gadget;
use crate::support::*;

#[derive(Clone, Copy)]
struct Display {
    id: &'static str,
    profile: &'static str,
}

const BA63: Display = Display {
    id: "0aa7:0200",
    profile: "ba63/wincor",
};
const BA66: Display = Display {
    id: "0aa7:0201",
    profile: "ba66/wincor",
};
const LOGIC: Display = Display {
    id: "0fa8:a030",
    profile: "logic-controls/logic",
};

/// A report is `02 00`, a count up to 29, that many bytes, and zeros up to 32.
fn data_of(report: &[u8]) -> &[u8] {
    assert_eq!((report.len(), &report[..2]), (32, &[0x02, 0x00][..]));
    let (data, padding) = report[3..].split_at(report[2].into());
    assert!(padding.iter().all(|&byte| byte == 0), "{report:02X?}");
    data
}

impl Display {
    fn is_hid(self) -> bool {
        self.id != LOGIC.id
    }

    fn port(self) -> String {
        format!("usb-id:{}", self.id)
    }

    fn options(self) -> String {
        format!("--port {} --profile {}", self.port(), self.profile)
    }

    /// The display is on the second interface. It stalls while nothing reads its far end.
    fn gadget(self) -> Gadget {
        let display = if self.is_hid() { Hid } else { Bulk };
        Gadget::plug(self.id, "D1", &[ControlHid, display])
    }

    fn far_end(self) -> FarEnd {
        match self.is_hid() {
            true => FarEnd::open("/dev/hidg1", self.profile, data_of),
            false => FarEnd::open("/dev/ttyGS0", self.profile, |bytes| bytes),
        }
    }

    fn plug(self) -> (Gadget, FarEnd) {
        (self.gadget(), self.far_end())
    }

    fn link(self) -> Link {
        Link::open(&patient(&self.port()), self.profile.parse().unwrap()).unwrap()
    }
}

#[test]
fn each_display_is_listed_and_takes_a_sale_on_its_own_interface_alone() {
    for display in [BA63, BA66, LOGIC] {
        let (_gadget, Display { id, profile }) = (display.gadget(), display);
        let line = format!("usb-id:{id}  {id}  usb:D1  Display  (try --profile {profile})");
        assert_has(&run("ports").unwrap(), &line);
        let mut firmware = FarEnd::open("/dev/hidg0", profile, |bytes| bytes);
        for port in [&display.port(), "usb:d1"] {
            let options = format!("--port {port}");
            display.far_end().assert_takes_a_sale(&options);
        }
        assert_eq!(firmware.take(), []);
    }
}

#[test]
fn clear_and_home_arrives_as_the_published_report() {
    let _gadget = BA63.gadget();
    let mut reports = FarEnd::open("/dev/hidg1", BA63.profile, |report| report);
    let mut link = BA63.link();
    assert_eq!(link.write(b"\x1B[2J\x1B[H").unwrap(), 7);
    link.drain().unwrap();
    let start = [0x02, 0x00, 0x07, 0x1B, 0x5B, 0x32, 0x4A, 0x1B, 0x5B, 0x48];
    assert_eq!(reports.take(), [&start[..], &[0; 22]].concat());
}

#[test]
fn a_handle_survives_a_replug() {
    for display in [BA63, LOGIC] {
        assert_survives_a_replug(&display.port(), || display.plug());
    }
}

#[test]
fn the_tool_gives_up_on_a_stalled_display_and_exits() {
    for display in [BA63, LOGIC] {
        let _gadget = display.gadget();
        // The HID gadget has room for four reports.
        let frames = String::from_iter((0..9).map(|digit| digit.to_string().repeat(20) + "\n"));
        let words = format!("{} stream --every-frame", display.options());
        assert_times_out(&words, frames.as_bytes());
    }
}

/// Linux withdraws a HID report after 5 seconds.
#[test]
fn a_stall_that_the_time_out_allows_for_loses_and_repeats_nothing() {
    for display in [BA63, LOGIC] {
        let (_gadget, job) = (display.gadget(), receipt());
        let (mut link, mut rest) = (display.link(), &job[..]);
        let arrived = std::thread::scope(|scope| {
            scope.spawn(|| {
                while !rest.is_empty() {
                    rest = &rest[link.write(rest).unwrap()..];
                }
                link.drain().unwrap();
            });
            std::thread::sleep(std::time::Duration::from_secs(7));
            let (mut far_end, mut arrived) = (display.far_end(), Vec::new());
            eventually("the whole job", || {
                arrived.extend(far_end.take());
                (arrived.len() >= job.len()).then_some(())
            });
            arrived
        });
        assert_eq!(arrived, job, "{}", display.id);
    }
}

#[test]
fn a_display_is_in_use_until_it_is_closed() {
    for display in [BA63, LOGIC] {
        let (_gadget, mut far_end) = display.plug();
        let first = display.link();
        let show = format!("{} show Hi", display.options());
        assert_has(&run(&show).unwrap_err(), "is in use");
        drop(first);
        far_end.during(|| run(&show)).unwrap();
    }
}

#[test]
fn a_device_that_is_no_known_display_is_left_alone() {
    let _gadget = Gadget::plug("0d3a:0200", "", &[Bulk]);
    let message = run("--port usb-id:0d3a:0200 show Hi").unwrap_err();
    assert_has(
        &message,
        "neither a serial port nor a supported USB display",
    );
    let message = run(&format!("{} show Hi", LOGIC.options())).unwrap_err();
    assert_has(&message, "was not found");
}

#[test]
fn a_user_needs_the_manuals_udev_rule_and_no_more() {
    const DIALOUT: u32 = 20;
    let show = |display: Display| {
        let mut show = tool(&format!("{} show Hi", display.options()));
        finish(show.uid(1000).gid(DIALOUT), b"")
    };
    for display in [BA63, LOGIC] {
        let _gadget = display.gadget();
        assert_has(&show(display).unwrap_err(), "add the udev rule");
    }

    let page = include_str!("../../docs/usb.md").lines();
    let rules = Vec::from_iter(page.filter(|line| line.starts_with("SUBSYSTEM==")));
    fs::create_dir_all("/etc/udev/rules.d").unwrap();
    fs::write("/etc/udev/rules.d/70-display.rules", rules.join("\n")).unwrap();
    fs::write("/etc/group", format!("dialout:x:{DIALOUT}:\n")).unwrap();
    let mut udev = Command::new("/bin/systemd-udevd").spawn().unwrap();
    eventually("udev", || fs::metadata("/run/udev/control").ok());
    for display in [BA63, BA66, LOGIC] {
        let (_gadget, mut far_end) = display.plug();
        far_end.during(|| eventually("the rule to apply", || show(display).ok()));
    }
    udev.kill().unwrap();
    udev.wait().unwrap();
}
