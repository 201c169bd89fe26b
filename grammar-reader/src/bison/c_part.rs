//! What a Bison file says only to C. A Lex file's actions are read against it.

use super::scanner::{Kind, Token};
use grammar_core::collections::Map;

/// The C code of a Bison file, and the names and numbers that its tokens have there.
#[derive(Debug, Default)]
pub struct CPart {
    /// Where macros and functions are defined: each `%{ … %}` and `%code`, and the last section.
    pub(crate) definitions: Vec<Code>,
    /// All other code in braces: the actions of rules, `%initial-action` and their like.
    pub(crate) actions: Vec<Code>,
    /// The number in `%token NAME 300`.
    pub(crate) token_numbers: Map<String, usize>,
    /// `api.token.prefix`.
    pub(crate) token_prefix: String,
}

/// Some C, without the brackets around it.
#[derive(Debug)]
pub(crate) struct Code {
    /// The line that it starts on, from 1.
    pub(crate) line: usize,
    pub(crate) text: String,
}

impl CPart {
    /// Adds the code among the `tokens` of `source`, and that after them.
    pub(super) fn add_code(&mut self, source: &str, tokens: &[Token<'_>]) {
        let mut line = 1;
        let mut counted = 0;
        for (index, token) in tokens.iter().enumerate() {
            let place = token.origin.bytes();
            line += source[counted..place.start].matches('\n').count();
            counted = place.start;
            // A word such as `requires` may stand between `%code` and its braces.
            let follows_code = match &tokens[..index] {
                [.., directive, Token { kind: Kind::Name, .. }] | [.., directive] => {
                    directive.text == "%code"
                }
                [] => false,
            };
            let inside = |bracket: usize| &source[place.start + bracket..place.end - bracket];
            let (list, text) = match token.kind {
                Kind::Prologue => (&mut self.definitions, inside("%{".len())),
                Kind::Code if follows_code => (&mut self.definitions, inside("{".len())),
                Kind::Code => (&mut self.actions, inside("{".len())),
                Kind::End => (&mut self.definitions, &source[place.end..]),
                _ => continue,
            };
            list.push(Code { line, text: text.to_owned() });
        }
    }
}
