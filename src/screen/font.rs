//! Which shape each code has: national set, code page and defined glyphs.

use std::ops::{Index, IndexMut, RangeInclusive};

use super::Shape;
use crate::charset::{CodePage, NationalSet};
use crate::command::{Code, Command, Setup};
use crate::command_set::rule::Form;
use crate::glyph::Glyph;
use crate::profile::Profile;

/// An optional value for each character code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CodeMap<T>([Option<T>; 224]);

impl<T: Copy> Default for CodeMap<T> {
    fn default() -> Self {
        Self([None; 224])
    }
}

impl<T: Copy + PartialEq> CodeMap<T> {
    /// From the first code with a value to the last.
    pub fn span(&self) -> RangeInclusive<Code> {
        let mut codes = self.iter().map(|entry| entry.0);
        let first = codes.next();
        first.unwrap_or(Code::MAX)..=codes.next_back().or(first).unwrap_or(Code::MIN)
    }

    /// Whether this has a value that `other` lacks.
    pub fn adds_to(&self, other: &Self) -> bool {
        self.iter().any(|(code, value)| other[code] != Some(value))
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Code, T)> + '_ {
        Code::all().filter_map(|code| Some((code, self[code]?)))
    }
}

impl<T> Index<Code> for CodeMap<T> {
    type Output = Option<T>;

    fn index(&self, code: Code) -> &Option<T> {
        &self.0[usize::from(code.0 - Code::MIN.0)]
    }
}

impl<T> IndexMut<Code> for CodeMap<T> {
    fn index_mut(&mut self, code: Code) -> &mut Option<T> {
        &mut self.0[usize::from(code.0 - Code::MIN.0)]
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Font {
    pub national: NationalSet,
    /// `None` is whichever page the display's switches choose.
    pub page: Option<CodePage>,
    pub glyphs_on: bool,
    pub glyphs: CodeMap<Glyph>,
    /// The glyphs in EEPROM.
    pub stored: CodeMap<Glyph>,
}

impl Font {
    pub fn new(profile: &Profile) -> Self {
        // With no command to turn them on, glyphs show as soon as they are defined.
        let always_on = profile
            .dialect
            .each_rule()
            .any(|rule| matches!(rule.form, Form::Glyph));
        Self {
            national: profile.power_on_set,
            page: profile.power_on_page,
            glyphs_on: always_on,
            glyphs: CodeMap::default(),
            stored: CodeMap::default(),
        }
    }

    /// Whether no command is needed to turn one into the other.
    pub fn same_as(&self, other: &Self) -> bool {
        (self.national, self.page, self.glyphs_on) == (other.national, other.page, other.glyphs_on)
            && self.glyphs == other.glyphs
    }

    pub fn shape(&self, profile: &Profile, code: Code) -> Shape {
        let low = code.0.is_ascii();
        let from_eeprom = if low {
            self.national == NationalSet::UserDefined
        } else {
            self.page == Some(CodePage::UserDefined)
        };
        let defined = self.glyphs[code].filter(|_| self.glyphs_on);
        if let Some(glyph) = defined.or(self.stored[code].filter(|_| from_eeprom)) {
            return Shape::Glyph(glyph);
        }
        let character = if low {
            self.national.character(code.0)
        } else {
            self.page
                .and_then(|page| profile.table(page).character(code.0))
        };
        character.map_or(Shape::Unknown, Shape::Char)
    }

    /// Whether the command concerned the font.
    pub fn apply(&mut self, profile: &Profile, command: &Command) -> bool {
        match *command {
            Command::NationalSet(set) | Command::Setup(Setup::NationalSet(set)) => {
                self.national = set;
                if profile.dialect.national_set_deletes_glyphs {
                    self.glyphs = CodeMap::default();
                }
            }
            Command::CodePage(page) | Command::Setup(Setup::CodePage(page)) => {
                self.page = Some(page)
            }
            Command::Setup(Setup::CharacterSet(set, page)) => {
                (self.national, self.page) = (set, Some(page))
            }
            Command::UseGlyphs(on) => self.glyphs_on = on,
            Command::DefineGlyphs(first, ref glyphs) => {
                if profile.dialect.glyphs_replace_all {
                    self.glyphs = CodeMap::default();
                }
                for (code, &glyph) in Code::all().skip_while(|&code| code < first).zip(glyphs) {
                    self.glyphs[code] = Some(glyph);
                }
            }
            Command::DeleteGlyph(code) => self.glyphs[code] = None,
            Command::StoreGlyphs => self.stored = self.glyphs,
            Command::RestoreGlyphs => (self.glyphs, self.glyphs_on) = (self.stored, true),
            Command::Setup(Setup::SetGlyph(code, glyph)) => self.stored[code] = Some(glyph),
            Command::Setup(Setup::DeleteGlyph(code)) => self.stored[code] = None,
            Command::Setup(Setup::DeleteAllGlyphs) => self.stored = CodeMap::default(),
            _ => return false,
        }
        true
    }
}
