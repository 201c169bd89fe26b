//! Whether some edits are a fix. They are if their trial
//!
//! - has none of the group's conflicts, and no new one;
//! - has nothing idle that was not so before, so that no new line earns a warning;
//! - parses a sentence for each production.
//!
//! It also parses the group's examples, and productions within one another. If it loses one of
//! those, the fix says so, and is offered only for an idiom in which languages accept that loss.

use super::edit::{self, Edit};
use super::evidence::{Effect, Witness};
use super::trial::{self, Signature, Trial};
use super::{Case, Cure, Fix, Fixer, PARSING_STEPS_PER_WORK};
use crate::collections::Set;
use crate::explain::example::Example;
use crate::explain::group::{Form, Member, Site, Sorter};
use crate::explain::sentences::{Sentence, Sentences};
use crate::lr::Table;

/// The most sentences with one production within another that a fix is tried on.
const NESTED_SENTENCES: usize = 1_500;
/// The steps of parsing after which the longer ones among those are left out.
const NESTED_STEPS: usize = 100_000;

/// What trials are compared with.
pub(super) struct Baseline<'a> {
    conflicts: Set<Signature>,
    idle: Set<String>,
    sentences: Sentences<'a>,
    covering: Vec<Sentence>,
    /// The shortest first.
    nested: Vec<Sentence>,
}

impl<'a> Fixer<'a> {
    fn baseline(&self) -> &Baseline<'a> {
        self.baseline.get_or_init(|| {
            let Sorter { grammar, table, .. } = *self.sorter;
            let mut conflicts = Set::default();
            for (_, conflict) in table.conflicts() {
                let mut signature = Signature::of(grammar, conflict);
                conflicts.insert(signature.clone());
                // Once the shift has lost, several reductions still compete as they did before.
                signature.has_shift = false;
                conflicts.insert(signature);
            }
            let sentences = Sentences::new(self.sorter);
            let covering = sentences.covering().collect();
            let mut nested = sentences.nested(NESTED_SENTENCES);
            nested.sort_by_key(|sentence| sentence.tokens.len());
            let idle = trial::idle_parts(self.model, table);
            Baseline { conflicts, idle, sentences, covering, nested }
        })
    }

    /// The conflicts of `trial` that are the group's, or new.
    pub(super) fn remaining<'t>(&self, trial: &'t Trial, group: &[Member<'_>]) -> Vec<Site<'t>> {
        let own: Set<_> = group
            .iter()
            .map(|member| Signature::of(self.sorter.grammar, member.conflict))
            .collect();
        let remains = |(_, conflict): &Site<'_>| {
            let signature = Signature::of(&trial.model.grammar, conflict);
            own.contains(&signature) || !self.baseline().conflicts.contains(&signature)
        };
        trial.table.conflicts().filter(remains).collect()
    }

    /// Whether `trial` is rid of the conflicts of `group`, and has no new fault.
    fn settles(&self, trial: &Trial, edits: &[Edit], group: &[Member<'_>]) -> bool {
        let count = |table: &Table| table.shift_reduce() + table.reduce_reduce();
        let has_fewer = count(&trial.table) + group.len() <= count(self.sorter.table);
        // A stronger construction may repeat another conflict in a split state; nothing else may.
        let splits = edits.iter().any(|edit| matches!(edit, Edit::Algorithm(_)));
        let nothing_more_is_idle = || {
            let idle = trial::idle_parts(&trial.model, &trial.table);
            idle.iter().all(|part| self.baseline().idle.contains(part))
        };
        let declares = edits.iter().any(|it| !matches!(it, Edit::Algorithm(_) | Edit::Inline(_)));
        (has_fewer || splits)
            && self.remaining(trial, group).is_empty()
            && (!declares || nothing_more_is_idle())
    }

    /// The fix that `edits` are, if they pass.
    pub(super) fn attempt(&mut self, edits: &[Edit], case: &Case<'_>) -> Option<Fix> {
        let trial = self.build(edits)?;
        let (result, works) = match edits {
            [Edit::ExpectReductions(_)] => (Cure::Tolerates, true),
            [.., Edit::Glr | Edit::Prefer { .. }] => {
                (Cure::Follows, self.leaves_no_tie(&trial, edits, case))
            }
            _ => (Cure::Removes, self.settles(&trial, edits, case.group)),
        };
        if !works {
            return None;
        }
        let mut steps = 0;
        let fix = self.parsed_with(&trial, edits, case, &mut steps);
        self.work = self.work.saturating_sub(steps / PARSING_STEPS_PER_WORK);
        fix.map(|fix| Fix { result, ..fix })
    }

    /// The fix that `edits` are, unless their `trial` loses too much.
    fn parsed_with(
        &self,
        trial: &Trial,
        edits: &[Edit],
        case: &Case<'_>,
        steps: &mut usize,
    ) -> Option<Fix> {
        let Baseline { sentences, covering, nested, .. } = self.baseline();
        let witness = Witness { sorter: self.sorter, sentences, trial };
        if covering.iter().any(|sentence| witness.loses(sentence, steps)) {
            return None;
        }
        let examples: Vec<_> = case.examples.iter().flatten().collect();
        let mut lost = Vec::new();
        for example in &examples {
            let mut own = example.sentences.iter().filter_map(|it| sentences.of(it));
            let sentence = own.find(|sentence| witness.loses(sentence, steps));
            // No reading of an ambiguity is left, so this is no choice between them.
            if example.is_ambiguous && sentence.is_some() {
                return None;
            }
            lost.extend(sentence);
        }
        let last_step = *steps + NESTED_STEPS;
        for sentence in nested {
            if witness.loses(sentence, steps) {
                lost.push(sentence.clone());
                break;
            }
            if *steps > last_step {
                break;
            }
        }
        let lost = lost.into_iter().map(|sentence| sentence.tokens).min_by_key(Vec::len);
        if lost.is_some() && !case.group.iter().all(|member| self.may_lose(member, case)) {
            return None;
        }
        let effect =
            |it: &Option<Example>| it.as_ref().map_or(Effect::Untried, |it| witness.effect(it));
        Some(Fix {
            patches: edit::patches(self.source, self.sorter.grammar, edits),
            result: Cure::Removes,
            effects: case.examples.iter().map(effect).collect(),
            groupings: witness.groupings(case.group, &examples),
            lost,
        })
    }

    /// Whether languages are known to settle such a conflict at the price of some inputs, which
    /// must then be written with brackets: Rust refuses `x as T < y` and `if S { … } { … }`.
    fn may_lose(&self, member: &Member<'_>, case: &Case<'_>) -> bool {
        let Sorter { grammar, shapes, .. } = *self.sorter;
        let terminal = member.conflict.terminal;
        let is_operator =
            || grammar.live_productions().any(|(id, _)| shapes.operators(id).contains(&terminal));
        match member.form {
            Form::Operator | Form::Dangling | Form::Overlap => true,
            _ if shapes.is_spelled(terminal, ") ] }") => false,
            _ if case.is_ambiguous() || shapes.is_spelled(terminal, "{") => true,
            _ => shapes.is_infix_operator(terminal) && is_operator(),
        }
    }
}
