//! Glyphs, national sets, code pages and the styles of a cell.

use pole_display::{Emulator, Glyph, GlyphLayout, Profile};

use crate::device::*;
use crate::patterns::*;
use crate::terms::*;

const F_AT_41: &str = "1B 26 01 41 41 05 7F 48 48 48 40";

/// Whether the code `41`, written now, is the glyph.
fn uses_glyph(display: &mut Emulator) -> bool {
    display.takes("0B 41").cell(0, 0).glyph == Some(LETTER_F)
}

/// bcd1000 sections 16 to 18.
#[test]
fn a_glyph_shows_while_it_is_defined_and_selected() {
    let mut display = device("bcd1000/bixolon", F_AT_41);
    assert!(!uses_glyph(&mut display));
    assert!(uses_glyph(display.takes("1B 25 01")));
    assert_eq!(display.takes("1B 25 00").cell(0, 0).glyph, Some(LETTER_F));
    assert!(!uses_glyph(&mut display));
    assert!(uses_glyph(display.takes("1B 25 01")));
    assert_eq!(display.takes("1B 3F 41").cell(0, 0).glyph, Some(LETTER_F));
    assert!(!uses_glyph(&mut display));
}

/// bcd1000 sections 17, 19 to 21 and 33.
#[test]
fn what_deletes_a_glyph_on_a_bixolon() {
    let survives = |input| {
        let mut display = device("bcd1000/bixolon", F_AT_41);
        uses_glyph(display.takes(input).takes("1B 25 01"))
    };
    assert!(!survives("1B 40"));
    assert!(!survives("1B 52 02"));
    assert!(survives("1F 40"));
    assert!(survives("1B 74 13"));

    let mut display = device("bcd1000/bixolon", F_AT_41);
    display.takes("1B 73 01").power_cycle();
    assert!(!uses_glyph(display.takes("1B 25 01")));
    assert!(uses_glyph(display.takes("1B 25 00  1B 64 01")));
}

#[test]
fn each_definition_replaces_the_earlier_ones_only_on_the_hp_ld220() {
    let mut hp = device("hp-ld220/epson", "1B 25 01  1B 26 01 41 41 7F 09 09 09 01");
    assert!(uses_glyph(&mut hp));
    assert!(!uses_glyph(hp.takes("1B 26 01 42 42 14 3E 55 55 41")));
    let mut other = device("ld220/epson", F_AT_41);
    other.takes("1B 25 01  1B 26 01 42 42 05 14 3E 55 55 41");
    assert!(uses_glyph(&mut other));
}

/// pos7300 section 6.1.1.
#[test]
fn national_sets_replace_twelve_characters() {
    let ascii = r"#$@[\]^`{|}~";
    let sets = [
        ascii,
        "#$à°ç§^`éùè¨",
        "#$§ÄÖÜ^`äöüß",
        r"£$@[\]^`{|}~",
        "#$@ÆØÅ^`æøå~",
        "#¤ÉÄÖÅÜéäöåü",
        r"#$@°\é^ùàòèì",
        "₧$@¡Ñ¿^`¨ñ}~",
        "#$@[¥]^`{|}~",
        "#¤ÉÆØÅÜéæøåü",
        "#$ÉÆØÅÜéæøåü",
        ascii,
        ascii,
    ];
    for (number, row) in sets.into_iter().enumerate() {
        device("pos7300/epson", &format!("1B 52 {number:02X} '{ascii}'")).shows([row, ""]);
    }
}

#[test]
fn the_same_page_number_means_different_pages_by_maker() {
    let input = "1B 74 06 86  1B 74 07 86  1B 74 02 D5";
    device("firich/epson", input).shows(["Жć€", ""]);
    device("pos7300/epson", input).shows(["ćЖı", ""]);
}

#[test]
fn a_change_of_page_puts_in_doubt_only_what_it_could_redraw() {
    assert!(device("pos7300/epson", "'Tea' 1B 74 07").is_certain());
    assert!(!device("pos7300/epson", "'Caf' 82 1B 74 07").is_certain());
}

/// bcd1000 section 31.
#[test]
fn reverse_applies_to_the_characters_after_it() {
    let display = device("bcd1000/bixolon", "'a' 1F 72 01 'b' 1F 72 00 'c'");
    let reversed = [0, 1, 2].map(|column| display.cell(0, column).reverse);
    assert_eq!(reversed, [false, true, false]);
}

/// bcd1000 sections 36 to 38.
#[test]
fn a_mark_shares_a_cell_moves_with_it_and_goes_when_it_is_overwritten() {
    let marks = |display: &Emulator, row| [0, 1, 2, 3].map(|n| display.cell(row, n).mark);
    let [period, comma, semicolon] = [Mark::Period, Mark::Comma, Mark::Semicolon].map(Some);
    let mut display = device("bcd1000/bixolon", "1F 2E '1' 1F 2C '2' 1F 3B '3' '4'");
    display.shows(["1234", ""]);
    assert_eq!(marks(&display, 0), [period, comma, semicolon, None]);
    display.takes("0B '9'  1F 02  1F 0A");
    assert_eq!(marks(&display, 1), [None, comma, semicolon, None]);
}

#[test]
fn a_bixolon_puts_no_mark_beside_a_glyph() {
    let mut display = device("bcd1000/bixolon", F_AT_41);
    assert_eq!(display.takes("1B 25 01  1F 2E 41").cell(0, 0).mark, None);
}

/// bcd1000 section 39; ld220 section 4.1.2.
#[test]
fn clr_darkens_the_annunciators_only_on_a_bixolon() {
    let lit = |name, input| device(name, "1F 23 01 03").takes(input).lit_annunciators();
    for name in ["bcd1000/bixolon", "ld220/epson"] {
        assert_eq!(lit(name, "1B 40"), []);
        assert_eq!(lit(name, "1F 40"), []);
    }
    assert_eq!(lit("bcd1000/bixolon", "0C"), []);
    assert_eq!(lit("ld220/epson", "0C"), [2]);
}

#[test]
fn a_glyph_is_read_from_the_bytes_that_a_manual_prints() {
    for (layout, input, glyph) in [
        (GlyphLayout::WidthAndColumns, "12 2A 7F 2A 24", DOLLAR),
        (GlyphLayout::RowsHighBitFirst, "74 67 5C C5 C0", ZERO),
        (GlyphLayout::RowsLowBitFirst, "2E 46 17 A3 03", EIGHT),
    ] {
        assert_eq!(Glyph::from_bytes(&bytes(input), layout), Ok(glyph));
        assert!(Glyph::from_bytes(&bytes(input)[1..], layout).is_err());
    }
}

#[test]
fn a_code_page_is_found_by_any_usual_spelling() {
    for page in Profile::all().flat_map(|profile| profile.code_pages()) {
        assert_eq!(page.to_string().to_uppercase().parse(), Ok(page));
    }
    for name in ["cp858", "CP-858", " 858 ", "ibm858"] {
        assert_eq!(name.parse(), Ok(CodePage::Pc858));
    }
    assert_eq!("cp1252".parse(), Ok(CodePage::Windows1252));
    for name in ["", "cp", "cp859", "cpgreek"] {
        let error = name.parse::<CodePage>().unwrap_err().to_string();
        assert!(error.contains(&format!("{name:?}: the pages are pc437, ")));
    }
}

#[test]
fn the_dm_d110_has_three_further_national_sets() {
    for (number, row) in [
        ("0B", "#$á¡Ñ¿é`íñóú"),
        ("0C", "#$á¡Ñ¿éüíñóú"),
        ("0D", "#$@[₩]^`{|}~"),
    ] {
        let input = format!(r"1B 52 {number} '#$@[\]^`{{|}}~'");
        device("dm-d110/epson", &input).shows([row, ""]);
    }
}
