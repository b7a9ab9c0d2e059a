//! ADM788: a control byte, text and CR.

use super::control::*;
use super::dialect::*;
use super::rule::*;
use crate::command::{self, Command::*, CommandSet, Message::*, Motion, PeriodPlace};
use crate::geometry::{Column, Position, Row};

impl CommandSet {
    /// ADM787 and ADM788: whole lines and two fields.
    pub const ADM788: Self = Self("adm788");
}

pub(crate) const GENERIC: Dialect = Dialect { tolerated: &[WITHOUT_CR], ..Dialect::new(CommandSet::ADM788, &[COMMON]) };

pub(crate) const COMMON: &[Rule] = &[
    TEXT,
    plain(&[CLR], Clear),
    plain(&[CR], Move(Motion::RowStart)),
    text(&[SO], Line(Row::UPPER), 0, 20).open_ended(),
    text(&[SI], Line(Row::LOWER), 0, 20).open_ended(),
    row(&[DLE], number("period place", (1, 7), b'0', |n| Period(PeriodPlace(n)))),
    row(&[DC1], ROW_BLINK_ON),
    row(&[DC2], ROW_BLINK_OFF),
    text(&[RS], Field(command::Field::Left), 0, 8).open_ended(),
    text(&[US], Field(command::Field::Right), 0, 8).open_ended(),
];

/// Each of these bytes alone clears its cells and moves to the first. Ordinary text may follow.
const WITHOUT_CR: &[Rule] = &[
    plain(&[SO], clear(Row::UPPER, 0, 19)),
    plain(&[SI], clear(Row::LOWER, 0, 19)),
    plain(&[RS], clear(Row::LOWER, 0, 7)),
    plain(&[US], clear(Row::LOWER, 12, 19)),
];

const fn clear(row: Row, first: u8, last: u8) -> command::Command {
    ClearRange(Position { row, column: Column(first) }, Position { row, column: Column(last) })
}
