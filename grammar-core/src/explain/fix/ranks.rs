//! The ranks of a group's tokens and productions, and of the precedence lines that are written.

use super::edit;
use crate::collections::{Map, Set, distinct};
use crate::explain::convention::{Guess, Rank};
use crate::explain::group::{Form, Member, Sorter};
use crate::model::{ProductionId, TerminalId};
use crate::syntax;

/// The rank of each production that `group` could finish, if each has one.
pub(super) fn holds(
    sorter: &Sorter<'_>,
    group: &[Member<'_>],
    guess: Guess,
) -> Option<Map<ProductionId, Rank>> {
    let shapes = sorter.shapes;
    let finished = distinct(group.iter().flat_map(|member| &member.conflict.reductions).copied());
    let ranked = finished.into_iter().map(|id| Some((id, shapes.hold(id, guess)?)));
    let mut holds: Map<_, _> = ranked.collect::<Option<_>>()?;
    // If `'-' e` held tighter than `e '-' e`, it would finish in the middle of `a - b * c`.
    for member in group.iter().filter(|member| member.form == Form::Operator) {
        if let [one, other] = member.conflict.reductions[..] {
            let length = |id| sorter.grammar.productions[id].symbols.len();
            let shorter = if length(one) < length(other) { one } else { other };
            holds.insert(shorter, holds[&one].min(holds[&other]));
        }
    }
    Some(holds)
}

/// The rank of each token of `group`. One that is infix and also begins an argument, as `-` may,
/// has the looser rank: `f - x` is a difference.
pub(super) fn pulls(sorter: &Sorter<'_>, group: &[Member<'_>]) -> Map<TerminalId, Rank> {
    let mut pulls = Map::default();
    let mut seen = Set::default();
    for member in group.iter().filter(|member| member.form == Form::Operator) {
        let terminal = member.conflict.terminal;
        for &rival in member.rivals.iter().filter(|&&rival| seen.insert((rival, terminal))) {
            let rank = sorter.shapes.pull(rival, terminal);
            let loosest = pulls.entry(terminal).or_insert(rank);
            *loosest = rank.min(*loosest);
        }
    }
    for member in group {
        pulls.entry(member.conflict.terminal).or_insert(Rank::Tail);
    }
    pulls
}

/// The ranks that the written lines have, as far as the rules of `group` show.
pub(super) fn known_ranks(
    source: &syntax::Grammar,
    sorter: &Sorter<'_>,
    group: &[Member<'_>],
    pulls: &Map<TerminalId, Rank>,
) -> Vec<(Rank, usize)> {
    let Sorter { grammar, shapes, .. } = *sorter;
    let line_of = |terminal: TerminalId| Some(grammar.terminals[terminal].precedence?.level);
    // The level of a prefix operator says nothing of application, though it can begin an argument.
    let is_prefix = |terminal| {
        grammar.live_productions().any(|(id, production)| {
            production.precedence == Some(terminal) && shapes.ends_in_operand(id)
        })
    };
    let mut known = Vec::new();
    for (&terminal, &rank) in pulls.iter() {
        if let Some(line) = line_of(terminal)
            && !(rank == Rank::Application && is_prefix(terminal))
        {
            known.push((rank, line));
        }
    }
    let involved = group.iter().flat_map(|it| it.conflict.reductions.iter().chain(&it.rivals));
    let rules = distinct(involved.map(|&id| grammar.productions[id].rule));
    for (id, production) in grammar.live_productions() {
        if !rules.iter().any(|&rule| shapes.are_related(rule, production.rule)) {
            continue;
        }
        for operator in shapes.operators(id) {
            known.extend(line_of(operator).map(|line| (shapes.pull(id, operator), line)));
        }
        if shapes.ends_in_operand(id)
            && let Some(line) = intended_line(source, sorter, id)
        {
            known.extend(shapes.hold(id, Guess::Likelier).map(|rank| (rank, line)));
        }
    }
    known
}

/// The line of `production`, unless it has that only by chance, as `'-' e` has that of `e '-' e`.
pub(super) fn intended_line(
    source: &syntax::Grammar,
    sorter: &Sorter<'_>,
    production: ProductionId,
) -> Option<usize> {
    let Sorter { grammar, shapes, .. } = *sorter;
    let line = grammar.precedence_of(production)?.level;
    let body = &grammar.productions[production];
    let token = body.precedence?;
    let is_infix_of = |id| shapes.operators(id).contains(&token);
    let is_borrowed = !is_infix_of(production)
        && edit::alternative(source, body.origin).is_some_and(|it| it.precedence.is_none())
        && grammar.live_productions().any(|(id, _)| is_infix_of(id));
    (!is_borrowed).then_some(line)
}
