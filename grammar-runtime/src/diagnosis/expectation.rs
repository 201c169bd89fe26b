//! What a message calls the tokens that could have come.

use super::operators::{Operators, Purpose};
use crate::language::Vocabulary;
use crate::recogniser::Context;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::labels::{Label, LabelTable};
use grammar_tables::lr::State;

/// The labelled rules that can begin at one place, in the order of preference.
#[derive(Default)]
pub(crate) struct RulesHere {
    table: Option<&'static LabelTable<'static>>,
    labels: Vec<Label>,
}

impl RulesHere {
    /// The rules that can begin with one of the `expected` terminals, for this LR `parser`.
    pub(super) fn of(
        table: &'static LabelTable<'static>,
        parser: Context<'_>,
        expected: &[Terminal],
    ) -> Self {
        let mut labels = Vec::new();
        for &terminal in expected {
            for frame in parser.table.states_before(parser, terminal) {
                let predicted = table.beginning_in(State(frame.0));
                labels.extend(predicted.filter(|&label| table.can_begin_with(label, terminal)));
            }
        }
        labels.sort();
        labels.dedup();
        Self { table: Some(table), labels }
    }

    /// The label of a rule that can begin with `terminal`.
    pub(crate) fn beginning_with(&self, terminal: Terminal) -> Option<&'static str> {
        self.first_label(|table, label| table.can_begin_with(label, terminal))
    }

    /// The label of a rule that `terminal` is all of.
    pub(crate) fn made_of(&self, terminal: Terminal) -> Option<&'static str> {
        self.first_label(|table, label| table.can_be(label, terminal))
    }

    fn first_label(&self, fits: impl Fn(&LabelTable<'_>, Label) -> bool) -> Option<&'static str> {
        let table = self.table?;
        self.labels.iter().find(|&&label| fits(table, label)).map(|&label| table.text(label))
    }
}

/// The words for the `expected` terminals, each once, in a message about finding `found`.
pub(super) fn names(
    vocabulary: &Vocabulary,
    expected: &[Terminal],
    found: Terminal,
    rules: &RulesHere,
    operators: &Operators,
) -> Vec<&'static str> {
    let is_operator = |terminal: Terminal| operators.terminals.contains(&terminal);
    let mut listed = expected.to_vec();
    if !operators.terminals.is_empty() {
        listed.sort_by_key(|&it| (is_operator(it), Purpose::of(vocabulary, it)));
    }
    // It would be no help to ask for an operator at the second `<` of `a < b < c`.
    let found_an_operator = operators.later.contains(&found)
        && vocabulary.name(found).is_sign()
        && Purpose::of(vocabulary, found) == Purpose::Unknown;
    let mut names = Vec::new();
    for terminal in listed {
        let name = match rules.beginning_with(terminal) {
            Some(label) => label,
            None if is_operator(terminal) && !found_an_operator => "an operator",
            None => vocabulary.name(terminal).label(),
        };
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}
