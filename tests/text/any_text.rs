//! For any string and any profile, the display sees only text in the intended row.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::*;

/// The starts of commands in the sets, and letters whose codes are those with the top bit set.
const COMMANDS: &[&str] = &[
    "!#",
    "!#1",
    "!#\x02",
    "!",
    "\r",
    "\r\n",
    "\x1BuA",
    "\x1B@",
    "\x1B=\x01",
    "\x1BQA",
    "\x1FX\x01",
    "\x04\x01C",
    "\x02\x05",
    "¢@",
    "íú1",
    "î",
    "ì",
];

fn text() -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        select(COMMANDS).prop_map(String::from),
        "[\\x00-\\x1F\\x7F-\\x9F]{1,3}",
        "[ -~]{1,12}",
        "[0-9., €x-]{1,16}",
        "[¡-ſ]{1,20}",
        "[Ά-ώЀ-џ]{1,20}",
        "[\u{5B0}-\u{5EA} 0-9()-]{1,8}",
        "[ぁ-ヿ｡-ﾟ]{1,8}",
        "[\u{300}-\u{36F}\u{2000}-\u{20C1}\u{1F300}-\u{1F3FF}]{1,3}",
        any::<char>().prop_map(String::from),
    ];
    vec(piece, 0..8).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_line_is_only_text_in_its_row(
        setting: till::Setting,
        calls in vec((0..5_u8, any::<u8>(), text(), text()), 1..4),
    ) {
        till::run(setting, &calls);
    }

    #[test]
    fn so_it_is_among_frames_glyphs_pages_and_text_at_the_cursor(
        setting: till::Setting,
        calls in vec((0..10_u8, any::<u8>(), text(), text()), 1..8),
    ) {
        till::run(setting, &calls);
    }
}
