//! Replacing a file so that it is never seen half written.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::Path;

/// Gives the file that `path` leads to these `bytes`, and leaves its permissions as they are.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    // Renaming would get around both of these.
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // A rename is atomic only within one file system, so the new file starts beside the old.
    let draft = target.with_file_name(format!(".grammar-fix-{}", std::process::id()));
    let file = File::create_new(&draft)?;
    let outcome = fill(file, &metadata, bytes).and_then(|()| fs::rename(&draft, &target));
    if outcome.is_err() {
        _ = fs::remove_file(&draft);
    }
    outcome
}

fn fill(mut file: File, original: &Metadata, bytes: &[u8]) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Not every user may give a file away, and the others still get their fix.
        _ = fchown(&file, Some(original.uid()), Some(original.gid()));
    }
    file.set_permissions(original.permissions())?;
    file.write_all(bytes)?;
    file.sync_all()
}
