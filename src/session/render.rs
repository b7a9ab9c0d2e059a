//! From the user's intent to the font and the cells that show it.

use arrayvec::ArrayVec;

use super::Session;
use super::intent::RowContent;
use crate::command::{Code, Codes};
use crate::error::Result;
use crate::geometry::{MAX_CELLS, Row};
use crate::glyph::{Glyph, GlyphLayout};
use crate::screen::{Cell, Font, Shape, Style};
use crate::text::{Cut, DirectText, Ink, Layout, Palette, Paragraph, RowChars, Slots, Space};
use crate::text::{TextPolicy, lay_out_again};
use crate::wire::DataBits;

pub(super) type Text = ArrayVec<Code, MAX_CELLS>;

/// The rows, then the marquee, then the text or codes of a command to come.
type Inks = ArrayVec<Ink, { 2 * MAX_CELLS + 2 * Codes::CAPACITY }>;

/// What a call needs of the font, besides the rows.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Needs<'a> {
    pub text: Option<(&'a DirectText, Space)>,
    /// Codes that must stand for the display's own characters, or the user's glyphs.
    pub codes: &'a [Code],
    /// No glyph but the user's may be defined.
    pub only_user_glyphs: bool,
    /// Text that cannot be shown is an error. A mere repaint does its best instead.
    pub checked: bool,
}

impl Needs<'_> {
    pub const NEW_TEXT: Self = Self {
        text: None,
        codes: &[],
        only_user_glyphs: false,
        checked: true,
    };
}

pub(super) struct Picture {
    pub font: Font,
    pub cells: ArrayVec<Cell, MAX_CELLS>,
    pub marquee: Option<Codes>,
    /// The codes of `Needs::text`.
    pub text: Text,
}

impl Session {
    pub(super) fn palette(
        &self,
        needs: &Needs,
        text: impl Iterator<Item = char> + Clone,
    ) -> Palette<'_> {
        let (intent, dialect) = (&self.intent, &self.profile.dialect);
        let seven = self.format.data_bits == DataBits::Seven;
        let uses_top_bit = matches!(
            dialect.glyph_layout,
            GlyphLayout::RowsHighBitFirst | GlyphLayout::RowsLowBitFirst
        );
        let no_glyphs = intent.glyphs_barred
            || needs.only_user_glyphs
            || (seven && uses_top_bit)
            || !self.profile.has_glyphs();
        let mut palette = Palette {
            profile: &self.profile,
            national: intent.font.national,
            page: intent.font.page.or(self.screen.font.page),
            last_code: if seven { Code(0x7E) } else { Code::MAX },
            taken: (!intent.glyphs_barred).then_some(&intent.font.glyphs),
            own: &intent.own,
            draws: dialect.draws_glyphs && !intent.glyphs_restored,
            room: no_glyphs.then(Vec::new),
        };
        if intent.font.page.is_none() {
            palette.choose_page(text);
        }
        palette
    }

    pub(super) fn render(
        &self,
        needs: &Needs,
        on_loss: &mut dyn FnMut(char, &[char]),
    ) -> Result<Picture> {
        self.render_rows(needs, on_loss, &mut |_, _| {})
    }

    /// Also tells of each line's layout, and again if the codes for glyphs run short.
    pub(super) fn render_rows(
        &self,
        needs: &Needs,
        on_loss: &mut dyn FnMut(char, &[char]),
        on_row: &mut dyn FnMut(Row, &Layout),
    ) -> Result<Picture> {
        let size = self.profile.size();
        let mut in_reach = ArrayVec::<char, { 6 * MAX_CELLS }>::new();
        for content in &self.intent.rows[..size.rows()] {
            match content {
                RowContent::Text { source, .. } => in_reach.extend(source.in_reach(size.columns())),
                RowContent::Cells(cells) => in_reach.extend(characters(cells)),
            }
        }
        in_reach.extend(characters(self.marquee_cells()));
        in_reach.extend(needs.text.iter().flat_map(|text| text.0.characters()));
        let all = in_reach.iter().copied();
        let mut palette = self.palette(needs, all);
        loop {
            let mut styles = ArrayVec::new();
            let mut inks = self.inks(needs, &palette, &mut styles, on_loss, on_row)?;
            match self.font_for(needs, &palette, &mut inks) {
                Ok(font) => {
                    return Ok(self.picture(
                        font,
                        &styles,
                        &inks[..inks.len() - needs.codes.len()],
                    ));
                }
                Err(placed) => palette.room = Some(placed),
            }
        }
    }

    fn marquee_cells(&self) -> &[Cell] {
        self.intent.marquee.as_ref().map_or(&[], |it| &it.1)
    }

    fn inks(
        &self,
        needs: &Needs,
        palette: &Palette,
        styles: &mut ArrayVec<Style, MAX_CELLS>,
        on_loss: &mut dyn FnMut(char, &[char]),
        on_row: &mut dyn FnMut(Row, &Layout),
    ) -> Result<Inks> {
        let size = self.profile.size();
        let mut refused = None;
        let mut report = |policy, character, spelling: &[char]| {
            if needs.checked && policy == TextPolicy::Strict {
                refused.get_or_insert(character);
            }
            on_loss(character, spelling);
        };
        let ink = |c: char| palette.nearest(c).1;
        let kept = |cell: &Cell| match cell.shape {
            Shape::Char(c) if palette.character(cell.code) != Some(c) => ink(c),
            _ if cell.code > palette.last_code => ink('?'),
            _ => Ink::Code(cell.code),
        };

        let check = |policy, cut: Cut| match needs.checked && policy == TextPolicy::Strict {
            true => cut.keeps_numbers(size.columns()),
            false => Ok(()),
        };
        let lacks = |cell: &Cell| match cell.shape {
            Shape::Char(c) => palette.character(cell.code) != Some(c) && palette.ink(c).is_none(),
            _ => false,
        };
        let (policy, rows) = (self.intent.policy, &self.intent.rows[..size.rows()]);

        let (mut inks, mut spill) = (Inks::new(), Paragraph::default());
        for (row, content) in size.each_row().zip(rows) {
            let mut style = Style::default();
            let laid_out = match content {
                RowContent::Cells(cells) if cells.iter().any(lacks) => {
                    let shown = cells.iter().map(|cell| character(cell).unwrap_or('?'));
                    let on_loss = &mut |c, with: &[char]| report(policy, c, with);
                    let shown = RowChars::from_iter(shown);
                    lay_out_again(&shown, size.columns(), palette, on_loss).and_then(
                        |(layout, origins)| {
                            for (c, origin) in layout.cells.into_iter().zip(origins) {
                                let cell = origin.map_or(&Cell::BLANK, |column| &cells[column]);
                                inks.push(character(cell).map_or_else(|| kept(cell), |_| ink(c)));
                                styles.push(cell.style);
                            }
                            check(policy, layout.cut)
                        },
                    )
                }
                RowContent::Cells(cells) => {
                    inks.extend(cells.iter().map(kept));
                    styles.extend(cells.iter().map(|cell| cell.style));
                    Ok(())
                }
                RowContent::Text {
                    source,
                    policy,
                    reverse,
                } => {
                    let below = match rows.get(row.index() + 1) {
                        Some(RowContent::Text { source, .. }) => Some(source),
                        _ => None,
                    };
                    style.reverse = *reverse;
                    let on_loss = &mut |c, with: &[char]| report(*policy, c, with);
                    spill
                        .lay_out(source, below, palette, on_loss)
                        .and_then(|layout| {
                            on_row(row, &layout);
                            inks.extend(layout.cells.iter().copied().map(ink));
                            check(*policy, layout.cut)
                        })
                }
            };
            // On a repaint, an amount that no longer fits is better not shown than shortened.
            laid_out.or_else(|error| if needs.checked { Err(error) } else { Ok(()) })?;
            inks.extend((inks.len()..size.span(row).end).map(|_| Ink::Code(Code::SPACE)));
            styles.extend((styles.len()..size.span(row).end).map(|_| style));
        }
        inks.extend(self.marquee_cells().iter().map(kept));
        if let Some((text, space)) = needs.text {
            let (text, cut) = text.spell(space, palette, &mut |c, with| report(policy, c, with))?;
            check(policy, cut)?;
            inks.extend(text.into_iter().map(ink));
        }
        inks.extend(needs.codes.iter().copied().map(Ink::Code));
        match refused {
            Some(character) => Err(self.profile.unshowable(character)),
            None => Ok(inks),
        }
    }

    fn font_for(
        &self,
        needs: &Needs,
        palette: &Palette,
        inks: &mut [Ink],
    ) -> Result<Font, Vec<Glyph>> {
        let (user, now) = (&self.intent.font, &self.screen.font);
        let mut font = Font {
            national: palette.national,
            page: palette.page,
            ..now.clone()
        };
        if !self.profile.has_glyphs() {
            return Ok(font);
        }
        let slots = Slots {
            palette,
            user: &user.glyphs,
            on_screen: self.screen.cells(),
        };
        let draws = inks.iter().any(|ink| matches!(ink, Ink::Pattern(_)));
        if needs.only_user_glyphs {
            Code::all().for_each(|code| slots.release(code, &mut font.glyphs));
        }
        for (code, glyph) in user.glyphs.iter() {
            font.glyphs.set(code, Some(glyph));
        }
        slots.assign(inks, &mut font.glyphs)?;
        if self.profile.dialect.glyphs_replace_all && font.glyphs.adds_to(&now.glyphs) {
            slots.fill_gaps(&mut font.glyphs);
        }
        font.glyphs_on = !self.intent.glyphs_barred && (now.glyphs_on || user.glyphs_on || draws);
        Ok(font)
    }

    fn picture(&self, font: Font, styles: &[Style], inks: &[Ink]) -> Picture {
        let mut codes = inks.iter().filter_map(|ink| match ink {
            Ink::Code(code) => Some(*code),
            Ink::Pattern(_) => None,
        });
        let cell = |(&style, code)| Cell {
            code,
            shape: font.shape(&self.profile, code),
            style,
            doubtful: false,
        };
        let cells = styles.iter().zip(codes.by_ref()).map(cell).collect();
        let marquee = self.intent.marquee.as_ref();
        Picture {
            font,
            cells,
            marquee: marquee.map(|(_, cells)| Codes::truncating(codes.by_ref().take(cells.len()))),
            text: codes.collect(),
        }
    }
}

fn characters(cells: &[Cell]) -> impl Iterator<Item = char> {
    cells.iter().filter_map(character)
}

fn character(cell: &Cell) -> Option<char> {
    match cell.shape {
        Shape::Char(c) => Some(c),
        _ => None,
    }
}
