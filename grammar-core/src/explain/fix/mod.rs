//! Finding fixes, and trying them.
//!
//! Each `remedy` proposes some edits. They are made to the source, and the table is built again.
//! `check` decides whether that `trial` makes them a fix.

mod check;
mod edit;
mod evidence;
mod follow;
mod ladder;
mod levels;
mod parse;
mod ranks;
mod remedy;
mod trial;

pub use edit::{Patch, Place};
pub use evidence::Effect;
pub(super) use evidence::Grouping;

use super::Effort;
use super::example::Example;
use super::group::{Member, Sorter};
use crate::collections::{Map, Set};
use crate::limits::ANNOTATION_STEPS;
use crate::lr::Table;
use crate::model::{Model, TerminalId};
use crate::syntax::{self, Algorithm, Construction};
use check::Baseline;
use edit::Edit;
use remedy::Remedy;
use std::cell::OnceCell;
use std::rc::Rc;
use trial::{NoTable, Trial};

/// About how many builds of LALR(1) one of IELR(1) takes, before its steps are known.
const IELR_COST: usize = 4;
/// How many steps of parsing take as long as a unit of work.
const PARSING_STEPS_PER_WORK: usize = 4;
/// The same for the steps of splitting states.
const SPLITTING_STEPS_PER_WORK: usize = 10;

/// A change that settles a group of conflicts and adds none.
#[derive(Clone, Debug)]
pub struct Fix {
    /// Its text.
    pub patches: Vec<Patch>,
    /// What becomes of the conflicts.
    pub result: Cure,
    /// What it does to the example of each conflict.
    pub(super) effects: Vec<Effect>,
    /// How it reads an input for each kind of conflict.
    pub(super) groupings: Vec<Grouping>,
    /// The shortest input that was found to parse no longer.
    pub(super) lost: Option<Vec<TerminalId>>,
}

/// What a fix does to its conflicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cure {
    /// They are gone from the table.
    Removes,
    /// They stay, and a GLR parser follows them.
    Follows,
    /// They stay, and are only no error any more.
    Tolerates,
}

/// A group of conflicts, and what has been found out about it.
pub(super) struct Case<'a> {
    pub(super) group: &'a [Member<'a>],
    /// One for each member.
    pub(super) examples: &'a [Option<Example>],
}

impl Case<'_> {
    pub(super) fn is_ambiguous(&self) -> bool {
        self.ambiguity().is_some()
    }

    /// The first example that has two readings.
    fn ambiguity(&self) -> Option<&Example> {
        self.examples.iter().flatten().find(|example| example.is_ambiguous)
    }
}

pub(super) struct Fixer<'a> {
    source: &'a syntax::Grammar,
    model: &'a Model,
    sorter: &'a Sorter<'a>,
    /// Made when the first trial needs it. A large grammar may afford none.
    baseline: OnceCell<Baseline<'a>>,
    /// The names that the fixes so far declare.
    taken: Set<String>,
    /// The trials so far, by the text of their edits.
    trials: Map<String, Option<Rc<Trial>>>,
    /// The work that may still be spent.
    work: usize,
    /// The last part of that, which is kept for the groups that have no fix yet.
    reserve: usize,
    /// Whether a remedy went untried for want of work.
    pub(super) is_exhausted: bool,
}

/// The work of building `table`.
fn cost(table: &Table) -> usize {
    const PER_ITEM: usize = 10;
    const PER_BUILD: usize = 500;
    let transitions = table.rows.iter().map(|row| row.state.shifts.len() + row.state.gotos.len());
    let splitting = table.splitting_steps / SPLITTING_STEPS_PER_WORK;
    transitions.sum::<usize>() + PER_ITEM * table.items.all.len() + splitting + PER_BUILD
}

impl<'a> Fixer<'a> {
    pub(super) fn new(
        source: &'a syntax::Grammar,
        model: &'a Model,
        sorter: &'a Sorter<'a>,
        effort: Effort,
    ) -> Self {
        Self {
            source,
            model,
            sorter,
            baseline: OnceCell::new(),
            taken: Set::default(),
            trials: Map::default(),
            work: effort.work,
            reserve: effort.work / 4 * 3,
            is_exhausted: false,
        }
    }

    /// The next stronger construction that does not have these conflicts.
    pub(super) fn stronger(&mut self, case: &Case<'_>) -> Option<Fix> {
        // Merging states never makes a shift/reduce conflict.
        let may_be_merged = case.group.iter().all(|member| !member.conflict.has_shift);
        let mut constructions = vec![Construction::Lalr];
        constructions.extend(may_be_merged.then_some(Construction::Ielr));
        constructions.retain(|&construction| self.is_weaker_than(construction));
        constructions.into_iter().find_map(|it| self.attempt(&[Edit::Algorithm(it)], case))
    }

    fn is_weaker_than(&self, construction: Construction) -> bool {
        matches!(self.source.settings.algorithm(), Algorithm::Lr(own) if own < construction)
    }

    /// The fixes for `case`, the likeliest first.
    pub(super) fn fixes(&mut self, case: &Case<'_>) -> Vec<Fix> {
        let mut fixes = Vec::<Fix>::new();
        let mut proposed = Vec::new();
        let mut declared = Vec::new();
        for remedy in self.remedies(case) {
            if !fixes.is_empty() && self.work < self.reserve {
                break;
            }
            if !remedy.is_wanted_after(&fixes) {
                continue;
            }
            let Some(edits) = self.edits(remedy, case) else { continue };
            let patches = edit::patches(self.source, self.sorter.grammar, &edits);
            // Where nothing is in doubt, both guesses come to the same.
            if proposed.contains(&patches) {
                continue;
            }
            proposed.push(patches);
            let Some(mut fix) = self.attempt_with_any_algorithm(remedy, &edits, case) else {
                continue;
            };
            // A further fix is there for another meaning, so it shows only where it differs.
            if let Some(first) = fixes.first() {
                fix.groupings.retain(|grouping| !first.groupings.contains(grouping));
                let means_the_same = fix.groupings.is_empty() && fix.effects == first.effects;
                if means_the_same || (fix.lost.is_some() && first.lost.is_none()) {
                    continue;
                }
            }
            fixes.push(fix);
            declared.extend(edits.into_iter().filter_map(|edit| match edit {
                Edit::Prec { token, .. } => Some(token.spelling().to_owned()),
                _ => None,
            }));
            // Inlining keeps every input, and so leaves nothing to choose.
            if matches!(remedy, Remedy::Inline) {
                break;
            }
        }
        self.taken.extend(declared);
        fixes
    }

    /// LALR(1) also obeys a level in the contexts that it has merged with the conflict's, where the
    /// token could only be shifted. IELR(1) keeps those apart.
    fn attempt_with_any_algorithm(
        &mut self,
        remedy: Remedy,
        edits: &[Edit],
        case: &Case<'_>,
    ) -> Option<Fix> {
        let plain = self.attempt(edits, case);
        let kept =
            |fix: &Option<Fix>| Some(fix.as_ref()?.lost.as_ref().map_or(usize::MAX, Vec::len));
        let may_help =
            matches!(remedy, Remedy::Levels(_)) && self.is_weaker_than(Construction::Ielr);
        if !may_help || kept(&plain) == Some(usize::MAX) {
            return plain;
        }
        let split = self.attempt(&[&[Edit::Algorithm(Construction::Ielr)], edits].concat(), case);
        if kept(&split) > kept(&plain) { split } else { plain }
    }

    /// The trial of `edits`, if there is work left for it.
    fn build(&mut self, edits: &[Edit]) -> Option<Rc<Trial>> {
        if edits.is_empty() {
            return None;
        }
        let key = format!("{:?}", edit::patches(self.source, self.sorter.grammar, edits));
        if let Some(known) = self.trials.get(&key) {
            return known.clone();
        }
        let splits = edits.iter().any(|edit| matches!(edit, Edit::Algorithm(Construction::Ielr)));
        let expected = cost(self.sorter.table) * if splits { IELR_COST } else { 1 };
        if expected > self.work {
            self.is_exhausted = true;
            return None;
        }
        // Splitting can take exponentially longer than it did before the edits. So that one trial
        // leaves something for the others, it gets half of what there is.
        let allowance = self.work / 2;
        let most_steps = ANNOTATION_STEPS.min(allowance * SPLITTING_STEPS_PER_WORK);
        let trial = Trial::of(self.source, self.sorter.grammar, edits, most_steps);
        let spent = match &trial {
            Ok(trial) => cost(&trial.table),
            Err(NoTable::Faulty) => 0,
            Err(NoTable::TooLarge) => {
                self.is_exhausted = true;
                allowance
            }
        };
        let trial = trial.ok().map(Rc::new);
        self.work = self.work.saturating_sub(spent.max(expected));
        self.trials.insert(key, trial.clone());
        trial
    }
}
