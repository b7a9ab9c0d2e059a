//! Transliteration, the strict policy, and asking what would be lost.

use crate::*;

fn strict(name: &str) -> Rig {
    let mut rig = rig(name);
    rig.set_text_policy(TextPolicy::Strict).unwrap();
    rig
}

#[test]
fn what_the_display_lacks_is_transliterated() {
    assert_reads(
        ASCII,
        &[
            ("5 € łosoś", "5 EUR losos"),
            ("Grüße, smørrebrød", "Grusse, smorrebrod"),
            ("Жук ЖУК ЁЖ", "Zhuk ZHUK IOZH"),
            ("Çörək GROẞ", "Corak GROSS"),
            ("«a» a≠b → c…", "\"a\" a!=b -> c..."),
            ("合計", "HeJi"),
            ("\u{633}\u{640}\u{644}\u{627}\u{645}", "slam"),
        ],
    );
}

#[test]
fn a_near_letter_of_the_page_comes_before_ascii() {
    assert_reads(PC437, &[("5 μg", "5 µg")]);
    assert_reads(
        "firich/epson",
        &[("București", "Bucureşti"), ("Україна", "Украiна")],
    );
}

#[test]
fn a_picture_is_one_question_mark() {
    for picture in [
        "🍞",
        "👍🏽",
        "👨‍👩‍👧‍👦",
        "🇵🇱",
        "☕\u{FE0F}",
        "\u{E000}",
        "\u{10FFFF}",
    ] {
        let bytes = bytes_of(&mut rig(RICH), &format!("a{picture}b"));
        assert_eq!(bytes, b"a?b", "{picture:?}");
    }
}

#[test]
fn width_is_measured_after_transliteration() {
    let mut rig = sized(PC437, 12, 2);
    assert_eq!(upper(&mut rig, Line::right("5 €")), "       5 EUR");
    assert_eq!(upper(&mut rig, Line::center("Щи")), "   Shchi");
    assert_eq!(
        upper(&mut rig, Line::split("Борщ суп", "5€")),
        "Borshch 5EUR"
    );
    rig.show(Frame::wrapped("Only 12€ now")).unwrap();
    assert_shows(&rig, ["Only 12EUR", "now"]);
    let refusal = rig.write_line(Row::UPPER, Line::split("", "1234567.89€"));
    assert!(
        matches!(refusal, Err(Error::AmountTooWide { amount, .. }) if amount == "1234567.89EUR")
    );
}

#[test]
fn the_strict_policy_names_the_character_and_sends_nothing() {
    let mut rig = strict(PC437);
    assert_eq!(upper(&mut rig, "“Cafe\u{301}”"), "\"Café\"");
    take_bytes(&mut rig);
    for refusal in [
        rig.write_line(Row::UPPER, "5 € ł"),
        rig.write_line(Row::UPPER, Line::split("Tea", "5 €")),
        rig.show(Frame::wrapped("5 €")),
        rig.write_text("5 €"),
    ] {
        let message = refusal.unwrap_err().to_string();
        assert_eq!(message, "the epson profile cannot show '€' (U+20AC)");
    }
    assert_eq!(take_bytes(&mut rig), []);
    rig.set_text_policy(TextPolicy::Substitute).unwrap();
    assert_eq!(upper(&mut rig, "5 €"), "5 EUR");
}

#[test]
fn the_strict_policy_accepts_drawn_glyphs_and_text_that_is_cut_off() {
    assert_eq!(upper(&mut strict(RICH), "₹5"), "₹5");
    let full = "x".repeat(20);
    assert_eq!(upper(&mut strict(PC437), format!("{full}€")), full);
}

#[test]
fn a_strict_row_is_not_spoiled_for_the_sake_of_another() {
    let mut rig = strict("firich/cd5220");
    rig.write_line(Row::LOWER, "Café").unwrap();
    for refusal in [
        rig.write_line(Row::UPPER, "Хлеб"),
        rig.select_codepage(CodePage::Russian),
    ] {
        assert!(matches!(
            refusal,
            Err(Error::Unshowable {
                character: 'é', ..
            })
        ));
    }
    assert_shows(&rig, ["", "Café"]);
}

#[test]
fn losses_lists_each_character_once_and_sends_nothing() {
    let mut rig = strict(PC437);
    let losses = rig.losses(&Frame::new("Café łł q\u{303}", Line::split("🍞", "5 €")));
    let losses = losses.unwrap();
    let pairs = Vec::from_iter(losses.iter().map(|it| (it.character, it.shown_as.as_str())));
    assert_eq!(
        pairs,
        [('ł', "l"), ('\u{303}', ""), ('€', "EUR"), ('🍞', "?")]
    );
    assert_eq!(take_bytes(&mut rig), []);
}

#[test]
fn losses_knows_of_a_pinned_page() {
    let (mut rig, frame) = (rig("firich/epson"), Frame::new("Хлеб", ""));
    assert_eq!(rig.losses(&frame).unwrap(), []);
    rig.select_codepage(CodePage::Pc437).unwrap();
    assert_eq!(rig.losses(&frame).unwrap().len(), 4);
}
