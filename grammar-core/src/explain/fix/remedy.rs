//! The kinds of fix, the order in which they are offered, and the edits of each.

use super::edit::{self, Edit};
use super::levels::{self, Aim};
use super::trial::Trial;
use super::{Case, Cure, Fix, Fixer};
use crate::collections::distinct;
use crate::explain::convention::{Guess, Shapes};
use crate::explain::expander::Expander;
use crate::explain::group::{Form, Member, Sorter};
use crate::model::{Grammar, RuleId, RuleKind, TerminalId, Verdict};
use crate::syntax::{Algorithm, Dialect, Name};

/// The most fixes that are offered for one group, unless all of them lose inputs.
const MOST_FIXES: usize = 2;
/// How often inlining follows a conflict up into the rules that use the inlined ones.
const INLINE_ROUNDS: usize = 3;

/// A kind of fix.
#[derive(Clone, Copy)]
pub(super) enum Remedy {
    /// `%inline` for the rules that are finished too early, so that the choice comes later.
    Inline,
    /// `%shift` on each alternative that could finish.
    Shift,
    /// Precedence lines and `%prec`.
    Levels(Aim),
    /// `%expect_rr`, where the earlier alternative is the one that should win.
    Tolerate,
    /// `%reduce` on the longest alternative that could finish.
    Reduce,
    /// `%algorithm glr`, so that later tokens choose.
    Follow,
    /// `%prefer` for the reading of this index, with `%algorithm glr` if that is lacking.
    Prefer(usize),
}

impl Remedy {
    /// Whether it is worth trying once there are these `fixes`.
    pub(super) fn is_wanted_after(self, fixes: &[Fix]) -> bool {
        match self {
            Self::Reduce | Self::Tolerate => fixes.is_empty(),
            // GLR costs time when parsing, so it is offered only where the table has no full answer.
            Self::Follow | Self::Prefer(_) => {
                fixes.iter().all(|fix| fix.lost.is_some() || fix.result == Cure::Follows)
            }
            _ => fixes.len() < MOST_FIXES,
        }
    }
}

const USUAL: Remedy = Remedy::Levels(Aim { guess: Guess::Likelier, otherwise: Verdict::Shift });
const UNUSUAL: Remedy = Remedy::Levels(Aim { guess: Guess::Other, otherwise: Verdict::Shift });
const FINISH: Remedy = Remedy::Levels(Aim { guess: Guess::Likelier, otherwise: Verdict::Reduce });

/// The indices of the two readings. The one that takes fewer productions is a form made for this
/// text, as `f<T>(x)` is against two comparisons, and languages let such a form win.
fn special_reading_first(case: &Case<'_>) -> [usize; 2] {
    let sizes = case
        .ambiguity()
        .map(|example| example.derivations.each_ref().map(|tree| tree.productions().len()));
    if sizes.is_some_and(|[first, second]| second < first) { [1, 0] } else { [0, 1] }
}

impl Fixer<'_> {
    /// What may help with `case`, the likeliest meaning first.
    pub(super) fn remedies(&self, case: &Case<'_>) -> Vec<Remedy> {
        let shapes = self.sorter.shapes;
        let all = |test: &dyn Fn(&Member<'_>) -> bool| case.group.iter().all(test);
        let is_own_operand = |it: &Member<'_>| {
            it.conflict.reductions.iter().any(|&id| {
                shapes.ends_in_operand(id) || shapes.is_separator(id, it.conflict.terminal)
            })
        };
        let mut remedies = if case.is_ambiguous() { Vec::new() } else { vec![Remedy::Inline] };
        remedies.extend_from_slice(if all(&|it| it.form == Form::Overlap) {
            &[Remedy::Reduce, Remedy::Tolerate]
        } else if !all(&|it| it.conflict.has_shift) {
            &[]
        } else if !all(&|it| it.form != Form::Operator || !is_own_operand(it)) {
            &[USUAL, UNUSUAL]
        } else if all(&|it| it.form != Form::Other) {
            &[Remedy::Shift, USUAL]
        } else if all(&|it| shapes.is_spelled(it.conflict.terminal, "{")) {
            // In `if x { … }` the brace opens the block, and not a literal of the struct `x`.
            &[FINISH, Remedy::Shift, USUAL]
        } else if self.source.dialect == Dialect::Macro {
            &[Remedy::Shift, FINISH]
        } else {
            &[USUAL, FINISH]
        });
        remedies.push(Remedy::Reduce);

        let preferences = special_reading_first(case).map(Remedy::Prefer);
        if !case.is_ambiguous() {
            remedies.push(Remedy::Follow);
        } else if self.is_glr() && all(&|it| it.form == Form::Other) {
            // The parser forks already, and a preference loses no input.
            remedies.splice(0..0, preferences);
        } else {
            remedies.extend(preferences);
        }
        remedies
    }

    fn is_glr(&self) -> bool {
        self.source.settings.algorithm() == Algorithm::Glr
    }

    /// The edits of `remedy`, if it applies to `case`.
    pub(super) fn edits(&mut self, remedy: Remedy, case: &Case<'_>) -> Option<Vec<Edit>> {
        let group = case.group;
        match remedy {
            Remedy::Inline => self.inlining(group),
            Remedy::Shift => self.shifting(group),
            Remedy::Levels(aim) => self.levels(group, aim),
            Remedy::Tolerate => self.tolerating(group),
            Remedy::Reduce => self.reducing(group),
            Remedy::Follow => self.following(),
            Remedy::Prefer(reading) => self.preferring(case, reading),
        }
    }

    fn reducing(&self, group: &[Member<'_>]) -> Option<Vec<Edit>> {
        let grammar = self.sorter.grammar;
        let mut choices = Vec::new();
        for Member { conflict, .. } in group {
            let ids = conflict.reductions.iter().copied();
            let longest = ids.rev().max_by_key(|&id| grammar.productions[id].symbols.len())?;
            choices.push((longest, conflict.terminal));
        }
        // The end of the input has no name that `%reduce` could give.
        let can_be_written = self.source.dialect == Dialect::Macro
            && choices.iter().all(|&(_, terminal)| terminal != TerminalId::END);
        can_be_written.then(|| edit::reduces(grammar, &choices))
    }

    fn shifting(&self, group: &[Member<'_>]) -> Option<Vec<Edit>> {
        let mut choices = Vec::new();
        for Member { conflict, .. } in group {
            choices.extend(conflict.reductions.iter().map(|&id| (id, conflict.terminal)));
        }
        (self.source.dialect == Dialect::Macro).then(|| edit::shifts(self.sorter.grammar, &choices))
    }

    fn levels(&mut self, group: &[Member<'_>], aim: Aim) -> Option<Vec<Edit>> {
        let inlines = self.inlines(self.sorter.grammar, self.operator_rules(group));
        if inlines.is_empty() {
            return levels::plan(self.source, self.sorter, group, aim, &self.taken);
        }
        // Only with its operator written out can a production have that operator's level.
        let trial = self.build(&inlines)?;
        let Trial { model, table, .. } = &*trial;
        let grammar = &model.grammar;
        let expander = Expander::new(grammar);
        let shapes = Shapes::new(self.source, grammar);
        let sorter = Sorter { grammar, table, expander: &expander, shapes: &shapes };
        let sites = self.remaining(&trial, group).into_iter();
        let group: Vec<_> = sites.map(|site| sorter.member(site)).collect();
        let mut edits = levels::plan(self.source, &sorter, &group, aim, &self.taken)?;
        edits.extend(inlines);
        Some(edits)
    }

    /// The rules that hide operators from precedence, as `op` does in `expr : expr op expr`.
    fn operator_rules(&self, group: &[Member<'_>]) -> Vec<RuleId> {
        let Sorter { grammar, shapes, .. } = *self.sorter;
        let operators = group.iter().filter(|member| member.form == Form::Operator);
        let mut rules = Vec::new();
        for id in distinct(operators.flat_map(|it| &it.conflict.reductions).copied()) {
            let production = &grammar.productions[id];
            if production.precedence.is_none()
                && let [.., before_operand, _] = production.symbols[..]
                && let Some(rule) = before_operand.rule()
                && shapes.hidden_operators(rule).is_some()
            {
                rules.extend(shapes.descendants[rule].iter());
            }
        }
        distinct(rules)
    }

    fn inlining(&mut self, group: &[Member<'_>]) -> Option<Vec<Edit>> {
        let grammar = self.sorter.grammar;
        let finished = group.iter().flat_map(|member| &member.conflict.reductions);
        let mut edits = self.inlines(grammar, finished.map(|&id| grammar.productions[id].rule));
        for _ in 0..INLINE_ROUNDS {
            let trial = self.build(&edits)?;
            let remaining = self.remaining(&trial, group);
            let finished = remaining.iter().flat_map(|(_, conflict)| &conflict.reductions);
            let rules = finished.map(|&id| trial.model.grammar.productions[id].rule);
            let more = self.inlines(&trial.model.grammar, rules);
            if more.is_empty() {
                return Some(edits);
            }
            edits.extend(more);
        }
        None
    }

    /// `%inline` for those of `rules` that can have it.
    fn inlines(&self, grammar: &Grammar, rules: impl IntoIterator<Item = RuleId>) -> Vec<Edit> {
        let can_inline = |&rule: &RuleId| {
            self.source.dialect == Dialect::Macro
                && grammar.rules[rule].kind == RuleKind::Written
                && grammar.entries.iter().all(|entry| entry.rule != rule)
        };
        let inline = |rule: RuleId| {
            let rule = &grammar.rules[rule];
            Edit::Inline(Name { text: rule.name.clone(), origin: rule.origin })
        };
        distinct(rules).into_iter().filter(can_inline).map(inline).collect()
    }

    /// `%expect_rr` accepts any conflicts of its number, so they must be all that there are. And
    /// the longer operator must win wherever both are complete: `a - b` is never `a (- b)`.
    fn tolerating(&self, group: &[Member<'_>]) -> Option<Vec<Edit>> {
        let Sorter { grammar, table, .. } = *self.sorter;
        let longer_wins = |member: &Member<'_>| {
            let [earlier, later] = member.conflict.reductions[..] else { return false };
            let row = &table.rows[member.state];
            let mut reductions = row.state.reductions.iter().zip(&row.lookaheads);
            grammar.productions[earlier].symbols.len() > grammar.productions[later].symbols.len()
                && reductions.all(|(&id, lookahead)| id != later || lookahead.is_empty())
        };
        let applies = self.source.dialect == Dialect::Macro
            && !self.is_glr()
            && self.source.settings.expect_rr.is_none()
            && table.reduce_reduce() == group.len()
            && group.iter().all(longer_wins);
        applies.then(|| vec![Edit::ExpectReductions(group.len())])
    }
}
