//! The glyphs that are defined, by code.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::command::Code;
use crate::glyph::Glyph;

/// Copies share their content until one is changed, since every frame makes several.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct GlyphMap(Arc<BTreeMap<Code, Glyph>>);

impl GlyphMap {
    pub fn get(&self, code: Code) -> Option<Glyph> {
        self.0.get(&code).copied()
    }

    pub fn has(&self, code: Code) -> bool {
        self.0.contains_key(&code)
    }

    pub fn set(&mut self, code: Code, glyph: Option<Glyph>) {
        if self.get(code) != glyph {
            let map = Arc::make_mut(&mut self.0);
            match glyph {
                Some(glyph) => map.insert(code, glyph),
                None => map.remove(&code),
            };
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Code, Glyph)> {
        self.0.iter().map(|(&code, &glyph)| (code, glyph))
    }

    /// From the first code with a glyph to the last.
    pub fn span(&self) -> RangeInclusive<Code> {
        let (first, last) = (self.0.keys().next(), self.0.keys().next_back());
        *first.unwrap_or(&Code::MAX)..=*last.unwrap_or(&Code::MIN)
    }

    /// Whether this has a glyph that `other` lacks.
    pub fn adds_to(&self, other: &Self) -> bool {
        self.iter().any(|(code, it)| other.get(code) != Some(it))
    }
}
