//! The grammar as it would be after some edits, with its table.

use super::edit::{self, Edit};
use super::parse::{Node, Outcome, nodes_of, parse};
use crate::collections::{IdVec, Map, Set};
use crate::diagnostic::{Diagnostics, Fault, Origin};
use crate::explain::fork::Engine;
use crate::explain::sentences::Sentence;
use crate::lint;
use crate::lr::{self, Conflict, Table};
use crate::model::{Grammar, Model, TerminalId};
use crate::syntax::{self, Algorithm};
use std::cell::OnceCell;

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
    pub(super) model: Model,
    pub(super) table: Table,
    /// Whether the compiler finds no tie in it, once that has been asked.
    pub(super) is_free_of_ties: OnceCell<bool>,
    /// Its GLR parser, made when it is first needed.
    engine: OnceCell<Option<Engine>>,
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
        let Some(construction) = model.settings.algorithm().construction() else {
            return Err(NoTable::Faulty);
        };
        if !model.is_whole || inlines_itself {
            return Err(NoTable::Faulty);
        }
        let grammar = &model.grammar;
        let mut table =
            lr::build_within(grammar, construction, most_steps).map_err(|_| NoTable::TooLarge)?;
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
        Ok(Self {
            model,
            table,
            terminals,
            is_free_of_ties: OnceCell::new(),
            engine: OnceCell::new(),
        })
    }

    /// Parses a `sentence` of the original grammar.
    pub(super) fn parse(&self, sentence: &Sentence, steps: &mut usize) -> Outcome {
        parse(&self.model.grammar, &self.table, &self.renumbered(sentence), steps)
    }

    /// The nodes of the tree that its parser gives `sentence`.
    pub(super) fn nodes(&self, sentence: &Sentence) -> Option<Vec<Node>> {
        if self.model.settings.algorithm() == Algorithm::Glr
            && let Some(engine) = self.engine.get_or_init(|| Engine::of(&self.model, &self.table))
        {
            let parse = engine.parse(&self.renumbered(sentence))?;
            return Some(nodes_of(&self.model.grammar, &parse.winner));
        }
        match self.parse(sentence, &mut 0) {
            Outcome::Accepted(nodes) => Some(nodes),
            _ => None,
        }
    }

    fn renumbered(&self, sentence: &Sentence) -> Sentence {
        let tokens = sentence.tokens.iter().map(|&token| self.terminals[token]).collect();
        Sentence { start: sentence.start, tokens, focus: sentence.focus.clone() }
    }
}

/// What has no effect in a grammar: all that would earn a warning, and each production that is
/// never finished, which earns none while another of its alternative is.
pub(super) fn idle_parts(model: &Model, table: &Table) -> Set<String> {
    let grammar = &model.grammar;
    let mut diagnostics = Diagnostics::default();
    lint::report_idle(model, table, &mut diagnostics);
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
