//! The pos7300's national sets and code pages.

use pole_display::CodePage::*;
use pole_display::{CodePage, NationalSet};

/// Beyond the eleven that every model numbers alike. Sections 3.5, 5.1, 5.7 and 5.8.
#[rustfmt::skip]
pub const MORE_SETS: &[(NationalSet, &str)] = &[
    (NationalSet::Slavonic,    "0B"),
    (NationalSet::Russia,      "0C"),
    (NationalSet::UserDefined, "1F"),
];

/// Sections 3.6, 5.1 and 5.8. There is no page `0D`.
#[rustfmt::skip]
pub const PAGES: &[(CodePage, &str)] = &[
    (Pc437,       "00"),
    (Katakana,    "01"),
    (Pc850,       "02"),
    (Pc860,       "03"),
    (Pc863,       "04"),
    (Pc865,       "05"),
    (Slavonic,    "06"),
    (Russian,     "07"),
    (Greek,       "08"),
    (Pc852,       "09"),
    (Pc862,       "0A"),
    (Pc866,       "0B"),
    (Windows1251, "0C"),
    (Windows1255, "0E"),
    (Windows1257, "0F"),
    (Windows1252, "10"),
    (Windows1253, "11"),
    (Windows1250, "12"),
    (Pc858,       "13"),
    (UserDefined, "1F"),
];

/// Beyond the four of every `cd5220` display. Section 5.2, note 4.
#[rustfmt::skip]
pub const MORE_LETTERED_PAGES: &[(CodePage, &str)] = &[
    (Pc850,       "4D"),
    (Pc858,       "50"),
    (Pc860,       "70"),
    (Pc863,       "46"),
    (Pc865,       "4E"),
    (Pc852,       "75"),
    (Pc862,       "48"),
    (Pc866,       "43"),
    (Greek,       "47"),
    (Windows1251, "63"),
    (Windows1252, "57"),
    (Windows1255, "68"),
    (Windows1257, "42"),
    (Windows1253, "67"),
    (Windows1250, "45"),
    (UserDefined, "1F"),
];

/// Section 3.4. Rows `3B`, `3C` and `4F` have one name for both columns.
#[rustfmt::skip]
pub const PAIRS: &[((NationalSet, CodePage), &str)] = &[
    ((NationalSet::Usa, Pc437),               "30"),
    ((NationalSet::France, Pc858),            "31"),
    ((NationalSet::Germany, Pc858),           "32"),
    ((NationalSet::Uk, Pc858),                "33"),
    ((NationalSet::Denmark1, Pc858),          "34"),
    ((NationalSet::Sweden, Pc858),            "35"),
    ((NationalSet::Italy, Pc858),             "36"),
    ((NationalSet::Spain, Pc858),             "37"),
    ((NationalSet::Japan, Katakana),          "38"),
    ((NationalSet::Norway, Pc858),            "39"),
    ((NationalSet::Denmark2, Pc858),          "3A"),
    ((NationalSet::Slavonic, Slavonic),       "3B"),
    ((NationalSet::Russia, Russian),          "3C"),
    ((NationalSet::Usa, Pc860),               "3D"),
    ((NationalSet::Uk, Greek),                "3E"),
    ((NationalSet::Usa, Pc852),               "3F"),
    ((NationalSet::Usa, Pc862),               "40"),
    ((NationalSet::Usa, Pc863),               "41"),
    ((NationalSet::Usa, Pc865),               "42"),
    ((NationalSet::Usa, Pc866),               "43"),
    ((NationalSet::Usa, Windows1251),         "44"),
    ((NationalSet::Usa, Windows1252),         "45"),
    ((NationalSet::Usa, Windows1255),         "46"),
    ((NationalSet::Usa, Windows1257),         "47"),
    ((NationalSet::Usa, Windows1253),         "48"),
    ((NationalSet::Usa, Windows1250),         "49"),
    ((NationalSet::UserDefined, UserDefined), "4F"),
];
