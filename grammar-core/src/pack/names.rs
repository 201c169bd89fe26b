//! What messages call terminals and rules.

use crate::analysis::{First, reachable};
use crate::collections::Id;
use crate::model::{Grammar, Model, TerminalId, TerminalKind};
use std::cmp::Reverse;

/// What a terminal is called.
#[derive(Clone, Copy, Debug)]
pub enum TerminalName<'a> {
    /// A literal, with its quotes.
    Literal(&'a str),
    /// A token with a pattern: its name and its label.
    Pattern(&'a str, &'a str),
    /// The same for a terminal whose text is not worth showing.
    Textless(&'a str, &'a str),
}

/// The name of each terminal.
pub fn terminal_names(model: &Model) -> impl Iterator<Item = TerminalName<'_>> {
    model.grammar.terminals.entries().map(|(id, terminal)| {
        let name = if id == TerminalId::END { "end of input" } else { &terminal.name };
        let label = terminal.label.as_deref().unwrap_or(if id == TerminalId::INVALID {
            "an unknown token"
        } else {
            name
        });
        match terminal.kind {
            TerminalKind::Literal(_) => TerminalName::Literal(name),
            TerminalKind::Named if !model.lexicon.may_be_empty(id) => {
                TerminalName::Pattern(name, label)
            }
            _ => TerminalName::Textless(name, label),
        }
    })
}

/// The labels of rules with the terminals that each begins with. The widest comes first, and of
/// two alike the later, which is likelier to be the inner one.
pub fn rule_labels(grammar: &Grammar) -> Vec<(&str, Vec<u16>)> {
    if grammar.rules.iter().all(|rule| rule.label.is_none()) {
        return Vec::new();
    }
    let first = First::of(grammar);
    let labelled = |id| {
        let terminals =
            first.sets[id].iter().filter(|&it| it != TerminalId::ERROR).map(|it| it.index() as u16);
        Some((grammar.rules[id].label.as_deref()?, terminals.collect::<Vec<_>>()))
    };
    let mut labels: Vec<_> = reachable(grammar).iter().filter_map(labelled).collect();
    labels.reverse();
    labels.sort_by_key(|(_, terminals)| Reverse(terminals.len()));
    labels
}
