//! The first frame of a new driver, on a display that a killed program left in any state.

use std::collections::HashSet;

use pole_display::emulator::Meaning;
use pole_display::{Emulator, Error, Frame, PoleDisplay, Profile};

use crate::catalogue::table_rows;
use crate::common::*;
use crate::patterns::EURO;
use crate::terms::*;

const ROWS: [&str; 2] = ["[Two full rows stay]", "visible: total 40.25"];

fn first_frame(profile: Profile) -> (Vec<u8>, Emulator) {
    let mut rig = rig_on(Emulator::new(profile), profile);
    rig.show(Frame::from(ROWS)).unwrap();
    (take_bytes(&mut rig), glass(&rig).clone())
}

/// Both ends of each command's range, and the longest commands that there are.
fn samples(profile: Profile) -> Vec<(Command, Vec<u8>)> {
    let longest = [
        DefineMacro(vec![Char(code(b'm')); 80]),
        DefineMacro(vec![brightness(1); 26]),
        DefineGlyphs(code(b'A'), vec![EURO; 16]),
    ];
    let ends = table_rows().into_iter().flat_map(|row| {
        let mut supported = row.into_iter().filter(|command| profile.supports(command));
        [supported.next(), supported.next_back()]
    });
    let commands = ends.flatten().chain(longest);
    let mut seen = HashSet::new();
    let encoded = commands.filter_map(|it| Some((profile.encode(&it).ok()?, it)));
    let distinct = encoded.filter(|it| seen.insert(it.0.clone()));
    distinct.map(|(bytes, command)| (command, bytes)).collect()
}

/// The cases that `docs/wiring.md` names, in which no bytes can help.
fn is_beyond_help(profile: Profile, command: &Command, bytes: &[u8], cut: usize) -> bool {
    let changes_protocol = matches!(
        command,
        AttentionCode(..)
            | SwitchSet(_)
            | SwitchBaud(_)
            | Setup(Setup::CommandSet(_) | Setup::Baud(_) | Setup::Parity(_) | Setup::DataBits(_))
    );
    let stores_other_font = matches!(command, Setup(_)) && command.writes_eeprom();
    let is_long_glyph_list = matches!(command, DefineGlyphs(_, glyphs) if glyphs.len() > 16)
        && (profile.command_set() == CommandSet::LD220 || profile.model() == Some("hp-ld220"));
    // Any five bytes are a glyph, and the `!` that starts every `aedex` command is a code.
    let is_stored_glyph = matches!(command, Setup(Setup::SetGlyph(..) | Setup::DeleteGlyph(_)))
        && (cut > 4 || (cut == 4 && profile.command_set() == CommandSet::AEDEX));
    match cut == bytes.len() {
        true => changes_protocol || stores_other_font,
        false => is_long_glyph_list || is_stored_glyph,
    }
}

/// What is wrong after the first frame, on a display that has had the bytes `left`.
fn fault(
    mut display: Emulator,
    left: &[u8],
    (bytes, right): &(Vec<u8>, Emulator),
) -> Option<String> {
    display.feed(left);
    let (printed, begun) = (display.printed().len(), display.unfinished().to_vec());
    let mut stored = None;
    display.trace(bytes, |event| {
        let obeyed = match &event.meaning {
            Meaning::Command(command) => Some(command),
            _ => event.taken_as.as_ref(),
        };
        stored = stored
            .take()
            .or(obeyed.filter(|it| it.writes_eeprom()).cloned());
    });
    // In `aedex` and `utc-enhanced` a half-sent command without the attention code takes the start
    // of the next with it, and what is left of that empty line is passed on. Any byte that would
    // prevent this would itself be printed by a display that was left in order.
    let has_attention_code = display
        .profile()
        .supports(&AttentionCode(code(b'!'), code(b'#')));
    let is_addressed = begun.is_empty() || begun.starts_with(&bytes[..2]);
    let may_print = if has_attention_code && !is_addressed {
        4
    } else {
        0
    };
    let printed = &display.printed()[printed..];
    let state = |it: &Emulator| {
        (
            it.cells(),
            it.cursor_visible(),
            it.mode(),
            it.light(),
            it.lamps(),
        )
    };
    let right = state(&display) == state(right) && display.unfinished().is_empty();
    (!(right && printed.len() <= may_print && stored.is_none())).then(|| {
        format!(
            "{:?}, printed {printed:02X?}, stored {stored:?}",
            display.rows()
        )
    })
}

#[test]
fn the_first_frame_is_right_after_any_part_of_any_command_in_any_mode() {
    let (mut faults, mut cases) = (Vec::new(), 0);
    for profile in Profile::all() {
        let (frame, samples) = (first_frame(profile), samples(profile));
        let window = window(1, at(0, 2), at(0, 8));
        let modes = [
            vec![],
            vec![Message(Line(LOWER), text("left"))],
            vec![Message(Marquee(UPPER), text("left"))],
            vec![Lamps(Lamps::all()), ShowCursor(true)],
            vec![
                BlinkText(true),
                ScreenSaver(ScreenSaver::Walk),
                Light(Light::Off),
            ],
            vec![Emulation(Emulation::Ibm), CodePage(CodePage::Pc855)],
            vec![Mode(HorizontalScroll), window, Reverse(true)],
        ];
        for mode in modes
            .iter()
            .filter(|it| it.is_empty() || profile.supports(&it[0]))
        {
            let mut display = Emulator::new(profile);
            (mode.iter().filter_map(|it| profile.encode(it).ok())).for_each(|it| display.feed(&it));
            let mut tried = HashSet::new();
            for (command, bytes) in &samples {
                let cuts =
                    (0..=bytes.len()).filter(|&cut| !is_beyond_help(profile, command, bytes, cut));
                for left in cuts
                    .map(|cut| &bytes[..cut])
                    .filter(|&left| tried.insert(left))
                {
                    let fault = fault(display.clone(), left, &frame);
                    faults
                        .extend(fault.map(|it| format!("{profile}, {mode:?}, {left:02X?}: {it}")));
                    cases += 1;
                }
            }
        }
    }
    let some = Vec::from_iter(faults.iter().step_by(faults.len() / 40 + 1).cloned());
    assert!(
        faults.is_empty(),
        "{} of {cases}:\n{}",
        faults.len(),
        some.join("\n")
    );
    assert!(cases > 20_000, "{cases}");
}

#[test]
fn a_reset_that_selects_the_printer_is_followed_by_a_selection() {
    let (bytes, _) = first_frame(profile("bcd1000/bixolon"));
    let reset = bytes.windows(2).position(|it| it == hex("1B 40")).unwrap();
    assert!(bytes[reset..].starts_with(&hex("1B 40  1B 3D 02")));
}

#[test]
fn a_blinking_row_of_an_adm788_stops() {
    let mut rig = started(profile("ld220/adm788"));
    rig.repaint().unwrap();
    for bytes in [take_bytes(&mut rig), first_frame(rig.profile()).0] {
        assert!(bytes.windows(4).any(|it| it == hex("12 31 12 32")));
    }
}

#[test]
fn the_applications_own_reset_is_the_only_one() {
    for profile in Profile::all().filter(|it| it.supports(&Initialize)) {
        for mut rig in [started(profile), rig_on(Emulator::new(profile), profile)] {
            let mut replay = glass(&rig).clone();
            rig.send(Initialize).unwrap();
            rig.show(Frame::from(ROWS)).unwrap();
            let mut resets = 0;
            replay.trace(&take_bytes(&mut rig), |event| {
                resets += usize::from(event.meaning == Meaning::Command(Initialize));
            });
            assert_eq!(
                (resets, replay.cells()),
                (1, first_frame(profile).1.cells()),
                "{profile}"
            );
        }
    }
}

#[test]
fn dtr_is_refused_while_the_printer_would_get_it() {
    let mut rig = started(profile("bcd1000/bixolon"));
    rig.send(Select(Both)).unwrap();
    take_bytes(&mut rig);
    let refusal = rig.send(Dtr(DtrState::Mark));
    assert!(matches!(refusal, Err(Error::Unsupported { .. })));
    assert_eq!(take_bytes(&mut rig), []);
}

#[test]
fn a_page_that_only_the_switches_choose_is_used() {
    let firich = profile("firich/cd5220").with_power_on_code_page(CodePage::Pc858);
    let mut rig = started(firich);
    for rows in [
        ["Tea 2.50€", ""],
        ["Хлеб", ""],
        ["Bread", ""],
        ["Øl 3.00€", ""],
    ] {
        rig.show(Frame::from(rows)).unwrap();
        assert_shows(&rig, rows);
    }
    let mut rig = started(profile("ld220/cd5220").with_power_on_code_page(CodePage::Pc850));
    rig.write_line(UPPER, "Smørrebrød").unwrap();
    assert_shows(&rig, ["Smørrebrød", ""]);
}

#[test]
fn a_power_on_message_is_spelled_for_the_page_that_the_display_starts_in() {
    let firich = profile("firich/cd5220");
    let russian = firich.with_power_on_code_page(CodePage::Russian);
    for (profile, shown) in [(firich, "Khleb"), (russian, "Хлеб")] {
        let mut rig = started(profile);
        rig.save_power_on_message(Frame::new("Хлеб", "")).unwrap();
        assert_eq!(rig.rows(), glass(&rig).rows());
        rig.transport_mut().emulator.power_cycle();
        assert_shows(&rig, [shown, ""]);
    }
}
