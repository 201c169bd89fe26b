//! What editors call the language, which files are in it, and how its server starts.

use crate::arguments::Editor;
use crate::outcome::WrongCall;
use grammar_core::lower::naming::snake_case;
use std::path::Path;

/// Names of files and folders that say nothing about a language.
const COMMON_NAMES: [&str; 9] =
    ["syntax", "parser", "parse", "grammar", "lib", "main", "mod", "src", "-"];
const FALLBACK_NAME: &str = "language";

pub(crate) struct Language {
    /// What people read.
    pub(crate) name: String,
    /// What programs read: small ASCII letters, digits and `-`.
    pub(crate) id: String,
    /// The endings of its files, without the first dot.
    pub(crate) extensions: Vec<String>,
    pub(crate) program: String,
    pub(crate) arguments: Vec<String>,
}

impl Language {
    pub(crate) fn new(options: &Editor, parser_name: &str) -> Result<Self, WrongCall> {
        let name = options.name.clone().unwrap_or_else(|| default_name(parser_name, &options.file));
        let id = match &options.name {
            Some(name) => id_of(name),
            None => id_of(&snake_case(&name)),
        };
        if id.is_empty() || name.contains(char::is_control) {
            return Err(WrongCall::UnusableName);
        }
        let mut extensions =
            options.extensions.iter().map(|it| extension(it)).collect::<Result<Vec<_>, _>>()?;
        if extensions.is_empty() {
            extensions.push(id.replace('-', ""));
        }
        let mut arguments = match &options.server {
            Some(command) => words(command).ok_or(WrongCall::UnusableServer)?,
            None => vec![id.clone(), "--lsp".to_owned()],
        };
        if arguments.first().is_none_or(String::is_empty) {
            return Err(WrongCall::UnusableServer);
        }
        let program = arguments.remove(0);
        Ok(Self { name, id, extensions, program, arguments })
    }

    pub(super) fn scope(&self) -> String {
        format!("source.{}", self.id)
    }

    /// The key of the VS Code setting that holds the server's command.
    pub(super) fn setting(&self) -> String {
        format!("{}.server.command", self.id)
    }

    pub(super) fn command(&self) -> Vec<&str> {
        [&self.program].into_iter().chain(&self.arguments).map(String::as_str).collect()
    }
}

/// The parser's name without `Parser`, or else the nearest telling name in the file's path.
fn default_name(parser_name: &str, file: &Path) -> String {
    let own = parser_name.strip_suffix("Parser").unwrap_or(parser_name);
    if !own.is_empty() {
        return own.to_owned();
    }
    let path = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
    let mut stems = path.ancestors().filter_map(|part| part.file_stem()?.to_str());
    stems.find(|stem| !COMMON_NAMES.contains(stem)).unwrap_or(FALLBACK_NAME).to_owned()
}

fn id_of(name: &str) -> String {
    // Or `C++` and `C#` would both take the place of `C`.
    let spelled = name.to_ascii_lowercase().replace('+', "p").replace('#', "sharp");
    let words = spelled.split(|it: char| !it.is_ascii_alphanumeric());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}

/// `lox`, `.lox` and `*.lox` are the same. Editors would take other signs for a glob or a path.
fn extension(written: &str) -> Result<String, WrongCall> {
    let ending = written.strip_prefix("*.").or(written.strip_prefix('.')).unwrap_or(written);
    let is_plain = |character: char| character.is_alphanumeric() || "_-+".contains(character);
    if ending.split('.').all(|part| !part.is_empty() && part.chars().all(is_plain)) {
        Ok(ending.to_owned())
    } else {
        Err(WrongCall::UnusableExtension { written: written.to_owned() })
    }
}

/// The words of `command`, unless a quote stays open. A backslash is plain, for Windows' paths.
fn words(command: &str) -> Option<Vec<String>> {
    let mut words = Vec::new();
    let mut word: Option<String> = None;
    let mut quote = None;
    for character in command.chars() {
        match quote {
            Some(open) if open == character => quote = None,
            None if matches!(character, '"' | '\'') => {
                quote = Some(character);
                word.get_or_insert_default();
            }
            None if character.is_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.extend(word);
    quote.is_none().then_some(words)
}
