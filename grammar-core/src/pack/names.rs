//! What messages call terminals.

use crate::model::{Model, TerminalId, TerminalKind};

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
