//! Unicode to the display's characters: normalising, choosing a code page, drawing glyphs,
//! transliterating, and laying out.
//!
//! Only the start of a string can ever be shown, so only that is kept, in arrays of fixed size.

mod bidi;
mod fallback;
mod kana;
mod layout;
mod line;
mod look_alike;
mod normalize;
mod palette;
mod slots;
mod wrap;

pub(crate) use layout::{Source, label_room, lay_out, spell_all};
pub(crate) use line::{Align, Content};
pub use line::{Frame, Line};
pub(crate) use normalize::{is_mark, normalize_line};
pub(crate) use palette::{Ink, OwnFont, Palette};
pub(crate) use slots::Slots;
pub(crate) use wrap::Paragraph;

/// What happens to a character that the display cannot show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TextPolicy {
    /// It is transliterated, or shown as `?`.
    #[default]
    Substitute,
    /// The call fails with [`Error::Unshowable`](crate::Error::Unshowable).
    Strict,
}

/// A character that the display cannot show as it is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Loss {
    /// The character, after normalising.
    pub character: char,
    /// What stands in its place. Empty for an accent that is left out.
    pub shown_as: String,
}

/// How a frame would look.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preview {
    /// The text of each row at full width.
    pub rows: Vec<String>,
}
