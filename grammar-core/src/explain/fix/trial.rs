//! The grammar as it would be after some edits, with its table.

use super::edit::{self, Edit};
use super::parse::{Outcome, parse};
use super::sentences::Sentence;
use crate::collections::{IdVec, Map, Set};
use crate::diagnostic::{Diagnostics, Fault, Origin};
use crate::lint;
use crate::lr::{self, Conflict, Table};
use crate::model::{Grammar, TerminalId};
use crate::syntax::{self, Algorithm};

/// A conflict in terms that stay the same when the grammar is built again.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Signature {
    token: String,
    pub(super) has_shift: bool,
    alternatives: Vec<Origin>,
}

impl Signature {
    pub(super) fn of(grammar: &Grammar, conflict: &Conflict) -> Self {
        let origins = conflict.reductions.iter().map(|&id| grammar.productions[id].origin);
        Self {
            token: grammar.terminals[conflict.terminal].name.clone(),
            has_shift: conflict.has_shift,
            alternatives: origins.collect(),
        }
    }
}

/// Why some edits give no trial.
pub(super) enum NoTable {
    Faulty,
    TooLarge,
}

#[derive(Debug)]
pub(super) struct Trial {
    pub(super) grammar: Grammar,
    pub(super) table: Table,
    /// New declarations renumber the terminals. This has the new number of each old one.
    terminals: IdVec<TerminalId, TerminalId>,
}

impl Trial {
    /// `original` is the grammar of `source`. IELR(1) may take `most_steps` to split states.
    pub(super) fn of(
        source: &syntax::Grammar,
        original: &Grammar,
        edits: &[Edit],
        most_steps: usize,
    ) -> Result<Self, NoTable> {
        let mut diagnostics = Diagnostics::default();
        let model = crate::prepare(&edit::apply(source, edits), &mut diagnostics);
        let faults = diagnostics.sorted();
        let inlines_itself =
            faults.iter().any(|it| matches!(it.fault, Fault::RecursiveInline { .. }));
        let Algorithm::Lr(construction) = model.settings.algorithm() else {
            return Err(NoTable::Faulty);
        };
        if !model.is_whole || inlines_itself {
            return Err(NoTable::Faulty);
        }
        let grammar = model.grammar;
        let mut table =
            lr::build_within(&grammar, construction, most_steps).map_err(|_| NoTable::TooLarge)?;
        // Where a conflict is expected, the choice is made, and no input can count on the other.
        if matches!(edits, [Edit::ExpectReductions(_)]) {
            for row in table.rows.iter_mut() {
                row.conflicts.retain(|conflict| conflict.has_shift);
            }
        }
        let by_name: Map<_, _> =
            grammar.terminals.entries().map(|(id, it)| (&it.name, id)).collect();
        let renumbered = original.terminals.iter().map(|it| by_name.get(&it.name).copied());
        let terminals = renumbered.map(|id| id.unwrap_or(TerminalId::INVALID)).collect();
        Ok(Self { grammar, table, terminals })
    }

    /// Parses a `sentence` of the original grammar.
    pub(super) fn parse(&self, sentence: &Sentence, steps: &mut usize) -> Outcome {
        let tokens = sentence.tokens.iter().map(|&token| self.terminals[token]).collect();
        let renumbered = Sentence { start: sentence.start, tokens, focus: sentence.focus.clone() };
        parse(&self.grammar, &self.table, &renumbered, steps)
    }
}

/// What has no effect in a grammar: all that would earn a warning, and each production that is
/// never finished, which earns none while another of its alternative is.
pub(super) fn idle_parts(grammar: &Grammar, table: &Table) -> Set<String> {
    let mut diagnostics = Diagnostics::default();
    lint::report_idle(grammar, false, table, &mut diagnostics);
    let mut parts: Set<_> = diagnostics.sorted().iter().map(|it| it.fault.to_string()).collect();

    // A production that only loses conflicts may still win once they are settled.
    let mut finished = lint::finished_productions(grammar, table);
    for &id in table.conflicts().flat_map(|(_, conflict)| &conflict.reductions) {
        finished.insert(id);
    }
    let reachable = crate::analysis::reachable_productions(grammar);
    let unfinished = reachable.into_iter().filter(|&(id, _)| !finished.contains(id));
    parts.extend(unfinished.map(|(id, _)| grammar.show(id, None)));
    parts
}
