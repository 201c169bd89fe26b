//! Trying fixes: each candidate is applied to the source, and the table is built again.

use super::edit::{self, Edit, Patch};
use super::group::{Form, Group, Site};
use super::levels;
use crate::collections::{Map, Set, distinct};
use crate::diagnostic::{Diagnostic, Diagnostics, Fault, Origin};
use crate::lr::{self, Conflict, Table, Verdict};
use crate::model::{Grammar, Model, RuleId, RuleKind, Symbol};
use crate::syntax::{self, Algorithm, Construction, Dialect, Name};
use std::collections::BTreeMap;
use std::rc::Rc;

/// How often inlining follows a conflict up into the rules that use the inlined ones.
const INLINE_ROUNDS: usize = 3;

/// A change that removes a group of conflicts and adds none.
#[derive(Clone, Debug)]
pub struct Fix {
    /// Its text.
    pub patches: Vec<Patch>,
    /// The grammar after it, if it settles the conflicts by choosing.
    choosing: Option<Rc<Trial>>,
}

impl Fix {
    /// What becomes of `conflict`, of `grammar`: nothing if both its readings stay.
    pub fn verdict(&self, grammar: &Grammar, conflict: &Conflict) -> Option<Verdict> {
        let fixed = &self.choosing.as_ref()?.model.grammar;
        let (terminal, _) = fixed
            .terminals
            .entries()
            .find(|(_, it)| it.name == grammar.terminals[conflict.terminal].name)?;
        let reduction = &grammar.productions[conflict.reductions[0]];
        let same_place = || {
            fixed
                .live_productions()
                .filter(|(_, it)| it.origin == reduction.origin)
                .map(|(id, _)| id)
        };
        let exact = same_place()
            .find(|&id| fixed.show(id, None) == grammar.show(conflict.reductions[0], None));
        fixed.verdict(exact.or_else(|| same_place().next())?, terminal)
    }
}

/// A conflict in terms that stay the same when the grammar is built again.
type Signature = (String, bool, Vec<Origin>);

fn signature(grammar: &Grammar, conflict: &Conflict) -> Signature {
    let origins: Vec<_> =
        conflict.reductions.iter().map(|&id| grammar.productions[id].origin).collect();
    (grammar.terminals[conflict.terminal].name.clone(), conflict.has_shift, origins)
}

#[derive(Debug)]
struct Trial {
    model: Model,
    table: Table,
}

pub(super) struct Fixer<'a> {
    source: &'a syntax::Grammar,
    grammar: &'a Grammar,
    table: &'a Table,
    before: Set<Signature>,
    /// How many more tables may be built.
    builds: usize,
    /// Whether a candidate went untried for want of builds.
    pub(super) is_exhausted: bool,
    constructions: Map<Construction, Option<Rc<Trial>>>,
}

impl<'a> Fixer<'a> {
    pub(super) fn new(
        source: &'a syntax::Grammar,
        grammar: &'a Grammar,
        table: &'a Table,
        work: usize,
    ) -> Self {
        let transitions: usize =
            table.rows.iter().map(|row| row.state.shifts.len() + row.state.gotos.len()).sum();
        let builds =
            work / (transitions + 10 * table.items.all.len() + table.splitting_steps / 10 + 500);
        let before = table.conflicts().map(|(_, conflict)| signature(grammar, conflict)).collect();
        Self {
            source,
            grammar,
            table,
            before,
            builds,
            is_exhausted: false,
            constructions: Map::default(),
        }
    }

    /// The next stronger construction that does not have these conflicts.
    pub(super) fn stronger(&mut self, group: &Group<'_>) -> Option<Fix> {
        let Algorithm::Lr(current) = self.source.settings.algorithm() else { return None };
        // Merging states never makes a shift/reduce conflict.
        let may_be_merged = group.sites.iter().all(|(_, conflict)| !conflict.has_shift);
        let candidates = [Construction::Lalr, Construction::Ielr].into_iter();
        candidates
            .filter(|&it| it > current && (it == Construction::Lalr || may_be_merged))
            .find_map(|construction| {
                let edits = [Edit::Algorithm(construction)];
                if !self.constructions.contains_key(&construction) {
                    let trial =
                        self.build(&edits, if construction == Construction::Ielr { 4 } else { 1 });
                    self.constructions.insert(construction, trial);
                }
                self.accept(&edits, self.constructions[&construction].clone()?, group, false)
            })
    }

    /// Fixes that pick one reading. For a conflict that is no ambiguity they would lose input.
    pub(super) fn choosing(&mut self, group: &Group<'_>) -> Vec<Fix> {
        let (source, grammar) = (self.source, self.grammar);
        if !group.sites.iter().all(|(_, conflict)| conflict.has_shift) {
            return Vec::new();
        }
        if group.form == Form::Operator {
            let inlined = self.operator_rules(group);
            let edits = if inlined.is_empty() {
                Some(levels::for_operators(source, grammar, self.table, &group.sites))
            } else {
                self.build(&inlined, 1).map(|trial| {
                    let sites = self.remaining(&trial, group);
                    [
                        levels::for_operators(source, &trial.model.grammar, &trial.table, &sites),
                        inlined,
                    ]
                    .concat()
                })
            };
            if let Some(fix) = edits.and_then(|edits| self.attempt(&edits, group)) {
                return vec![fix];
            }
        }
        let local = (source.dialect == Dialect::Macro).then(|| self.local_shifts(group));
        let candidates =
            local.into_iter().chain([levels::for_shifting(source, grammar, &group.sites)]);
        candidates.filter_map(|edits| self.attempt(&edits, group)).collect()
    }

    /// Inlining the rules that are reduced too early, so that the choice comes later.
    pub(super) fn inlining(&mut self, group: &Group<'_>) -> Option<Fix> {
        let reduced = |grammar: &Grammar, sites: &[Site<'_>]| {
            let reductions = sites.iter().flat_map(|(_, it)| &it.reductions);
            distinct(reductions.map(|&id| grammar.productions[id].rule))
        };
        let mut edits = self.inlines(self.grammar, reduced(self.grammar, &group.sites));
        for _ in 0..INLINE_ROUNDS {
            let trial = self.build(&edits, 2)?;
            let more = self.inlines(
                &trial.model.grammar,
                reduced(&trial.model.grammar, &self.remaining(&trial, group)),
            );
            if more.is_empty() {
                return self.accept(&edits, trial, group, false);
            }
            edits.extend(more);
        }
        None
    }

    fn inlines(&self, grammar: &Grammar, rules: Vec<RuleId>) -> Vec<Edit> {
        let can_inline = |&rule: &RuleId| {
            grammar.rules[rule].kind == RuleKind::Written
                && self.source.dialect == Dialect::Macro
                && grammar.entries.iter().all(|entry| entry.rule != rule)
        };
        let name = |rule: RuleId| Name {
            text: grammar.rules[rule].name.clone(),
            origin: grammar.rules[rule].origin,
        };
        rules.into_iter().filter(can_inline).map(|rule| Edit::Inline(name(rule))).collect()
    }

    /// The rules that hide operators from precedence, as `op` does in `expr : expr op expr`.
    fn operator_rules(&self, group: &Group<'_>) -> Vec<Edit> {
        let grammar = self.grammar;
        let is_operator = |&rule: &RuleId| {
            grammar.rules[rule]
                .productions
                .iter()
                .all(|&id| matches!(grammar.productions[id].symbols[..], [Symbol::Terminal(_)]))
        };
        let reductions =
            group.sites.iter().map(|(_, conflict)| &grammar.productions[conflict.reductions[0]]);
        let inner = reductions
            .filter(|it| it.precedence.is_none())
            .flat_map(|it| it.symbols.iter().rev().skip(1));
        self.inlines(
            grammar,
            distinct(inner.filter_map(|symbol| symbol.rule()).filter(is_operator)),
        )
    }

    fn local_shifts(&self, group: &Group<'_>) -> Vec<Edit> {
        let mut tokens = BTreeMap::<Origin, Vec<_>>::new();
        for (_, conflict) in &group.sites {
            for &id in &conflict.reductions {
                tokens
                    .entry(self.grammar.productions[id].origin)
                    .or_default()
                    .push(conflict.terminal);
            }
        }
        let atoms = |tokens: Vec<_>| {
            distinct(tokens).into_iter().map(|token| edit::atom(self.grammar, token)).collect()
        };
        tokens.into_iter().map(|(origin, tokens)| Edit::Shift(origin, atoms(tokens))).collect()
    }

    fn attempt(&mut self, edits: &[Edit], group: &Group<'_>) -> Option<Fix> {
        let trial = self.build(edits, 1)?;
        self.accept(edits, trial, group, true)
    }

    /// `cost` is the work of this build, counted in builds of the grammar as it is.
    fn build(&mut self, edits: &[Edit], cost: usize) -> Option<Rc<Trial>> {
        self.is_exhausted |= self.builds < cost && !edits.is_empty();
        self.builds = self.builds.checked_sub(cost).filter(|_| !edits.is_empty())?;
        let edited = edit::apply(self.source, edits);
        let mut diagnostics = Diagnostics::default();
        let model = crate::prepare(&edited, &mut diagnostics);
        let is_new_fault = |it: &&Diagnostic| matches!(it.fault, Fault::RecursiveInline { .. });
        let Algorithm::Lr(construction) = model.settings.algorithm() else { return None };
        let is_sound = model.is_whole && !diagnostics.sorted().iter().any(is_new_fault);
        let table = lr::build(&model.grammar, is_sound.then_some(construction)?).ok()?;
        Some(Rc::new(Trial { model, table }))
    }

    /// The conflicts of `trial` that are the group's, or new.
    fn remaining<'t>(&self, trial: &'t Trial, group: &Group<'_>) -> Vec<Site<'t>> {
        let own: Set<_> =
            group.sites.iter().map(|(_, conflict)| signature(self.grammar, conflict)).collect();
        let remains = |(_, conflict): &Site<'_>| {
            let signature = signature(&trial.model.grammar, conflict);
            own.contains(&signature) || !self.before.contains(&signature)
        };
        trial.table.conflicts().filter(remains).collect()
    }

    fn accept(
        &self,
        edits: &[Edit],
        trial: Rc<Trial>,
        group: &Group<'_>,
        chooses: bool,
    ) -> Option<Fix> {
        // Sorted so that patches at one place apply in this order.
        let patches = || {
            let mut patches: Vec<_> =
                edits.iter().map(|edit| edit.patch(self.source, self.grammar)).collect();
            patches.sort_by_key(|patch| (patch.place, patch.origin));
            patches
        };
        // A stronger construction may repeat another conflict in a split state; nothing else may.
        let is_fewer =
            trial.table.conflicts().count() + group.sites.len() <= self.table.conflicts().count();
        let works = self.remaining(&trial, group).is_empty()
            && (is_fewer || matches!(edits, [Edit::Algorithm(_)]));
        works.then(|| Fix { patches: patches(), choosing: chooses.then_some(trial) })
    }
}
