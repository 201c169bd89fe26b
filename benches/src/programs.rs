//! Real programs to parse.

use std::path::Path;

/// The Lua files of Debian's `lua-penlight` and `luarocks`, without their `#!` lines.
pub fn lua() -> Vec<String> {
    let mut texts = under(Path::new("/usr/share/lua/5.1"), "lua");
    texts.iter_mut().filter(|text| text.starts_with('#')).for_each(|text| text.insert_str(0, "--"));
    texts
}

/// Those as one program.
pub fn joined_lua() -> String {
    lua().iter().map(|text| format!("do\n{text}\nend\n")).collect()
}

/// Every fourth file of the library of Debian's Python.
pub fn python() -> Vec<String> {
    under(Path::new("/usr/lib/python3.11"), "py").into_iter().step_by(4).collect()
}

/// The UTF-8 files under `folder` with this extension, by path.
pub fn under(folder: &Path, extension: &str) -> Vec<String> {
    let entries =
        std::fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<_> = entries.map(|entry| entry.expect("a readable folder").path()).collect();
    paths.sort();
    let texts = |path: &std::path::PathBuf| match path.extension() {
        _ if path.is_dir() => under(path, extension),
        Some(own) if own == extension => std::fs::read_to_string(path).into_iter().collect(),
        _ => Vec::new(),
    };
    paths.iter().flat_map(texts).collect()
}
