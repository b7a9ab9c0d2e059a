//! A cdc-acm port. It takes no byte while nothing has the gadget's end open.

use crate::gadget::{Function, Gadget};
use crate::support::*;

const PORT: &str = "usb-id:1208:0780";

fn gadget() -> Gadget {
    Gadget::plug("1208:0780", "", &[Function::Acm])
}

fn plug() -> (Gadget, FarEnd) {
    (
        gadget(),
        FarEnd::open("/dev/ttyGS0", "epson", |bytes| bytes),
    )
}

#[test]
fn a_port_with_no_serial_number_is_listed_and_opened_by_its_id() {
    let (_gadget, mut far_end) = plug();
    let line = format!("/dev/ttyACM0  1208:0780  {PORT}  Display  (try --profile dm-d110/epson)");
    assert_has(&run("ports").unwrap(), &line);
    far_end.assert_takes_a_sale(&format!("--port {PORT}"));
}

#[test]
fn a_handle_survives_a_replug() {
    assert_survives_a_replug(PORT, plug);
}

#[test]
fn each_command_gives_up_on_a_stalled_port_and_exits() {
    for command in ["show Hi", "stream", "stream --every-frame", "print -"] {
        let _gadget = gadget();
        assert_times_out(&format!("--port {PORT} {command}"), b"Tea\n");
    }
}

#[test]
fn a_port_that_stalled_can_be_opened_by_the_next_program() {
    let _gadget = gadget();
    assert_times_out(&format!("--port {PORT} stream"), b"Tea\n");
    let mut far_end = FarEnd::open("/dev/ttyGS0", "epson", |bytes| bytes);
    far_end.assert_takes_a_sale(&format!("--port {PORT}"));
}

#[test]
fn two_ports_with_one_id_are_refused() {
    let _gadget = Gadget::plug("1208:0780", "", &[Function::Acm; 2]);
    let message = run(&format!("--port {PORT} show Hi")).unwrap_err();
    assert_has(&message, "use one of /dev/ttyACM0, /dev/ttyACM1");
}
