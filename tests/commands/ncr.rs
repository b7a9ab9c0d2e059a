//! NCR's 5972, 5976 and 5977.

use std::time::Duration;

use pole_display::{Frame, PoleDisplay};

use crate::common::*;
use crate::device::*;
use crate::terms::*;

const FIVE_MINUTES: u64 = 300_000;

#[test]
fn it_starts_dark_and_goes_dark_again_when_it_is_idle() {
    let mut display = device("ncr5972", "'Tea' D5");
    assert!(!display.shows(["Tea€", ""]).cell(0, 0).lit);
    assert!(
        display
            .takes("1B 05")
            .after_ms(FIVE_MINUTES - 1)
            .cell(0, 0)
            .lit
    );
    assert!(!display.after_ms(1).cell(0, 0).lit);
    assert!(display.takes("1B 0C").after_ms(FIVE_MINUTES).cell(0, 0).lit);
    assert!(!display.takes("1B 0B").cell(0, 0).lit);
    display
        .takes("1B 0A")
        .after_ms(FIVE_MINUTES + 250)
        .shows(["ea€                T", ""]);
}

#[test]
fn text_and_moves_wrap_and_a_control_byte_takes_a_cell() {
    let mut display = device("ncr", "1B 13 27 'ab'  1B 0F 1B 0F");
    display.has_cursor(1, 19).takes("1B 12").has_cursor(0, 19);
    assert!(display.takes("1B 10").has_cursor(1, 0).is_certain());
    display.feed(&bytes("0D 0A 1B 1B 1F 'c'"));
    display.shows(["b", "\u{FFFD}\u{FFFD}\u{FFFD}\u{FFFD}c              a"]);
}

#[test]
fn shown_text_outlasts_a_change_of_page() {
    assert!(device("ncr", "D5 1B 22 86").shows(["€Ж", ""]).is_certain());
}

#[test]
fn the_driver_keeps_it_lit_with_sure_commands_alone() {
    let mut rig = rig_on(device("ncr", ""), profile("ncr"));
    rig.show(Frame::new("Tea 5€", "")).unwrap();
    rig.show(Frame::new("Tee 5€", "  Jam")).unwrap();
    let sent = take_bytes(&mut rig);
    let mut commands = sent.windows(2).filter(|it| it[0] == 0x1B);
    assert!(
        commands.all(|it| [0x01, 0x02, 0x05, 0x0C, 0x13, 0x20].contains(&it[1])),
        "{sent:02X?}"
    );
    rig.send(StartScreenSaver).unwrap();
    rig.write_line(LOWER, "").unwrap();
    rig.transport_mut().emulator.after_ms(2 * FIVE_MINUTES);
    assert_shows(&rig, ["Tee 5€", ""]);
    assert!(glass(&rig).cell(0, 0).lit);
}

#[test]
fn blinking_text_and_the_fourth_step_of_brightness_are_restored() {
    let mut rig = started(profile("ncr"));
    rig.send(brightness_step(4)).unwrap();
    rig.send(BlinkText(true)).unwrap();
    rig.write_line(UPPER, "Pay").unwrap();
    rig.send(BlinkText(false)).unwrap();
    rig.write_line(LOWER, "2.40").unwrap();
    take_bytes(&mut rig);
    rig.repaint().unwrap();
    assert!(
        take_bytes(&mut rig)
            .windows(3)
            .any(|it| it == bytes("1B 17 04"))
    );
    let lit = [0, 1000].map(|time| {
        let display = rig.transport_mut().emulator.after_ms(time);
        [display.cell(0, 0).lit, display.cell(1, 0).lit]
    });
    assert!(lit[0][0] != lit[1][0] && lit[0][1] && lit[1][1], "{lit:?}");
}

#[test]
fn a_query_gets_its_own_reply_and_not_that_of_the_reset() {
    let mut rig = rig_on(device("ncr", ""), profile("ncr"));
    assert_eq!(rig.query(ReadId, Duration::ZERO).unwrap(), [0x8A]);
    let name = rig.query(ReadName, Duration::ZERO).unwrap();
    assert!(name.starts_with(b"\x1ANCR 5972") && name.len() == 27);
}
