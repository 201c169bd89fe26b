//! Exits: what comes after a rule that ends in a loop.
//!
//! Once its left recursion is removed, `e : e '+' e | e '*' e | 'n'` reads:
//!
//! ```text
//! e    : 'n' #3 loop
//! loop : '+' e #1 loop | '*' e #2 loop | %empty
//! ```
//!
//! When an inner `e` sees an operator, its loop can go round again or end. If it is the `e` before
//! `#1`, to end is to reduce by production 1. So this is LR's choice between a shift and that
//! reduction, and precedence can settle it, but only if the loop knows which marker follows it.
//! Hence `e` and `loop` are copied for each such [`Exit`]. The copies are the levels of precedence
//! climbing.

use super::Factoring;
use super::sequences::Sequence;
use crate::collections::distinct;
use crate::model::{ProductionId, RuleId, Symbol};
use crate::transform::Exit;

impl Factoring<'_> {
    /// The exit of `rule`, where one of `rests` comes after it, and after those comes `outer`.
    pub(super) fn exit_of(&self, rule: RuleId, rests: &[Sequence], outer: Exit) -> Exit {
        // A rest that begins with anything but a marker has a say only through `loop_takes`.
        let exit_into = |&rest: &Sequence| match self.sequences.split(rest) {
            None => Some(outer),
            Some((next, _)) => {
                let production = self.source.marker(next)?;
                Some(Exit::Reduce(self.first_alike(production)))
            }
        };
        match *distinct(rests.iter().filter_map(exit_into)).as_slice() {
            [only] if !self.loop_takes(rule, rests) => only,
            _ => Exit::Other,
        }
    }

    /// Whether one of `choices` ends in something other than a marker, and so perhaps in a loop.
    pub(super) fn depends_on_exit(&self, choices: &[Sequence]) -> bool {
        choices.iter().any(|&choice| {
            let last = self.sequences.symbols(choice).last();
            last.is_none_or(|last| self.source.marker(last).is_none())
        })
    }

    /// Whether a loop at the end of `rule` takes a token that one of `rests` would shift. That is a
    /// choice between two shifts, on which precedence has nothing to say.
    pub(super) fn loop_takes(&self, rule: RuleId, rests: &[Sequence]) -> bool {
        let loops_on = &self.facts.loops_on[rule];
        rests.iter().filter_map(|&rest| self.sequences.split(rest)).any(|(next, _)| match next {
            Symbol::Terminal(terminal) => loops_on.contains(terminal),
            Symbol::Rule(next) => !loops_on.intersection(&self.facts.direct_first[next]).is_empty(),
        })
    }

    /// The first production of the same rule that has the precedence, `%shift` and `%reduce` of `id`. It
    /// stands for them all, so that operators which bind alike share one copy of the loop.
    fn first_alike(&self, id: ProductionId) -> ProductionId {
        let grammar = self.original;
        let binds_alike = |&sibling: &ProductionId| {
            grammar.precedence_of(sibling) == grammar.precedence_of(id)
                && grammar.productions[sibling].shifts == grammar.productions[id].shifts
                && grammar.productions[sibling].reduces == grammar.productions[id].reduces
        };
        let siblings = &grammar.rules[grammar.productions[id].rule].productions;
        siblings.iter().copied().find(binds_alike).unwrap_or(id)
    }
}
