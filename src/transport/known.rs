//! The USB IDs of displays. Generic adapters are absent, since they identify nothing.

/// What a display is to the computer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Attachment {
    Serial,
    Hid,
    Bulk,
}

pub(super) struct Known {
    id: (u16, u16),
    pub model: &'static str,
    /// `None` if the display's size and command set are not known.
    pub profile: Option<&'static str>,
    attachment: Attachment,
}

use Attachment::{Bulk, Hid, Serial};

const BIXOLON: Option<&str> = Some("bcd1000/bixolon");
const LOGIC: Option<&str> = Some("logic-controls/logic");

#[rustfmt::skip]
const DISPLAYS: &[Known] = &[
    display(0x1504, 0x0011, Serial, "Bixolon",        BIXOLON),
    display(0x1504, 0x008c, Serial, "Bixolon",        BIXOLON),
    display(0x1208, 0x0780, Serial, "Epson DM-D110",  Some("dm-d110/epson")),
    display(0x03f0, 0x3524, Serial, "HP LD220",       Some("hp-ld220/epson")),
    display(0x03f0, 0x0183, Serial, "HP LD381GC",     None),
    display(0x03f0, 0x026b, Serial, "HP LM920",       None),
    display(0x03f0, 0x0956, Serial, "HP TD620",       None),
    display(0x03f0, 0x0b39, Serial, "HP LD960",       None),
    display(0x03f0, 0x0f7f, Serial, "HP LD381",       None),
    display(0x03f0, 0x0f9b, Serial, "HP LM930",       None),
    display(0x03f0, 0x3139, Serial, "HP LCM220",      None),
    display(0x03f0, 0x3239, Serial, "HP LCM960",      None),
    display(0x03f0, 0x4349, Serial, "HP LD220TA",     None),
    display(0x03f0, 0x4439, Serial, "HP LD960TA",     None),
    display(0x03f0, 0x5039, Serial, "HP LM940",       None),
    display(0x0aa7, 0x0200, Hid,    "Wincor BA63",    Some("ba63/wincor")),
    display(0x0aa7, 0x0201, Hid,    "Wincor BA66",    Some("ba66/wincor")),
    display(0x0fa8, 0xa010, Bulk,   "Logic Controls", LOGIC),
    display(0x0fa8, 0xa030, Bulk,   "Logic Controls", LOGIC),
    display(0x0fa8, 0xa060, Bulk,   "Logic Controls", LOGIC),
    display(0x0fa8, 0xa090, Bulk,   "Logic Controls", LOGIC),
];

const fn display(
    vendor: u16,
    product: u16,
    attachment: Attachment,
    model: &'static str,
    profile: Option<&'static str>,
) -> Known {
    Known {
        id: (vendor, product),
        model,
        profile,
        attachment,
    }
}

pub(super) fn find(vendor: u16, product: u16) -> Option<&'static Known> {
    DISPLAYS.iter().find(|it| it.id == (vendor, product))
}

/// A device that is not in the table can be reached only if it is a serial port.
pub(super) fn attachment(vendor: u16, product: u16) -> Attachment {
    find(vendor, product).map_or(Serial, |known| known.attachment)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profile::Profile;

    #[test]
    fn each_id_is_listed_once_and_each_profile_exists() {
        for (index, known) in DISPLAYS.iter().enumerate() {
            assert!(DISPLAYS[..index].iter().all(|other| other.id != known.id));
            if let Some(name) = known.profile {
                assert_eq!(name.parse::<Profile>().unwrap().to_string(), name);
            }
        }
    }
}
