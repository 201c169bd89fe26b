//! Writing files into a folder without losing anybody's work.
//!
//! A record in the folder has a checksum of each file as it was written. A file that does not have
//! that checksum is the user's: it was there before, or it has been edited since.

use crate::outcome::WrongCall;
use crate::replace::replace;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

pub(super) const RECORD_FILE: &str = ".grammar-editor";
const RECORD_HEADING: &str = "# What `grammar editor` wrote here, and so may write again.\n";

/// A file to write.
pub(crate) struct Entry {
    pub(crate) name: &'static str,
    pub(super) text: String,
}

/// Writes `entries`, and gives the names of the edited files that were kept as there is nothing new
/// for them. If any other file of the user's is in the way, nothing is written, unless `is_forced`.
pub(crate) fn write(
    folder: &Path,
    entries: &[Entry],
    is_forced: bool,
) -> Result<Vec<&'static str>, WrongCall> {
    let record_path = folder.join(RECORD_FILE);
    let record = read(&record_path).unwrap_or_default();
    let is_recorded = |name, text: &str| record.lines().any(|line| line == record_line(name, text));
    let mut kept = Vec::new();
    let mut in_the_way = Vec::new();
    if exists(&record_path) && !record.starts_with(RECORD_HEADING.trim_end()) {
        in_the_way.push(RECORD_FILE);
    }
    for Entry { name, text } in entries {
        let path = folder.join(name);
        let is_ours = read(&path).is_some_and(|old| old == *text || is_recorded(name, &old));
        if is_forced || is_ours || !exists(&path) {
            continue;
        }
        if is_recorded(name, text) { kept.push(*name) } else { in_the_way.push(name) }
    }
    if !in_the_way.is_empty() && !is_forced {
        return Err(WrongCall::InTheWay { folder: folder.to_owned(), names: in_the_way });
    }

    let unwritable = |path: &Path, source| WrongCall::Unwritable { path: path.to_owned(), source };
    fs::create_dir_all(folder).map_err(|error| unwritable(folder, error))?;
    let mut record = RECORD_HEADING.to_owned();
    for Entry { name, text } in entries {
        let path = folder.join(name);
        if !kept.contains(name) {
            put(&path, text).map_err(|error| unwritable(&path, error))?;
        }
        record += &(record_line(name, text) + "\n");
    }
    put(&record_path, &record).map_err(|error| unwritable(&record_path, error))?;
    Ok(kept)
}

/// A link that leads nowhere counts too.
fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// The text of a regular file. Git may have changed its line endings, which is no edit.
fn read(path: &Path) -> Option<String> {
    let text = path.is_file().then(|| fs::read_to_string(path))?.ok()?;
    Some(text.replace("\r\n", "\n"))
}

fn put(path: &Path, text: &str) -> io::Result<()> {
    if exists(path) {
        replace(path, text.as_bytes())
    } else {
        File::create_new(path)?.write_all(text.as_bytes())
    }
}

/// The checksum is FNV-1a, since std's hash may change from one release to the next.
fn record_line(name: &str, text: &str) -> String {
    const BASIS: u64 = 0xCBF2_9CE4_8422_2325;
    const PRIME: u64 = 0x100_0000_01B3;
    let checksum =
        text.bytes().fold(BASIS, |sum, byte| (sum ^ u64::from(byte)).wrapping_mul(PRIME));
    format!("{checksum:016x} {name}")
}
