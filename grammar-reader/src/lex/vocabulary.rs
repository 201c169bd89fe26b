//! What a Lex file knows of its Bison file: the tokens that it can return.

use crate::bison::CPart;
use grammar_core::analysis::reachable_productions;
use grammar_core::collections::{Map, Set};
use grammar_core::model::{Grammar, Model, TerminalId, TerminalKind};

/// What an action gives to the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    Nothing,
    Token(TerminalId),
    /// `yytext[0]`.
    FirstCharacter,
    /// The end of the input.
    End,
    /// A token that the grammar does not have.
    Invalid,
    /// The program stops.
    Failure,
}

pub(super) struct Vocabulary<'a> {
    pub(super) grammar: &'a Grammar,
    /// The token for the end of the input, if a rule has it.
    pub(super) end: Option<TerminalId>,
    /// The tokens whose numbers are known, as characters: those in single quotes that some parse
    /// can take, and those that are declared with one.
    pub(super) characters: Map<char, TerminalId>,
    pub(super) c_part: &'a CPart,
    names: Map<&'a str, Value>,
    used: Set<TerminalId>,
}

impl<'a> Vocabulary<'a> {
    pub(super) fn of(c_part: &'a CPart, model: &'a Model) -> Self {
        let grammar = &model.grammar;
        let productions = reachable_productions(grammar);
        let symbols = productions.iter().flat_map(|(_, production)| &production.symbols);
        let used: Set<_> = symbols.filter_map(|symbol| symbol.terminal()).collect();

        let code_of = |name: &str| {
            let number = *c_part.token_numbers.get(name)?;
            char::from_u32(number.try_into().ok()?)
        };
        let mut names = Map::default();
        let mut characters = Map::default();
        for (id, terminal) in grammar.terminals.entries() {
            let name = terminal.name.as_str();
            match &terminal.kind {
                TerminalKind::Named => match code_of(name) {
                    Some('\0') => _ = names.insert(name, Value::End),
                    code => {
                        names.insert(name, Value::Token(id));
                        characters.extend(code.map(|code| (code, id)));
                    }
                },
                TerminalKind::Literal(literal) if name.starts_with('\'') && used.contains(&id) => {
                    characters.extend(literal.text.chars().map(|character| (character, id)));
                }
                _ => {}
            }
        }
        names.insert("YYEOF", Value::End);
        names.extend(["YYerror", "YYUNDEF", "YYERRCODE"].map(|name| (name, Value::Invalid)));

        Self { grammar, end: model.lexicon.end, characters, c_part, names, used }
    }

    /// What a name of C stands for, if it is a token.
    pub(super) fn named(&self, name: &str) -> Option<Value> {
        let bare =
            name.strip_prefix(&self.c_part.token_prefix).and_then(|bare| self.names.get(bare));
        bare.or(self.names.get(name)).copied()
    }

    /// What the parser makes of a number or a character, unless Bison may have given it to a token.
    pub(super) fn numbered(&self, code: u32) -> Option<Value> {
        match char::from_u32(code).and_then(|character| self.characters.get(&character)) {
            _ if code == 0 => Some(Value::End),
            Some(&terminal) => Some(Value::Token(terminal)),
            None => (code <= 0xFF).then_some(Value::Invalid),
        }
    }

    /// Whether `value` is a token that no parse can take.
    pub(super) fn is_refused(&self, value: Value) -> bool {
        value == Value::Invalid || matches!(value, Value::Token(it) if !self.used.contains(&it))
    }
}
