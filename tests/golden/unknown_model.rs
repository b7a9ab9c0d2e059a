//! Profiles named by a set alone, which have only what the sources for that set agree on.

use crate::sheet::*;
use crate::tables::charsets::{DM_D110_PAGES, EPSON_PAGES};
use crate::tables::{adm788, aedex, cd5220, dsp800, epson, glyphs, utc};
use crate::{bcd1000, ld220, pos7300};

pub fn vectors() -> Vec<Vector> {
    [
        without_setup("epson", epson),
        without_setup("cd5220", cd5220),
        without_setup("dsp800", dsp800),
        without_setup("aedex", aedex),
        without_setup("utc-standard", utc::standard),
        without_setup("utc-enhanced", |s| utc::enhanced(s, 40)),
        without_setup("adm788", adm788::common),
        without_setup("ld220", ld220::ld220),
        without_setup("emax", ld220::emax),
        without_setup("logic", ld220::logic),
        without_setup("pos7300", pos7300::pos7300),
        without_setup("bixolon", bcd1000::bixolon),
    ]
    .concat()
}

/// The `STX` commands belong to the pos7300 as a model, not to any set.
fn without_setup(profile: &'static str, table: fn(&mut Sheet)) -> Vec<Vector> {
    on(profile, |s| {
        table(s);
        s.refuses(Setup(Setup::FirmwareVersion));
        s.refuses(Setup(Setup::DeleteAllGlyphs));
    })
}

/// Pages have Epson's own numbers, and the hp-ld220's glyph layout is overruled as a lone dissent.
fn epson(s: &mut Sheet) {
    epson_without_pages_and_glyphs(s);
    glyphs::up_to_7e(s);
    s.each(CodePage, "1B 74 _", EPSON_PAGES);
    s.each(CodePage, "1B 74 _", DM_D110_PAGES);
}

pub fn epson_without_pages_and_glyphs(s: &mut Sheet) {
    epson::common(s);
    epson::no_bixolon_commands(s);
    epson::no_punctuation(s);
    epson::no_annunciators(s);
    // 255 turns some displays off and blinks others.
    s.refuses(blink(255));
    s.refuses(Light(Light::Off));
    s.refuses(SwitchSet(CommandSet::CD5220));
}

fn cd5220(s: &mut Sheet) {
    cd5220::common(s, 20);
    cd5220::no_pos7300_commands(s);
    // The pos7300 has no glyph commands in this set, and only Firich has layers.
    s.refuses(define(0x41, &[EURO]));
    s.refuses(DeleteGlyph(code(0x41)));
    s.refuses(UseGlyphs(true));
    s.refuses(StoreGlyphs);
    s.refuses(save_layer(1));
}

fn dsp800(s: &mut Sheet) {
    dsp800::common(s);
    dsp800::not_extended(s);
    dsp800::no_pos7300_commands(s);
    // Firich sends the bare mask, and the others add 30.
    s.refuses(play_layers(0b001, Animation::First));
}

fn aedex(s: &mut Sheet) {
    aedex::common(s, 20, 40);
    s.refuses(ShowClock);
}
