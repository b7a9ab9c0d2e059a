//! The national sets, which replace twelve ASCII characters.

/// A choice of characters for the codes of ``# $ @ [ \ ] ^ ` { | } ~``.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NationalSet {
    /// Plain ASCII.
    #[default]
    Usa,
    /// `à ° ç § é ù è ¨`
    France,
    /// `§ Ä Ö Ü ä ö ü ß`
    Germany,
    /// `£`
    Uk,
    /// `Æ Ø Å æ ø å`
    Denmark1,
    /// `¤ É Ä Ö Å Ü é ä ö å ü`
    Sweden,
    /// `° é ù à ò è ì`
    Italy,
    /// `₧ ¡ Ñ ¿ ¨ ñ`
    Spain,
    /// `¥`
    Japan,
    /// `¤ É Æ Ø Å Ü é æ ø å ü`
    Norway,
    /// `É Æ Ø Å Ü é æ ø å ü`
    Denmark2,
    /// The same characters as `Usa`.
    Slavonic,
    /// The same characters as `Usa`.
    Russia,
    /// The glyphs stored in a pos7300.
    UserDefined,
    /// `á ¡ Ñ ¿ é í ñ ó ú`
    Spain2,
    /// `á ¡ Ñ ¿ é ü í ñ ó ú`
    LatinAmerica,
    /// `₩`
    Korea,
}

const REPLACED: &str = r"#$@[\]^`{|}~";

impl NationalSet {
    /// The set with this number in the clones' order, which is also the order of the variants.
    pub(crate) fn nth(number: u8) -> Self {
        use NationalSet::*;
        let numbered = [
            Usa, France, Germany, Uk, Denmark1, Sweden, Italy, Spain, Japan, Norway, Denmark2,
            Slavonic, Russia,
        ];
        numbered
            .get(usize::from(number))
            .copied()
            .unwrap_or(UserDefined)
    }

    const fn replacements(self) -> &'static str {
        match self {
            Self::Usa | Self::Slavonic | Self::Russia | Self::UserDefined => REPLACED,
            Self::France => "#$à°ç§^`éùè¨",
            Self::Germany => "#$§ÄÖÜ^`äöüß",
            Self::Uk => r"£$@[\]^`{|}~",
            Self::Denmark1 => "#$@ÆØÅ^`æøå~",
            Self::Sweden => "#¤ÉÄÖÅÜéäöåü",
            Self::Italy => r"#$@°\é^ùàòèì",
            Self::Spain => "₧$@¡Ñ¿^`¨ñ}~",
            Self::Japan => "#$@[¥]^`{|}~",
            Self::Norway => "#¤ÉÆØÅÜéæøåü",
            Self::Denmark2 => "#$ÉÆØÅÜéæøåü",
            Self::Spain2 => "#$á¡Ñ¿é`íñóú",
            Self::LatinAmerica => "#$á¡Ñ¿éüíñóú",
            Self::Korea => "#$@[₩]^`{|}~",
        }
    }

    fn pairs(self) -> impl Iterator<Item = (u8, char)> {
        REPLACED.bytes().zip(self.replacements().chars())
    }

    /// The character of a code from `20` to `7E`.
    pub(crate) fn character(self, code: u8) -> Option<char> {
        let ascii = matches!(code, b' '..=b'~').then_some(char::from(code))?;
        if self == Self::Usa {
            return Some(ascii);
        }
        Some(
            self.pairs()
                .find(|pair| pair.0 == code)
                .map_or(ascii, |pair| pair.1),
        )
    }

    pub(crate) fn code(self, character: char) -> Option<u8> {
        u8::try_from(character)
            .ok()
            .filter(|&code| self.character(code) == Some(character))
            .or_else(|| {
                self.pairs()
                    .find(|pair| pair.1 == character)
                    .map(|pair| pair.0)
            })
    }
}
