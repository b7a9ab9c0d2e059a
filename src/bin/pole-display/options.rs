//! The options that every command takes.

use std::env;
use std::error::Error;
use std::fmt::Display;
use std::str::FromStr;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use pole_display::transport::{Handshake, Port, PortSettings};
use pole_display::{Baud, DataBits, Parity, Profile, WireFormat};

use crate::failure::{Failure, Outcome};
use crate::talk;

pub type Parsed<T> = Result<T, Box<dyn Error + Send + Sync>>;

#[derive(Args)]
#[command(next_help_heading = "Display options")]
pub struct Options {
    /// A serial port, usb:SERIAL, tcp://HOST:PORT, file:PATH or virtual
    /// [env: POLE_DISPLAY_PORT] [default: virtual]
    #[arg(long, global = true)]
    port: Option<Port>,

    /// MODEL/SET, or SET alone for an unknown model [env: POLE_DISPLAY_PROFILE] [default: epson]
    #[arg(long, global = true)]
    profile: Option<Profile>,

    /// The speed of the line
    #[arg(long, global = true, value_name = "N", default_value = "9600", value_parser = baud)]
    baud: Baud,

    /// The data bits of each byte
    #[arg(long, global = true, value_name = "BITS", default_value = "8", value_parser = data_bits())]
    data_bits: DataBits,

    /// The parity bit of each byte
    #[arg(long, global = true, default_value = "none", ignore_case = true, value_parser = parity())]
    parity: Parity,

    /// The line on which the display signals that it is ready
    #[arg(long, global = true, default_value = "auto", ignore_case = true, value_parser = handshake())]
    handshake: Handshake,

    /// How long to wait without progress
    #[arg(long, global = true, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    timeout: Duration,
}

impl Options {
    pub fn settings(&self) -> Outcome<PortSettings> {
        let port = or_variable(self.port.clone(), "POLE_DISPLAY_PORT")?;
        let mut settings = PortSettings::new(port.unwrap_or_default());
        (settings.baud, settings.data_bits) = (self.baud, self.data_bits);
        (settings.parity, settings.handshake) = (self.parity, self.handshake);
        settings.timeout = self.timeout;
        Ok(settings)
    }

    pub fn profile(&self) -> Outcome<Profile> {
        Ok(self.given_profile()?.unwrap_or_default())
    }

    pub fn given_profile(&self) -> Outcome<Option<Profile>> {
        or_variable(self.profile, "POLE_DISPLAY_PROFILE")
    }
}

/// `clap` would refuse a bad variable even when an option overrides it, and would not name it.
fn or_variable<T: FromStr<Err: Display>>(option: Option<T>, name: &str) -> Outcome<Option<T>> {
    match env::var_os(name) {
        Some(text) if option.is_none() && !text.is_empty() => {
            let parsed = text.to_string_lossy().parse().map(Some);
            parsed.map_err(|error| Failure::Usage(format!("{name}: {error}")))
        }
        _ => Ok(option),
    }
}

/// How an option spells a variant.
pub fn spelled(variant: impl std::fmt::Debug) -> String {
    format!("{variant:?}").to_lowercase()
}

/// The choice that has this name, in either letter case.
pub fn one_of<T>(name: &str, choices: &[T], spell: impl Fn(T) -> String) -> Parsed<T>
where
    T: Copy + PartialEq,
{
    let mut names = Vec::new();
    for &choice in choices {
        let spelling = spell(choice);
        if spelling.eq_ignore_ascii_case(name) {
            return Ok(choice);
        } else if !names.contains(&spelling) {
            names.push(spelling);
        }
    }
    Err(format!("use one of {}", names.join(", ")).into())
}

pub fn baud(text: &str) -> Parsed<Baud> {
    let rate = text.parse().ok().and_then(|rate| Baud::new(rate).ok());
    Ok(rate.ok_or("use a rate such as 9600")?)
}

pub fn data_bits() -> impl TypedValueParser<Value = DataBits> {
    PossibleValuesParser::new(["7", "8"])
        .try_map(|bits| bits.parse::<u8>())
        .try_map(DataBits::try_from)
}

pub fn parity() -> impl TypedValueParser<Value = Parity> {
    PossibleValuesParser::new(["none", "even", "odd"])
        .try_map(|name| one_of(&name, &[Parity::None, Parity::Even, Parity::Odd], spelled))
}

fn handshake() -> impl TypedValueParser<Value = Handshake> {
    PossibleValuesParser::new(["auto", "dsr", "cts", "none"]).try_map(|name| name.parse())
}

fn seconds(text: &str) -> Parsed<Duration> {
    let time = text.parse().ok();
    let time = time.and_then(|time| Duration::try_from_secs_f64(time).ok());
    Ok(time.ok_or("use a number of seconds, such as 5 or 0.5")?)
}

/// Text may start with a dash, but a mistyped option must not end up on the glass.
pub fn row_text(text: &str) -> Parsed<String> {
    let name = text.strip_prefix("--").unwrap_or_default();
    let like_option = name.starts_with(|c: char| c.is_ascii_lowercase());
    if like_option && !env::args_os().any(|argument| argument == "--") {
        return Err("there is no such option; to show it as text, put -- before the rows".into());
    }
    Ok(text.into())
}

/// The options that reach a display, as they would be typed.
pub fn to_use(settings: &PortSettings, format: WireFormat, profile: Profile) -> String {
    let mut port = talk::plain(&settings.port);
    if port.contains(' ') {
        port = format!("\"{port}\"");
    }
    let mut words = format!(
        "--port {port} --profile {profile} --baud {}",
        format.baud.get()
    );
    if format.data_bits != DataBits::default() {
        words += &format!(" --data-bits {}", u8::from(format.data_bits));
    }
    if format.parity != Parity::default() {
        words += &format!(" --parity {}", spelled(format.parity));
    }
    if settings.handshake != Handshake::default() {
        words += &format!(" --handshake {}", settings.handshake);
    }
    words
}
