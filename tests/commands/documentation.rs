//! The table of features in docs/devices.md is the code's.

use pole_display::{Capabilities, Profile};

use crate::terms::{Marquee, UPPER};

const PAGE: &str = include_str!("../../docs/devices.md");

/// The flags that each column of the table may hold.
#[rustfmt::skip]
const COLUMNS: [&str; 5] = [
    "TEXT MOVE MOVE_TO CLEAR CLEAR_ROW CLEAR_RANGE CLEAR_TO_ROW_END LINES FIELDS",
    "VERTICAL_SCROLL HORIZONTAL_SCROLL ROW_EFFECTS WINDOWS MARQUEE ROLL CLOCK MACROS LAYERS \
     POWER_ON_MESSAGE",
    "CURSOR BRIGHTNESS BLINK DISPLAY_OFF ROW_BLINK BLINK_TEXT REVERSE MARKS ANNUNCIATORS LAMPS \
     SCREEN_SAVER",
    "NATIONAL_SETS CODE_PAGES GLYPHS STORE_GLYPHS",
    "INITIALIZE SELF_TEST SELECT PASS_THROUGH SIDES DTR_STATUS ATTENTION_CODE SWITCH_SET \
     SWITCH_BAUD EMULATION READ_ID SETUP",
];

fn table_row(profile: Profile) -> String {
    let word = |name: &str| {
        let flag = Capabilities::from_name(name).unwrap();
        let count = match flag {
            Capabilities::MARQUEE => profile.message_limit(Marquee(UPPER)),
            Capabilities::CODE_PAGES => Some(profile.code_pages().len()),
            _ => None,
        };
        let count = count.map_or(String::new(), |count| format!(" ({count})"));
        let words = name.to_lowercase().replace('_', " ");
        profile
            .capabilities()
            .contains(flag)
            .then(|| words + &count)
    };
    let cell = |names: &str| Vec::from_iter(names.split_whitespace().filter_map(word)).join(", ");
    format!("| `{profile}` | {} |", COLUMNS.map(cell).join(" | "))
}

fn rows_on(page: &str) -> Vec<&str> {
    let section = page
        .lines()
        .skip_while(|line| *line != "## Features")
        .skip(1);
    let section = section.take_while(|line| !line.starts_with('#'));
    section.filter(|line| line.starts_with("| `")).collect()
}

#[test]
fn the_feature_table_is_true_with_either_line_ending() {
    let rows = Vec::from_iter(Profile::all().map(table_row));
    for ending in ["\n", "\r\n"] {
        let page = Vec::from_iter(PAGE.lines()).join(ending);
        assert!(
            rows_on(&page) == rows,
            "the rows should be:\n{}",
            rows.join("\n")
        );
    }
}

#[test]
fn every_flag_has_a_column() {
    let names = COLUMNS.iter().flat_map(|names| names.split_whitespace());
    let flags: Capabilities = names.filter_map(Capabilities::from_name).collect();
    assert_eq!(flags, Capabilities::all());
}
