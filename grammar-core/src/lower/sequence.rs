//! Multiplying out a sequence whose parts each have several expansions.
//!
//! Where the product is too large, the sequence becomes a chain of tail rules, `a : x? rest` and
//! `rest : y? …`. Every tail ends where the sequence ends, so the parser still decides nothing
//! early, and the productions grow with the sum of the expansions instead. A tail's value is the
//! tuple of everything that the recipe reads from it.

use super::term::Binding;
use super::{BodySource, Lowering, Progress};
use crate::collections::Map;
use crate::diagnostic::Origin;
use crate::model::{Build, Call, Recipe, RuleId, RuleKind, Symbol, TerminalId, Type};
use std::ops::Range;
use std::rc::Rc;

/// The most productions that a sequence is written out to.
const WRITTEN_OUT: usize = 32;
/// The most productions of one link in a chain, unless a single part has more.
const PER_LINK: usize = 4;

/// A production that has no rule yet.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) symbols: Vec<Symbol>,
    pub(super) recipe: Recipe,
    pub(super) precedence: Option<TerminalId>,
    pub(super) shifts: Vec<TerminalId>,
    pub(super) origin: Origin,
}

impl Draft {
    pub(super) fn of(symbol: Symbol, origin: Origin) -> Self {
        let precedence = match symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Rule(_) => None,
        };
        Self {
            symbols: vec![symbol],
            recipe: Build::Value(0).into(),
            precedence,
            shifts: Vec::new(),
            origin,
        }
    }

    fn size(&self) -> usize {
        let mut expressions = 0;
        let arguments = self.recipe.calls.iter().flat_map(|call| &call.arguments);
        arguments
            .chain([&self.recipe.result])
            .for_each(|root| root.walk(&mut |_| expressions += 1));
        self.symbols.len().max(expressions + self.recipe.calls.len())
    }

    pub(super) fn empty(value: Build, origin: Origin) -> Self {
        Self {
            symbols: Vec::new(),
            recipe: value.into(),
            precedence: None,
            shifts: Vec::new(),
            origin,
        }
    }
}

/// One symbol of a sequence, with its expansions.
pub(super) struct Part {
    pub(super) drafts: Rc<[Draft]>,
    pub(super) value_type: Type,
    pub(super) text: Rc<str>,
}

/// What all the links of one sequence share.
struct Chain {
    binding: Binding,
    origin: Origin,
    /// The tail rules, by their number of parts and the precedence that they inherit.
    tails: Map<(usize, Option<TerminalId>), RuleId>,
}

impl Lowering<'_> {
    /// The productions of `parts`, which `recipe` counts as one symbol each.
    pub(super) fn sequence(
        &mut self,
        parts: &[Part],
        recipe: &Recipe,
        binding: Option<&Binding>,
        origin: Origin,
    ) -> Vec<Draft> {
        let mut chain =
            Chain { binding: binding.cloned().unwrap_or_default(), origin, tails: Map::default() };
        self.link(parts, recipe, None, WRITTEN_OUT, &mut chain)
    }

    fn link(
        &mut self,
        parts: &[Part],
        recipe: &Recipe,
        inherited: Option<TerminalId>,
        allowance: usize,
        chain: &mut Chain,
    ) -> Vec<Draft> {
        let fits = fitting(parts, allowance) == parts.len();
        let (head, tail) =
            parts.split_at(if fits { parts.len() } else { fitting(parts, PER_LINK) });
        let split = (!tail.is_empty()).then(|| split_recipe(recipe, head.len()));
        let mut drafts = Vec::new();
        for index in 0..head.iter().map(|part| part.drafts.len()).product() {
            let mut chosen = combination(head, index);
            let size: usize = chosen.iter().map(|draft| draft.size()).sum();
            if !self.spend(size + tail.len() + 1, chain.origin) {
                break;
            }
            let last = chosen.iter().rev().find_map(|draft| draft.precedence).or(inherited);
            let rest = split.as_ref().map(|(_, carried)| {
                Draft::of(Symbol::Rule(self.tail_rule(tail, carried, last, chain)), chain.origin)
            });
            chosen.extend(&rest);
            let ending = chosen.iter().rposition(|draft| !draft.symbols.is_empty()).unwrap_or(0);
            drafts.push(Draft {
                symbols: chosen.iter().flat_map(|draft| &draft.symbols).copied().collect(),
                recipe: compose(split.as_ref().map_or(recipe, |(head, _)| head), &chosen),
                precedence: chain.binding.precedence.or(last),
                shifts: chosen[ending..]
                    .iter()
                    .flat_map(|draft| &draft.shifts)
                    .chain(&chain.binding.shifts)
                    .copied()
                    .collect(),
                origin: chain.origin,
            });
        }
        drafts
    }

    fn tail_rule(
        &mut self,
        parts: &[Part],
        carried: &[Build],
        inherited: Option<TerminalId>,
        chain: &mut Chain,
    ) -> RuleId {
        let terminals = &self.model.grammar.terminals;
        let inherited = inherited.filter(|&terminal| terminals[terminal].precedence.is_some());
        if let Some(&rule) = chain.tails.get(&(parts.len(), inherited)) {
            return rule;
        }
        let name = parts.iter().map(|part| &*part.text).collect::<Vec<_>>().join(" ");
        let rule =
            self.add_rule(name, RuleKind::Tail(self.current), chain.origin, BodySource::Ready);
        chain.tails.insert((parts.len(), inherited), rule);
        // A leading `()` keeps the value a tuple when just one thing is carried.
        let types = carried.iter().map(|value| match value {
            Build::Value(position) => parts[*position].value_type.clone(),
            _ => Type::Span,
        });
        let padding = usize::from(!carried.is_empty());
        self.model.values.rule_types[rule] =
            Type::Tuple(std::iter::repeat_n(Type::UNIT, padding).chain(types).collect());
        let values = std::iter::repeat_n(Build::UNIT, padding).chain(carried.iter().cloned());
        let recipe = Build::Tuple(values.collect()).into();
        let drafts = self.link(parts, &recipe, inherited, PER_LINK, chain);
        self.bodies[rule].progress = Progress::Done(drafts.into());
        rule
    }
}

/// How many leading `parts` give at most `allowance` productions, or vary in one part only.
fn fitting(parts: &[Part], allowance: usize) -> usize {
    let mut product = 1_usize;
    let fits = |part: &&Part| {
        let varied_before = product > 1;
        product = product.saturating_mul(part.drafts.len());
        product <= allowance || !varied_before || part.drafts.len() == 1
    };
    parts.iter().take_while(fits).count()
}

/// The choice numbered `index` of one draft from each part, where the last part varies fastest.
fn combination(parts: &[Part], mut index: usize) -> Vec<&Draft> {
    let mut chosen = Vec::with_capacity(parts.len() + 1);
    for part in parts.iter().rev() {
        chosen.push(&part.drafts[index % part.drafts.len()]);
        index /= part.drafts.len();
    }
    chosen.reverse();
    chosen
}

/// `recipe` with the parts from `position` on as one tail, and what that tail must carry.
fn split_recipe(recipe: &Recipe, position: usize) -> (Recipe, Vec<Build>) {
    let mut carried = Vec::new();
    let clamped = |range: &Range<usize>| range.start..range.end.min(position + 1);
    let mut replace = |leaf: &Build| {
        carried.push(match leaf {
            Build::Value(at) if *at >= position => Build::Value(at - position),
            Build::Span(range) if range.start >= position => {
                Build::Span(range.start - position..range.end - position)
            }
            Build::Span(range) => return Build::Span(clamped(range)),
            _ => return leaf.clone(),
        });
        Build::Carried { position, index: carried.len() }
    };
    let calls =
        recipe.calls.iter().map(|call| rewritten(call, clamped(&call.symbols), &mut replace));
    let head = Recipe { calls: calls.collect(), result: recipe.result.substituted(&mut replace) };
    (head, carried)
}

/// `recipe` over the symbols of the drafts that were `chosen` for its parts.
fn compose(recipe: &Recipe, chosen: &[&Draft]) -> Recipe {
    let (mut calls, mut results, mut starts) = (Vec::new(), Vec::new(), vec![0]);
    for draft in chosen {
        let (start, earlier_calls) = (starts[results.len()], calls.len());
        let moved = |range: &Range<usize>| range.start + start..range.end + start;
        let mut shift = |leaf: &Build| match *leaf {
            Build::Value(position) => Build::Value(position + start),
            Build::Carried { position, index } => {
                Build::Carried { position: position + start, index }
            }
            Build::Span(ref range) => Build::Span(moved(range)),
            Build::Outcome(call) => Build::Outcome(call + earlier_calls),
            _ => leaf.clone(),
        };
        calls.extend(
            draft.recipe.calls.iter().map(|call| rewritten(call, moved(&call.symbols), &mut shift)),
        );
        results.push(draft.recipe.result.substituted(&mut shift));
        starts.push(start + draft.symbols.len());
    }
    let earlier_calls = calls.len();
    let widened = |range: &Range<usize>| starts[range.start]..starts[range.end];
    let mut fill = |leaf: &Build| match *leaf {
        Build::Value(part) => results[part].clone(),
        Build::Carried { position, index } => Build::Carried { position: starts[position], index },
        Build::Span(ref range) => Build::Span(widened(range)),
        Build::Outcome(call) => Build::Outcome(call + earlier_calls),
        _ => leaf.clone(),
    };
    calls
        .extend(recipe.calls.iter().map(|call| rewritten(call, widened(&call.symbols), &mut fill)));
    Recipe { calls, result: recipe.result.substituted(&mut fill) }
}

fn rewritten(
    call: &Call,
    symbols: Range<usize>,
    replace: &mut impl FnMut(&Build) -> Build,
) -> Call {
    let arguments: Vec<_> =
        call.arguments.iter().map(|argument| argument.substituted(replace)).collect();
    Call { action: call.action, arguments, symbols }
}
