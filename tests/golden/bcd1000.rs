//! The Bixolon BCD-1000 manual. It lists the `epson` form of each command first.

use crate::sheet::*;
use crate::tables::charsets::NUMBERED_SETS;
use crate::tables::{self, BINARY_LEVELS, epson, glyphs};

/// The manual has no table; these are the WebSerialCustomerDisplay driver's numbers.
#[rustfmt::skip]
const PAGES: &[(CodePage, &str)] = &[
    (CodePage::Pc437,       "00"),
    (CodePage::Katakana,    "01"),
    (CodePage::Pc850,       "02"),
    (CodePage::Pc860,       "03"),
    (CodePage::Pc863,       "04"),
    (CodePage::Pc865,       "05"),
    (CodePage::Windows1250, "0E"),
    (CodePage::Windows1251, "0F"),
    (CodePage::Windows1252, "10"),
    (CodePage::Pc866,       "11"),
    (CodePage::Pc852,       "12"),
    (CodePage::Pc858,       "13"),
    (CodePage::Pc862,       "15"),
    (CodePage::Windows1257, "1A"),
    (CodePage::Windows1253, "1E"),
    (CodePage::Pc857,       "1F"),
    (CodePage::Windows1255, "21"),
    (CodePage::Pc855,       "24"),
];

pub fn vectors() -> Vec<Vector> {
    on("bcd1000/bixolon", bixolon)
}

pub fn bixolon(s: &mut Sheet) {
    epson::common(s);
    epson::punctuation(s);
    epson::annunciators(s);
    epson::all_annunciators(s);
    tables::blink_255_is_off(s);
    tables::row_blinking(s);
    glyphs::up_to_ff(s);
    own_commands(s);
    aliases(s);
}

#[rustfmt::skip]
fn own_commands(s: &mut Sheet) {
    // Section 15.
    s.is(Select(CustomerSide), "1B 3D 04");
    s.is(Select(OperatorSide), "1B 3D 05");

    // Section 22.
    s.each(CodePage, "1B 74 _", PAGES);

    // Section 32.
    s.is(Dtr(DtrState::Space), "1F 76 00");
    s.is(Dtr(DtrState::Mark),  "1F 76 01");

    // Sections 43 to 46. The last misprints 4F as 44.
    s.message(Line(UPPER),    "1B 51 41 _ 0D", 1..=20);
    s.message(Line(LOWER),    "1B 51 42 _ 0D", 1..=20);
    s.message(Marquee(UPPER), "1B 51 44 _ 0D", 1..=40);
    s.message(Marquee(LOWER), "1B 51 4F _ 0D", 1..=40);
    s.refuses(Message(Line(row(2)), text("Tea")));
    s.refuses(Message(Marquee(row(2)), text("Tea")));

    s.refuses(Message(MarqueeOnce, text("Tea")));
    s.refuses(Message(TwoLines, text("Tea")));
    s.refuses(save_layer(1));
    s.refuses(SwitchSet(CommandSet::EPSON));
}

#[rustfmt::skip]
fn aliases(s: &mut Sheet) {
    // Sections 3 to 11.
    s.alias(Move(Left),     "1B 5B 44");
    s.alias(Move(Left),     "00 4B");
    s.alias(Move(Right),    "1B 5B 43");
    s.alias(Move(Right),    "00 4D");
    s.alias(Move(Down),     "1B 5B 42");
    s.alias(Move(Down),     "00 50");
    s.alias(Move(Up),       "1B 5B 41");
    s.alias(Move(Up),       "00 48");
    s.alias(Move(Home),     "1B 5B 48");
    s.alias(Move(RowStart), "1B 5B 4C");
    s.alias(Move(RowStart), "00 47");
    s.alias(Move(RowEnd),   "1B 5B 52");
    s.alias(Move(End),      "1B 5B 4B");
    s.aliases(MoveTo, "1B 6C _", &tables::corners());
    s.aliases(MoveTo, "1B 50 _", &tables::corners());

    // Section 17's second example: bit 7 is ignored.
    s.alias(define(0x20, &[DOLLAR]), "1B 26 01 20 20 05 92 AA FF AA A4");

    // Sections 21 and 22 do not say that these take letters, as they do in `cd5220`.
    s.aliases(NationalSet, "1B 66 _", NUMBERED_SETS);
    s.aliases(CodePage, "1B 63 _", PAGES);

    // Section 23, which misprints 30 as 32.
    s.alias(window(2, at(0, 2), at(1, 9)), "1B 57 02 31 03 01 0A 02");
    s.alias(cancel_window(2),              "1B 57 02 30");

    // Sections 24 to 26, and 30 to 32.
    s.alias(Mode(Overwrite),        "1B 11");
    s.alias(Mode(VerticalScroll),   "1B 12");
    s.alias(Mode(HorizontalScroll), "1B 13");
    s.aliases(brightness, "1B 2A _", BINARY_LEVELS);
    s.alias(Reverse(false),       "1F 72 30");
    s.alias(Reverse(true),        "1F 72 31");
    s.alias(Dtr(DtrState::Space), "1F 76 30");
    s.alias(Dtr(DtrState::Mark),  "1F 76 31");

    // Section 39.
    s.alias(Annunciator(column(0), false), "1F 23 30 01");
    s.alias(Annunciator(column(19), true), "1F 23 31 14");
    s.alias(AllAnnunciators(false),        "1F 23 30 00");
    s.alias(AllAnnunciators(true),         "1F 23 31 00");

    // Section 40, which misprints 1B as 1F.
    s.alias(ShowCursor(false), "1B 5F 00");
    s.alias(ShowCursor(true),  "1B 5F 01");

    // Sections 43 to 46.
    s.alias(Message(Line(UPPER), text("Tea")),    "1B 46 41 'Tea' 0D");
    s.alias(Message(Line(LOWER), text("Tea")),    "1B 46 42 'Tea' 0D");
    s.alias(Message(Marquee(UPPER), text("Tea")), "1B 46 44 'Tea' 0D");
    s.alias(Message(Marquee(LOWER), text("Tea")), "1B 46 4F 'Tea' 0D");
}
