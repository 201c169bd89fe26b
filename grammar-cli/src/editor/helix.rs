//! The lines for Helix.

use super::conventions::Conventions;
use super::language::Language;
use crate::escape;

pub(super) fn languages(language: &Language, conventions: &Conventions) -> String {
    let id = &language.id;
    // Helix takes a plain entry for what follows the last dot.
    let file_type = |ending: &String| {
        if ending.contains('.') {
            format!("{{ glob = {} }}", escape::toml(&format!("*.{ending}")))
        } else {
            escape::toml(ending)
        }
    };
    let mut lines = vec![
        "# Add these lines to ~/.config/helix/languages.toml.".to_owned(),
        format!("[language-server.{id}]"),
        format!("command = {}", escape::toml(&language.program)),
        format!("args = {}", list(language.arguments.iter().map(|it| escape::toml(it)))),
        String::new(),
        "[[language]]".to_owned(),
        format!("name = \"{id}\""),
        format!("scope = \"{}\"", language.scope()),
        format!("file-types = {}", list(language.extensions.iter().map(file_type))),
        "roots = []".to_owned(),
        format!("language-servers = [\"{id}\"]"),
    ];
    if let Some(opener) = &conventions.line_comment {
        lines.push(format!("comment-token = {}", escape::toml(opener)));
    }
    if let Some([opener, closer]) = &conventions.block_comment {
        let start = escape::toml(opener);
        let end = escape::toml(closer);
        lines.push(format!("block-comment-tokens = {{ start = {start}, end = {end} }}"));
    }
    lines.join("\n") + "\n"
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}
