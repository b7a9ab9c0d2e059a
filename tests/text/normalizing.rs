//! Different ways to type what a reader takes for the same text.

use crate::*;

/// As `assert_reads`, and none of it counts as a loss.
#[track_caller]
fn assert_same(name: &str, cases: &[(&str, &str)]) {
    assert_reads(name, cases);
    for (text, _) in cases {
        let losses = rig(name).losses(&Frame::new(*text, "")).unwrap();
        assert_eq!(losses, [], "{text:?}");
    }
}

#[test]
fn an_accent_takes_no_cell_composed_or_not() {
    for text in ["Café", "Cafe\u{301}"] {
        assert_eq!(bytes_of(&mut rig(PC437), text), hex("43 61 66 82"));
    }
    let cases = [
        ("Чаи\u{306}", "Чай"),
        ("\u{212B}", "Å"),
        ("Z\u{307}ur", "Żur"),
    ];
    assert_same(RICH, &cases);
}

#[test]
fn a_mark_with_no_composed_form_is_left_out() {
    let cases = [
        ("за\u{301}мок", "замок"),
        ("\u{301}a", "a"),
        ("q\u{303}\u{323}r", "qr"),
    ];
    assert_reads(RICH, &cases);
}

#[test]
fn typographic_spaces_quotes_and_dashes_become_plain() {
    assert_same(
        ASCII,
        &[
            (
                "a\u{A0}b\u{2003}c\u{2009}d\u{202F}e\u{3000}f",
                "a b c d e f",
            ),
            ("a\tb\nc\r\nd\u{2028}e", "a b c d e"),
            ("‘a’ “b” „c“ 6′2″", "'a' \"b\" \"c\" 6'2\""),
            ("a‐b\u{2011}c–d—e −5", "a-b-c-d-e -5"),
        ],
    );
}

#[test]
fn invisible_marks_take_no_cell() {
    let marks = "\u{AD}\u{61C}\u{200B}\u{200C}\u{200D}\u{200E}\u{200F}\u{202E}\u{2060}\u{2066}\u{FE0F}\u{FEFF}";
    for mark in marks.chars() {
        assert_same(ASCII, &[(&format!("{mark}a{mark}b"), "ab")]);
    }
}

#[test]
fn full_width_forms_and_ligatures_become_plain() {
    let cases = [
        ("ＴＯＴＡＬ：１２．５０", "TOTAL:12.50"),
        ("￥５００", "¥500"),
        ("ﬁne", "fine"),
    ];
    assert_same(PC437, &cases);
}

#[test]
fn kana_becomes_half_width_with_its_voicing_mark_in_a_cell() {
    for text in [
        "パンダ",
        "ぱんだ",
        "ﾊﾟﾝﾀﾞ",
        "ハ\u{309A}ンタ\u{3099}",
        "ハ゜ンタ゛",
    ] {
        let bytes = bytes_of(&mut rig("dm-d110/epson"), text);
        assert_eq!(bytes, hex("1B 74 01  CA DF DD C0 DE"), "{text}");
    }
    let cases = [
        ("「コーヒー」、ヴ。", "｢ｺｰﾋｰ｣､ｳﾞ｡"),
        ("いらっしゃいませ", "ｲﾗｯｼｬｲﾏｾ"),
    ];
    assert_same("firich/epson", &cases);
}

#[test]
fn kana_is_spelled_by_syllable_where_no_page_has_it() {
    assert_reads(ASCII, &[("ﾊﾟﾝﾀﾞ", "panda"), ("コーヒー", "ko-hi-")]);
}

/// Capitals stand for Hebrew letters, as in Unicode's own examples, so that an editor cannot
/// reorder the cases.
fn hebrew(text: &str) -> String {
    let letter = |c: char| match c {
        'A'..='Z' => char::from_u32(0x5D0 + c as u32 - 'A' as u32).unwrap(),
        _ => c,
    };
    text.chars().map(letter).collect()
}

#[test]
fn hebrew_is_in_visual_order_with_its_numbers_intact() {
    for (typed, shown) in [
        ("ABC DE", "ED CBA"),
        ("ABC 1,234.50", "1,234.50 CBA"),
        ("ABC 12:30 DE", "ED 12:30 CBA"),
        ("ABC 1\u{202F}234", "1 234 CBA"),
        ("ABC 15%", "15% CBA"),
        ("ABC ₪12.50", "₪12.50 CBA"),
        ("ABC 12.50 ₪", "₪ 12.50 CBA"),
        ("ABC -5.00", "-5.00 CBA"),
        ("ABC:-5.00", "-5.00:CBA"),
        ("ABC\u{A0}+5", "+5 CBA"),
        ("A-5 BC", "CB 5-A"),
        ("ABC (DE) [2]", "[2] (ED) CBA"),
        ("ABC cola zero!", "!cola zero CBA"),
        ("cola ABC DE", "cola ED CBA"),
        ("A\u{5B8}B\u{5BC}\u{5B9}C", "CBA"),
    ] {
        assert_reads(RICH, &[(&hebrew(typed), &hebrew(shown))]);
    }
}

#[test]
fn hebrew_is_sent_last_letter_first() {
    let mut rig = rig(RICH);
    rig.select_codepage(CodePage::Pc862).unwrap();
    let shalom = "\u{5E9}\u{5DC}\u{5D5}\u{5DD}";
    assert_eq!(bytes_of(&mut rig, shalom), hex("8D 85 8C 99"));
    assert_reads(ASCII, &[(shalom, "shlvm")]);
}

#[test]
fn long_hebrew_loses_its_end_and_wraps_from_its_start() {
    let mut rig = sized(RICH, 8, 2);
    let line = Line::split(hebrew("ABCDEFGH"), "1.50");
    assert_eq!(upper(&mut rig, line), hebrew("CBA 1.50"));
    rig.show(Frame::wrapped(hebrew("ABC DE GHI"))).unwrap();
    assert_shows(&rig, [&hebrew("ED CBA"), &hebrew("IHG")]);
}
