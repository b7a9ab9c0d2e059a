//! Visual order for Hebrew, since a display writes only from left to right.
//!
//! This is Unicode's bidirectional algorithm for one line without embeddings. `unicode-bidi` has all
//! of it, but allocates on each call; here it gives the classes, and the tests compare with it. One
//! departure: a sign stays in front of its number.

use arrayvec::ArrayVec;
use unicode_bidi::BidiClass::{self, AL, CS, EN, ES, ET, L, ON, R};
use unicode_bidi::bidi_class;

use crate::geometry::MAX_CELLS;

const LONGEST: usize = MAX_CELLS + 1;
const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];
const ANGLES: [(char, char); 2] = [('<', '>'), ('«', '»')];

pub(super) fn reorder(text: &mut ArrayVec<char, LONGEST>) {
    if !text.iter().any(|&c| !c.is_ascii() && class(c) == R) {
        return;
    }
    let mut classes: ArrayVec<BidiClass, LONGEST> = text.iter().map(|&c| class(c)).collect();
    let base = *classes.iter().find(|it| matches!(it, L | R)).unwrap_or(&L);
    resolve_numbers(text, &mut classes, base);
    resolve_brackets(text, &mut classes, base);
    for run in runs(&classes.clone(), |class| class == ON) {
        let before = run
            .start
            .checked_sub(1)
            .map_or(base, |at| side(classes[at]));
        let after = classes.get(run.end).map_or(base, |&class| side(class));
        classes[run].fill(if before == after { before } else { base });
    }

    let level = |class| match (class, base) {
        (L, L) => 0,
        (R, _) => 1,
        _ => 2,
    };
    for (c, _) in text.iter_mut().zip(&classes).filter(|it| *it.1 == R) {
        *c = mirror(*c);
    }
    for lowest in [2, 1] {
        runs(&classes, |class| level(class) >= lowest).for_each(|run| text[run].reverse());
    }
}

fn class(c: char) -> BidiClass {
    match bidi_class(c) {
        // The afghani and rial signs count as Arabic letters, and would turn an amount round.
        AL if matches!(c, '\u{60B}' | '\u{FDFC}') => ET,
        AL => R,
        class @ (L | R | EN | ES | ET | CS) => class,
        _ => ON,
    }
}

/// To the neutrals beside it, a number counts as right-to-left.
fn side(class: BidiClass) -> BidiClass {
    if class == EN { R } else { class }
}

fn mirror(c: char) -> char {
    let mut pairs = (BRACKETS.into_iter().chain(ANGLES)).flat_map(|(a, b)| [(a, b), (b, a)]);
    pairs.find(|pair| pair.0 == c).map_or(c, |pair| pair.1)
}

fn runs(
    classes: &[BidiClass],
    within: impl Fn(BidiClass) -> bool + Copy,
) -> impl Iterator<Item = std::ops::Range<usize>> {
    let mut end = 0;
    let chunks = classes.chunk_by(move |&a, &b| within(a) == within(b));
    chunks.filter_map(move |chunk| {
        end += chunk.len();
        within(chunk[0]).then_some(end - chunk.len()..end)
    })
}

/// Rules W4 to W7.
fn resolve_numbers(text: &[char], classes: &mut ArrayVec<BidiClass, LONGEST>, base: BidiClass) {
    let typed = classes.clone();
    for (at, class) in classes.iter_mut().enumerate() {
        let (before, after) = (at.checked_sub(1), typed.get(at + 1));
        match *class {
            ES | CS if before.is_some_and(|it| typed[it] == EN) && after == Some(&EN) => {
                *class = EN
            }
            ES if before.is_none_or(|it| !text[it].is_alphanumeric()) => *class = ET,
            _ => {}
        }
    }
    for run in runs(&classes.clone(), |class| matches!(class, EN | ET)) {
        if classes[run.clone()].contains(&EN) {
            classes[run].fill(EN);
        }
    }
    let mut strong = base;
    for class in classes {
        match *class {
            L | R => strong = *class,
            EN if strong == L => *class = L,
            EN => {}
            _ => *class = ON,
        }
    }
}

/// Rule N0.
fn resolve_brackets(text: &[char], classes: &mut [BidiClass], base: BidiClass) {
    let mut open = ArrayVec::<(usize, char), LONGEST>::new();
    let mut pairs = ArrayVec::<(usize, usize), LONGEST>::new();
    for (at, &c) in text.iter().enumerate() {
        if let Some(pair) = BRACKETS.iter().find(|pair| pair.0 == c) {
            open.push((at, pair.1));
        } else if let Some(depth) = open.iter().rposition(|it| it.1 == c) {
            pairs.push((open[depth].0, at));
            open.truncate(depth);
        }
    }
    pairs.sort_unstable();
    for (first, last) in pairs {
        let strong = |class: &BidiClass| Some(side(*class)).filter(|&side| side != ON);
        let mut inside = classes[first..last].iter().filter_map(strong).peekable();
        if inside.peek().is_some() {
            let before = classes[..first].iter().rev().find_map(strong);
            let context = before.filter(|_| inside.all(|side| side != base));
            classes[first] = context.unwrap_or(base);
            classes[last] = classes[first];
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use unicode_bidi::BidiInfo;

    fn reference(text: &str) -> String {
        let info = BidiInfo::new(text, None);
        let paragraph = &info.paragraphs[0];
        let levels = info.reordered_levels_per_char(paragraph, paragraph.range.clone());
        let characters = Vec::from_iter(text.chars());
        let shown = |at: usize| match levels[at].is_rtl() {
            true => super::mirror(characters[at]),
            false => characters[at],
        };
        BidiInfo::reorder_visual(&levels)
            .into_iter()
            .map(shown)
            .collect()
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 20_000,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn agrees_with_the_full_algorithm(
            text in "([אבגab12 .,%₪!\u{A0}()\\[\\]<]|[א1a]-){1,20}",
        ) {
            let mut ours = text.chars().collect();
            super::reorder(&mut ours);
            prop_assert_eq!(String::from_iter(ours), reference(&text));
        }
    }
}
