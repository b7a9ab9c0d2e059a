//! Control bytes, by the names that the manuals give them.

pub(super) const NUL: u8 = 0x00;
pub(super) const SOH: u8 = 0x01;
pub(super) const STX: u8 = 0x02;
pub(super) const ETX: u8 = 0x03;
pub(super) const EOT: u8 = 0x04;
pub(super) const ENQ: u8 = 0x05;
pub(super) const ACK: u8 = 0x06;
pub(super) const BS: u8 = 0x08;
pub(super) const HT: u8 = 0x09;
pub(super) const LF: u8 = 0x0A;
pub(super) const HOM: u8 = 0x0B;
pub(super) const CLR: u8 = 0x0C;
pub(super) const CR: u8 = 0x0D;
pub(super) const SO: u8 = 0x0E;
pub(super) const SI: u8 = 0x0F;
pub(super) const DLE: u8 = 0x10;
pub(super) const DC1: u8 = 0x11;
pub(super) const DC2: u8 = 0x12;
pub(super) const DC3: u8 = 0x13;
pub(super) const DC4: u8 = 0x14;
pub(super) const ETB: u8 = 0x17;
pub(super) const CAN: u8 = 0x18;
pub(super) const SUB: u8 = 0x1A;
pub(super) const ESC: u8 = 0x1B;
pub(super) const RS: u8 = 0x1E;
pub(super) const US: u8 = 0x1F;
