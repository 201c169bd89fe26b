//! From a file's bytes to its text.

use crate::outcome::{Failure, Outcome};
use std::fmt::Display;
use std::io::Read;
use std::path::Path;

/// The largest file that is read.
const MOST_BYTES: u64 = 64 << 20;

/// The text of a file, with `\n` for every kind of line ending.
pub(crate) fn read_text(path: &Path) -> Outcome<String> {
    let file = std::fs::File::open(path)
        .map_err(|error| Failure::Call(format!("cannot read {}: {error}", path.display())))?;
    read_stream(file, path.display())
}

pub(crate) fn read_stream(stream: impl Read, name: impl Display) -> Outcome<String> {
    let unreadable = |reason: &dyn Display| Failure::Call(format!("cannot read {name}: {reason}"));
    let mut bytes = Vec::new();
    stream.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(|error| unreadable(&error))?;
    if bytes.len() as u64 > MOST_BYTES {
        return Err(unreadable(&"it is larger than the limit of 64 MiB"));
    }
    let text =
        decode(&bytes).ok_or_else(|| unreadable(&"it is not UTF-8, UTF-16 or Latin-1 text"))?;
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
