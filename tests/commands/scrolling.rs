//! A row that keeps moving left, under both of the manuals' readings of horizontal scroll mode.

use pole_display::emulator::ScrollTiming;
use pole_display::{Emulator, Frame, PoleDisplay, Profile, Row};
use proptest::prelude::*;
use proptest::sample::select;

use crate::common::*;
use crate::terms::*;

const TIMINGS: [ScrollTiming; 2] = [ScrollTiming::AfterLastColumn, ScrollTiming::InLastColumn];
const MODELS: [&str; 7] = [
    "dm-d110/epson",
    "bcd1000/bixolon",
    "firich/epson",
    "firich/cd5220",
    "pos7300/pos7300",
    "pos7300/epson",
    "pos7300/cd5220",
];
const TEXT: &str = "Ground coffee 3.99, stone-baked rye bread 2.40 + ";
const TOTAL: &str = "TOTAL          12.50";

fn window(step: usize) -> String {
    TEXT.chars().cycle().skip(step).take(20).collect()
}

fn frame(row: Row, step: usize, other: &str) -> [String; 2] {
    let mut rows = [other.to_string(), other.to_string()];
    rows[usize::from(row.get())] = window(step);
    rows
}

fn rig(profile: Profile, timing: ScrollTiming) -> Rig {
    rig_on(Emulator::new(profile).with_scroll_timing(timing), profile)
}

/// The bytes of each of the first frames of a ticker.
fn ticker(rig: &mut Rig, row: Row, steps: usize) -> Vec<Vec<u8>> {
    let play = |step| {
        let rows = frame(row, step, TOTAL);
        rig.show(Frame::from(rows.clone())).unwrap();
        assert_shows(rig, [&rows[0], &rows[1]]);
        take_bytes(rig)
    };
    (0..steps).map(play).collect()
}

#[test]
fn the_emulator_has_both_readings() {
    let shown = TIMINGS.map(|timing| {
        let mut display = Emulator::new(profile("dm-d110/epson")).with_scroll_timing(timing);
        display.feed(b"\x1F\x03ABCDEFGHIJKLMNOPQRSTU");
        assert!(!display.is_certain());
        display.rows().remove(0)
    });
    assert_eq!(shown, ["BCDEFGHIJKLMNOPQRSTU", "CDEFGHIJKLMNOPQRS TU"]);
}

#[test]
fn the_mode_is_entered_at_the_last_column_with_the_whole_row_and_then_a_step_is_a_byte() {
    let steps = ticker(&mut rig(profile("dm-d110/epson"), TIMINGS[0]), LOWER, 5);
    let entry = [hex("1F 03  1F 24 14 02"), window(2).into_bytes()].concat();
    assert_eq!(steps[2..], [entry, b"o".to_vec(), b"n".to_vec()]);
}

#[test]
fn only_a_row_whose_manual_describes_the_mode_is_scrolled() {
    let is_scrolled = |profile, row| ticker(&mut rig(profile, TIMINGS[0]), row, 5)[4].len() == 1;
    for profile in Profile::all().filter(|it| it.size().rows() == 2) {
        let described = MODELS.contains(&profile.to_string().as_str());
        let lower_too = described && profile.model() != Some("pos7300");
        let scrolled = [UPPER, LOWER].map(|row| is_scrolled(profile, row));
        assert_eq!(scrolled, [described, lower_too], "{profile}");
        assert!(
            !is_scrolled(profile.with_hardware_scroll(false), UPPER),
            "{profile}"
        );
    }
}

#[test]
fn an_amount_on_the_same_row_never_moves() {
    let mut rig = started(profile("dm-d110/epson"));
    rig.write_line(UPPER, pole_display::Line::split("", "2.40"))
        .unwrap();
    take_bytes(&mut rig);
    for step in 0..30 {
        let mut replay = glass(&rig).clone();
        rig.write_line(UPPER, format!("{:.15} 2.40", window(step)))
            .unwrap();
        for byte in take_bytes(&mut rig) {
            replay.feed(&[byte]);
            assert!(replay.rows()[0].ends_with(" 2.40"));
        }
    }
}

#[test]
fn raw_bytes_find_the_applications_own_mode() {
    let mut rig = rig(profile("dm-d110/epson"), TIMINGS[0]);
    ticker(&mut rig, UPPER, 5);
    rig.send_raw(b"x").unwrap();
    assert_eq!(take_bytes(&mut rig), hex("1F 01  78"));
}

#[derive(Clone, Debug)]
enum Event {
    Steps(usize),
    Total(u8),
    StepWithTotal(u8),
    Job,
    Command,
    /// The link fails after so many bytes of a step.
    Cut(usize),
}

fn events() -> impl Strategy<Value = Vec<Event>> {
    let event = prop_oneof![
        4 => (1..6usize).prop_map(Event::Steps),
        1 => any::<u8>().prop_map(Event::Total),
        1 => any::<u8>().prop_map(Event::StepWithTotal),
        1 => select(vec![Event::Job, Event::Command]),
        1 => (0..26usize).prop_map(Event::Cut),
    ];
    prop::collection::vec(event, 1..15)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_frame_is_right_and_the_other_row_keeps_still(
        name in select(&MODELS[..]),
        timing in select(&TIMINGS[..]),
        row in select(vec![UPPER, LOWER]),
        events in events(),
    ) {
        let (mut rig, other) = (rig(profile(name), timing), usize::from(1 - row.get()));
        let (mut step, mut total, mut printed) = (0, TOTAL.to_string(), Vec::new());
        rig.show(Frame::from(frame(row, step, &total))).unwrap();
        for event in events {
            take_bytes(&mut rig);
            let (mut replay, old_total) = (glass(&rig).clone(), total.clone());
            match event {
                Event::Steps(count) => {
                    for _ in 0..count {
                        step += 1;
                        rig.write_line(row, window(step)).unwrap();
                        prop_assert_eq!(glass(&rig).rows(), frame(row, step, &total));
                    }
                }
                Event::Total(cents) | Event::StepWithTotal(cents) => {
                    step += usize::from(matches!(event, Event::StepWithTotal(_)));
                    total = format!("TOTAL {cents:>14}");
                }
                Event::Job => {
                    rig.print(b"job").unwrap();
                    printed.extend(b"job");
                }
                Event::Command => rig.send(brightness(2)).unwrap(),
                Event::Cut(count) => {
                    step += 1;
                    rig.transport_mut().cut_after = Some(count);
                    rig.write_line(row, window(step)).ok();
                    rig.transport_mut().cut_after = None;
                }
            }
            let rows = frame(row, step, &total);
            rig.show(Frame::from(rows.clone())).unwrap();
            assert_shows(&rig, [&rows[0], &rows[1]]);
            prop_assert_eq!(glass(&rig).printed(), &printed);
            let keeps_still = total == old_total && !matches!(event, Event::Cut(_));
            for byte in take_bytes(&mut rig).into_iter().filter(|_| keeps_still) {
                replay.feed(&[byte]);
                prop_assert_eq!(&replay.rows()[other], &total);
            }
        }
    }
}
