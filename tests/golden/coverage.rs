//! No row can be added to a command table, and no range widened, without a vector.
//!
//! The encoder is asked about every command in the catalogue, the catalogue is held against the
//! source of the enums, and the decoder is searched for other spellings.

use std::collections::HashSet;
use std::mem::discriminant;

use pole_display::{Emulator, Glyph, Profile};

use crate::catalogue::table_rows;
use crate::sheet::*;
use crate::{assert_none, decoded, vectors};

/// Any pattern, and any text of the same length, will do for a vector.
fn without_pattern(command: &Command) -> Command {
    match command {
        DefineGlyphs(first, glyphs) => DefineGlyphs(*first, vec![Glyph::default(); glyphs.len()]),
        Setup(Setup::SetGlyph(code, _)) => Setup(Setup::SetGlyph(*code, Glyph::default())),
        Message(kind, codes) => Message(*kind, text(&filler(codes.as_bytes().len()))),
        other => other.clone(),
    }
}

fn of_profile<'a>(vectors: &'a [Vector], profile: &Profile) -> impl Iterator<Item = &'a Vector> {
    let name = profile.to_string();
    vectors.iter().filter(move |vector| vector.profile == name)
}

/// The ends of each supported row that no vector gives the bytes of.
fn rows_without_vector(profile: Profile, vectors: &[Vector]) -> Vec<Command> {
    let covered: HashSet<_> = of_profile(vectors, &profile)
        .filter(|vector| matches!(vector.expect, Expect::Bytes(_) | Expect::Sent(_)))
        .map(|vector| without_pattern(&vector.command))
        .collect();
    let mut missing = Vec::new();
    for row in table_rows() {
        let mut supported = row.into_iter().filter(|command| profile.supports(command));
        let ends = [supported.next(), supported.next_back()];
        missing.extend(ends.into_iter().flatten());
    }
    missing.retain(|command| !covered.contains(&without_pattern(command)));
    missing
}

/// Spellings that the decoder takes, the encoder does not send, and no vector starts like. The
/// search tries the first three bytes, and ends a longer command in a few likely ways.
fn aliases_without_vector(profile: Profile, vectors: &[Vector]) -> Vec<Vec<u8>> {
    let key = |command: &Command, bytes: &[u8]| {
        let lead = bytes.len().saturating_sub(1).clamp(1, 2);
        let motion = matches!(command, Move(_) | Mode(_)).then(|| command.clone());
        (discriminant(command), motion, bytes[..lead].to_vec())
    };
    let mut known = HashSet::new();
    for vector in of_profile(vectors, &profile) {
        if let Expect::Alias(bytes) = &vector.expect {
            known.insert(key(&vector.command, bytes));
        }
    }
    let fresh = Emulator::new(profile);
    let (mut open, mut missing) = (vec![Vec::new()], Vec::new());
    while let Some(bytes) = open.pop() {
        let mut emulator = fresh.clone();
        emulator.feed(&bytes);
        if emulator.unfinished() == bytes {
            let ends: Vec<Vec<u8>> = match bytes.len() {
                0..3 => (0..0x80).map(|byte| vec![byte]).collect(),
                3 => vec![vec![1], b"A\r".to_vec(), b"0\x17".to_vec()],
                _ => Vec::new(),
            };
            open.extend(ends.iter().map(|end| [&bytes[..], end].concat()));
        } else if emulator.problems().is_empty()
            && let Some(command) = decoded(profile, &bytes)
            && profile.encode(&command).ok().as_ref() != Some(&bytes)
            && known.insert(key(&command, &bytes))
        {
            missing.push(bytes);
        }
    }
    missing
}

#[test]
fn both_ends_of_every_supported_row_have_a_vector() {
    let vectors = vectors();
    assert_none(Profile::all().flat_map(|profile| {
        let missing = rows_without_vector(profile, &vectors).into_iter();
        missing.map(move |command| format!("{profile}: {command:02X?}"))
    }));
}

#[test]
fn every_other_spelling_has_a_vector() {
    let vectors = vectors();
    assert_none(Profile::all().flat_map(|profile| {
        let missing = aliases_without_vector(profile, &vectors).into_iter();
        missing.map(move |bytes| format!("{profile}: {bytes:02X?}"))
    }));
}

#[test]
fn a_new_row_is_noticed() {
    let pages = &[(CodePage::Pc437, 0), (CodePage::Pc855, 6)];
    let extended = Profile::default().with_code_pages(pages).unwrap();
    let missing = rows_without_vector(extended, &vectors());
    assert_eq!(missing, [CodePage(CodePage::Pc855)]);
}

#[test]
fn a_lost_vector_is_noticed() {
    let profile = "pos7300/cd5220".parse().unwrap();
    for lost in [Move(End), blink(255), Setup(Setup::Demo)] {
        let mut vectors = vectors();
        vectors.retain(|vector| vector.command != lost);
        assert_eq!(rows_without_vector(profile, &vectors), [lost]);
    }
    let mut vectors = vectors();
    vectors.retain(|vector| vector.expect != Expect::Alias(vec![0x1B, 0x5B, 0x44]));
    let missing = aliases_without_vector(profile, &vectors);
    assert_eq!(missing, [[0x1B, 0x5B, 0x44]]);
}

/// The enums are `non_exhaustive`, so no `match` here could notice a new variant.
#[test]
fn the_catalogue_has_every_variant_of_the_command_enums() {
    let sources = [
        include_str!("../../src/command.rs"),
        include_str!("../../src/command/choices.rs"),
        include_str!("../../src/command/lamps.rs"),
        include_str!("../../src/command/setup.rs"),
        include_str!("../../src/charset.rs"),
        include_str!("../../src/charset/national.rs"),
        include_str!("../../src/wire.rs"),
    ];
    let catalogue = format!("{:?}", table_rows());
    let mut listed: HashSet<_> = catalogue.split(|c: char| !c.is_alphanumeric()).collect();
    // No built-in profile can have a page of the application's own.
    listed.insert("Custom");
    // No command sets the stop bits.
    listed.extend(["One", "Two"]);
    let variants = Vec::from_iter(sources.into_iter().flat_map(variants));
    assert!(variants.contains(&"RunMacro") && variants.contains(&"Denmark2"));
    let unlisted = variants.into_iter().filter(|name| !listed.contains(name));
    assert_none(unlisted.map(String::from));
}

fn variants(source: &str) -> impl Iterator<Item = &str> {
    let bodies = source.split("pub enum ").skip(1);
    bodies
        .flat_map(|body| body.lines().skip(1).take_while(|line| *line != "}"))
        .filter_map(|line| line.trim().split(|c: char| !c.is_alphanumeric()).next())
        .filter(|word| word.starts_with(char::is_uppercase))
}
