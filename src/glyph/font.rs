//! The built-in font, read from the text art in `font.txt`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::{Glyph, HEIGHT};

const ART: &str = include_str!("font.txt");

static FONT: LazyLock<BTreeMap<char, Glyph>> = LazyLock::new(|| entries().flatten().collect());

pub(super) fn pattern(character: char) -> Option<Glyph> {
    FONT.get(&character).copied()
}

/// The characters drawn with this pattern. Look-alikes, such as Greek and Latin `A`, share one.
pub(crate) fn characters(glyph: Glyph) -> impl Iterator<Item = char> {
    FONT.iter()
        .filter(move |entry| *entry.1 == glyph)
        .map(|entry| *entry.0)
}

/// Every entry of the art, with `None` for a malformed one.
fn entries() -> impl Iterator<Item = Option<(char, Glyph)>> {
    let mut lines = ART
        .lines()
        .filter(|line| !line.trim().is_empty() && !line.starts_with("//"));
    std::iter::from_fn(move || Some((lines.next()?, lines.by_ref().take(HEIGHT).collect())))
        .flat_map(|(header, rows): (&str, Vec<&str>)| {
            header
                .split_whitespace()
                .enumerate()
                .map(move |(nth, token)| {
                    let art: Option<Vec<&str>> = rows
                        .iter()
                        .map(|row| row.split_whitespace().nth(nth))
                        .collect();
                    Some((character(token)?, Glyph::from_art(&art?.join(" ")).ok()?))
                })
        })
}

fn character(token: &str) -> Option<char> {
    token
        .parse()
        .ok()
        .or_else(|| char::from_u32(u32::from_str_radix(token, 16).ok()?))
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_entry_is_well_formed_and_stands_once() {
        assert_eq!(super::entries().count(), super::FONT.len());
    }
}
