//! Rewriting the recipe of a sequence as its parts are written out, or moved into a tail rule.
//!
//! A sequence's recipe counts each part as one symbol, while a production's counts real symbols.
//! For `a : x? y { f($1, $2) }`:
//!
//! ```text
//! draft chosen for x?      production    recipe
//! x        Some($1)        a : x y       f(Some($1), $2)
//! %empty   None            a : y         f(None, $1)
//! ```

use super::draft::{Draft, Part};
use crate::model::{Build, Call, Recipe, Type};
use std::ops::Range;

/// `recipe` over the symbols of the drafts that were `chosen` for its parts. The calls of those
/// drafts come first, from the left, just as they would run if each part were a rule.
pub(super) fn compose(recipe: &Recipe, chosen: &[&Draft]) -> Recipe {
    let mut calls = Vec::new();
    let mut part_values = Vec::new();
    // Where each part starts in the production, and after those where the last one ends.
    let mut starts = vec![0];
    let mut start = 0;
    for draft in chosen {
        let inner = moved(&draft.recipe, start, calls.len());
        calls.extend(inner.calls);
        part_values.push(inner.result);
        start += draft.symbols.len();
        starts.push(start);
    }

    let symbols_of = |parts: &Range<usize>| starts[parts.start]..starts[parts.end];
    let outer = rewritten(recipe, &symbols_of, |leaf| match *leaf {
        Build::Value(part) => part_values[part].clone(),
        Build::Carried { position, index } => Build::Carried { position: starts[position], index },
        Build::Span(ref parts) => Build::Span(symbols_of(parts)),
        Build::Outcome(call) => Build::Outcome(calls.len() + call),
        _ => leaf.clone(),
    });
    calls.extend(outer.calls);
    Recipe { calls, result: outer.result }
}

/// `recipe` as it reads when some symbols and calls are put before its own.
fn moved(recipe: &Recipe, symbols_before: usize, calls_before: usize) -> Recipe {
    let moved_range =
        |range: &Range<usize>| symbols_before + range.start..symbols_before + range.end;
    rewritten(recipe, &moved_range, |leaf| match *leaf {
        Build::Value(position) => Build::Value(symbols_before + position),
        Build::Carried { position, index } => {
            Build::Carried { position: symbols_before + position, index }
        }
        Build::Span(ref range) => Build::Span(moved_range(range)),
        Build::Outcome(call) => Build::Outcome(calls_before + call),
        _ => leaf.clone(),
    })
}

/// The recipe of a sequence whose last parts have become one tail rule.
pub(super) struct SplitRecipe {
    /// The recipe over the parts that remain, and then the tail.
    pub(super) head: Recipe,
    /// The values and spans that it reads from the tail, counted from the tail's first part.
    pub(super) carried: Vec<Build>,
}

impl SplitRecipe {
    /// Splits `recipe` where the parts from `tail_start` on become the tail.
    pub(super) fn at(recipe: &Recipe, tail_start: usize) -> Self {
        let mut carried = Vec::new();
        let mut carry = |value| {
            let index = TAIL_PADDING + carried.len();
            carried.push(value);
            Build::Carried { position: tail_start, index }
        };
        // A stretch that reaches from the head into the tail is a whole alternative, so it ends
        // with the tail.
        let clamped = |range: &Range<usize>| range.start..range.end.min(tail_start + 1);
        let head = rewritten(recipe, &clamped, |leaf| match leaf {
            Build::Value(part) if *part >= tail_start => carry(Build::Value(part - tail_start)),
            Build::Span(parts) if parts.start >= tail_start => {
                carry(Build::Span(parts.start - tail_start..parts.end - tail_start))
            }
            Build::Span(parts) => Build::Span(clamped(parts)),
            _ => leaf.clone(),
        });
        Self { head, carried }
    }
}

/// How many `()` stand before what a tail carries. Without any, a single value would be no tuple.
const TAIL_PADDING: usize = 1;

/// The recipe of a tail rule that yields what is `carried`.
pub(super) fn tail_recipe(carried: &[Build]) -> Recipe {
    Build::Tuple(padded(carried.to_vec(), Build::UNIT)).into()
}

/// The type of that rule, which matches `parts`.
pub(super) fn tail_type(carried: &[Build], parts: &[Part]) -> Type {
    let type_of = |value: &Build| match *value {
        Build::Value(part) => parts[part].value_type.clone(),
        _ => Type::Span,
    };
    Type::Tuple(padded(carried.iter().map(type_of).collect(), Type::UNIT))
}

/// A tail that carries nothing stays `()`, which takes no room on a stack.
fn padded<T: Clone>(carried: Vec<T>, unit: T) -> Vec<T> {
    if carried.is_empty() { carried } else { [vec![unit; TAIL_PADDING], carried].concat() }
}

/// `recipe` with new positions: `new_range` gives those that each call is about, and `new_leaf`
/// replaces each expression that refers to a symbol or a call.
fn rewritten(
    recipe: &Recipe,
    new_range: &dyn Fn(&Range<usize>) -> Range<usize>,
    mut new_leaf: impl FnMut(&Build) -> Build,
) -> Recipe {
    let mut calls = Vec::new();
    for call in &recipe.calls {
        let arguments = call.arguments.iter().map(|argument| argument.substituted(&mut new_leaf));
        calls.push(Call {
            action: call.action,
            arguments: arguments.collect(),
            symbols: new_range(&call.symbols),
        });
    }
    Recipe { calls, result: recipe.result.substituted(&mut new_leaf) }
}
