//! What settles each conflict of a GLR parser, and the search for those that nothing settles.
//!
//! Candidates come from two sources: short sentences with one production within another, and
//! `unify`, for each pair of a conflict's actions. Neither knows of preferences or of a third
//! reading. So every candidate goes through the real parser, and only a tie that it meets counts.

mod engine;

pub(super) use engine::{Engine, Move};

use super::context::Context;
use super::convention::Shapes;
use super::example::{self, Example};
use super::group::{Site, Sorter};
use super::sentences::{Sentence, Sentences};
use super::{Derivation, Effort, FIRST_SEARCH, GROWTH};
use crate::collections::Map;
use crate::lr::{Conflict, StateId, Table};
use crate::model::{Model, Symbol, TerminalId};
use crate::syntax;

/// How many steps of the search take as long as parsing one short sentence. The sentences are
/// allowed as much time as the search.
const STEPS_PER_SENTENCE: usize = 50;
/// The fewest steps that a pair of actions gets in its first search.
const SHORTEST_SEARCH: usize = 100;

/// What decides between the parses of a fork.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Settlement {
    /// Nothing: some input has two readings of equal score.
    Tied,
    /// The input that was found to have two readings has a best one.
    Preference,
    /// Later tokens, as far as is known: no input with two readings was found.
    Lookahead,
}

/// The forks at which some input has two readings.
#[derive(Debug, Default)]
pub(super) struct Findings {
    by_cell: Map<(StateId, TerminalId), (Settlement, Example)>,
    /// The steps that it took to find them.
    pub(super) steps: usize,
}

impl Findings {
    /// Searches from `sites`, which are conflicts of `table`. It may find ties at others too.
    pub(super) fn search(
        source: &syntax::Grammar,
        model: &Model,
        table: &Table,
        sites: &[Site<'_>],
        effort: Effort,
    ) -> Self {
        let Some(engine) = Engine::of(model, table) else { return Self::default() };
        let grammar = &model.grammar;
        let context = Context::new(grammar, table, effort.steps);
        let shapes = Shapes::new(source, grammar);
        let sorter = Sorter { grammar, table, expander: &context.expander, shapes: &shapes };
        let sentences = Sentences::new(&sorter);
        let mut search = Search { context: &context, engine, findings: Self::default() };

        let mut short: Vec<_> = sentences.covering().collect();
        short.extend(sentences.nested((effort.steps / STEPS_PER_SENTENCE).max(1)));
        short.sort_by_key(|sentence| sentence.tokens.len());
        for sentence in &short {
            search.parse(sentence);
        }
        search.unify_all(&sentences, sites);

        let steps = effort.steps - context.steps.get() + short.len() * STEPS_PER_SENTENCE;
        Self { steps, ..search.findings }
    }

    pub(super) fn settlement(&self, (state, conflict): Site<'_>) -> Settlement {
        let found = self.by_cell.get(&(state, conflict.terminal));
        found.map_or(Settlement::Lookahead, |&(settlement, _)| settlement)
    }

    pub(super) fn is_tied(&self, site: Site<'_>) -> bool {
        self.settlement(site) == Settlement::Tied
    }

    pub(super) fn example(&self, (state, conflict): Site<'_>) -> Option<Example> {
        self.by_cell.get(&(state, conflict.terminal)).map(|(_, example)| example.clone())
    }

    /// Keeps the first example for each fork, unless a later one is a tie and that was none.
    fn note(&mut self, cell: (StateId, TerminalId), settlement: Settlement, example: Example) {
        if self.by_cell.get(&cell).is_none_or(|&(known, _)| settlement < known) {
            self.by_cell.insert(cell, (settlement, example));
        }
    }
}

struct Search<'a> {
    context: &'a Context<'a>,
    engine: Engine,
    findings: Findings,
}

impl Search<'_> {
    /// The searches grow in rounds, so that a hard one does not starve the easy ones behind it.
    fn unify_all(&mut self, sentences: &Sentences<'_>, sites: &[Site<'_>]) {
        let context = self.context;
        let mut open = pairs_of_actions(sites);
        let share = context.steps.get() / open.len().max(1);
        let mut steps = share.clamp(SHORTEST_SEARCH, FIRST_SEARCH);
        while !open.is_empty() && context.steps.get() > 0 {
            open.retain(|(state, pair)| {
                if context.steps.get() == 0 || self.findings.is_tied((*state, pair)) {
                    return false;
                }
                let left_for_others = context.steps.get().saturating_sub(steps);
                let Some(example) = example::ambiguous(context, *state, pair, steps) else {
                    return context.steps.get() <= left_for_others;
                };
                let sentence = sentences.of(&example.sentences[0]);
                if sentence.is_some_and(|it| self.parse(&it) == Some(Settlement::Preference))
                    && self.has_preferences(&example)
                {
                    self.findings.note((*state, pair.terminal), Settlement::Preference, example);
                }
                false
            });
            steps = steps.saturating_mul(GROWTH);
        }
    }

    /// Whether the scores of the two readings differ, so that it is a preference that parts them.
    fn has_preferences(&self, example: &Example) -> bool {
        let productions = &self.context.grammar.productions;
        let [first, second] = example.derivations.each_ref().map(|tree| {
            let scores = tree.productions().into_iter().map(|id| productions[id].preference.0);
            scores.map(i64::from).sum::<i64>()
        });
        first != second
    }

    /// Whether `sentence` is tied or has a winner, if it is accepted. A tie is noted.
    fn parse(&mut self, sentence: &Sentence) -> Option<Settlement> {
        let parse = self.engine.parse(sentence)?;
        let Some(rival) = parse.rival else { return Some(Settlement::Preference) };
        let shared =
            parse.winner.iter().zip(&rival).take_while(|(one, other)| one == other).count();
        let mut readings = [parse.winner, rival];
        readings.sort_by_key(|moves| (moves.get(shared).is_none(), moves.get(shared).copied()));

        // Both are LR parses, so where they first differ the table has a conflict.
        let common = &readings[0][..shared];
        let read = common.iter().filter(|step| matches!(step, Move::Shift(_))).count();
        let next = sentence.tokens.get(read).copied().unwrap_or(TerminalId::END);
        let state = self.state_after(sentence.start, common)?;
        let trees = [self.forest(&readings[0]).pop()?, self.forest(&readings[1]).pop()?];
        self.findings.note((state, next), Settlement::Tied, Example::of_ambiguity(trees, read));
        Some(Settlement::Tied)
    }

    fn state_after(&self, start: StateId, moves: &[Move]) -> Option<StateId> {
        let Context { grammar, table, .. } = self.context;
        let stack = self.forest(moves);
        stack.iter().try_fold(start, |at, tree| table.rows[at].state.successor(tree.root(grammar)))
    }

    /// The trees on the stack after `moves`.
    fn forest(&self, moves: &[Move]) -> Vec<Derivation> {
        let mut forest = Vec::new();
        for &step in moves {
            match step {
                Move::Shift(terminal) => forest.push(Derivation::Leaf(Symbol::Terminal(terminal))),
                Move::Reduce(id) => Derivation::reduce(&mut forest, self.context.grammar, id),
            }
        }
        forest
    }
}

/// Each two actions of each conflict, as a conflict of their own. Many differ only in their state
/// or token, so the first of every kind comes before the second of any.
fn pairs_of_actions(sites: &[Site<'_>]) -> Vec<(StateId, Conflict)> {
    let mut seen = Map::<_, usize>::default();
    let mut ranked = Vec::new();
    for &(state, &Conflict { terminal, has_shift, ref reductions }) in sites {
        for (index, &first) in reductions.iter().enumerate() {
            let with_shift = has_shift.then(|| vec![first]);
            let with_others = reductions[index + 1..].iter().map(|&second| vec![first, second]);
            for reductions in with_shift.into_iter().chain(with_others) {
                let has_shift = reductions.len() == 1;
                let rank =
                    seen.entry((has_shift.then_some(terminal), reductions.clone())).or_default();
                ranked.push((*rank, state, Conflict { terminal, has_shift, reductions }));
                *rank += 1;
            }
        }
    }
    ranked.sort_by_key(|&(rank, ..)| rank);
    ranked.into_iter().map(|(_, state, pair)| (state, pair)).collect()
}
