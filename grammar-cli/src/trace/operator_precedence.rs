//! An operator-precedence parse. It tells no rules apart, so each phrase is just `N`.

use super::line::{Line, last_words};
use crate::outcome::Status;
use crate::workbench::Token;
use grammar_core::model::{Grammar, Symbol, TerminalId};
use grammar_core::workbench::{Relation, Relations};

/// A token without a relation is skipped, and a phrase without a production is reduced all the
/// same. Either makes the input faulty.
pub(crate) fn by_precedence(
    grammar: &Grammar,
    relations: &Relations,
    tokens: &[Token],
) -> (Vec<Line>, Status) {
    let mut parse = Parse { grammar, relations, stack: vec![BOTTOM], status: Status::Fine };
    let mut lines = Vec::new();
    let mut next = 0;
    loop {
        let line = Line { stack: parse.shown(&parse.stack), next, action: String::new(), moves: 0 };
        let (_, top) = last_terminal(&parse.stack);
        let ahead = tokens.get(next).map_or(TerminalId::END, |token| token.terminal);
        let left = grammar.name(Symbol::Terminal(top));
        let right = grammar.name(Symbol::Terminal(ahead));
        let action = match parse.relation(top, ahead) {
            None if ahead == TerminalId::END => {
                let action = if parse.stack == [BOTTOM, Entry::Phrase] {
                    "accept".to_owned()
                } else {
                    parse.error(&format!("the input cannot end after {left}"))
                };
                lines.push(Line { action, ..line });
                return (lines, parse.status);
            }
            None => {
                next += 1;
                parse.error(&format!("no relation between {left} and {right}; skip {right}"))
            }
            Some(Relation::Takes) => {
                let handle = parse.reduce();
                let looks_alike = |symbols: &[Symbol]| {
                    symbols.iter().map(|&symbol| Entry::of(symbol)).eq(handle.iter().copied())
                };
                match grammar.live_productions().find(|(_, it)| looks_alike(&it.symbols)) {
                    Some((id, _)) => format!("{left} ⋗ {right}: reduce {}", grammar.show(id, None)),
                    None => {
                        let shown = parse.shown(&handle);
                        parse.error(&format!("no production looks like {shown}; reduce it"))
                    }
                }
            }
            Some(relation) => {
                parse.stack.push(Entry::Terminal(ahead));
                next += 1;
                format!("{left} {} {right}: shift", relation.sign())
            }
        };
        lines.push(Line { action, ..line });
    }
}

/// What the stack holds.
#[derive(Clone, Copy, PartialEq)]
enum Entry {
    Terminal(TerminalId),
    Phrase,
}

const BOTTOM: Entry = Entry::Terminal(TerminalId::END);

impl Entry {
    fn of(symbol: Symbol) -> Self {
        symbol.terminal().map_or(Self::Phrase, Self::Terminal)
    }
}

struct Parse<'a> {
    grammar: &'a Grammar,
    relations: &'a Relations,
    stack: Vec<Entry>,
    status: Status,
}

impl Parse<'_> {
    /// Where two relations hold, the first wins.
    fn relation(&self, left: TerminalId, right: TerminalId) -> Option<Relation> {
        self.relations.0.get(&[left, right])?.first().copied()
    }

    /// Replaces the handle with a phrase, and returns it. The handle reaches down from the top for
    /// as long as its terminals have equal precedence, and takes in the phrases around them.
    fn reduce(&mut self) -> Vec<Entry> {
        let (mut position, mut upper) = last_terminal(&self.stack);
        let start = loop {
            let (below, lower) = last_terminal(&self.stack[..position]);
            if self.relation(lower, upper) != Some(Relation::Equals) {
                break below + 1;
            }
            position = below;
            upper = lower;
        };
        let handle = self.stack.split_off(start);
        self.stack.push(Entry::Phrase);
        handle
    }

    /// Notes that the input is faulty, and gives the action to show.
    fn error(&mut self, message: &str) -> String {
        self.status = Status::Faulty;
        format!("error: {message}")
    }

    fn shown(&self, entries: &[Entry]) -> String {
        last_words(entries.iter().map(|entry| match *entry {
            Entry::Terminal(terminal) => self.grammar.name(Symbol::Terminal(terminal)),
            Entry::Phrase => "N",
        }))
    }
}

/// The topmost terminal of `entries`, with its position.
fn last_terminal(entries: &[Entry]) -> (usize, TerminalId) {
    let terminal = |(position, entry): (usize, &Entry)| match *entry {
        Entry::Terminal(terminal) => Some((position, terminal)),
        Entry::Phrase => None,
    };
    entries.iter().enumerate().rev().find_map(terminal).unwrap_or((0, TerminalId::END))
}
