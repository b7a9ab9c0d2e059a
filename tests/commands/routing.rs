//! Who gets the bytes on a shared line.

use pole_display::Ignored;
use pole_display::emulator::Meaning;

use crate::device::*;
use crate::terms::*;

#[test]
#[rustfmt::skip]
fn a_selected_printer_gets_every_byte_and_the_display_none() {
    let job = "'Receipt' 1B 40 0C 1F 76 01 1B 1B 0A";
    for (name, printer, display) in [
        ("bcd1000/bixolon",      "1B 3D 01",       "1B 3D 02"),
        ("firich/cd5220",        "1B 3D 01",       "1B 3D 02"),
        ("ld220/dsp800",         "04 01 3D 31 17", "04 01 3D 32 17"),
        ("logic-controls/logic", "01",             "21 23 02"),
    ] {
        let mut emulator = device(name, &format!("'Te' {printer} {job} {display} 'a'"));
        assert_eq!(emulator.shows(["Tea", ""]).printed(), bytes(job), "{name}");
    }
}

#[test]
fn with_both_selected_each_gets_the_bytes() {
    let mut display = device("firich/epson", "1B 3D 03 'Tea' 0D 0A  1B 3D 02 'Jam'");
    assert_eq!(display.shows(["Tea", "Jam"]).printed(), b"Tea\r\n");
}

#[test]
fn bytes_without_the_attention_code_go_to_the_printer() {
    let mut display = device("firich/aedex", "'Hi! #1' 0A '!!#1Tea' 0D 'Bye'");
    assert_eq!(display.shows(["Tea", ""]).printed(), b"Hi! #1\n!Bye");
}

#[test]
fn after_a_change_the_old_attention_code_is_the_printers() {
    let mut display = device("ld220/aedex", "'!#8~@' 0D  '~@1Tea' 0D  '!#2Jam' 0D");
    assert_eq!(display.shows(["Tea", ""]).printed(), b"!#2Jam\r");
}

/// bcd1000 section 15.
#[test]
fn the_customers_side_ignores_what_is_for_the_operator() {
    let mut display = device("bcd1000/bixolon", "1B 3D 04 'Tea' 1B 3D 05");
    let ignored = Meaning::Ignored(Clear, Ignored::OtherSide);
    assert_eq!(display.meanings("0C"), [ignored]);
    display.takes("1B 3D 04 's'").shows(["Teas", ""]);
}

#[test]
fn a_switch_of_set_changes_how_the_next_bytes_are_read() {
    device("ld220/utc-standard", "1B 64  1B 75 42 'Tea' 0D")
        .shows(["", "Tea"])
        .takes("1B 0F 0D  1F 'Jam'")
        .shows(["Jam", ""]);
    device("pos7300/epson", "'Jam'  02 05 43 34 03  '!#2Tea' 0D").shows(["", "Tea"]);
}
