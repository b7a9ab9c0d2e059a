//! The keys of a message, and which of them go together.

use pole_display::background::{Effect, Idle};
use pole_display::{Brightness, Frame, Lamp, Line, Size};
use serde_json::Value;
use unicode_bidi::{Direction, get_base_direction};

use super::json::{Field, Read};
use super::{IdleChange, Message, Row};

pub fn message(value: Value, size: Size) -> Read<Message> {
    let keys = ["rows", "lamp", "seconds", "brightness", "idle"];
    let mut object = Field::root(value).object(&keys, r#"an object such as {"rows": ["Tea"]}"#)?;
    let mut message = Message::default();
    if let Some(field) = object.stated("rows") {
        let mut rows = rows(&field, size)?;
        rows.resize(size.rows(), Some(Row::default()));
        message.rows = Some(rows);
    }
    if let Some(field) = object.optional("lamp") {
        if message.rows.is_none() {
            return Err("lamp needs rows with the amount that it stands for".into());
        }
        message.lamp = Some(field.one_of(&[
            ("price", Lamp::Price),
            ("total", Lamp::Total),
            ("tendered", Lamp::Tendered),
            ("change", Lamp::Change),
        ])?);
    }
    if let Some(field) = object.optional("seconds") {
        let Some(rows) = &message.rows else {
            return Err("seconds needs rows to show for that time".into());
        };
        if rows.iter().flatten().any(|row| row.effect.is_some()) {
            return Err("a notice cannot have an effect: leave out seconds or effect".into());
        }
        let time = Some(field.seconds()?).filter(|time| !time.is_zero());
        message.seconds = Some(time.ok_or_else(|| field.wrong("more than 0"))?);
    }
    if let Some(field) = object.optional("brightness") {
        // Some languages write every number with a point.
        let whole = field.value.as_f64().filter(|level| level.fract() == 0.0);
        let level = whole.and_then(|level| Brightness::new(level as u8).ok());
        message.brightness = Some(level.ok_or_else(|| field.wrong("1, 2, 3 or 4"))?);
    }
    message.idle = object.stated("idle").map(|it| idle(it, size)).transpose()?;
    Ok(message)
}

fn rows(field: &Field, size: Size) -> Read<Vec<Option<Row>>> {
    let items = field.list()?;
    let (name, count, most) = (field.name(), items.len(), size.rows());
    if count > most {
        return Err(format!(
            "{name} has {count} rows, and the display has {most}"
        ));
    }
    items.map(row).collect()
}

fn row(field: Field) -> Read<Option<Row>> {
    let name = field.name().to_owned();
    let keys = ["text", "label", "amount", "align", "effect"];
    let mut object = match field.value {
        Value::Null => return Ok(None),
        Value::String(text) => {
            let (line, effect) = (Line::left(text), None);
            return Ok(Some(Row { line, effect }));
        }
        _ => field.object(&keys, "a string, an object or null")?,
    };
    let text = match (object.optional("text"), object.optional("label")) {
        (Some(_), Some(_)) => return Err(format!("{name} has both text and label: use one")),
        (text, label) => text.or(label).map_or(Ok(String::new()), Field::text)?,
    };
    let direction = get_base_direction(text.as_str());
    let line = match (object.optional("amount"), object.optional("align")) {
        (Some(_), Some(_)) => {
            return Err(format!(
                "{name} has an amount, which is always on the right: leave out align"
            ));
        }
        (Some(amount), None) => Line::split(text, amount.text()?),
        (None, Some(align)) => align.one_of::<fn(String) -> Line<'static>>(&[
            ("left", Line::left),
            ("center", Line::center),
            ("centre", Line::center),
            ("right", Line::right),
        ])?(text),
        (None, None) => Line::left(text),
    };
    let effect = (object.optional("effect")).map(|it| effect(&it, line.clone(), direction));
    let effect = effect.transpose()?;
    Ok(Some(Row { line, effect }))
}

/// An effect that runs the way its text is read.
fn effect(field: &Field, line: Line<'static>, direction: Direction) -> Read<Effect<'static>> {
    let effect = field.one_of::<fn(Line<'static>) -> Effect<'static>>(&[
        ("marquee", Effect::marquee),
        ("blink", Effect::blink),
        ("typewriter", Effect::typewriter),
    ])?(line);
    Ok(match direction {
        Direction::Rtl => effect.reversed(),
        Direction::Ltr | Direction::Mixed => effect,
    })
}

fn idle(field: Field, size: Size) -> Read<IdleChange> {
    if field.value.is_null() {
        return Ok(IdleChange::Cancel);
    }
    let mut object = field.object(&["after", "rows", "clock"], "an object or null")?;
    let after = object.optional("after");
    let after = (after.ok_or("idle needs after, the seconds to wait")?).seconds()?;
    let clock = match object.optional("clock") {
        Some(it) => it
            .value
            .as_bool()
            .ok_or_else(|| it.wrong("true or false"))?,
        None => false,
    };
    let rows = (object.optional("rows")).map_or(Ok(Vec::new()), |it| rows(&it, size))?;
    let still = |row| match row {
        Some(Row { line, effect: None }) => Ok(line),
        Some(_) => Err("idle.rows cannot have an effect"),
        None => Err("idle.rows cannot have null, which would leave the last sale on show"),
    };
    let mut lines = rows.into_iter().map(still).collect::<Result<Vec<_>, _>>()?;
    let idle = if !clock {
        Idle::Frame(Frame::from_iter(lines))
    } else if lines.iter().skip(1).all(|line| *line == Line::default()) {
        lines.truncate(1);
        Idle::Clock(lines.pop().unwrap_or_default())
    } else {
        return Err("idle.rows can have only one row beside the clock".into());
    };
    Ok(IdleChange::Set(after, Box::new(idle)))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_marquee_runs_the_way_its_text_is_read() {
        let read = |text| row(Field::root(json!({"text": text, "effect": "marquee"})));
        let effect = |text| read(text).unwrap().unwrap().effect.unwrap();
        assert_eq!(effect("2 לחם"), Effect::marquee("2 לחם").reversed());
        assert_eq!(effect("Tea תה"), Effect::marquee("Tea תה"));
        assert_eq!(effect("1250"), Effect::marquee("1250"));
    }
}
