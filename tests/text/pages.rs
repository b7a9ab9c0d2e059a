//! Every code page and national set, code by code.

use crate::*;

/// Characters of the pages that normalising replaces or drops, so that their codes are never sent.
fn is_normalized(c: char) -> bool {
    "\u{A0}\u{AD}\u{200E}\u{200F}‘’‚“”„–—―".contains(c)
        || matches!(c, '\u{5B0}'..='\u{5BD}' | '\u{5BF}' | '\u{5C1}' | '\u{5C2}')
}

fn pinned(name: &str, page: CodePage) -> Rig {
    let mut rig = started(profile(name).with_drawn_glyphs(false));
    rig.select_codepage(page).unwrap();
    rig
}

/// From `first` on, each code shows its character, and each character is sent as its code.
#[track_caller]
fn assert_chart(rig: &mut Rig, first: u8, characters: impl IntoIterator<Item = char>) {
    let page = glass(rig).code_page();
    for (byte, c) in (first..=u8::MAX).zip(characters) {
        let mut display = glass(rig).clone();
        display.feed(&[0x0C, byte]);
        let expected = if c == ' ' { '\u{FFFD}' } else { c };
        assert_eq!(
            display.cells()[0][0].character,
            expected,
            "{page} {byte:02X}"
        );
        if c != ' ' && !is_normalized(c) {
            assert_eq!(bytes_of(rig, &c.to_string()), [byte], "{page} {c:?}");
        }
    }
}

fn standard(page: CodePage) -> Vec<char> {
    let chart = charts::STANDARD.iter().find(|chart| chart.0 == page);
    chart.unwrap().1.concat().chars().collect()
}

#[test]
fn the_standard_pages_match_their_standards() {
    for (page, _) in charts::STANDARD {
        let only_bixolon = matches!(page, CodePage::Pc855 | CodePage::Pc857);
        let mut rig = pinned(
            if only_bixolon {
                "bcd1000/bixolon"
            } else {
                RICH
            },
            page,
        );
        assert_eq!(standard(page).len(), 128);
        assert_chart(&mut rig, 0x80, standard(page));
    }
}

#[test]
fn slavonic_is_pc852_with_blanks() {
    let mut chart = standard(CodePage::Pc852);
    for blank in hex("AA B9 BA BB BC BF C0 C1 C2 C3 C8 C9 CA CB CC CE D9 DA FF") {
        chart[usize::from(blank) - 0x80] = ' ';
    }
    assert_chart(&mut pinned(RICH, CodePage::Slavonic), 0x80, chart);
}

#[test]
fn russian_has_kazakh_in_place_of_yo() {
    let (mut rig, pc866) = (pinned(RICH, CodePage::Russian), standard(CodePage::Pc866));
    assert_chart(&mut rig, 0x80, pc866[..0x30].to_vec());
    assert_chart(&mut rig, 0xE0, pc866[0x60..0x70].to_vec());
    assert_chart(&mut rig, 0xF0, "ӘҒҚҢӨҰҮҺәғқңөұү ".chars());
    assert_eq!(upper(&mut rig, "Ёж и мёд"), "Еж и мед");
}

#[test]
fn greek_is_pc737_without_accents() {
    let mut rig = pinned(RICH, CodePage::Greek);
    let letters = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρσςτυφχψ";
    assert_chart(&mut rig, 0x80, letters.chars());
    assert_chart(&mut rig, 0xE0, "ω ".chars());
    assert_eq!(upper(&mut rig, "Ευχαριστώ"), "Ευχαριστω");
}

#[test]
fn the_katakana_pages_share_the_kana_and_differ_around_them() {
    let epson = [
        (0x97, "→←↑↓×÷±≤≥"),
        (0xF0, "日月火水木金土年円分人大中小〒℃"),
    ];
    let firich = [(0x80, "αβγΔεηθλμπρστφΩΣ"), (0x90, "£§")];
    for (name, symbols) in [
        ("dm-d110/epson", epson),
        ("hp-ld220/epson", epson),
        ("firich/epson", firich),
        (RICH, firich),
    ] {
        let mut rig = pinned(name, CodePage::Katakana);
        assert_chart(&mut rig, 0xA1, '\u{FF61}'..='\u{FF9F}');
        for (first, characters) in symbols {
            assert_chart(&mut rig, first, characters.chars());
        }
    }
}

#[test]
fn a_table_of_the_application_is_chosen_like_any_other() {
    let table = CodeTable::new("georgian", &format!("{:128}", " ლარი")).unwrap();
    let page = CodePage::Custom(Box::leak(Box::new(table)));
    let pages = vec![(CodePage::Pc437, 0), (page, 0x2A)].leak();
    let mut rig = started(profile(PC437).with_code_pages(pages).unwrap());
    assert_eq!(bytes_of(&mut rig, "ლარი"), hex("1B 74 2A  81 82 83 84"));
    assert!(CodeTable::new("short", "abc").is_err());
}

#[test]
fn the_thirteen_national_sets_match_the_manuals() {
    use NationalSet::*;
    let sets = [
        (Usa, r"#$@[\]^`{|}~"),
        (France, "#$à°ç§^`éùè¨"),
        (Germany, "#$§ÄÖÜ^`äöüß"),
        (Uk, r"£$@[\]^`{|}~"),
        (Denmark1, "#$@ÆØÅ^`æøå~"),
        (Sweden, "#¤ÉÄÖÅÜéäöåü"),
        (Italy, r"#$@°\é^ùàòèì"),
        (Spain, "₧$@¡Ñ¿^`¨ñ}~"),
        (Japan, "#$@[¥]^`{|}~"),
        (Norway, "#¤ÉÆØÅÜéæøåü"),
        (Denmark2, "#$ÉÆØÅÜéæøåü"),
        (Slavonic, r"#$@[\]^`{|}~"),
        (Russia, r"#$@[\]^`{|}~"),
    ];
    for (number, (set, characters)) in (0..).zip(sets) {
        let mut rig = rig("firich/epson");
        rig.send(Command::NationalSet(set)).unwrap();
        assert_eq!(take_bytes(&mut rig), [0x1B, 0x52, number]);
        let codes = hex("23 24 40 5B 5C 5D 5E 60 7B 7C 7D 7E");
        assert_eq!(bytes_of(&mut rig, characters), codes, "{set:?}");
        assert_shows(&rig, [characters, ""]);
    }
}

#[test]
fn umlauts_come_from_the_page_and_leave_the_brackets_alone() {
    let mut rig = rig(PC437);
    assert_eq!(bytes_of(&mut rig, "Grüße"), hex("47 72 81 E1 65"));
    assert_eq!(bytes_of(&mut rig, "[Käse]"), hex("5B 4B 84 73 65 5D"));
    assert_shows(&rig, ["[Käse]", ""]);
}

#[test]
fn under_the_german_set_a_bracket_is_never_sent_as_5b() {
    for (name, shown) in [(PC437, "(Käse)"), (RICH, "[Käse]")] {
        let mut rig = rig(name);
        rig.send(Command::NationalSet(NationalSet::Germany))
            .unwrap();
        assert_eq!(upper(&mut rig, "[Käse]"), shown);
        assert!(!take_commands(&mut rig).contains(&Command::Char(code(0x5B))));
    }
}

#[test]
fn a_change_of_national_set_does_not_make_a_dollar_american() {
    let mut rig = rig(PC437);
    rig.send(Command::NationalSet(NationalSet::Sweden)).unwrap();
    assert_eq!(upper(&mut rig, "R$ 5 a@b"), "R¤ 5 a(at)b");
}

#[test]
fn cyrillic_leaves_as_one_byte_a_letter() {
    let mut rig = pinned(RICH, CodePage::Pc866);
    assert_eq!(bytes_of(&mut rig, "Хлеб"), hex("95 AB A5 A1"));
}
