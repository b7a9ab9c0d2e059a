//! Single characters that a reader will take for another.

use arrayvec::ArrayVec;
use unicode_normalization::char::{compose, decompose_canonical};

use super::normalize::is_mark;

const LONGEST_DECOMPOSITION: usize = 4;
pub(super) const MOST_LOOK_ALIKES: usize = 1 + LONGEST_DECOMPOSITION;

/// Each character, and the one that a reader will take for it.
const LOOK_ALIKES: &[(&str, &str)] = &[
    // What a national set replaces.
    (r"[]{}\|`~$", "()()/!'-¤"),
    ("µμĐÐșțȘȚşţŞŢº∆ς«»‹›", "μµÐĐşţŞŢșțȘȚ°Δσ\"\"''"),
    ("ґҐєЄїЇ׳״־·•", "гГеЕiI'\"-•·"),
];

/// Single characters that could stand in, best first: a look-alike, the letter with one of its
/// accents, and the letter with none.
pub(super) fn look_alikes(c: char) -> impl Iterator<Item = char> {
    let mut pairs = LOOK_ALIKES
        .iter()
        .flat_map(|(from, to)| from.chars().zip(to.chars()));
    let listed = pairs.find(|pair| pair.0 == c).map(|pair| pair.1);
    let mut parts = ArrayVec::<char, LONGEST_DECOMPOSITION>::new();
    decompose_canonical(c, |part| _ = parts.try_push(part));
    let base = parts.remove(0);
    // The base of `≠` is `=`.
    let accented = base != c && c.is_alphabetic() && parts.iter().all(|&part| is_mark(part));
    let simpler = parts
        .into_iter()
        .filter_map(move |mark| compose(base, mark));
    let simpler = simpler.chain([base]).filter(move |&it| accented && it != c);
    listed.into_iter().chain(simpler)
}
