//! The numbers and letters by which several sets choose a national set or a code page.

use pole_display::NationalSet::*;
use pole_display::{CodePage, NationalSet};

#[rustfmt::skip]
pub const NUMBERED_SETS: &[(NationalSet, &str)] = &[
    (Usa,      "00"),
    (France,   "01"),
    (Germany,  "02"),
    (Uk,       "03"),
    (Denmark1, "04"),
    (Sweden,   "05"),
    (Italy,    "06"),
    (Spain,    "07"),
    (Japan,    "08"),
    (Norway,   "09"),
    (Denmark2, "0A"),
];

#[rustfmt::skip]
pub const DSP800_SETS: &[(NationalSet, &str)] = &[
    (Usa,      "30"),
    (France,   "31"),
    (Germany,  "32"),
    (Uk,       "33"),
    (Denmark1, "34"),
    (Sweden,   "35"),
    (Italy,    "36"),
    (Spain,    "37"),
    (Japan,    "38"),
    (Norway,   "39"),
    (Denmark2, "3A"),
];

#[rustfmt::skip]
pub const LETTERED_SETS: &[(NationalSet, &str)] = &[
    (Usa,      "'A'"),
    (Denmark1, "'D'"),
    (Denmark2, "'E'"),
    (France,   "'F'"),
    (Germany,  "'G'"),
    (Italy,    "'I'"),
    (Japan,    "'J'"),
    (Slavonic, "'L'"),
    (Norway,   "'N'"),
    (Russia,   "'R'"),
    (Spain,    "'S'"),
    (Uk,       "'U'"),
    (Sweden,   "'W'"),
];

#[rustfmt::skip]
pub const LETTERED_PAGES: &[(CodePage, &str)] = &[
    (CodePage::Pc437,    "'A'"),
    (CodePage::Katakana, "'J'"),
    (CodePage::Slavonic, "'L'"),
    (CodePage::Russian,  "'R'"),
];

/// The `ESC t` numbers of every `epson` profile but `ld220/epson`.
#[rustfmt::skip]
pub const EPSON_PAGES: &[(CodePage, &str)] = &[
    (CodePage::Pc437,    "00"),
    (CodePage::Katakana, "01"),
    (CodePage::Pc860,    "03"),
    (CodePage::Pc863,    "04"),
    (CodePage::Pc865,    "05"),
];

/// The further `ESC t` numbers of Epson's own displays.
#[rustfmt::skip]
pub const DM_D110_PAGES: &[(CodePage, &str)] = &[
    (CodePage::Pc850,       "02"),
    (CodePage::Windows1252, "10"),
    (CodePage::Pc866,       "11"),
    (CodePage::Pc852,       "12"),
    (CodePage::Pc858,       "13"),
];
