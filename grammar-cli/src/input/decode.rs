//! From a file's bytes to its text, and back.

use super::stream::is_standard_input;
use crate::outcome::{Unreadable, WrongCall};
use crate::render;
use crate::splice::Splice;
use std::io::Read;
use std::path::Path;

/// The largest file that is read.
const MOST_MEBIBYTES: u64 = 64;
const BYTE_ORDER_MARK: &str = "\u{FEFF}";
/// The bytes from 0x80 to 0x9F. All others are as in Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
/// The last 256 characters for private use stand for stray bytes.
const FIRST_STRAY: u32 = 0x10_FF00;
const STRAYS_PER_SEQUENCE: usize = 4;

/// The text of a file, with `\n` for every kind of line ending.
pub(crate) fn read_text(path: &Path) -> Result<String, WrongCall> {
    Ok(Document::read(path)?.text())
}

/// The text of an input to parse, with its own line endings.
pub(crate) fn read_input(path: &Path) -> Result<String, WrongCall> {
    Ok(Document::read(path)?.raw)
}

/// The same for the standard input.
pub(crate) fn read_standard_input() -> Result<String, WrongCall> {
    read_input(Path::new("-"))
}

/// A file's text, with all that it takes to give the same bytes again.
#[derive(Clone)]
pub(crate) struct Document {
    /// The bytes of its byte-order mark, if it has one.
    mark: Vec<u8>,
    encoding: Encoding,
    /// With its own line endings.
    raw: String,
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    /// UTF-8, but for some bytes. Each of those is held as a character from [`FIRST_STRAY`] on.
    Utf8WithStrays,
    Windows1252,
    Utf16LittleEndian,
    Utf16BigEndian,
}

impl Document {
    /// Reads the file at `path`, where `-` is the standard input. It says what it has had to guess.
    pub(crate) fn read(path: &Path) -> Result<Self, WrongCall> {
        let (name, document) = if is_standard_input(path) {
            ("the standard input".to_owned(), Self::of_stream(std::io::stdin()))
        } else {
            let file = std::fs::File::open(path).map_err(Unreadable::from);
            (path.display().to_string(), file.and_then(Self::of_stream))
        };
        match document {
            Ok(document) => {
                document.guess().iter().for_each(|it| render::note(&format!("note: {name} {it}")));
                Ok(document)
            }
            Err(source) => Err(WrongCall::Unreadable { name, source }),
        }
    }

    /// What is in doubt about its encoding.
    fn guess(&self) -> Option<String> {
        let first = |is_odd: fn(char) -> bool| {
            let text = self.text();
            let (offset, odd) = text.char_indices().find(|&(_, character)| is_odd(character))?;
            Some((1 + text[..offset].matches('\n').count(), odd))
        };
        match self.encoding {
            Encoding::Utf8WithStrays => {
                first(|it| stray_byte(it).is_some()).map(|(line, stray)| {
                    let byte = stray_byte(stray).unwrap_or_default();
                    format!("is read as UTF-8, though the byte {byte:#04X} on line {line} is not")
                })
            }
            Encoding::Windows1252 => first(|it| !it.is_ascii()).map(|(line, character)| {
                format!("is not UTF-8, and is read as Windows-1252: line {line} has {character:?}")
            }),
            _ => None,
        }
    }

    fn of_stream(stream: impl Read) -> Result<Self, Unreadable> {
        let most_bytes = MOST_MEBIBYTES << 20;
        let mut bytes = Vec::new();
        stream.take(most_bytes + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > most_bytes {
            return Err(Unreadable::TooLarge { most_mebibytes: MOST_MEBIBYTES });
        }
        let encoding = Encoding::of(&bytes);
        // An editor may put the mark of UTF-8 before text that is in a code page.
        let mark = match encoding {
            Encoding::Windows1252 => BYTE_ORDER_MARK.into(),
            _ => encoding.encode(BYTE_ORDER_MARK),
        };
        let mark = if bytes.starts_with(&mark) { mark } else { Vec::new() };
        let raw = encoding.decode(&bytes[mark.len()..]).filter(|text| !text.contains('\0'));
        Ok(Self { mark, encoding, raw: raw.ok_or(Unreadable::NotText)? })
    }

    /// Its text, with `\n` for every kind of line ending.
    pub(crate) fn text(&self) -> String {
        self.raw.replace("\r\n", "\n").replace('\r', "\n")
    }

    pub(crate) fn bytes(&self) -> Vec<u8> {
        [self.mark.as_slice(), &self.encoding.encode(&self.raw)].concat()
    }

    /// The document after `splices` to its [`text`](Self::text). Those at one place apply in order.
    pub(crate) fn spliced(&self, mut splices: Vec<Splice>) -> Self {
        splices.sort_by_key(|splice| splice.range.start);
        let mut raw = self.raw.clone();
        for Splice { range, text } in splices.into_iter().rev() {
            let range = self.raw_offset(range.start)..self.raw_offset(range.end);
            let text = text.replace('\n', self.line_ending_near(range.start));
            raw.replace_range(range, &text);
        }
        Self { mark: self.mark.clone(), encoding: self.encoding, raw }
    }

    /// Each CRLF before an `offset` of the text is one byte longer here.
    fn raw_offset(&self, mut offset: usize) -> usize {
        for (start, _) in self.raw.match_indices("\r\n") {
            offset += usize::from(start < offset);
        }
        offset
    }

    /// That of the line which holds `offset`, or else of the first line.
    fn line_ending_near(&self, offset: usize) -> &'static str {
        let in_text = |text: &str| {
            let rest = &text[text.find(['\r', '\n'])?..];
            ["\r\n", "\r", "\n"].into_iter().find(|ending| rest.starts_with(ending))
        };
        in_text(&self.raw[offset..]).or_else(|| in_text(&self.raw)).unwrap_or("\n")
    }
}

impl Encoding {
    /// UTF-16 shows in its mark, or else in the zero half of a first ASCII character. Text in a
    /// code page hardly ever holds a valid sequence of UTF-8 by chance, so one for every few faulty
    /// bytes is proof enough.
    fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => Self::Utf16LittleEndian,
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => Self::Utf16BigEndian,
            _ if str::from_utf8(bytes).is_ok() => Self::Utf8,
            _ => {
                let text = bytes.strip_prefix(BYTE_ORDER_MARK.as_bytes()).unwrap_or(bytes);
                let valid = text.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
                let sequences = valid.filter(|character| !character.is_ascii()).count();
                let strays: usize = text.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
                let is_utf8 = sequences * STRAYS_PER_SEQUENCE >= strays;
                if is_utf8 { Self::Utf8WithStrays } else { Self::Windows1252 }
            }
        }
    }

    fn decode(self, bytes: &[u8]) -> Option<String> {
        let utf16 = |unit: fn([u8; 2]) -> u16| {
            let (pairs, rest) = bytes.as_chunks();
            let units: Vec<_> = pairs.iter().copied().map(unit).collect();
            String::from_utf16(&units).ok().filter(|_| rest.is_empty())
        };
        match self {
            Self::Utf8 => str::from_utf8(bytes).ok().map(str::to_owned),
            Self::Utf8WithStrays => {
                let stray = |&byte: &u8| char::from_u32(FIRST_STRAY + u32::from(byte));
                let pieces = bytes.utf8_chunks().map(|it| (it.valid(), it.invalid()));
                let text = pieces
                    .flat_map(|(valid, rest)| valid.chars().chain(rest.iter().filter_map(stray)));
                Some(text.collect())
            }
            Self::Windows1252 => {
                let special = |byte: u8| WINDOWS_1252.chars().nth(byte.checked_sub(0x80)?.into());
                Some(bytes.iter().map(|&byte| special(byte).unwrap_or(byte.into())).collect())
            }
            Self::Utf16LittleEndian => utf16(u16::from_le_bytes),
            Self::Utf16BigEndian => utf16(u16::from_be_bytes),
        }
    }

    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            // A fix adds only ASCII and the file's own tokens, so every character fits.
            Self::Windows1252 => {
                let special =
                    |it| WINDOWS_1252.chars().position(|own| own == it).map(|at| 0x80 + at);
                text.chars().map(|it| special(it).unwrap_or(it as usize) as u8).collect()
            }
            Self::Utf8WithStrays => {
                let bytes =
                    |it: char| stray_byte(it).map_or(it.to_string().into(), |byte| vec![byte]);
                text.chars().flat_map(bytes).collect()
            }
            Self::Utf16LittleEndian => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16BigEndian => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }
}

fn stray_byte(character: char) -> Option<u8> {
    u32::from(character).checked_sub(FIRST_STRAY)?.try_into().ok()
}
