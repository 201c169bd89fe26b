//! The files of a VS Code extension, but for its TextMate grammar.

use super::conventions::Conventions;
use super::language::Language;
use crate::escape;
use serde_json::{Value, json};

pub(super) const CLIENT: &str = include_str!("client.js");
pub(super) const CLIENT_FILE: &str = "extension.js";
pub(super) const CONFIGURATION_FILE: &str = "language-configuration.json";
pub(super) const GRAMMAR_FILE: &str = "tmLanguage.json";

const CLIENT_VERSION: &str = "^9.0.1";
/// The oldest that this version of the client runs in.
const VS_CODE_VERSION: &str = "^1.82.0";

pub(super) fn manifest(language: &Language) -> Value {
    let Language { name, id, .. } = language;
    let extensions: Vec<_> = language.extensions.iter().map(|it| format!(".{it}")).collect();
    json!({
        "name": id,
        "displayName": name,
        "description": format!("Support for the language {name}"),
        "version": "0.1.0",
        "publisher": "local",
        "categories": ["Programming Languages"],
        "engines": { "vscode": VS_CODE_VERSION },
        "activationEvents": [format!("onLanguage:{id}")],
        "main": format!("./{CLIENT_FILE}"),
        "contributes": {
            "languages": [{
                "id": id,
                "aliases": [name],
                "extensions": extensions,
                "configuration": format!("./{CONFIGURATION_FILE}"),
            }],
            "grammars": [{
                "language": id,
                "scopeName": language.scope(),
                "path": format!("./{GRAMMAR_FILE}"),
            }],
            "commands": [{
                "command": format!("{id}.restartServer"),
                "title": "Restart the language server",
                "category": name,
            }],
            "configuration": {
                "title": name,
                "properties": {
                    language.setting(): {
                        "type": "array",
                        "items": { "type": "string" },
                        "default": language.command(),
                        "scope": "machine-overridable",
                        "description": "The language server's program, and then its arguments. \
                                        An empty list starts no server.",
                    },
                },
            },
        },
        "dependencies": { "vscode-languageclient": CLIENT_VERSION },
    })
}

pub(super) fn configuration(conventions: &Conventions) -> Value {
    let mut comments = json!({});
    if let Some(opener) = &conventions.line_comment {
        comments["lineComment"] = json!(opener);
    }
    if let Some(pair) = &conventions.block_comment {
        comments["blockComment"] = json!(pair);
    }
    let mut closing = Vec::new();
    let mut surrounding = Vec::new();
    // The bracket that ends `${` closes itself already.
    for [open, close] in conventions.brackets.iter().filter(|[open, _]| open.len() == 1) {
        closing.push(json!({ "open": open, "close": close }));
        surrounding.push(json!([open, close]));
    }
    for quote in &conventions.quotes {
        closing.push(json!({ "open": quote, "close": quote, "notIn": ["string", "comment"] }));
        surrounding.push(json!([quote, quote]));
    }
    let signs = conventions.signs_in_names.iter().map(|&it| format!("\\x{:02X}", u32::from(it)));
    let word = format!(r"[\p{{L}}\p{{M}}\p{{N}}_{}]+", signs.collect::<String>());
    json!({
        "comments": comments,
        "brackets": conventions.brackets,
        "autoClosingPairs": closing,
        "surroundingPairs": surrounding,
        "wordPattern": { "pattern": word, "flags": "u" },
        "folding": { "offSide": conventions.is_indented },
    })
}

/// What `vsce` leaves out of the package.
pub(super) fn ignored() -> String {
    [super::folder::RECORD_FILE, super::NEOVIM_FILE, super::HELIX_FILE, "*.vsix\n"].join("\n")
}

pub(super) fn readme(language: &Language) -> String {
    let name = escape::markdown(&language.name);
    let id = &language.id;
    let setting = language.setting();
    let extensions: Vec<_> = language.extensions.iter().map(|it| format!("`*.{it}`")).collect();
    let extensions = extensions.join(", ");
    format!(
        "# {name}

Colours, comments, brackets and a language server for {extensions}.

The setting `{setting}` holds the server's program and its arguments. The program must be
on the `PATH`, or be given by its full path.

## Building

```sh
npm install
npx @vscode/vsce package --allow-missing-repository --skip-license
code --install-extension {id}-0.1.0.vsix
```

To publish it, set `publisher` and `repository` in `package.json`, and add a licence.
"
    )
}
