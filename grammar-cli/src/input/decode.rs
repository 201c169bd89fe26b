//! From a file's bytes to its text.

use crate::outcome::{Unreadable, WrongCall};
use std::io::Read;
use std::path::Path;

/// The largest file that is read.
const MOST_MEBIBYTES: u64 = 64;

/// The text of a file, with `\n` for every kind of line ending.
pub(crate) fn read_text(path: &Path) -> Result<String, WrongCall> {
    let text = std::fs::File::open(path).map_err(Unreadable::from).and_then(read_stream);
    text.map_err(|source| WrongCall::Unreadable { name: path.display().to_string(), source })
}

/// The same for the standard input.
pub(crate) fn read_standard_input() -> Result<String, WrongCall> {
    read_stream(std::io::stdin())
        .map_err(|source| WrongCall::Unreadable { name: "the standard input".to_owned(), source })
}

fn read_stream(stream: impl Read) -> Result<String, Unreadable> {
    let most_bytes = MOST_MEBIBYTES << 20;
    let mut bytes = Vec::new();
    stream.take(most_bytes + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > most_bytes {
        return Err(Unreadable::TooLarge { most_mebibytes: MOST_MEBIBYTES });
    }
    let text = decode(&bytes).ok_or(Unreadable::NotText)?;
    Ok(text.strip_prefix('\u{FEFF}').unwrap_or(&text).replace("\r\n", "\n").replace('\r', "\n"))
}

/// UTF-16 shows in its mark, or else in the zero half of a first ASCII character. What is neither
/// that nor UTF-8 is Latin-1.
fn decode(bytes: &[u8]) -> Option<String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, rest) = bytes.as_chunks();
        String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>())
            .ok()
            .filter(|_| rest.is_empty())
    };
    let text = match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(u16::from_be_bytes)?,
        _ => {
            let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
            str::from_utf8(bytes)
                .map_or_else(|_| bytes.iter().copied().map(char::from).collect(), str::to_owned)
        }
    };
    (!text.contains('\0')).then_some(text)
}
