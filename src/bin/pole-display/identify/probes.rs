//! All that `identify` sends.
//!
//! Any display may read any of it, so it is spelled out in bytes. Whatever follows `ESC`, `STX` or
//! `EOT SOH` must not make `ESC S`, `ESC s`, `ESC d`, `ESC #`, `ESC SI`, `STX ENQ`, `STX FD`,
//! `EOT SOH S` or `EOT SOH #`, and no attention code may be followed by `8` or `H`. Positions avoid
//! 1, 3 and 5, which on a Logic Controls select the printer, define a glyph and start a marquee.

use pole_display::CommandSet;

/// A picture that only a display of this set draws, among those that are left.
pub struct Probe {
    pub set: CommandSet,
    pub clear: &'static [u8],
    pub draw: &'static [u8],
}

const fn probe(set: CommandSet, clear: &'static [u8], draw: &'static [u8]) -> Probe {
    Probe { set, clear, draw }
}

/// A line for Aedex, then one for UTC enhanced. The other sets show most of each as text.
pub fn greeting(words: &str) -> Vec<u8> {
    format!("!#1{words:16}\r\x0C\x1BuA {words:15}\r").into_bytes()
}

/// A set comes before those whose commands it also takes. Aedex is first, because bytes of other
/// sets can hang it.
#[rustfmt::skip]
pub const PROBES: [Probe; 12] = [
    probe(CommandSet::AEDEX, b"", b"!#1APPLE\r!#2          PEAR\r"),
    probe(CommandSet::UTC_ENHANCED, b"", b"\x1BuABREAD\r\x1BuB          MILK\r"),
    // Only Bixolon takes all of `US $`, `ESC l` and `ESC P`. It goes right to left, as text cannot.
    probe(CommandSet::BIXOLON, b"\x0C", b"TEA\x1F$\x11\x02JAM\x1Bl\x0B\x02HAM\x1BP\x06\x02EGG"),
    // String mode sets it apart from EMAX.
    probe(CommandSet::CD5220, b"\x0C", b"\x1BQB          RICE\r\x1BQABEANS\r"),
    probe(CommandSet::EPSON, b"\x0C", b"LEMON\x1F$\x0F\x02LIME"),
    probe(CommandSet::EMAX, b"\x0C", b"HONEY\x1Bl\x0F\x02OATS"),
    probe(CommandSet::POS7300, b"\x0C", b"MELON\x1BP\x0F\x02KIWI"),
    // It reads the `US` of an earlier probe as the start of a text, which only CR ends.
    probe(CommandSet::ADM788, b"\r\x0C", b"\x0F          CORN\r\x0EPASTA\r"),
    // Its `US` also starts vertical scrolling, so the line feed lifts the first word. UTC's only clears.
    probe(CommandSet::LOGIC, b"\x11\x1F", b"\x14\x10\x1EOLIVE\n\rFIG"),
    probe(CommandSet::UTC_STANDARD, b"\x11\x1F", b"\x14GRAPE\x10\x22PLUM"),
    probe(CommandSet::LD220, b"\x1BEX3\x1BEX4", b"\x1BCD\x0FLEEK\x1BCU\x06ONION"),
    probe(CommandSet::DSP800, b"\x04\x01C1X\x17", b"\x04\x01PO\x17NUTS\x04\x01P1\x17MANGO"),
];
