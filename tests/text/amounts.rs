//! Amounts as number formatters write them.

use crate::*;

/// The locale, the output of `Intl.NumberFormat` with CLDR 48, and how that reads with drawn glyphs
/// and in ASCII.
#[rustfmt::skip]
const AMOUNTS: &[(&str, &str, &str, &str)] = &[
    ("de-DE", "-1.234,50\u{A0}€", "-1.234,50 €", "-1.234,50 EUR"),
    ("fr-FR", "-1\u{202F}234,50\u{A0}€", "-1 234,50 €", "-1 234,50 EUR"),
    ("de-CH", "CHF-1'234.50", "CHF-1'234.50", "CHF-1'234.50"),
    ("gsw", "−1'234.50\u{A0}CHF", "-1'234.50 CHF", "-1'234.50 CHF"),
    ("sv-SE", "−1\u{A0}234,50\u{A0}kr", "-1 234,50 kr", "-1 234,50 kr"),
    ("pl-PL", "12\u{A0}345,50\u{A0}zł", "12 345,50 zł", "12 345,50 zl"),
    ("uk-UA", "1\u{A0}234,50\u{A0}₴", "1 234,50 ₴", "1 234,50 UAH"),
    ("bg-BG", "-12,50\u{A0}лв.", "-12,50 лв.", "-12,50 lv."),
    ("tr-TR", "-₺1.234,50", "-₺1.234,50", "-TRY1.234,50"),
    ("he-IL", "\u{200F}\u{200E}-1,234.50\u{A0}\u{200F}₪", "-1,234.50 ₪", "-1,234.50 ILS"),
    ("ar-EG", "\u{61C}-\u{200F}\u{661}\u{66C}\u{662}\u{663}\u{664}\u{66B}\u{665}\u{660}\u{A0}US$", "-1,234.50 US$", "-1,234.50 US$"),
    ("ar-SA", "\u{200F}\u{661}\u{662}\u{66B}\u{665}\u{660}\u{A0}\u{631}.\u{633}.\u{200F}", "12.50 r.s.", "12.50 r.s."),
    ("fa-IR", "\u{200E}−\u{200E}\u{631}\u{6CC}\u{627}\u{644}\u{A0}\u{6F1}\u{66C}\u{6F2}\u{6F3}\u{6F4}", "-ryal 1,234", "-ryal 1,234"),
    ("fa-AF", "\u{200E}−\u{60B}\u{A0}\u{6F1}\u{66C}\u{6F2}\u{6F3}\u{6F4}", "-\u{60B} 1,234", "-AFN 1,234"),
    ("hi-IN-u-nu-deva", "₹१,२३,४५६.५०", "₹1,23,456.50", "INR1,23,456.50"),
    ("bn-BD", "-১,২৩৪.৫০৳", "-1,234.50৳", "-1,234.50BDT"),
    ("th-TH-u-nu-thai", "฿๑,๒๓๔.๕๐", "฿1,234.50", "THB1,234.50"),
    ("my-MM", "၁,၂၃၄\u{A0}K", "1,234 K", "1,234 K"),
    ("ff-Adlm", "FG\u{A0}\u{1E951}\u{2E41}\u{1E952}\u{1E953}\u{1E954}", "FG 1,234", "FG 1,234"),
    ("jv-u-nu-java", "Rp\u{A0}\u{A9D1}.\u{A9D2}\u{A9D3}\u{A9D4}", "Rp 1.234", "Rp 1.234"),
    ("ja-JP", "-￥1,234", "-¥1,234", "-Y1,234"),
    ("ko-KR", "₩1,234", "₩1,234", "KRW1,234"),
    ("vi-VN", "12.000\u{A0}₫", "12.000 ₫", "12.000 VND"),
    ("en-GH", "GH₵12.50", "GH₵12.50", "GHS12.50"),
    ("sv-SE", "12,50\u{A0}EG£", "12,50 EG£", "12,50 EGP"),
    ("en-GB", "-£12.50", "-£12.50", "-GBP12.50"),
];

#[test]
fn amounts_read_right_in_any_locale() {
    for &(locale, amount, drawn, plain) in AMOUNTS {
        for (name, shown) in [(RICH, drawn), (ASCII, plain)] {
            let row = upper(&mut rig(name), Line::split("", amount));
            assert_eq!(row, format!("{shown:>20}"), "{locale} on {name}");
        }
    }
}

#[test]
fn a_sign_after_a_word_is_still_the_whole_code() {
    assert_reads(ASCII, &[("TOTAL£5", "TOTALGBP5"), ("\u{20C1} 5", "SAR 5")]);
}

#[test]
fn a_fraction_or_power_does_not_join_the_number_before_it() {
    assert_reads(ASCII, &[("1½ kg", "1 1/2 kg"), ("10² m²", "10^2 m2")]);
}
