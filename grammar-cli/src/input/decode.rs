//! From a file's bytes to its text, and back.

use crate::outcome::{Unreadable, WrongCall};
use crate::splice::Splice;
use std::io::Read;
use std::path::Path;

/// The largest file that is read.
const MOST_MEBIBYTES: u64 = 64;
const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// The text of a file, with `\n` for every kind of line ending.
pub(crate) fn read_text(path: &Path) -> Result<String, WrongCall> {
    Ok(Document::read(path)?.text())
}

/// The same for the standard input.
pub(crate) fn read_standard_input() -> Result<String, WrongCall> {
    let document = Document::of_stream(std::io::stdin());
    let name = "the standard input".to_owned();
    Ok(document.map_err(|source| WrongCall::Unreadable { name, source })?.text())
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
    Latin1,
    Utf16LittleEndian,
    Utf16BigEndian,
}

impl Document {
    pub(crate) fn read(path: &Path) -> Result<Self, WrongCall> {
        let document =
            std::fs::File::open(path).map_err(Unreadable::from).and_then(Self::of_stream);
        document
            .map_err(|source| WrongCall::Unreadable { name: path.display().to_string(), source })
    }

    fn of_stream(stream: impl Read) -> Result<Self, Unreadable> {
        let most_bytes = MOST_MEBIBYTES << 20;
        let mut bytes = Vec::new();
        stream.take(most_bytes + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > most_bytes {
            return Err(Unreadable::TooLarge { most_mebibytes: MOST_MEBIBYTES });
        }
        let encoding = Encoding::of(&bytes);
        // An editor may put the mark of UTF-8 before text that is in Latin-1.
        let mark = match encoding {
            Encoding::Latin1 => BYTE_ORDER_MARK.into(),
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
    /// UTF-16 shows in its mark, or else in the zero half of a first ASCII character. What is
    /// neither that nor UTF-8 is Latin-1.
    fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => Self::Utf16LittleEndian,
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => Self::Utf16BigEndian,
            _ if str::from_utf8(bytes).is_ok() => Self::Utf8,
            _ => Self::Latin1,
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
            Self::Latin1 => Some(bytes.iter().copied().map(char::from).collect()),
            Self::Utf16LittleEndian => utf16(u16::from_le_bytes),
            Self::Utf16BigEndian => utf16(u16::from_be_bytes),
        }
    }

    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            // A fix adds only ASCII and the file's own tokens, so every character fits.
            Self::Latin1 => text.chars().map(|character| character as u8).collect(),
            Self::Utf16LittleEndian => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16BigEndian => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }
}
