//! `ports` and `profiles`.

use pole_display::transport::{self, Port};
use pole_display::{Capabilities as Can, Profile};

use crate::failure::Outcome;
use crate::talk;

const FEATURES: [(Can, &str); 10] = [
    (Can::BRIGHTNESS, "brightness"),
    (Can::CURSOR, "cursor"),
    (Can::BLINK.union(Can::ROW_BLINK), "blink"),
    (Can::MARQUEE, "marquee"),
    (Can::CLOCK, "clock"),
    (Can::GLYPHS, "glyphs"),
    (Can::CODE_PAGES, "code-pages"),
    (Can::PASS_THROUGH, "print"),
    (Can::SETUP, "setup"),
    (Can::POWER_ON_MESSAGE, "power-on-message"),
];

pub fn profiles() -> Outcome {
    let width = Profile::all().map(|it| it.to_string().len()).max();
    Profile::all().try_for_each(|profile| {
        let can = profile.capabilities();
        let features = FEATURES.iter().filter(|feature| can.intersects(feature.0));
        let features = Vec::from_iter(features.map(|feature| feature.1)).join(" ");
        let (size, width) = (profile.size(), width.unwrap_or_default());
        talk::say(format!("{profile:width$}  {size}  {features}").trim_end())
    })
}

pub fn ports() -> Outcome {
    let ports = transport::ports()?;
    if ports.is_empty() {
        talk::note("no serial port was found: check the plug, and the adapter's driver");
    }
    ports.into_iter().try_for_each(|port| {
        let ids = port.vendor_id.zip(port.product_id);
        let by_id = ids.map(|(vendor, product)| Port::UsbId { vendor, product }.to_string());
        let by_number = port.serial_number.map(|it| Port::Usb(it).to_string());
        let lasting_name = by_number.or(by_id).filter(|it| *it != port.name);
        let advice = match (port.suggested_profile, port.model) {
            (Some(profile), _) => Some(format!("(try --profile {profile})")),
            (None, Some(model)) => Some(format!("({model}: try identify)")),
            (None, None) => None,
        };
        let facts = [
            Some(port.name),
            ids.map(|(vendor, product)| format!("{vendor:04x}:{product:04x}")),
            lasting_name,
            port.product,
            advice,
        ];
        let facts = Vec::from_iter(facts.into_iter().flatten());
        talk::say(talk::plain(facts.join("  ")))
    })
}
