//! The known ways in which text could become a command.

use pole_display::command::Message;

use crate::*;

fn seven_bits(profile: Profile) -> Rig {
    rig_on(till::emulator(profile, true), profile)
}

#[test]
fn new_text_replaces_the_old_and_two_full_rows_stay() {
    for profile in with_letters() {
        let mut rig = started(profile);
        upper(&mut rig, "APPLES 1.20");
        assert_eq!(upper(&mut rig, "TEA"), "TEA", "{profile}");
        let rows = ["ABCDEFGHIJKLMNOPQRST", "abcdefghijklmnopqrst"];
        rig.show(rows.into_iter().collect()).unwrap();
        assert_shows(&rig, rows);
    }
}

#[test]
fn a_control_is_a_space_or_nothing() {
    for profile in with_letters() {
        let mut rig = started(profile);
        for control in ('\0'..' ').chain('\x7F'..'\u{A0}') {
            rig.show(Frame::new(format!("a{control}b"), "kept"))
                .unwrap();
            let blank = "\t\n\x0B\x0C\r\u{85}".contains(control);
            assert_shows(&rig, [if blank { "a b" } else { "ab" }, "kept"]);
        }
        assert_eq!(glass(&rig).problems(), []);
    }
}

#[test]
fn a_line_command_holds_no_carriage_return_or_attention_code() {
    for (name, text, bytes) in [
        ("cd5220", "a\rb", "\x1BQAa b\r"),
        ("aedex", "a\r!#2b", "!#1a !No.2b\r"),
        ("utc-enhanced", "a\r\x1BuBb", "\x1BuAa uBb\r"),
    ] {
        let mut rig = rig(name);
        rig.write_message(Message::Line(Row::UPPER), text).unwrap();
        assert_eq!(take_bytes(&mut rig), bytes.as_bytes(), "{name}");
    }
}

#[test]
fn no_spelling_of_the_number_sign_reaches_an_aedex() {
    assert_reads(
        "aedex",
        &[
            ("!\u{200B}#1", "!No.1"),
            ("！＃1", "!No.1"),
            ("!﹟1", "!?1"),
        ],
    );
}

#[test]
fn text_with_an_attention_code_of_the_users_choice_is_refused() {
    for name in ["aedex", "utc-enhanced"] {
        let mut rig = rig(name);
        rig.send(Command::AttentionCode(code(b'E'), code(b'U')))
            .unwrap();
        take_bytes(&mut rig);
        let refusal = rig.write_line(Row::UPPER, "5 €");
        assert!(
            matches!(refusal, Err(Error::AttentionCodeInText { .. })),
            "{name}"
        );
        assert_eq!(take_bytes(&mut rig), []);
    }
}

#[test]
fn a_seven_bit_line_carries_no_byte_of_a_page() {
    for profile in with_letters() {
        let profile = profile.with_power_on_code_page(CodePage::Pc437);
        let mut rig = seven_bits(profile.with_drawn_glyphs(false));
        // Without their top bits, these would be ESC and CLR.
        assert_eq!(upper(&mut rig, "¢î"), "ci", "{profile}");
        assert!(take_bytes(&mut rig).is_ascii(), "{profile}");
    }
}

#[test]
fn a_seven_bit_line_still_has_national_sets_and_glyphs_that_fit_it() {
    let mut rig = seven_bits(profile(PC437));
    rig.send(Command::NationalSet(NationalSet::Germany))
        .unwrap();
    assert_eq!(bytes_of(&mut rig, "Grüße"), hex("47 72 7D 7E 65"));

    for (name, shown) in [(RICH, "Café €"), ("firich/dsp800", "Cafe EUR")] {
        let mut rig = seven_bits(profile(name).with_drawn_glyphs(true));
        assert_eq!(upper(&mut rig, "Café €"), shown);
        assert!(take_bytes(&mut rig).is_ascii());
    }
}
