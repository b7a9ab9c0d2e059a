//! A profile in a settings file: its name, or a table that adjusts a named profile.

mod pages;

use std::fmt;

use serde::de::value::{MapAccessDeserializer, StringDeserializer};
use serde::de::{self, DeserializeOwned, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use super::Profile;
use crate::error::Error;
use crate::geometry::Size;
use crate::glyph::GlyphLayout;
use pages::{NumberedPage, Page};

impl Serialize for Profile {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let table = Table::of(self).map_err(ser::Error::custom)?;
        if table.base.0 == *self {
            serializer.collect_str(self)
        } else if serializer.is_human_readable() {
            table.serialize(serializer)
        } else {
            // A binary format may not tell a string from a table, so the table goes as TOML text.
            let text = toml_edit::ser::to_string(&table).map_err(ser::Error::custom)?;
            serializer.serialize_str(&text)
        }
    }
}

impl<'de> Deserialize<'de> for Profile {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let table = if deserializer.is_human_readable() {
            Table::from_name_or_table(deserializer)?
        } else {
            let text = String::deserialize(deserializer)?;
            if !text.contains('=') {
                return text.parse().map_err(de::Error::custom);
            }
            toml_edit::de::from_str(&text).map_err(de::Error::custom)?
        };
        let refused = |(key, error)| de::Error::custom(format_args!("{key}: {error}"));
        table.build().map_err(refused)
    }
}

/// A key for each `Profile::with_...`.
#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Table {
    base: Name,
    #[serde(skip_serializing_if = "Option::is_none")]
    columns: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rows: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    code_pages: Option<Vec<NumberedPage>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    power_on_code_page: Option<Page>,
    #[serde(skip_serializing_if = "Option::is_none")]
    glyph_layout: Option<AnyCase<GlyphLayout>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    drawn_glyphs: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    headroom: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hardware_scroll: Option<bool>,
}

impl Table {
    pub fn from_name_or_table<'de, D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let expected = "a profile's name, or a table with the key `base`";
        name_or_table(from, expected, |name| {
            name.parse().map(|base| Self {
                base: Name(base),
                ..Self::default()
            })
        })
    }

    /// What sets a profile apart from the built-in one of its name.
    fn of(profile: &Profile) -> Result<Self, String> {
        fn changed<T: PartialEq>(base: T, own: T) -> Option<T> {
            (own != base).then_some(own)
        }
        let base: Profile = (profile.to_string().parse()).map_err(|it: Error| it.to_string())?;
        let (built_in, own) = (&base.dialect, &profile.dialect);
        let size = changed(base.size, profile.size);
        let pages = changed(
            (built_in.pages, built_in.doubtful_pages),
            (own.pages, own.doubtful_pages),
        );
        let table = Self {
            base: Name(base),
            columns: size.map(|size| size.columns() as u8),
            rows: size.map(|size| size.rows() as u8),
            code_pages: pages.map(|(pages, _)| pages.iter().map(NumberedPage::from).collect()),
            power_on_code_page: changed(base.power_on_page, profile.power_on_page)
                .flatten()
                .map(Page::from),
            glyph_layout: changed(built_in.glyph_layout, own.glyph_layout).map(AnyCase),
            drawn_glyphs: changed(built_in.draws_glyphs, own.draws_glyphs),
            headroom: changed(base.headroom, profile.headroom),
            hardware_scroll: changed(base.hardware_scroll, profile.hardware_scroll),
        };
        // A driver's profile also follows commands, such as a new attention code, that have no key.
        match table.build() {
            Ok(loaded) if loaded == *profile => Ok(table),
            _ => Err(format!(
                "this {profile} profile was adjusted by a command to the display, \
                 and saving would lose that"
            )),
        }
    }

    /// The profile, or the key that its base cannot take.
    pub fn build(&self) -> Result<Profile, (&'static str, Error)> {
        let mut profile = self.base.0;
        let resized = |profile: Profile, columns: Option<u8>, rows: Option<u8>| {
            let columns = columns.unwrap_or(profile.size.columns() as u8);
            let rows = rows.unwrap_or(profile.size.rows() as u8);
            profile.with_size(Size::new(columns, rows)?)
        };
        profile = resized(profile, self.columns, None).map_err(|it| ("columns", it))?;
        profile = resized(profile, None, self.rows).map_err(|it| ("rows", it))?;
        if let Some(bytes) = self.headroom {
            profile = (profile.with_headroom(bytes)).map_err(|it| ("headroom", it))?;
        }
        if let Some(list) = &self.code_pages {
            let paged = pages::keep_list(list).and_then(|list| profile.with_code_pages(list));
            profile = paged.map_err(|it| ("code_pages", it))?;
        }
        if let Some(page) = &self.power_on_code_page {
            let page = page.keep().map_err(|it| ("power_on_code_page", it))?;
            profile = profile.with_power_on_code_page(page);
        }
        if let Some(AnyCase(layout)) = self.glyph_layout {
            profile = profile.with_glyph_layout(layout);
        }
        if let Some(scroll) = self.hardware_scroll {
            profile = profile.with_hardware_scroll(scroll);
        }
        if let Some(draw) = self.drawn_glyphs {
            profile = profile.with_drawn_glyphs(draw);
        }
        Ok(profile)
    }
}

/// A built-in profile.
#[derive(Default, Serialize, Deserialize)]
#[serde(try_from = "String")]
struct Name(#[serde(serialize_with = "as_text")] Profile);

impl TryFrom<String> for Name {
    type Error = Error;

    fn try_from(name: String) -> Result<Self, Error> {
        name.parse().map(Self)
    }
}

fn as_text<S: Serializer>(value: &impl fmt::Display, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

/// A variant of an enum with lower-case names, read in any letter case.
#[derive(Serialize)]
#[serde(transparent)]
pub(crate) struct AnyCase<T>(pub T);

impl<'de, T: DeserializeOwned> Deserialize<'de> for AnyCase<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?.trim().to_lowercase();
        T::deserialize(StringDeserializer::new(name)).map(Self)
    }
}

/// Reads a string with `named`, and a table as `T`. An untagged enum would do the same, but would
/// not say what is wrong with either.
fn name_or_table<'de, D: Deserializer<'de>, T: Deserialize<'de>, E: fmt::Display>(
    deserializer: D,
    expected: &'static str,
    named: fn(&str) -> Result<T, E>,
) -> Result<T, D::Error> {
    struct Either<T, E>(&'static str, fn(&str) -> Result<T, E>);

    impl<'de, T: Deserialize<'de>, E: fmt::Display> Visitor<'de> for Either<T, E> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(self.0)
        }

        fn visit_str<F: de::Error>(self, name: &str) -> Result<T, F> {
            self.1(name).map_err(F::custom)
        }

        fn visit_map<A: MapAccess<'de>>(self, table: A) -> Result<T, A::Error> {
            T::deserialize(MapAccessDeserializer::new(table))
        }
    }
    deserializer.deserialize_any(Either(expected, named))
}
