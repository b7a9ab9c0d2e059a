//! A profile in a settings file.

use serde::Deserialize;

use super::Profile;

impl serde::Serialize for Profile {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !Self::all().any(|built_in| built_in == *self) {
            let reason = format!("this {self} profile is adjusted, and its name would lose that");
            return Err(serde::ser::Error::custom(reason));
        }
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Profile {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(serde::de::Error::custom)
    }
}
