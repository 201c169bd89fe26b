//! The example of one conflict.
//!
//! The best is one sentence with two derivations, which proves the grammar ambiguous. There may be
//! none, or none that the search finds, so a conflict first gets two sentences that only begin
//! alike. Isradisaikul and Myers, whom `unify` cites, call these unifying and nonunifying
//! counterexamples.

use super::context::{Context, Prefix};
use super::derivation::Derivation;
use super::unify::{Ambiguity, unify};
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
    /// The number of their leaves that come before those of the derivations.
    pub(super) offset: usize,
}

/// One sentence with two derivations, if the search finds one within `steps`.
pub(super) fn ambiguous(
    context: &Context<'_>,
    state: StateId,
    conflict: &Conflict,
    steps: usize,
) -> Option<Example> {
    let Ambiguity { sentences, dot } = unify(context, state, conflict, steps)?;
    Some(Example::of_ambiguity(sentences, dot))
}

/// Two sentences that agree up to the conflict's token, as far as any do.
pub(super) fn diverging(
    context: &Context<'_>,
    state: StateId,
    conflict: &Conflict,
) -> Option<Example> {
    let terminal = conflict.terminal;
    let items = competing_items(context, state, conflict)?;
    // A shift can follow every prefix of its state, but a reduction needs one that suits the token.
    let own_prefixes = items.map(|item| {
        let is_reduction = item.next.is_none() && conflict.reductions.contains(&item.production);
        if is_reduction { context.prefix_before(state, item.production, terminal) } else { None }
    });
    let shortest = context.prefix(state, Vec::new());

    for prefix in own_prefixes.iter().flatten().chain([&shortest]) {
        if let Some(first) = sentence(context, prefix, items[0], Some(terminal))
            && let Some(second) = sentence(context, prefix, items[1], Some(terminal))
        {
            return Some(Example::of_two([first, second]));
        }
    }

    // No prefix suits both, as when the conflict comes only of merged states. So each action gets
    // its own, and one that the token can never follow is shown without it.
    let apart = |side: usize| {
        let prefix = own_prefixes[side].as_ref().unwrap_or(&shortest);
        sentence(context, prefix, items[side], Some(terminal))
            .or_else(|| sentence(context, prefix, items[side], None))
    };
    Some(Example::of_two([apart(0)?, apart(1)?]))
}

/// A derivation from the entry rule, and the number of its leaves before the conflict.
struct Sentence {
    derivation: Derivation,
    dot: usize,
}

/// A sentence that begins with `prefix` and goes on with `item`, and with `terminal` if it is
/// given.
fn sentence(
    context: &Context<'_>,
    prefix: &Prefix,
    item: Item,
    terminal: Option<TerminalId>,
) -> Option<Sentence> {
    let forest = Derivation::unexpanded(&prefix.symbols);
    let derivation = context.complete(prefix.start, forest, Some(item), terminal)?;
    Some(Sentence { derivation, dot: prefix.symbols.len() })
}

impl Example {
    /// Two derivations of one sentence, which part after `dot` leaves.
    pub(super) fn of_ambiguity(sentences: [Derivation; 2], dot: usize) -> Self {
        let (parts, before) = Derivation::difference(sentences.each_ref());
        Self {
            is_ambiguous: true,
            derivations: parts.map(Derivation::clone),
            dots: [dot - before; 2],
            sentences,
            offset: before,
        }
    }

    fn of_two([first, second]: [Sentence; 2]) -> Self {
        let sentences = [first.derivation, second.derivation];
        Self {
            is_ambiguous: false,
            derivations: sentences.clone(),
            dots: [first.dot, second.dot],
            sentences,
            offset: 0,
        }
    }
}

/// An item for each of the conflict's first two actions.
fn competing_items(
    context: &Context<'_>,
    state: StateId,
    conflict: &Conflict,
) -> Option<[Item; 2]> {
    let grammar = context.grammar;
    let items = &context.table.items;
    let complete = |production| items.all[items.last(grammar, production)];
    let second = if !conflict.has_shift {
        complete(conflict.reductions[1])
    } else if conflict.terminal == TerminalId::END {
        // No item shifts the end of the input. The one above an entry rule accepts on it.
        let mut kernel = context.table.rows[state].state.kernel.iter().map(|&id| items.all[id]);
        kernel.find(|item| grammar.entries.iter().any(|entry| entry.accept == item.production))?
    } else {
        *context.table.shifting_items(state, conflict.terminal).first()?
    };
    Some([complete(conflict.reductions[0]), second])
}
