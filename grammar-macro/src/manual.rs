//! The pages of `docs/` as modules, for the runtime's documentation.
//!
//! The pages link to one another as files, which is right in the repository. Under rustdoc each page
//! is a module and there are no other files, so the links are rewritten.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::path::Path;
use std::{fs, io};

/// A module for each page, or an error that says why there are none.
pub(crate) fn pages() -> TokenStream {
    let package = std::env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
    // In the repository the package's `docs` is a symbolic link, which `cargo package` follows. A
    // checkout without such links has a plain file there.
    let mut folder = Path::new(&package).join("docs");
    if !folder.is_dir() {
        folder = Path::new(&package).join("../docs");
    }
    modules(&folder).unwrap_or_else(|error| {
        let message = format!("cannot read the manual in {}: {error}", folder.display());
        quote!(::core::compile_error!(#message);)
    })
}

fn modules(folder: &Path) -> io::Result<TokenStream> {
    let mut modules = TokenStream::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let file = path.file_name().and_then(|name| name.to_str());
        if let Some(page) = file.and_then(|name| name.strip_suffix(".md")) {
            let text = relinked(&fs::read_to_string(&path)?, folder)?;
            let name = format_ident!("{}", module_name(page));
            modules.extend(quote!(#[doc = #text] pub mod #name {}));
        }
    }
    Ok(modules)
}

fn module_name(page: &str) -> String {
    page.replace('-', "_")
}

/// `page` with each `[label](target)` outside code made to work under rustdoc.
fn relinked(page: &str, folder: &Path) -> io::Result<String> {
    let mut done = String::new();
    let mut rest = page;
    // Where the latest `[` stands in `done`, unless it is closed.
    let mut opener = None;
    while let Some(next) = rest.chars().next() {
        if let Some(start) = opener
            && let Some(after_label) = rest.strip_prefix("](")
            && let Some((target, after_link)) = after_label.split_once(')')
        {
            let link = link(&done[start + 1..], target, folder)?;
            done.truncate(start);
            done += &link;
            rest = after_link;
            opener = None;
            continue;
        }
        match next {
            '[' => opener = Some(done.len()),
            ']' => opener = None,
            _ => {}
        }
        let length = if next == '`' { code_length(rest) } else { next.len_utf8() };
        done += &rest[..length];
        rest = &rest[length..];
    }
    Ok(done)
}

/// The length of the code that `text` starts with. A span and a fenced block both end with as many
/// backticks as they begin with.
fn code_length(text: &str) -> usize {
    let code = text.trim_start_matches('`');
    let fence = &text[..text.len() - code.len()];
    fence.len() + code.find(fence).map_or(0, |length| length + fence.len())
}

fn link(label: &str, target: &str, folder: &Path) -> io::Result<String> {
    let (file, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
    if let Some(path) = file.strip_prefix("../") {
        // The file is not in the package, so all that can be given is where to find it.
        let names_path = label.trim_matches('`') == path;
        let place = if names_path { String::new() } else { format!("`{path}` ") };
        return Ok(format!("{label} ({place}in the repository)"));
    }
    let target = if file.contains("://") {
        target.to_owned()
    } else if let Some(page) = file.strip_suffix(".md") {
        format!("crate::manual::{}{anchor}", module_name(page))
    } else if file.ends_with(".png") {
        // rustdoc copies no pictures, so the address holds the picture itself.
        let mut address = "data:image/png,".to_owned();
        for byte in fs::read(folder.join(file))? {
            address += &format!("%{byte:02X}");
        }
        address
    } else {
        target.to_owned()
    };
    Ok(format!("[{label}]({target})"))
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    fn relinked(page: &str) -> String {
        super::relinked(page, Path::new(".")).unwrap()
    }

    #[test]
    fn a_link_to_a_page_leads_to_its_module() {
        assert_eq!(relinked("See [`a[0]`\né](b.md)."), "See [`a[0]`\né](crate::manual::b).");
        assert_eq!(relinked("[a](how-to.md#c-d)"), "[a](crate::manual::how_to#c-d)");
    }

    #[test]
    fn a_link_out_of_the_package_names_the_path() {
        assert_eq!(relinked("[Lox](../a/lox)."), "Lox (`a/lox` in the repository).");
        assert_eq!(relinked("[`a/b.rs`](../a/b.rs)"), "`a/b.rs` (in the repository)");
    }

    #[test]
    fn code_and_links_that_already_work_stay() {
        for page in ["`x[a](b.md)`", "```\n` [a](b.md)\n```", "[a](#b)", "[a](https://b/c.md)"] {
            assert_eq!(relinked(page), page);
        }
    }
}
