//! What stands in for a character that the display lacks.

use arrayvec::ArrayVec;

use super::Palette;
use super::look_alike::look_alikes;
use super::normalize::{is_emoji, is_mark};

pub(super) type Spelling = ArrayVec<char, 12>;

/// Codes where the sign has one currency, and else the usual letters.
const SIGNS: &[(char, &str)] = &[
    ('€', "EUR"),
    ('£', "GBP"),
    ('¥', "Y"),
    ('円', "JPY"),
    ('¢', "c"),
    ('₩', "KRW"),
    ('₪', "ILS"),
    ('₹', "INR"),
    ('₨', "Rs"),
    ('₽', "RUB"),
    ('₴', "UAH"),
    ('₺', "TRY"),
    ('₸', "KZT"),
    ('₫', "VND"),
    ('₦', "NGN"),
    ('₱', "PHP"),
    ('฿', "THB"),
    ('₡', "CRC"),
    ('₲', "PYG"),
    ('₵', "GHS"),
    ('₭', "LAK"),
    ('₮', "MNT"),
    ('₼', "AZN"),
    ('₾', "GEL"),
    ('֏', "AMD"),
    ('؋', "AFN"),
    ('៛', "KHR"),
    ('৳', "BDT"),
    ('⃀', "KGS"),
    ('\u{20C1}', "SAR"),
    ('₿', "BTC"),
];

/// Where `deunicode` has nothing, or something that misleads: `@` for `ə`, `$?` for `¤`.
const SPELLINGS: &[(&str, &str)] = &[
    ("#", "No."),
    ("@", "(at)"),
    ("¤", "*"),
    ("≠", "!="),
    ("→", "->"),
    ("←", "<-"),
    ("↑", "^"),
    ("↓", "v"),
    ("™", "TM"),
    ("ẞ", "SS"),
    ("ƏӘ", "A"),
    ("əә\u{623}\u{627}\u{649}", "a"),
    ("ℹ\u{625}", "i"),
    ("\u{629}", "h"),
    ("ー", "-"),
];

/// The stand-in for `text[at]`, in characters that the palette has.
pub(super) fn spell(palette: &Palette, text: &[char], at: usize) -> Spelling {
    let c = text[at];
    let mut spelling = Spelling::new();
    if is_mark(c) {
        return spelling;
    }
    if let Some(alike) = look_alikes(c).find(|&alike| palette.ink(alike).is_some()) {
        spelling.push(alike);
        return spelling;
    }
    let letters = currency(text, at).or_else(|| transliterate(c));
    let letters = letters.unwrap_or("?");
    let (before, after) = (at.checked_sub(1).map(|at| text[at]), text.get(at + 1));
    // `1½` is not `11/2`, nor `10²` `102`.
    if before.is_some_and(char::is_numeric) && letters.starts_with(|c: char| c.is_ascii_digit()) {
        let raised = |c: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c);
        let joint = if raised(c) { '^' } else { ' ' };
        spelling.extend(
            before
                .filter(|&it| !raised(it))
                .map(|_| palette.nearest(joint).0),
        );
    }
    let capitals = c.is_uppercase()
        && after
            .filter(|it| it.is_alphabetic())
            .or(before.as_ref())
            .is_some_and(|it| it.is_uppercase());
    let cased = |c: char| if capitals { c.to_ascii_uppercase() } else { c };
    let room = spelling.remaining_capacity();
    spelling.extend(
        letters
            .chars()
            .take(room)
            .map(|c| palette.nearest(cased(c)).0),
    );
    spelling
}

/// Beside the letters of a country, a sign gives only the code's last letter: `EG£` is `EGP`.
fn currency(text: &[char], at: usize) -> Option<&'static str> {
    let &(sign, code) = SIGNS.iter().find(|sign| sign.0 == text[at])?;
    let capital = |c: &&char| c.is_ascii_uppercase();
    let before = text[..at].iter().rev().take_while(capital).count();
    let after = text[at + 1..].iter().take_while(capital).count();
    let has_country = matches!(sign, '£' | '₵') && matches!(before + after, 1 | 2);
    Some(if has_country { &code[2..] } else { code })
}

/// `deunicode` gives pictures their English names, which would pass for words of the text.
fn transliterate(c: char) -> Option<&'static str> {
    if let Some(listed) = SPELLINGS.iter().find(|listed| listed.0.contains(c)) {
        return Some(listed.1);
    }
    let letters = deunicode::deunicode_char(c)?.trim();
    let is_name = is_emoji(c) || (!c.is_alphanumeric() && letters.len() > 4);
    (!is_name && !letters.is_empty() && letters != "[?]").then_some(letters)
}
