//! Code pages in a settings file.
//!
//! A profile is `Copy`, so its pages must live as long as the program. Each distinct table and list
//! is kept once, and loading a file again takes no more memory.

use std::borrow::Borrow;
use std::collections::HashSet;
use std::hash::Hash;
use std::sync::{LazyLock, Mutex, PoisonError};

use serde::de::{Error as _, IgnoredAny, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::{as_text, name_or_table};
use crate::charset::{CodePage, CodeTable};
use crate::error::Result;

type Pool<T> = LazyLock<Mutex<HashSet<&'static T>>>;

static NAMES: Pool<str> = Pool::new(Mutex::default);
static TABLES: Pool<CodeTable> = Pool::new(Mutex::default);
static LISTS: Pool<[(CodePage, u8)]> = Pool::new(Mutex::default);

/// The pool's copy of a value, which is added if there is none yet.
fn intern<T: Eq + Hash + ?Sized>(
    pool: &Pool<T>,
    value: impl Borrow<T> + Into<Box<T>>,
) -> &'static T {
    let mut pool = pool.lock().unwrap_or_else(PoisonError::into_inner);
    pool.get(value.borrow()).copied().unwrap_or_else(|| {
        let kept = Box::leak(value.into());
        pool.insert(kept);
        kept
    })
}

/// A built-in page by its name, or a table of one's own.
#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Page {
    BuiltIn(#[serde(serialize_with = "as_text")] CodePage),
    Own(OwnPage),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct OwnPage {
    name: String,
    characters: String,
}

impl Page {
    pub fn keep(&self) -> Result<CodePage> {
        Ok(match self {
            Self::BuiltIn(page) => *page,
            Self::Own(OwnPage { name, characters }) => {
                let table = CodeTable::new(intern(&NAMES, name.as_str()), characters)?;
                CodePage::Custom(intern(&TABLES, table))
            }
        })
    }
}

impl From<CodePage> for Page {
    fn from(page: CodePage) -> Self {
        let CodePage::Custom(table) = page else {
            return Self::BuiltIn(page);
        };
        let characters = (0x80..=0xFF).map(|code| table.character(code).unwrap_or(' '));
        Self::Own(OwnPage {
            name: page.to_string(),
            characters: characters.collect(),
        })
    }
}

impl<'de> Deserialize<'de> for Page {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        /// Reads a table as `Page::Own`.
        #[derive(Deserialize)]
        #[serde(from = "OwnPage")]
        struct Read(Page);

        impl From<OwnPage> for Read {
            fn from(page: OwnPage) -> Self {
                Self(Page::Own(page))
            }
        }
        let expected = "a code page's name, or a table with `name` and `characters`";
        let named = |name: &str| name.parse().map(|page| Read(Self::BuiltIn(page)));
        name_or_table(deserializer, expected, named).map(|read| read.0)
    }
}

/// A page and its number on the wire.
#[derive(Serialize)]
pub(super) struct NumberedPage(Page, u8);

impl From<&(CodePage, u8)> for NumberedPage {
    fn from(&(page, number): &(CodePage, u8)) -> Self {
        Self(page.into(), number)
    }
}

/// Unlike the derived reader, this one refuses a third item, so that `["pc437", 0, "pc858", 19]`
/// does not lose a page.
impl<'de> Deserialize<'de> for NumberedPage {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Pair;

        impl<'de> Visitor<'de> for Pair {
            type Value = NumberedPage;

            fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str("a page and its number, such as [\"pc858\", 19]")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<NumberedPage, A::Error> {
                let (page, number) = (items.next_element()?, items.next_element()?);
                match (page, number, items.next_element()?) {
                    (Some(page), Some(number), None::<IgnoredAny>) => {
                        Ok(NumberedPage(page, number))
                    }
                    _ => Err(A::Error::custom(format_args!(
                        "expected {}",
                        &self as &dyn serde::de::Expected
                    ))),
                }
            }
        }
        deserializer.deserialize_tuple(2, Pair)
    }
}

pub(super) fn keep_list(list: &[NumberedPage]) -> Result<&'static [(CodePage, u8)]> {
    let keep = |NumberedPage(page, number): &NumberedPage| Ok((page.keep()?, *number));
    let list: Vec<_> = list.iter().map(keep).collect::<Result<_>>()?;
    Ok(intern(&LISTS, list))
}
