//! Strings and sets of symbols, to and from text in the grammar's notation.

use super::{Worked, WorkingFault};
use grammar_core::model::{Grammar, RuleKind, Symbol, TerminalId, TerminalKind, TerminalSet};
use grammar_core::syntax::Notation;

/// The symbols in `text`. The longest name wins, so `E+T` needs no spaces.
pub(crate) fn read(grammar: &Grammar, text: &str) -> Worked<Vec<Symbol>> {
    let spellings = spellings(grammar);
    let mut symbols = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        // Of equal spellings the last is taken, so this goes backwards.
        let fitting = spellings.iter().rev().filter(|(spelling, _)| rest.starts_with(spelling));
        let Some((spelling, symbol)) = fitting.max_by_key(|(spelling, _)| spelling.len()) else {
            return Err(WorkingFault::UnknownSymbol { rest: rest.to_owned() });
        };
        symbols.extend(*symbol);
        rest = rest[spelling.len()..].trim_start();
    }
    Ok(symbols)
}

/// Each way to write a symbol, or the empty string. Earlier ones win over later ones.
pub(crate) fn spellings(grammar: &Grammar) -> Vec<(String, Option<Symbol>)> {
    let terminals = grammar.terminals.ids().filter(|&id| id != TerminalId::INVALID);
    let rules = grammar.rules.ids().filter(|&id| grammar.rules[id].kind != RuleKind::Accept);
    // The grammar's own `error` must win over the reserved one.
    let all = rules.map(Symbol::Rule).chain(terminals.rev().map(Symbol::Terminal));
    let mut spellings: Vec<_> = all.map(|it| (grammar.name(it).to_owned(), Some(it))).collect();
    for (id, terminal) in grammar.terminals.entries() {
        if let TerminalKind::Literal(literal) = &terminal.kind {
            spellings.push((literal.text.clone(), Some(Symbol::Terminal(id))));
        }
    }
    spellings.push(("$".to_owned(), Some(Symbol::Terminal(TerminalId::END))));
    spellings.extend(["ε", "λ", "%empty"].map(|empty| (empty.to_owned(), None)));
    spellings.retain(|(spelling, _)| !spelling.is_empty());
    spellings
}

/// `symbols` with spaces between, or the sign of the empty string.
pub(crate) fn string(grammar: &Grammar, symbols: &[Symbol]) -> String {
    if symbols.is_empty() {
        return grammar.notation.empty().to_owned();
    }
    symbols.iter().map(|&symbol| grammar.name(symbol)).collect::<Vec<_>>().join(" ")
}

/// The members of a set. A course lists them as they first appear, and then `$` and `ε`. For other
/// grammars they are sorted.
pub(crate) fn members<'a>(
    grammar: &'a Grammar,
    terminals: &TerminalSet,
    has_empty: bool,
) -> Vec<&'a str> {
    let mut terminals: Vec<_> = terminals.iter().collect();
    terminals.sort_by_key(|&terminal| terminal == TerminalId::END);
    let names = terminals.into_iter().map(|terminal| grammar.name(Symbol::Terminal(terminal)));
    let mut names: Vec<_> = names.chain(has_empty.then_some(grammar.notation.empty())).collect();
    if grammar.notation == Notation::Yacc {
        names.sort_unstable();
    }
    names
}
