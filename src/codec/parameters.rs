//! Parameters of fixed length, in both directions. Positions meet the wire's numbering only here.

use arrayvec::ArrayVec;

use crate::command::{
    Animation, Code, Command, Lamps, Layer, Layers, Light, Setup, Ticks, TimeOfDay, WindowId,
};
use crate::command_set::rule::{Form, Number};
use crate::geometry::{Area, Position, Row};
use crate::glyph::{Glyph, GlyphLayout};
use crate::profile::Profile;
use crate::range::RangeError;

type Bytes = ArrayVec<u8, 9>;

const ANIMATIONS: [Animation; 3] = [Animation::First, Animation::Second, Animation::Alternate];

/// How many bytes a form has, or `None` if that varies.
pub(super) fn length(profile: &Profile, form: &Form) -> Option<usize> {
    Some(match form {
        Form::Plain(_) => 0,
        Form::Char | Form::Choice(_) | Form::Number(_) | Form::Cell { .. } | Form::Page => 1,
        Form::StoredPage(_) | Form::StoredPair(_) | Form::SetNumber(..) => 1,
        Form::ColumnRow | Form::CellRange { .. } | Form::CancelWindow { .. } | Form::Time => 2,
        Form::RunMacro | Form::Attention | Form::PlayLayers { .. } => 2,
        Form::PlayLayer { .. } => 2,
        Form::RowWindow => 3,
        Form::Lamps => 4,
        Form::TimeText { .. } => 5,
        Form::Window { .. } | Form::StoredGlyph => 6,
        Form::Glyph => 1 + profile.dialect.glyph_layout.length(),
        Form::DecimalRowColumn => return None,
        Form::Glyphs | Form::Text { .. } | Form::Macro => return None,
        Form::Skip(_) | Form::SkipCounted => return None,
    })
}

/// `None` if the form is not for this command.
pub(super) fn write(
    profile: &Profile,
    form: &Form,
    command: &Command,
) -> Option<Result<Bytes, RangeError>> {
    let of = |bytes: &[u8]| Ok(bytes.iter().copied().collect());
    let x = |position: &Position| position.column.0 + 1;
    let y = |position: &Position| position.row.0 + 1;
    let cell = |first: &u8, at: &Position| first.wrapping_add(profile.size().index(*at) as u8);
    let glyph = |code: &Code, glyph: Glyph, layout: GlyphLayout| {
        std::iter::once(code.0).chain(layout.pack(glyph)).collect()
    };
    Some(match (form, command) {
        (Form::Char, Command::Char(code)) => of(&[code.0]),
        (Form::Plain(own), _) if own == command => of(&[]),
        (Form::Choice(list), _) => of(&[list.iter().find(|entry| entry.1 == *command)?.0]),
        (Form::Number(number), _) => write_number(number, command)?.and_then(|byte| of(&[byte])),
        (Form::ColumnRow, Command::MoveTo(at)) => of(&[x(at), y(at)]),
        (Form::DecimalRowColumn, Command::MoveTo(at)) => {
            let tens = (x(at) >= 10).then_some(b'0' + x(at) / 10);
            let row = [b'0' + y(at), b';'].into_iter();
            Ok(row.chain(tens).chain([b'0' + x(at) % 10]).collect())
        }
        (Form::Lamps, Command::Lamps(lit)) => {
            let digit = |lamp| b'0' + u8::from(lit.contains(lamp));
            Ok(Lamps::all().iter().map(digit).collect())
        }
        (Form::Cell { first }, Command::MoveTo(at)) => of(&[cell(first, at)]),
        (Form::CellRange { first }, Command::ClearRange(from, to)) => {
            of(&[cell(first, from), cell(first, to)])
        }
        (Form::Window { set }, Command::SetWindow(id, Area { first, last })) => {
            of(&[id.0, *set, x(first), y(first), x(last), y(last)])
        }
        (Form::CancelWindow { cancel }, Command::CancelWindow(id)) => of(&[id.0, *cancel]),
        (Form::RowWindow, Command::SetWindow(id, Area { first, last })) => {
            let height = last.row.index() - first.row.index() + 1;
            RangeError::check("window", id.0.into(), 1, 1)
                .and(RangeError::check("window height", height, 1, 1))
                .and(of(&[x(first), x(last), y(first)]))
        }
        (Form::Time, Command::SetClock(time)) => of(&[time.hour(), time.minute()]),
        (Form::TimeText { twelve_hour }, Command::SetClock(time)) => {
            let hour = if *twelve_hour {
                (time.hour() + 11) % 12 + 1
            } else {
                time.hour()
            };
            of(format!("{hour:02}:{:02}", time.minute()).as_bytes())
        }
        (Form::RunMacro, Command::RunMacro { step, pause }) => of(&[step.0, pause.0]),
        (Form::Attention, Command::AttentionCode(first, second)) => of(&[first.0, second.0]),
        (&Form::PlayLayers { offset, max }, Command::PlayLayers(layers, animation)) => {
            RangeError::check("layer mask", layers.0.into(), 1, max.into()).and(of(&[
                offset + layers.0,
                place(&ANIMATIONS, animation, b'1')?,
            ]))
        }
        (&Form::PlayLayer { max }, Command::PlayLayers(layers, animation)) => {
            let layer = layers.0.trailing_zeros() as u8 + 1;
            RangeError::check("layer count", layers.0.count_ones() as usize, 1, 1)
                .and(RangeError::check("layer", layer.into(), 1, max.into()))
                .and(of(&[b'0' + layer, place(&ANIMATIONS, animation, b'1')?]))
        }
        (Form::Page, Command::CodePage(page)) => of(&[profile
            .dialect
            .each_page()
            .find(|entry| entry.0 == *page)?
            .1]),
        (Form::StoredPage(pages), Command::Setup(Setup::CodePage(page))) => {
            of(&[pages.iter().find(|entry| entry.0 == *page)?.1])
        }
        (Form::StoredPair(pairs), &Command::Setup(Setup::CharacterSet(set, page))) => {
            of(&[place(pairs, &(set, page), b'0')?])
        }
        (
            Form::SetNumber(sets, make),
            Command::SwitchSet(set) | Command::Setup(Setup::CommandSet(set)),
        ) if make(*set) == *command => of(&[place(sets, set, b'0')?]),
        (Form::Glyph, Command::DefineGlyphs(code, glyphs)) => {
            RangeError::check("glyph count", glyphs.len(), 1, 1)
                .map(|()| glyph(code, glyphs[0], profile.dialect.glyph_layout))
        }
        (Form::StoredGlyph, Command::Setup(Setup::SetGlyph(code, pattern))) => {
            Ok(glyph(code, *pattern, GlyphLayout::RowsHighBitFirst))
        }
        _ => return None,
    })
}

fn place<T: PartialEq>(list: &[T], entry: &T, first: u8) -> Option<u8> {
    list.iter()
        .position(|listed| listed == entry)
        .map(|index| first + index as u8)
}

fn write_number(form: &Number, command: &Command) -> Option<Result<u8, RangeError>> {
    let value = number_in(command).filter(|&value| (form.make)(value) == *command)?;
    let what = form.what.unwrap_or_default();
    let checked = RangeError::check(what, value.into(), form.min.into(), form.max.into());
    (checked.is_ok() || form.what.is_some()).then(|| checked.map(|()| value + form.offset))
}

fn number_in(command: &Command) -> Option<u8> {
    Some(match *command {
        Command::Punctuated(code, _)
        | Command::DeleteGlyph(code)
        | Command::Setup(Setup::DeleteGlyph(code) | Setup::ReadGlyph(code)) => code.0,
        Command::MoveTo(Position { column, .. }) | Command::Annunciator(column, _) => column.0,
        Command::RowEffect(_, effect) | Command::ScreenEffect(effect) => effect as u8,
        Command::NationalSet(set) | Command::Setup(Setup::NationalSet(set)) => set as u8,
        Command::Roll(_, rate) => rate.0,
        Command::Brightness(level) => level.0,
        Command::BrightnessStep(step) => step.0,
        Command::Light(Light::On) => 0,
        Command::Light(Light::Blink(interval)) => interval.0,
        Command::RowBlink(row, _) => row.0,
        Command::Period(place) => place.0,
        Command::SaveLayer(layer) => layer.0,
        _ => return None,
    })
}

/// `None` if a parameter is out of range.
pub(super) fn read(profile: &Profile, form: &Form, bytes: &[u8]) -> Option<Command> {
    let size = profile.size();
    let at =
        |x: u8, y: u8| Position::new(Row::new(y.checked_sub(1)?).ok()?, x.checked_sub(1)?).ok();
    let index = |byte: u8, first: u8| byte.checked_sub(first).map(usize::from);
    let cell = |byte, first| {
        index(byte, first)
            .filter(|&n| n < size.cells())
            .map(|n| size.position(n))
    };
    let code = |byte| profile.dialect.code(byte);
    let window = |id, first: Option<Position>, last: Option<Position>| {
        Some(Command::SetWindow(
            WindowId::new(id).ok()?,
            Area::new(first?, last?).ok()?,
        ))
    };
    Some(match (form, bytes) {
        (Form::Plain(command), []) => command.clone(),
        (Form::Char, &[n]) => Command::Char(code(n)?),
        (Form::Choice(list), &[n]) => list.iter().find(|entry| entry.0 == n)?.1.clone(),
        (
            Form::Number(Number {
                min,
                max,
                offset,
                make,
                ..
            }),
            &[n],
        ) => make(
            n.checked_sub(*offset)
                .filter(|value| (min..=max).contains(&value))?,
        ),
        (Form::ColumnRow, &[x, y]) => Command::MoveTo(at(x, y)?),
        (Form::DecimalRowColumn, _) => {
            let (y, x) = str::from_utf8(bytes).ok()?.split_once(';')?;
            Command::MoveTo(at(x.parse().ok()?, y.parse().ok()?)?)
        }
        (Form::Lamps, _) if bytes.iter().all(|digit| b"01".contains(digit)) => {
            let lit = Lamps::all().iter().zip(bytes).filter(|it| *it.1 == b'1');
            Command::Lamps(lit.map(|it| it.0).collect())
        }
        (&Form::Cell { first }, &[n]) => Command::MoveTo(cell(n, first)?),
        (&Form::CellRange { first }, &[n, m]) => {
            Command::ClearRange(cell(n, first)?, cell(m, first)?)
        }
        (&Form::Window { set }, &[n, s, x1, y1, x2, y2]) if s == set => {
            window(n, at(x1, y1), at(x2, y2))?
        }
        (&Form::CancelWindow { cancel }, &[n, s]) if s == cancel => {
            Command::CancelWindow(WindowId::new(n).ok()?)
        }
        (Form::RowWindow, &[x1, x2, y]) => window(1, at(x1, y), at(x2, y))?,
        (Form::Time, &[h, m]) => Command::SetClock(TimeOfDay::new(h, m).ok()?),
        (&Form::TimeText { twelve_hour }, &[h1, h2, b':', m1, m2]) => {
            let hour = digits(h1, h2).filter(|hour| !twelve_hour || (1..=12).contains(hour))?;
            let hour = if twelve_hour { hour % 12 } else { hour };
            Command::SetClock(TimeOfDay::new(hour, digits(m1, m2)?).ok()?)
        }
        (Form::RunMacro, &[n, m]) => Command::RunMacro {
            step: Ticks(n),
            pause: Ticks(m),
        },
        (Form::Attention, &[n, m]) => Command::AttentionCode(code(n)?, code(m)?),
        (&Form::PlayLayers { offset, max }, &[n, m]) => {
            let mask = n.checked_sub(offset).filter(|&mask| mask <= max)?;
            Command::PlayLayers(Layers::new(mask).ok()?, *ANIMATIONS.get(index(m, b'1')?)?)
        }
        (&Form::PlayLayer { max }, &[n, m]) => {
            let layer = Layer::new(n.checked_sub(b'0').filter(|&layer| layer <= max)?).ok()?;
            let animation = index(m, b'1').and_then(|nth| ANIMATIONS.get(nth));
            Command::PlayLayers(layer.into(), *animation.unwrap_or(&Animation::First))
        }
        (Form::Page, &[n]) => {
            Command::CodePage(profile.dialect.each_page().find(|entry| entry.1 == n)?.0)
        }
        (Form::StoredPage(pages), &[n]) => {
            Command::Setup(Setup::CodePage(pages.iter().find(|entry| entry.1 == n)?.0))
        }
        (Form::StoredPair(pairs), &[n]) => {
            let &(set, page) = pairs.get(index(n, b'0')?)?;
            Command::Setup(Setup::CharacterSet(set, page))
        }
        (Form::SetNumber(sets, make), &[n]) => make(*sets.get(index(n, b'0')?)?),
        (Form::Glyph, [n, dots @ ..]) => {
            Command::DefineGlyphs(code(*n)?, vec![profile.dialect.glyph_layout.unpack(dots)])
        }
        (Form::StoredGlyph, [n, dots @ ..]) => Command::Setup(Setup::SetGlyph(
            code(*n)?,
            GlyphLayout::RowsHighBitFirst.unpack(dots),
        )),
        _ => return None,
    })
}

fn digits(tens: u8, ones: u8) -> Option<u8> {
    (tens.is_ascii_digit() && ones.is_ascii_digit()).then(|| (tens - b'0') * 10 + (ones - b'0'))
}
