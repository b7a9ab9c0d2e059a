//! Section 3: the set-up commands, which every command set takes.

use pole_display::{Baud, DataBits, Parity};

use super::charsets::{MORE_SETS, PAGES, PAIRS};
use crate::sheet::*;
use crate::tables::charsets::NUMBERED_SETS;

#[rustfmt::skip]
pub fn commands(s: &mut Sheet) {
    // Sections 3.1 to 3.3.
    let baud = |rate| Setup(Setup::Baud(Baud::new(rate).unwrap()));
    s.is(baud(4800),                              "02 05 42 30 03");
    s.is(baud(9600),                              "02 05 42 31 03");
    s.is(baud(19200),                             "02 05 42 32 03");
    s.is(baud(38400),                             "02 05 42 33 03");
    s.is(Setup(Setup::Parity(Parity::None)),      "02 05 50 30 03");
    s.is(Setup(Setup::Parity(Parity::Even)),      "02 05 50 31 03");
    s.is(Setup(Setup::Parity(Parity::Odd)),       "02 05 50 32 03");
    s.is(Setup(Setup::DataBits(DataBits::Seven)), "02 05 4C 37 03");
    s.is(Setup(Setup::DataBits(DataBits::Eight)), "02 05 4C 38 03");
    s.refuses(baud(2400));
    s.refuses(baud(14400));
    s.refuses(baud(57600));

    // Sections 3.4 to 3.6.
    s.each(|(set, page)| Setup(Setup::CharacterSet(set, page)), "02 05 53 _ 03", PAIRS);
    s.each(|set| Setup(Setup::NationalSet(set)), "02 05 54 _ 03", NUMBERED_SETS);
    s.each(|set| Setup(Setup::NationalSet(set)), "02 05 54 _ 03", MORE_SETS);
    s.each(|page| Setup(Setup::CodePage(page)), "02 05 55 _ 03", PAGES);
    s.refuses(Setup(Setup::CharacterSet(NationalSet::Usa, CodePage::Pc858)));
    s.refuses(Setup(Setup::CharacterSet(NationalSet::France, CodePage::Pc437)));
    s.refuses(Setup(Setup::CodePage(CodePage::Pc855)));
    s.refuses(Setup(Setup::CodePage(CodePage::Pc857)));

    // Sections 3.7 to 3.9.
    command_sets(s, |set| Setup(Setup::CommandSet(set)), "02 05 43 _ 03");
    s.is(Setup(Setup::Demo),            "02 05 44 08 03");
    s.is(Setup(Setup::FirmwareVersion), "02 05 56 01 03");

    // Section 3.10. These have no ETX.
    s.is(Setup(Setup::DeleteGlyph(code(0x20))),        "02 FD 55 00 20");
    s.is(Setup(Setup::DeleteGlyph(code(0xFF))),        "02 FD 55 00 FF");
    s.is(Setup(Setup::DeleteAllGlyphs),                "02 FD 55 01 00");
    s.is(Setup(Setup::SetGlyph(code(0x20), ZERO)),     "02 FD 55 02 20 74 67 5C C5 C0");
    s.is(Setup(Setup::SetGlyph(code(0xFF), LETTER_F)), "02 FD 55 02 FF FC 21 E8 42 00");
    s.is(Setup(Setup::ReadGlyph(code(0x20))),          "02 FD 55 03 20");
    s.is(Setup(Setup::ReadGlyph(code(0xFF))),          "02 FD 55 03 FF");
    s.is(Setup(Setup::ReadAllGlyphs),                  "02 FD 55 04 00");
}

/// Section 3.7. `ESC #` and DSP800's `#` give the same range and no table of their own.
#[rustfmt::skip]
pub fn command_sets(s: &mut Sheet, command: fn(CommandSet) -> Command, frame: &str) {
    s.each(command, frame, &[
        (CommandSet::POS7300,      "30"),
        (CommandSet::EPSON,        "31"),
        (CommandSet::ADM788,       "32"),
        (CommandSet::DSP800,       "33"),
        (CommandSet::AEDEX,        "34"),
        (CommandSet::UTC_ENHANCED, "35"),
        (CommandSet::UTC_STANDARD, "36"),
        (CommandSet::CD5220,       "37"),
    ]);
    s.refuses(command(CommandSet::LD220));
    s.refuses(command(CommandSet::LOGIC));
    s.refuses(command(CommandSet::BIXOLON));
    // The title of section 5.5 names EMAX, but its commands are Aedex's.
    s.refuses(command(CommandSet::EMAX));
}
