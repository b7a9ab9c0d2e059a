//! Single characters that a reader will take for another.

use unicode_normalization::char::decompose_canonical;

pub(super) const MOST_LOOK_ALIKES: usize = 2;

/// Each character, and the one that a reader will take for it.
const LOOK_ALIKES: &[(&str, &str)] = &[
    // What a national set replaces.
    (r"[]{}\|`~$", "()()/!'-¤"),
    ("µμĐÐșțȘȚşţŞŢº∆ς«»‹›", "μµÐĐşţŞŢșțȘȚ°Δσ\"\"''"),
    ("ґҐєЄїЇіІјЈ׳״־·•", "гГеЕiIiIjJ'\"-•·"),
];

/// Single characters that could stand in, best first: a look-alike, and the letter without accents.
pub(super) fn look_alikes(c: char) -> impl Iterator<Item = char> {
    look_alike(c).into_iter().chain(unaccented(c))
}

pub(super) fn look_alike(c: char) -> Option<char> {
    let mut pairs = LOOK_ALIKES
        .iter()
        .flat_map(|(from, to)| from.chars().zip(to.chars()));
    pairs.find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// The base of a letter that has accents. A kana's voicing mark is no accent, and `≠` no letter.
pub(super) fn unaccented(c: char) -> Option<char> {
    let (mut base, mut only_accents) = (None, c.is_alphabetic());
    decompose_canonical(c, |part| match base {
        None => base = Some(part),
        Some(_) => only_accents &= matches!(part, '\u{300}'..='\u{6FF}'),
    });
    base.filter(|&base| only_accents && base != c)
}
