//! A word is spelled in one way: in one script, and with all of its accents or none.

use crate::*;

/// Each word as typed, and the other ways in which it may be shown.
#[rustfmt::skip]
const WORDS: &[&[&str]] = &[
    &["Σύνολο", "Συνολο", "Sunolo"],
    &["φραπέ", "φραπε", "phrape"],
    &["φάσα", "φασα", "phasa"],
    &["ΓΎΡΟΣ", "ΓΥΡΟΣ", "GUROS"],
    &["sữa", "sua"],
    &["Tổng", "Tong"],
    &["Việt", "Viet"],
    &["Żółć", "Zolc"],
    &["brûlée", "brulee"],
    &["žlutý", "zluty"],
    &["pâté", "pate"],
    &["Çörək", "Corak"],
    &["Ёлка", "Елка", "Iolka"],
    &["Қазақ", "K'azak'"],
    &["Україна", "Украiна", "Украіна", "Ukrayina", "Ukraina"],
];

#[test]
fn a_word_does_not_mix_scripts() {
    assert_reads(PC437, &[("Σύνολο", "Sunolo"), ("φραπέ", "phrape")]);
}

#[test]
fn a_word_keeps_all_of_its_accents_or_none() {
    assert_reads(
        PC437,
        &[
            ("sữa", "sua"),
            ("Tổng cộng", "Tong cong"),
            ("cà phê sữa", "cà phê sua"),
            ("Żółć ósmy", "Zolc ósmy"),
        ],
    );
}

#[test]
fn greek_stays_greek_on_a_page_that_lacks_only_its_accents() {
    let mut rig = started(profile(RICH).with_drawn_glyphs(false));
    rig.select_codepage(CodePage::Greek).unwrap();
    assert_eq!(upper(&mut rig, "Σύνολο φραπέ ΓΎΡΟΣ"), "Συνολο φραπε ΓΥΡΟΣ");
    for profile in with_letters().filter(|it| it.code_pages().contains(&CodePage::Greek)) {
        let row = upper(&mut started(profile), "Σύνολο");
        assert!(["Σύνολο", "Συνολο"].contains(&&*row), "{row} on {profile}");
    }
    assert_reads(PC437, &[("φάσα", "φασα")]);
}

#[test]
fn so_it_is_on_every_page_of_every_profile() {
    for profile in with_letters() {
        let mut rig = started(profile.with_drawn_glyphs(false));
        let pages = profile.code_pages().into_iter();
        let pages = pages.filter(|&page| page != CodePage::UserDefined);
        for page in [None].into_iter().chain(pages.map(Some)) {
            if let Some(page) = page {
                rig.select_codepage(page).unwrap();
            }
            for forms in WORDS {
                let row = upper(&mut rig, forms[0]);
                assert!(forms.contains(&&*row), "{row} on {profile}, {page:?}");
            }
        }
    }
}
