//! How a pattern is laid out in a display's glyph command.

use arrayvec::ArrayVec;

use super::{Glyph, HEIGHT, WIDTH};

/// The order of a glyph's dots on the wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum GlyphLayout {
    /// A width byte, then a byte for each column with bit 6 on top. Only commands that define a
    /// range of codes have the width byte.
    WidthAndColumns,
    /// Five columns with bit 6 on top.
    Columns,
    /// Five columns with bit 0 on top.
    ColumnsLowBitOnTop,
    /// 35 bits row by row, each byte filled from its high bit.
    RowsHighBitFirst,
    /// 35 bits row by row, each byte filled from its low bit.
    RowsLowBitFirst,
    /// A byte for each row with bit 3 on the left and bit 7 on the right, and then a zero.
    BytePerRow,
}

impl GlyphLayout {
    /// The bytes of a pattern, not counting a width byte.
    pub(crate) const fn length(self) -> usize {
        match self {
            Self::BytePerRow => HEIGHT + 1,
            _ => WIDTH,
        }
    }

    /// Whether a pattern may need all eight data bits.
    pub(crate) const fn uses_top_bit(self) -> bool {
        matches!(
            self,
            Self::RowsHighBitFirst | Self::RowsLowBitFirst | Self::BytePerRow
        )
    }

    /// The byte and the bit that hold a dot.
    fn place(self, x: usize, y: usize) -> (usize, usize) {
        let nth = y * WIDTH + x;
        match self {
            Self::WidthAndColumns | Self::Columns => (x, HEIGHT - 1 - y),
            Self::ColumnsLowBitOnTop => (x, y),
            Self::RowsHighBitFirst => (nth / 8, 7 - nth % 8),
            Self::RowsLowBitFirst => (nth / 8, nth % 8),
            Self::BytePerRow => (y, x + 3),
        }
    }

    pub(crate) fn pack(self, glyph: Glyph) -> ArrayVec<u8, { HEIGHT + 1 }> {
        let mut bytes = ArrayVec::from_iter(std::iter::repeat_n(0, self.length()));
        for (x, y) in (0..WIDTH).flat_map(|x| (0..HEIGHT).map(move |y| (x, y))) {
            let (byte, bit) = self.place(x, y);
            bytes[byte] |= u8::from(glyph.is_lit(x, y)) << bit;
        }
        bytes
    }

    /// Dots whose byte is missing are dark.
    pub(crate) fn unpack(self, bytes: &[u8]) -> Glyph {
        Glyph::from_fn(|x, y| {
            let (byte, bit) = self.place(x, y);
            bytes.get(byte).is_some_and(|bits| bits >> bit & 1 == 1)
        })
    }
}
