//! A 20x4 model that the crate has never heard of, described with the public API alone.

use std::sync::LazyLock;

use pole_display::{CodeTable, Error, Frame, GlyphLayout, PoleDisplay, Profile, Size};

use crate::common::*;
use crate::patterns::LETTER_F;
use crate::terms::*;

/// The 33 Georgian letters from `80`, and nothing above them.
static GEORGIAN: LazyLock<CodeTable> = LazyLock::new(|| {
    let letters = String::from_iter('ა'..='ჰ');
    CodeTable::new("georgian", &format!("{letters:128}")).unwrap()
});
static PAGES: LazyLock<[(CodePage, u8); 2]> =
    LazyLock::new(|| [(CodePage::Pc858, 7), (CodePage::Custom(&GEORGIAN), 0x42)]);

fn model() -> Result<Profile, Error> {
    profile("epson")
        .with_size(Size::new(20, 4)?)?
        .with_code_pages(&*PAGES)?
        .with_glyph_layout(GlyphLayout::ColumnsLowBitOnTop)
        .with_drawn_glyphs(true)
        .with_headroom(16)
}

#[test]
fn it_shows_four_rows_in_its_own_code_page() {
    let mut rig = started(model().unwrap());
    rig.show(Frame::new("Tea", "Jam")).unwrap();
    rig.write_line(row(2), "Bread").unwrap();
    take_bytes(&mut rig);
    rig.write_line(row(3), "               აბგ").unwrap();
    assert_eq!(take_bytes(&mut rig), hex("1B 74 42  1F 24 10 04  80 81 82"));
    assert_shows(&rig, ["Tea", "Jam", "Bread", "               აბგ"]);
    rig.write_line(row(3), "2.40 €").unwrap();
    assert!(take_bytes(&mut rig).starts_with(&hex("1B 74 07")));
    assert_shows(&rig, ["Tea", "Jam", "Bread", "2.40 €"]);
    assert_eq!(glass(&rig).problems(), []);
}

#[test]
fn its_glyphs_go_out_in_its_layout_and_are_drawn_unasked() {
    let model = model().unwrap();
    let definition = model.encode(&define(0x41, &[LETTER_F])).unwrap();
    assert_eq!(definition, hex("1B 26 01 41 41 7F 09 09 09 01"));
    let mut rig = started(model);
    rig.write_line(row(3), "Жук").unwrap();
    assert_shows(&rig, ["", "", "", "Жук"]);
}

#[test]
fn its_limits_are_its_own() {
    let model = model().unwrap();
    assert_eq!(model.headroom(), 16);
    assert_eq!(model.code_pages(), PAGES.map(|entry| entry.0));
    let whole_screen = model.encode(&window(1, at(0, 0), at(3, 19)));
    assert_eq!(whole_screen.unwrap(), hex("1B 57 01 01 01 01 14 04"));
    assert!(!model.supports(&MoveTo(at(3, 20))));
    assert!(!model.supports(&CodePage(CodePage::Pc437)));
}

#[test]
fn an_adjustment_that_a_set_cannot_have_is_refused() {
    let resized = profile("cd5220").with_size(Size::new(20, 4).unwrap());
    assert!(matches!(resized, Err(Error::Unsupported { .. })));
    let paged = profile("aedex").with_code_pages(&*PAGES);
    assert!(matches!(paged, Err(Error::Unsupported { .. })));
    assert!(profile("epson").with_headroom(1).is_err());
    assert!(CodeTable::new("short", "abc").is_err());
}
