//! Glyphs that the application defines.

use crate::*;

const FLAG: Glyph = glyph!(
    "#####
     #...#
     #####
     #....
     #....
     #....
     #...."
);

fn glyphs(rig: &Rig, count: usize) -> Vec<Option<Glyph>> {
    let row = glass(rig).cells().remove(0);
    row.iter().take(count).map(|cell| cell.glyph).collect()
}

#[test]
fn an_ascii_character_is_defined_at_its_own_code_at_once() {
    let mut rig = rig("dm-d110/epson");
    rig.define_glyph('*', FLAG).unwrap();
    let definition = hex("1B 26 01 2A 2A 05 7F 50 50 50 70  1B 25 01");
    assert_eq!(take_bytes(&mut rig), definition);
    assert_eq!(bytes_of(&mut rig, "a*"), b"a*");
    assert_eq!(glyphs(&rig, 2), [None, Some(FLAG)]);
}

#[test]
fn any_other_character_is_sent_when_text_first_needs_it() {
    for character in ['🏁', 'é', 'ぱ', '’', '\u{E000}', '\x1B'] {
        let mut rig = rig(PC437);
        rig.define_glyph(character, FLAG).unwrap();
        assert_eq!(take_bytes(&mut rig), []);
        assert_eq!(upper(&mut rig, format!("{character}a{character}")), "▣a▣");
        assert_eq!(glyphs(&rig, 3), [Some(FLAG), None, Some(FLAG)]);
        assert_eq!(take_uploads(&mut rig).len(), 1, "{character:?}");
    }
}

#[test]
fn a_glyph_serves_every_spelling_of_its_character() {
    let mut rig = rig(PC437);
    rig.define_glyph('é', FLAG).unwrap();
    rig.define_glyph('👍', FLAG).unwrap();
    assert_eq!(upper(&mut rig, "e\u{301} 👍🏽 👍\u{FE0F}"), "▣ ▣ ▣");
}

#[test]
fn a_definition_changes_text_that_is_already_shown() {
    for (character, typed) in [('x', "x"), ('€', "€")] {
        let mut rig = rig(PC437);
        upper(&mut rig, typed);
        for glyph in [FLAG, pattern('♥')] {
            rig.define_glyph(character, glyph).unwrap();
            assert_eq!(glyphs(&rig, 2), [Some(glyph), None]);
        }
    }
}

#[test]
fn a_profile_without_glyphs_refuses() {
    let mut rig = rig("aedex");
    for refusal in [rig.define_glyph('*', FLAG), rig.define_glyph('€', FLAG)] {
        assert!(matches!(refusal, Err(Error::Unsupported { .. })));
    }
    assert_eq!(take_bytes(&mut rig), []);
}

#[test]
fn a_code_of_the_page_that_the_user_defined_is_not_used_for_its_letter() {
    let mut rig = rig("firich/epson");
    rig.select_codepage(CodePage::Pc437).unwrap();
    rig.send(Command::DefineGlyphs(code(0x82), vec![FLAG]))
        .unwrap();
    rig.send(Command::UseGlyphs(true)).unwrap();
    assert_eq!(upper(&mut rig, "Café"), "Cafe");
}

#[test]
fn a_blank_glyph_gives_its_code_back_to_a_character_that_the_font_lacks() {
    let mut rig = rig(RICH);
    rig.select_codepage(CodePage::Pc437).unwrap();
    rig.define_glyph('\u{E000}', Glyph::default()).unwrap();
    // With these in use, the glyph goes to a code of the page.
    rig.show(Frame::new("~`^|}{\\_][><;\"=!?@*&", "+'#■²\u{E000}"))
        .unwrap();
    assert_eq!(take_uploads(&mut rig), [(0xFC, Glyph::default())]);
    rig.show(Frame::new("ⁿ", "")).unwrap();
    assert_shows(&rig, ["ⁿ", ""]);
}

#[test]
fn only_the_glyphs_that_the_user_put_at_codes_are_stored() {
    let mut rig = rig(RICH);
    rig.define_glyph('*', FLAG).unwrap();
    rig.define_glyph('🏁', FLAG).unwrap();
    assert_eq!(upper(&mut rig, "*₹🏁"), "▣₹▣");
    let codes = Vec::from_iter(take_uploads(&mut rig).iter().map(|it| it.0));
    rig.send(Command::StoreGlyphs).unwrap();

    let mut display = glass(&rig).clone();
    display.power_cycle();
    display.feed(&[hex("1B 64 01"), codes].concat());
    let stored = Vec::from_iter(display.cells()[0][..3].iter().map(|cell| cell.glyph));
    assert_eq!(stored, [Some(FLAG), None, None]);

    rig.write_line(Row::LOWER, "Tea").unwrap();
    assert_shows(&rig, ["▣₹▣", "Tea"]);
}

#[test]
fn text_art_is_read_and_written_alike() {
    assert_eq!(Glyph::from_art(&FLAG.to_string()), Ok(FLAG));
    assert_eq!(Glyph::from_art("##### #...#"), Err(GlyphError::RowCount(2)));
    for art in ["##### ####", "##### ######", "##### ##x##"] {
        assert_eq!(Glyph::from_art(art), Err(GlyphError::Row(2)));
    }
}
