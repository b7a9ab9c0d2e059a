//! Single characters that a reader will take for another.

use unicode_normalization::char::decompose_canonical;

use super::normalize::is_mark;

/// Each character, and the one that a reader will take for it.
const LOOK_ALIKES: &[(&str, &str)] = &[
    // What a national set replaces.
    (r"[]{}\|`~", "()()/!'-"),
    ("µμĐÐșțȘȚşţŞŢº∆ς«»‹›", "μµÐĐşţŞŢșțȘȚ°Δσ\"\"''"),
    ("ґҐєЄ׳״־·•", "гГеЕ'\"-•·"),
];

/// Single characters that could stand in, best first: a look-alike, or the letter without accents.
pub(super) fn look_alikes(c: char) -> impl Iterator<Item = char> {
    let mut pairs = LOOK_ALIKES
        .iter()
        .flat_map(|(from, to)| from.chars().zip(to.chars()));
    let listed = pairs.find(|pair| pair.0 == c).map(|pair| pair.1);
    let (mut base, mut only_accents) = (None, true);
    decompose_canonical(c, |part| match base {
        None => base = Some(part),
        Some(_) => only_accents &= is_mark(part),
    });
    // The base of `≠` is `=`.
    let bare = base.filter(|&base| base != c && only_accents && c.is_alphabetic());
    listed.into_iter().chain(bare)
}
