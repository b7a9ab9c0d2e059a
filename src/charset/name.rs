//! The names of the code pages.

use std::fmt;
use std::str::FromStr;

use super::CodePage::{self, *};

/// Every page but `Custom`.
#[rustfmt::skip]
const NAMED: &[CodePage] = &[
    Pc437, Pc737, Pc850, Pc852, Pc855, Pc857, Pc858, Pc860, Pc862, Pc863, Pc865, Pc866,
    Windows1250, Windows1251, Windows1252, Windows1253, Windows1255, Windows1257, Katakana,
    Slavonic, Russian, Greek, UserDefined,
];

/// No code page has this name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown code page {name:?}: the pages are {}", names())]
#[non_exhaustive]
pub struct UnknownCodePage {
    /// The name that was given.
    pub name: String,
}

fn names() -> String {
    Vec::from_iter(NAMED.iter().map(CodePage::to_string)).join(", ")
}

impl fmt::Display for CodePage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Custom(table) => f.pad(table.name),
            known => f.pad(&format!("{known:?}").to_lowercase()),
        }
    }
}

/// Reads a name as it is printed, such as `pc858`, `windows1252` or `katakana`. Letter case, `-`
/// and `_` are ignored, and a page with a number is also `cp858`, `ibm858` or `858`.
impl FromStr for CodePage {
    type Err = UnknownCodePage;

    fn from_str(typed: &str) -> Result<Self, UnknownCodePage> {
        let wanted = typed.trim().to_lowercase().replace(['-', '_'], "");
        let found = NAMED
            .iter()
            .find(|page| without_prefix(&page.to_string()) == without_prefix(&wanted));
        found.copied().ok_or_else(|| UnknownCodePage {
            name: typed.to_owned(),
        })
    }
}

/// The number of a page that has one, and otherwise its whole name.
fn without_prefix(name: &str) -> &str {
    ["pc", "cp", "ibm", "windows"]
        .iter()
        .filter_map(|prefix| name.strip_prefix(prefix))
        .find(|rest| rest.starts_with(|first: char| first.is_ascii_digit()))
        .unwrap_or(name)
}
