//! Which code page a frame gets.

use pole_display::CodePage::*;

use crate::*;

#[test]
fn the_page_that_shows_the_most_is_chosen() {
    for (text, page) in [
        ("Grüße", Pc437),
        ("Crème 3 €", Pc858),
        ("Œuf 3 €", Windows1252),
        ("Żółć", Windows1250),
        ("Хліб", Windows1251),
        ("Ψωμί", Windows1253),
        ("Ačiū", Windows1257),
        ("Қазақ", Russian),
        ("ｱｲｽ", Katakana),
    ] {
        let mut rig = rig("pos7300/pos7300");
        assert_eq!(upper(&mut rig, text), text);
        assert_eq!(glass(&rig).code_page(), page, "{text}");
    }
}

#[test]
fn a_page_that_is_as_good_stays() {
    let mut rig = rig("dm-d110/epson");
    assert_eq!(bytes_of(&mut rig, "ł"), hex("1B 74 12  88"));
    for text in ["Tea", "Café", "Grüße", "🍞", ""] {
        upper(&mut rig, text);
        assert_eq!(glass(&rig).code_page(), Pc852, "{text}");
    }
}

#[test]
fn text_that_is_cut_off_has_no_vote() {
    let mut rig = rig("pos7300/pos7300");
    let line = Line::split("Crème de la maison: Хлеб и соль", "3.20");
    assert_eq!(upper(&mut rig, line), "Crème de la mai 3.20");
}

#[test]
fn the_other_row_stays_right_when_the_page_changes() {
    let mut rig = rig("dm-d110/epson");
    rig.write_line(Row::LOWER, "Café").unwrap();
    take_bytes(&mut rig);
    rig.write_line(Row::UPPER, "Œuf").unwrap();
    assert_shows(&rig, ["Œuf", "Café"]);
    assert_eq!(glass(&rig).code_page(), Windows1252);
    assert!(take_commands(&mut rig).contains(&Command::Char(code(0xE9))));
}

#[test]
fn the_row_that_loses_its_page_is_drawn_or_spelled_until_the_page_returns() {
    for (name, meanwhile) in [(RICH, "Café"), ("firich/cd5220", "Cafe")] {
        let mut rig = rig(name);
        rig.write_line(Row::LOWER, "Café").unwrap();
        rig.write_line(Row::UPPER, "Хлеб").unwrap();
        assert_shows(&rig, ["Хлеб", meanwhile]);
        rig.write_line(Row::UPPER, "Tea").unwrap();
        assert_shows(&rig, ["Tea", "Café"]);
    }
}

#[test]
fn text_at_the_cursor_also_follows_a_change_of_page() {
    let mut rig = rig("dm-d110/epson");
    rig.write_text("Café").unwrap();
    rig.write_line(Row::LOWER, "Хлеб").unwrap();
    assert_shows(&rig, ["Café", "Хлеб"]);
}

#[test]
fn a_pinned_page_stays_until_it_is_released() {
    let mut rig = rig("pos7300/pos7300");
    rig.select_codepage(Pc850).unwrap();
    assert_eq!(take_bytes(&mut rig), hex("1B 74 02"));
    assert_eq!(upper(&mut rig, "Хлеб"), "Khleb");
    rig.repaint().unwrap();
    assert_eq!(glass(&rig).code_page(), Pc850);
    rig.release_codepage().unwrap();
    assert_shows(&rig, ["Хлеб", ""]);
}

#[test]
fn a_page_that_the_profile_lacks_is_refused() {
    let mut rig = rig(PC437);
    let refusal = rig.select_codepage(Windows1257);
    assert!(matches!(refusal, Err(Error::Unsupported { .. })));
    assert_eq!(take_bytes(&mut rig), []);
}

#[test]
fn a_disputed_page_is_used_only_when_pinned() {
    let mut rig = rig(PC437);
    assert_eq!(upper(&mut rig, "アイス"), "aisu");
    rig.select_codepage(Katakana).unwrap();
    assert_shows(&rig, ["ｱｲｽ", ""]);
}

#[test]
fn a_set_with_no_page_command_keeps_to_ascii_unless_told_the_page() {
    for name in ["aedex", "adm788", "dsp800", "utc-enhanced", ASCII] {
        assert_reads(name, &[("Хлеб é", "Khleb e")]);
        let mut told = started(profile(name).with_power_on_code_page(Pc866));
        assert_eq!(upper(&mut told, "Хлеб é"), "Хлеб e", "{name}");
    }
}
