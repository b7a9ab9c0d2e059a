//! Alignment, labels with amounts, word wrap, and text far too long.

use proptest::collection::vec;
use proptest::prelude::*;

use crate::*;

#[track_caller]
fn assert_wraps<const ROWS: usize>(columns: u8, text: &str, rows: [&str; ROWS]) {
    let mut rig = sized(PC437, columns, ROWS as u8);
    rig.show(Frame::wrapped(text)).unwrap();
    assert_shows(&rig, rows);
}

#[test]
fn a_line_is_aligned_and_loses_its_end_if_too_long() {
    let mut rig = sized(PC437, 8, 1);
    assert_eq!(upper(&mut rig, Line::left("Tea")), "Tea");
    assert_eq!(upper(&mut rig, Line::center("Tea")), "  Tea");
    assert_eq!(upper(&mut rig, Line::right("Te\u{301}a")), "     Téa");
    for align in [Line::left, Line::center, Line::right] {
        assert_eq!(upper(&mut rig, align("Cappuccino")), "Cappucci");
    }
}

#[test]
fn a_long_name_never_pushes_the_price_off() {
    for profile in with_letters() {
        let line = Line::split("2x Extra Large Cappuccino", "$12.50");
        assert_eq!(upper(&mut started(profile), line), "2x Extra Larg $12.50");
    }
}

#[test]
fn an_amount_may_fill_the_row_but_is_never_shortened() {
    let mut rig = sized(PC437, 5, 1);
    assert_eq!(upper(&mut rig, Line::split("Tea", "2.5")), "T 2.5");
    assert_eq!(upper(&mut rig, Line::split("Tea", "2.50")), " 2.50");
    assert_eq!(upper(&mut rig, Line::split("Tea", "12.50")), "12.50");
    take_bytes(&mut rig);
    let refusal = rig.write_line(Row::UPPER, Line::split("", "112.50"));
    assert!(matches!(
        refusal,
        Err(Error::AmountTooWide { columns: 5, .. })
    ));
    assert_eq!(take_bytes(&mut rig), []);
}

#[test]
fn wrap_breaks_at_spaces_and_line_ends() {
    assert_wraps(10, "Please take your card", ["Please", "take your", "card"]);
    assert_wraps(10, "Thank you! Come again", ["Thank you!", "Come again"]);
    assert_wraps(10, "  a   b \r\n\n c", ["a b", "", "c", ""]);
    assert_wraps(3, "abc\ndef", ["abc", "def"]);
    assert_wraps(10, "Total 1\u{202F}234,50", ["Total", "1 234,50"]);
    assert_wraps(10, "", ["", ""]);
}

#[test]
fn wrap_breaks_a_word_longer_than_a_row_and_fills_the_last_row() {
    assert_wraps(6, "Cappuccino to go", ["Cappuc", "cino", "to go"]);
    assert_wraps(6, "Tea or a coffee", ["Tea or", "a coff"]);
}

#[test]
fn wrapped_text_flows_on_when_the_page_makes_it_wider() {
    // The line that is cut off speaks for a Cyrillic page, and the rows for a Greek one.
    let mut rig = started(profile(RICH).with_drawn_glyphs(false));
    let text = "Щи и борщ 112.50\nλαδι ψαρι\nщщщщщщщщщщ";
    rig.show(Frame::wrapped(text)).unwrap();
    assert_shows(&rig, ["Shchi i borshch", "112.50"]);
}

#[test]
fn a_wrapped_row_that_loses_its_page_keeps_its_amount() {
    let mut rig = started(profile(RICH).with_drawn_glyphs(false));
    rig.show(Frame::wrapped("Щи и борщ 112.50")).unwrap();
    assert_shows(&rig, ["Щи и борщ 112.50", ""]);
    rig.write_line(Row::LOWER, "λαδι ψαρι").unwrap();
    assert_shows(&rig, ["Shchi i borsh 112.50", "λαδι ψαρι"]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn wrap_drops_nothing_from_the_middle_of_a_text(
        draws: bool,
        (columns, rows) in (10..=40_u8, 2..=4_u8),
        texts in vec("(([а-я]{1,8}|[α-ω]{1,8}|[Ā-ž]{1,8}) [0-9]{1,4}( | again\n)){1,24}", 1..3),
    ) {
        let profile = profile(RICH).with_size(Size::new(columns, rows).unwrap()).unwrap();
        let mut rig = started(profile.with_drawn_glyphs(draws));
        let digits = |text: &str| text.replace(|c: char| !c.is_ascii_digit(), "");
        for text in texts {
            // An amount at the end of a line would stay, whatever is cut before it.
            rig.show(Frame::wrapped(format!("{text}Goodbye"))).unwrap();
            let shown = glass(&rig).rows();
            prop_assert!(digits(&text).starts_with(&digits(&shown.concat())), "{shown:?}");
        }
    }
}

#[test]
fn one_column_is_enough() {
    assert_wraps(1, "ab c", ["a", "b", "c", ""]);
    assert_wraps(1, "q\u{303}€\u{303}z", ["q", "E", "z"]);
    let mut rig = sized(PC437, 1, 1);
    assert_eq!(upper(&mut rig, Line::center("Tea")), "T");
    assert_eq!(upper(&mut rig, Line::split("Tea", "5")), "5");
}

#[test]
fn the_largest_screen_is_filled_to_its_last_cell() {
    let (typed, shown) = ("q\u{303}".repeat(40), "q".repeat(40));
    assert_wraps(40, &[typed.as_str(); 5].join(" "), [shown.as_str(); 4]);
    let mut rig = sized(PC437, 40, 4);
    let lines = [
        Line::left(&typed),
        Line::center("ab"),
        Line::right("é"),
        Line::split("a", &typed),
    ];
    rig.show(lines.into_iter().collect()).unwrap();
    let [center, right] = [format!("{:^40}", "ab"), format!("{:>40}", "é")];
    assert_shows(&rig, [&shown, &center, &right, &shown]);
}

#[test]
fn ten_megabytes_show_their_start() {
    for unit in ["x", "é", "Ж"] {
        let (mut rig, text) = (rig(RICH), unit.repeat(10_000_000 / unit.len()));
        let row = unit.repeat(20);
        assert_eq!(upper(&mut rig, &text), row);
        rig.show(Frame::wrapped(&text)).unwrap();
        assert_shows(&rig, [&row, &row]);
        let refusal = rig.write_line(Row::UPPER, Line::split("", &text));
        assert!(matches!(refusal, Err(Error::AmountTooWide { .. })));
        assert!(matches!(rig.write_text(&text), Err(Error::OutOfRange(_))));
    }
}

#[test]
fn a_million_characters_that_take_no_cell_hide_nothing() {
    for unit in ["\u{301}", "\u{200D}", "\u{200B}\u{301}", "\0"] {
        let (mut rig, text) = (rig(PC437), format!("e\u{301}{}5", unit.repeat(1_000_000)));
        rig.show(Frame::new(&text, Line::split("a", &text)))
            .unwrap();
        assert_shows(&rig, ["é5", "a                 é5"]);
        rig.show(Frame::wrapped(&text)).unwrap();
        assert_shows(&rig, ["é5", ""]);
    }
}

#[test]
fn a_line_and_a_frame_convert_and_a_line_can_be_read_back() {
    let line = Line::from(std::borrow::Cow::Borrowed("Tea"));
    assert_eq!((line.text(), line.amount()), ("Tea", None));
    let total = Line::split("TOTAL", "2.40");
    assert_eq!((total.text(), total.amount()), ("TOTAL", Some("2.40")));
    let mut rig = sized(PC437, 10, 3);
    rig.show([line, total, "Thanks".into()].into()).unwrap();
    assert_shows(&rig, ["Tea", "TOTAL 2.40", "Thanks"]);
    let refusal = rig.show(Frame::from(["1", "2", "3", "4", "5"]));
    assert!(matches!(refusal, Err(Error::OutOfRange(_))));
}
