//! The example of one conflict.

use super::context::{Context, Prefix};
use super::derivation::Derivation;
use super::unify::unify;
use crate::lr::{Conflict, Item, StateId};
use crate::model::TerminalId;

/// A derivation for each of a conflict's first two actions: a reduction, and then the shift or
/// else another reduction.
#[derive(Clone, Debug)]
pub struct Example {
    /// Whether the two have the same root and the same leaves.
    pub is_ambiguous: bool,
    /// The derivations. Of an ambiguity, only the part in which they differ.
    pub derivations: [Derivation; 2],
    /// The number of leaves before the conflict in each.
    pub dots: [usize; 2],
    /// The same from the entry rule down.
    pub sentences: [Derivation; 2],
}

pub(super) fn ambiguous(
    context: &Context<'_>,
    state: StateId,
    conflict: &Conflict,
    steps: usize,
) -> Option<Example> {
    let (sentences, dot) = unify(context, state, conflict, steps)?;
    let (parts, before) = Derivation::difference(sentences.each_ref());
    Some(Example {
        is_ambiguous: true,
        derivations: parts.map(Derivation::clone),
        dots: [dot - before; 2],
        sentences,
    })
}

/// Two sentences that agree up to the conflict's token, as far as any do.
pub(super) fn diverging(
    context: &Context<'_>,
    state: StateId,
    conflict: &Conflict,
) -> Option<Example> {
    let terminal = conflict.terminal;
    let actions = competing_items(context, state, conflict)?;
    let sentence = |prefix: &Prefix, item: Item, terminal: Option<TerminalId>| {
        let forest: Vec<_> = prefix.symbols.iter().copied().map(Derivation::Leaf).collect();
        Some((context.complete(prefix.start, forest, Some(item), terminal)?, prefix.symbols.len()))
    };
    let shortest = context.prefix(state, []);
    let own_prefix = |item: Item| {
        let is_reduction = item.next.is_none() && conflict.reductions.contains(&item.production);
        is_reduction.then(|| context.prefix_before(state, item.production, terminal)).flatten()
    };
    let prefixes = actions.map(own_prefix);
    let common = prefixes.iter().flatten().chain([&shortest]).find_map(|prefix| {
        Some([
            sentence(prefix, actions[0], Some(terminal))?,
            sentence(prefix, actions[1], Some(terminal))?,
        ])
    });
    let apart = |side: usize| {
        let prefix = prefixes[side].as_ref().unwrap_or(&shortest);
        sentence(prefix, actions[side], Some(terminal))
            .or_else(|| sentence(prefix, actions[side], None))
    };
    let [(first, first_dot), (second, second_dot)] =
        common.or_else(|| Some([apart(0)?, apart(1)?]))?;
    let sentences = [first, second];
    Some(Example {
        is_ambiguous: false,
        derivations: sentences.clone(),
        dots: [first_dot, second_dot],
        sentences,
    })
}

pub(super) fn competing_items(
    context: &Context<'_>,
    state: StateId,
    conflict: &Conflict,
) -> Option<[Item; 2]> {
    let (grammar, table) = (context.grammar, context.table);
    let complete = |index: usize| {
        Some(table.items.all[table.items.last(grammar, *conflict.reductions.get(index)?)])
    };
    let mut kernel = table.rows[state].state.kernel.iter().map(|&id| table.items.all[id]);
    let second = match (conflict.has_shift, conflict.terminal) {
        (false, _) => complete(1),
        (true, TerminalId::END) => {
            kernel.find(|item| grammar.entries.iter().any(|entry| entry.accept == item.production))
        }
        (true, terminal) => table.shifting_items(state, terminal).into_iter().next(),
    };
    Some([complete(0)?, second?])
}
