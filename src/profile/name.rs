//! Finding a profile by its name.

use std::str::FromStr;

use super::Profile;
use crate::error::{Error, Result};

/// How many names are suggested for one that is misspelt.
const SUGGESTIONS: usize = 3;

impl FromStr for Profile {
    type Err = Error;

    fn from_str(typed: &str) -> Result<Self> {
        let name = typed.trim().to_ascii_lowercase();
        if let Some(profile) = Self::all().find(|profile| profile.to_string() == name) {
            return Ok(profile);
        }
        let model = name.split('/').next();
        let of_model = Vec::from_iter(Self::all().filter(|profile| profile.model() == model));
        let nearest = match of_model[..] {
            [only] if !name.contains('/') => return Ok(only),
            [] => nearest(&name),
            _ => of_model,
        };
        Err(Error::UnknownProfile {
            name: typed.to_owned(),
            valid: Self::all().map(|profile| profile.to_string()).collect(),
            nearest: nearest.iter().map(Self::to_string).collect(),
        })
    }
}

/// The profiles whose name, or whose model's name, is most like `name`.
fn nearest(name: &str) -> Vec<Profile> {
    let likeness = |profile: &Profile| {
        let full = profile.to_string();
        let to = |known| strsim::normalized_damerau_levenshtein(name, known);
        to(&full).max(profile.model().map_or(0.0, to))
    };
    let mut ranked = Vec::from_iter(Profile::all().map(|profile| (likeness(&profile), profile)));
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    ranked.iter().take(SUGGESTIONS).map(|it| it.1).collect()
}
