//! Glyphs that are drawn from the built-in font.

use crate::*;

fn drawing(name: &str) -> Rig {
    started(profile(name).with_drawn_glyphs(true))
}

/// A screen whose only page is PC437, with 94 codes for glyphs.
fn large() -> Rig {
    let size = Size::new(40, 4).unwrap();
    started(
        profile(PC437)
            .with_drawn_glyphs(true)
            .with_size(size)
            .unwrap(),
    )
}

/// The code that a character is uploaded to, when it is alone in the upper row.
#[track_caller]
fn upload(rig: &mut Rig, character: char) -> char {
    take_bytes(rig);
    assert_eq!(upper(rig, character.to_string()), character.to_string());
    let uploads = take_uploads(rig);
    assert_eq!(
        Vec::from_iter(uploads.iter().map(|it| it.1)),
        [pattern(character)]
    );
    uploads[0].0.into()
}

#[test]
fn only_three_profiles_draw_unasked() {
    let draws = |profile: &Profile| {
        let mut rig = started(*profile);
        let shown = upper(&mut rig, "₹5");
        assert_eq!(
            shown,
            ["₹5", "INR5"][usize::from(take_uploads(&mut rig).is_empty())]
        );
        shown == "₹5"
    };
    let names = Vec::from_iter(with_letters().filter(draws).map(|it| it.to_string()));
    assert_eq!(names, ["bcd1000/bixolon", RICH, "dm-d110/epson"]);
}

#[test]
fn drawing_can_be_turned_on_wherever_glyphs_exist_and_off() {
    for profile in with_letters() {
        let can = profile.capabilities().contains(Capabilities::GLYPHS);
        for draw in [true, false] {
            let shown = upper(&mut started(profile.with_drawn_glyphs(draw)), "₹5");
            assert_eq!(shown, if can && draw { "₹5" } else { "INR5" }, "{profile}");
        }
    }
}

#[test]
fn polish_shows_beside_greek() {
    for name in ["bcd1000/bixolon", RICH, "dm-d110/epson"] {
        let mut rig = rig(name);
        rig.show(Frame::new("Dziękuję, żółć 5 €", "Ευχαριστώ ₹"))
            .unwrap();
        assert_shows(&rig, ["Dziękuję, żółć 5 €", "Ευχαριστώ ₹"]);
    }
}

#[test]
fn a_glyph_is_uploaded_once() {
    let mut rig = rig("dm-d110/epson");
    upload(&mut rig, '₹');
    upload(&mut rig, '₽');
    for text in ["₹₹ 5", "Tea", "Хлеб ₽", "", "₽ ₹"] {
        assert_eq!(upper(&mut rig, text), text);
    }
    rig.clear().unwrap();
    rig.write_text("₹").unwrap();
    assert_shows(&rig, ["₹", ""]);
    assert_eq!(take_uploads(&mut rig), []);
}

#[test]
fn a_code_that_is_on_screen_needed_or_the_users_is_not_taken() {
    let favourite = upload(&mut drawing(PC437), '₹');

    let mut rig = drawing(PC437);
    upper(&mut rig, favourite.to_string());
    assert_ne!(upload(&mut rig, '₹'), favourite);

    let (mut rig, text) = (drawing(PC437), format!("₹{favourite}"));
    assert_eq!(upper(&mut rig, &text), text);

    let mut rig = drawing(PC437);
    rig.define_glyph(favourite, pattern('♥')).unwrap();
    assert_ne!(upload(&mut rig, '₹'), favourite);
    assert_eq!(upper(&mut rig, favourite.to_string()), "♥");
}

#[test]
fn text_gets_back_a_code_that_holds_a_glyph_even_where_none_can_be_deleted() {
    // No text needs the codes of IBM's glyphs, and those of Posiflex's have a test of their own.
    let has_glyphs =
        |it: &Profile| it.supports(&Command::DefineGlyphs(code(b'~'), vec![pattern('₹')]));
    let mut cannot_delete = 0;
    for profile in with_letters().filter(has_glyphs) {
        let mut rig = started(profile.with_drawn_glyphs(true));
        let needed = upload(&mut rig, '₹').to_string();
        rig.write_line(Row::LOWER, &needed).unwrap();
        assert_shows(&rig, ["₹", &needed]);
        cannot_delete += usize::from(!profile.supports(&Command::DeleteGlyph(code(b'~'))));
    }
    assert!(cannot_delete > 0);
}

#[test]
fn a_raw_code_gets_its_own_character_back_too() {
    let mut rig = drawing(PC437);
    let needed = upload(&mut rig, '₹');
    rig.move_cursor(Position::new(Row::LOWER, 0).unwrap())
        .unwrap();
    rig.send(Command::Char(code(needed as u8))).unwrap();
    assert_shows(&rig, ["₹", &needed.to_string()]);
}

#[test]
fn on_the_hp_each_definition_repeats_the_earlier_ones() {
    let mut rig = drawing("hp-ld220/epson");
    rig.define_glyph('p', pattern('♥')).unwrap();
    rig.write_line(Row::UPPER, "₹ p sty").unwrap();
    take_bytes(&mut rig);
    rig.write_line(Row::LOWER, "₽ ₴").unwrap();
    assert_shows(&rig, ["₹ ♥ sty", "₽ ₴"]);
    let is_definition = |it: &Command| matches!(it, Command::DefineGlyphs(..));
    assert_eq!(
        take_commands(&mut rig)
            .into_iter()
            .filter(is_definition)
            .count(),
        1
    );
    rig.write_line(Row::LOWER, "₴ ₽ ₹").unwrap();
    assert_eq!(take_uploads(&mut rig), []);
}

/// 120 letters of Latin Extended-A, each with a pattern of its own and one letter to stand in.
fn many_letters() -> Vec<char> {
    let simple = |c: &char| !"ĐħĲĳĸŉŒœ".contains(*c);
    ('Ā'..='ſ').filter(simple).collect()
}

fn frame_of(letters: &[char]) -> Frame<'static> {
    letters.chunks(40).map(String::from_iter).collect()
}

#[test]
fn when_codes_run_out_the_rest_is_transliterated_and_reported() {
    let (mut rig, letters) = (large(), many_letters());
    let frame = frame_of(&letters);
    let losses = rig.losses(&frame).unwrap();
    assert!((26..60).contains(&losses.len()), "{}", losses.len());
    rig.show(frame.clone()).unwrap();
    for (&letter, cell) in letters.iter().zip(glass(&rig).cells().concat()) {
        match losses.iter().find(|loss| loss.character == letter) {
            Some(loss) => assert_eq!(cell.character.to_string(), loss.shown_as),
            None => assert_eq!(cell.glyph, Some(pattern(letter))),
        }
    }
    take_bytes(&mut rig);
    rig.show(frame.clone()).unwrap();
    assert_eq!(take_bytes(&mut rig), []);

    rig.set_text_policy(TextPolicy::Strict).unwrap();
    assert!(matches!(rig.show(frame), Err(Error::Unshowable { .. })));
}

#[test]
fn glyphs_that_have_left_the_screen_give_up_their_codes() {
    let mut rig = large();
    for letters in many_letters().chunks(40).cycle().take(5) {
        rig.show(frame_of(letters)).unwrap();
        let shown = glass(&rig)
            .cells()
            .remove(0)
            .into_iter()
            .map(|cell| cell.glyph);
        assert!(shown.eq(letters.iter().map(|&letter| Glyph::of(letter))));
    }
}

#[test]
fn a_repaint_uploads_the_glyphs_again() {
    let mut rig = rig(RICH);
    upload(&mut rig, '₹');
    rig.transport_mut().emulator.power_cycle();
    rig.repaint().unwrap();
    assert_shows(&rig, ["₹", ""]);
}

#[test]
fn nothing_is_drawn_while_the_user_has_glyphs_off() {
    let mut rig = rig(RICH);
    rig.send(Command::UseGlyphs(false)).unwrap();
    assert_eq!(upper(&mut rig, "₹5"), "INR5");
    rig.send(Command::UseGlyphs(true)).unwrap();
    assert_eq!(upper(&mut rig, "₹5"), "₹5");
}
