//! What a Lex file knows of its Bison file: the tokens that it can return.

use super::c;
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
    /// The C code after the rules.
    pub(super) epilogue: &'a str,
    names: Map<&'a str, Value>,
    /// `api.token.prefix`.
    prefix: String,
    used: Set<TerminalId>,
}

impl<'a> Vocabulary<'a> {
    /// The grammar leaves out what only C sees, so that is taken from the `source`.
    pub(super) fn of(source: &'a str, model: &'a Model) -> Self {
        let grammar = &model.grammar;
        let mut sections = source.splitn(3, "\n%%");
        let declarations = c::tokens(sections.next().unwrap_or_default());
        let productions = reachable_productions(grammar);
        let symbols = productions.iter().flat_map(|(_, production)| &production.symbols);
        let used: Set<_> = symbols.filter_map(|symbol| symbol.terminal()).collect();

        // `%token NAME 300` gives a token its number.
        let numbered = declarations.windows(2).filter_map(|it| Some((&*it[0], c::number(&it[1])?)));
        let numbers: Map<_, _> = numbered.collect();
        let mut names = Map::default();
        let mut characters = Map::default();
        for (id, terminal) in grammar.terminals.entries() {
            let name = terminal.name.as_str();
            match &terminal.kind {
                TerminalKind::Named => match numbers.get(name).copied().and_then(char::from_u32) {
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

        let setting = c::tokens("api.token.prefix");
        let at = declarations.windows(setting.len()).position(|it| it == setting);
        let value =
            at.and_then(|at| declarations[at + setting.len()..].iter().find(|it| *it != "{"));
        let prefix = value.map_or("", |it| it.trim_matches('"')).to_owned();
        let epilogue = sections.nth(1).unwrap_or_default();
        Self { grammar, end: model.lexicon.end, characters, epilogue, names, prefix, used }
    }

    /// What a name of C stands for, if it is a token.
    pub(super) fn named(&self, name: &str) -> Option<Value> {
        let bare = name.strip_prefix(&self.prefix).and_then(|bare| self.names.get(bare));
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
