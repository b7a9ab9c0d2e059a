//! What users have stored keeps loading.
#![cfg(feature = "serde")]

use std::time::Duration;

use pole_display::transport::{Handshake, Port, PortSettings};
use pole_display::{DataBits, Parity, Profile};
use serde::{Deserialize, Serialize};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Settings {
    display: Display,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Display {
    profile: Profile,
    #[serde(flatten)]
    link: PortSettings,
}

const SAMPLE: &str = include_str!("samples/settings-0.1.toml");

#[test]
fn the_sample_loads_whole_and_saves_the_same() {
    let settings: Settings = toml::from_str(SAMPLE).unwrap();
    let Display { profile, link } = &settings.display;
    assert_eq!(profile.to_string(), "firich/cd5220");
    assert_eq!(
        (&link.port, link.baud.get()),
        (&Port::Serial("COM3".into()), 19200)
    );
    assert_eq!(
        (link.data_bits, link.parity),
        (DataBits::Seven, Parity::Even)
    );
    assert_eq!(
        (link.handshake, link.timeout),
        (Handshake::Dsr, Duration::from_millis(2500))
    );
    assert_eq!(
        toml::from_str(&toml::to_string(&settings).unwrap()),
        Ok(settings)
    );
}

#[test]
fn a_wrong_profile_name_lists_the_right_ones() {
    let error = toml::from_str::<Settings>(&SAMPLE.replace("cd5220", "cd5221")).unwrap_err();
    assert!(error.message().contains("the nearest are "), "{error}");
}

#[test]
fn an_adjusted_profile_is_not_saved_as_a_name_that_would_lose_it() {
    let mut settings: Settings = toml::from_str(SAMPLE).unwrap();
    settings.display.profile = settings.display.profile.with_drawn_glyphs(true);
    let error = toml::to_string(&settings).unwrap_err();
    assert!(error.to_string().contains("adjusted"), "{error}");
}
