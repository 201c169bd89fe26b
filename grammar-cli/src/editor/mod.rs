//! The files that take a grammar's language into VS Code, Neovim and Helix.

mod conventions;
pub(crate) mod folder;
mod gaps;
mod helix;
mod language;
mod letters;
mod lexer;
mod neovim;
mod textmate;
mod vscode;

pub(crate) use language::Language;

use crate::file::File;
use conventions::Conventions;
use folder::Entry;
use gaps::Gap;
use grammar_core::lexer::Dfa;
use grammar_core::model::Model;
use serde_json::Value;

const NEOVIM_FILE: &str = "neovim.lua";
const HELIX_FILE: &str = "helix.toml";

pub(crate) struct Support {
    pub(crate) entries: Vec<Entry>,
    /// What could not be translated exactly.
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn support(language: &Language, model: &Model, dfa: &Dfa, file: &File) -> Support {
    let lexer = lexer::Lexer::new(model, dfa);
    let conventions = Conventions::of(&lexer);
    let (grammar, mut gaps) = textmate::grammar(&lexer, language);
    gaps.extend(Gap::declared(&lexer));
    let json = |value: Value| format!("{value:#}\n");
    let entries = [
        ("package.json", json(vscode::manifest(language))),
        (vscode::GRAMMAR_FILE, json(grammar)),
        (vscode::CONFIGURATION_FILE, json(vscode::configuration(&conventions))),
        (vscode::CLIENT_FILE, vscode::CLIENT.to_owned()),
        ("README.md", vscode::readme(language)),
        (".vscodeignore", vscode::ignored()),
        (NEOVIM_FILE, neovim::plugin(language, &conventions)),
        (HELIX_FILE, helix::languages(language, &conventions)),
    ];
    Support {
        entries: entries.map(|(name, text)| Entry { name, text }).into(),
        warnings: gaps::warnings(&gaps, file),
    }
}
