//! Lines of text from a file as people save it, each given as soon as it has arrived.

use std::fmt::Display;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use oem_cp::code_table::DECODING_TABLE_CP_MAP;
use oem_cp::code_table_type::TableType;

use crate::failure::{Failure, Outcome};
use crate::input::Input;
use crate::options::Parsed;

pub const LONGEST_LINE: usize = 64 * 1024;
pub const NOT_TEXT: &str = "is not valid text: name its encoding, as in --encoding windows-1252";
const CR: u16 = b'\r' as u16;
const LF: u16 = b'\n' as u16;

#[derive(Clone, Copy)]
pub enum Encoding {
    Standard(&'static encoding_rs::Encoding),
    Dos(&'static TableType),
}

impl Encoding {
    pub fn parse(name: &str) -> Parsed<Self> {
        let name = name.to_ascii_lowercase();
        let bare = name.replace(['-', '_'], "");
        let standard = [&name, &name.replace('_', "-"), &bare]
            .into_iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()));
        let number = (["cp", "pc", "ibm", "windows", "ms"].into_iter())
            .find_map(|prefix| bare.strip_prefix(prefix)?.parse().ok());
        let dos = number.and_then(|number| DECODING_TABLE_CP_MAP.get(&number));
        let windows = number.and_then(codepage::to_encoding_no_replacement);
        let known = (standard.map(Self::Standard))
            .or(dos.map(Self::Dos))
            .or(windows.map(Self::Standard));
        Ok(known.ok_or("use a name such as windows-1252, cp850, shift_jis or utf-16le")?)
    }

    /// UTF-16 gives itself away by the zero bytes of ASCII characters, all on one side.
    fn guess(start: &[u8]) -> Self {
        let units = start.as_chunks::<2>().0;
        let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
        let is_high = |side: usize| {
            let blank = |unit: &[u8; 2]| unit[side] == 0 && unit[1 - side].is_ascii_whitespace();
            let typical = zeros(side) * 2 > units.len() || units.iter().any(blank);
            typical && zeros(side) > 2 * zeros(1 - side)
        };
        Self::Standard(match (is_high(0), is_high(1)) {
            (true, _) => UTF_16BE,
            (_, true) => UTF_16LE,
            _ => UTF_8,
        })
    }

    fn decode(self, bytes: &[u8]) -> Option<String> {
        match self {
            Self::Standard(encoding) => encoding
                .decode_without_bom_handling_and_without_replacement(bytes)
                .map(String::from),
            Self::Dos(table) => table.decode_string_checked(bytes),
        }
    }
}

/// A line, or the next `LONGEST_LINE` bytes of one that is longer.
pub struct Piece {
    /// `None` if the bytes are not valid in the encoding.
    pub text: Option<String>,
    pub ends_line: bool,
}

pub struct Lines {
    input: Input,
    encoding: Encoding,
    /// The number of the line last given, from 1.
    number: u64,
    /// The start of the rest of a line that was too long.
    overflow: Vec<u8>,
    after_cr: bool,
    /// A terminal would give more after its end of input.
    ended: bool,
}

impl Lines {
    /// A byte-order mark overrules `stated`.
    pub fn new(mut input: Input, stated: Option<Encoding>) -> Outcome<Self> {
        let start = first_line(&mut input)?;
        if start.starts_with(b"\xFF\xFE\0\0") || start.starts_with(b"\0\0\xFE\xFF") {
            let name = input.name();
            return Err(Failure::Failed(format!(
                "{name} is UTF-32: save it as UTF-8"
            )));
        }
        let marked = encoding_rs::Encoding::for_bom(&start);
        input.consume(marked.map_or(0, |(_, length)| length));
        let marked = marked.map(|(encoding, _)| Encoding::Standard(encoding));
        let encoding = marked.or(stated).unwrap_or_else(|| Encoding::guess(&start));
        Ok(Self::in_encoding(input, encoding, &start))
    }

    /// As `new`, but junk in the first line does not pass for UTF-16 and spoil every later line.
    /// JSON starts with ASCII characters, so UTF-16 is believed only if the input does.
    pub fn of_json(mut input: Input, stated: Option<Encoding>) -> Outcome<Self> {
        let start = first_line(&mut input)?;
        let starts_as_json = |encoding: &'static encoding_rs::Encoding| {
            let text = encoding.decode(&start[..start.len() & !1]).0;
            let is_plain = |c: char| c.is_ascii_graphic() || c.is_ascii_whitespace();
            !text.is_empty() && text.chars().take(3).all(is_plain)
        };
        if start.starts_with(b"\xEF\xBB\xBF")
            || [UTF_16LE, UTF_16BE].into_iter().any(starts_as_json)
        {
            return Self::new(input, stated);
        }
        let encoding = stated.unwrap_or(Encoding::Standard(UTF_8));
        Ok(Self::in_encoding(input, encoding, &start))
    }

    fn in_encoding(input: Input, encoding: Encoding, start: &[u8]) -> Self {
        Self {
            input,
            encoding,
            number: 0,
            overflow: Vec::new(),
            after_cr: false,
            ended: start.is_empty(),
        }
    }

    /// A failure that names the line last given.
    pub fn failure(&self, problem: impl Display) -> Failure {
        let (name, number) = (self.input.name(), self.number);
        Failure::Failed(format!("line {number} of {name} {problem}"))
    }

    pub fn next_line(&mut self) -> Outcome<Option<String>> {
        let Some(piece) = self.next_piece()? else {
            return Ok(None);
        };
        if !piece.ends_line {
            return Err(self.failure("is over 64 KiB: put one frame on each line"));
        }
        piece.text.map(Some).ok_or_else(|| self.failure(NOT_TEXT))
    }

    pub fn next_piece(&mut self) -> Outcome<Option<Piece>> {
        let mut bytes = std::mem::take(&mut self.overflow);
        self.number += u64::from(bytes.is_empty());
        while self.overflow.is_empty() {
            let length = bytes.len();
            let Some(unit) = self.read_unit(&mut bytes)? else {
                // DOS tools end a file with Ctrl-Z.
                if matches!(bytes[..], [] | [0x1A]) {
                    return Ok(None);
                }
                break;
            };
            let after_cr = std::mem::replace(&mut self.after_cr, unit == CR);
            if unit == CR || unit == LF {
                bytes.truncate(length);
                if unit == CR || !after_cr {
                    break;
                }
            } else if length >= LONGEST_LINE {
                self.overflow = bytes.split_off(length);
            }
        }
        // Files that were joined have a byte-order mark each.
        let text = self.encoding.decode(&bytes);
        Ok(Some(Piece {
            text: text.map(|text| text.trim_start_matches('\u{FEFF}').into()),
            ends_line: self.overflow.is_empty(),
        }))
    }

    /// Adds one code unit to `bytes`. In no encoding is a unit of CR or LF part of a character.
    fn read_unit(&mut self, bytes: &mut Vec<u8>) -> Outcome<Option<u16>> {
        let Some(first) = self.read_byte(bytes)? else {
            return Ok(None);
        };
        let join = match self.encoding {
            Encoding::Standard(encoding) if encoding == UTF_16LE => u16::from_le_bytes,
            Encoding::Standard(encoding) if encoding == UTF_16BE => u16::from_be_bytes,
            _ => return Ok(Some(first.into())),
        };
        Ok(self.read_byte(bytes)?.map(|second| join([first, second])))
    }

    fn read_byte(&mut self, bytes: &mut Vec<u8>) -> Outcome<Option<u8>> {
        if self.ended {
            return Ok(None);
        }
        let byte = self.input.available()?.first().copied();
        self.ended = byte.is_none();
        self.input.consume(byte.iter().len());
        bytes.extend(byte);
        Ok(byte)
    }
}

/// Enough of the input to tell its encoding, without waiting for a second line.
fn first_line(input: &mut Input) -> Outcome<Vec<u8>> {
    input.peek(|bytes| bytes.len() >= 1024 || bytes.contains(&b'\n') || bytes.contains(&b'\r'))
}

#[cfg(test)]
mod tests {
    use super::Encoding;

    #[test]
    fn windows_code_pages_are_known_by_their_numbers() {
        let cases: [(_, &[u8], _); 6] = [
            ("cp932", b"\x83\x70\x83\x93", "パン"),
            ("cp936", b"\xC3\xE6\xB0\xFC", "面包"),
            ("CP949", b"\xBB\xA7", "빵"),
            ("cp950", b"\xC4\xD1\xA5\x5D", "麵包"),
            ("cp65001", b"\xC3\xA9", "é"),
            ("cp1200", b"\xE9\x00", "é"),
        ];
        for (name, bytes, text) in cases {
            assert_eq!(Encoding::parse(name).unwrap().decode(bytes).unwrap(), text);
        }
    }
}
