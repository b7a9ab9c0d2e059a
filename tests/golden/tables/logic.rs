//! The `logic` set.

use super::*;

/// ld220 section 4.1.10.
#[rustfmt::skip]
pub fn common(s: &mut Sheet) {
    utc::shared_with_logic(s);
    s.is(Initialize,    "1F");
    s.is(brightness(1), "04 20");
    s.is(brightness(2), "04 40");
    s.is(brightness(3), "04 60");
    s.is(brightness(4), "04 FF");
    s.refuses(Clear);
    s.refuses(SwitchSet(CommandSet::UTC_ENHANCED));
}
