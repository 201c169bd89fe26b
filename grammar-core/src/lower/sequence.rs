//! Multiplying out a sequence whose parts each have several drafts.
//!
//! `a : x? y?` is written out as one production for each combination: `x y`, `x`, `y` and `%empty`.
//! But each further optional doubles their number. Where there would be too many, the sequence
//! becomes a chain instead, in which each link writes out a few parts and leaves the others to a
//! tail rule. For `a : u? v? w? x? y? z?` that is 12 productions in place of 64:
//!
//! ```text
//! a     : u v tail1 | u tail1 | v tail1 | tail1
//! tail1 : w x tail2 | w tail2 | x tail2 | tail2
//! tail2 : y z       | y       | z       | %empty
//! ```
//!
//! Every tail ends where the sequence ends, so the parser still decides nothing early. The actions
//! stay in the first link, and a tail's value is the tuple of all that they read from it.

use super::compose::{SplitRecipe, compose, tail_recipe, tail_type};
use super::draft::{Draft, Part, inlined_in};
use super::precedence::Disambiguation;
use super::{BodySource, Lowering, Progress};
use crate::collections::Map;
use crate::diagnostic::Origin;
use crate::model::{Build, Recipe, RuleId, RuleKind, Symbol, TerminalId};

/// The most productions that a sequence is written out to.
const WRITTEN_OUT: usize = 32;
/// The most productions of one link in a chain, unless a single part has more.
const PER_LINK: usize = 4;

/// What all the links of one sequence share.
struct Chain<'a> {
    disambiguation: &'a Disambiguation,
    origin: Origin,
    tails: Map<Tail, RuleId>,
}

/// What tells the tail rules of one chain apart.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Tail {
    /// How many of the sequence's last parts it matches.
    length: usize,
    /// The last terminal before it. A production of the tail that has no terminal takes this one's
    /// precedence, as it would if the sequence were written out.
    inherited: Option<TerminalId>,
}

impl Lowering<'_> {
    /// The productions of `parts`, which `recipe` counts as one symbol each.
    pub(super) fn sequence(
        &mut self,
        parts: &[Part],
        recipe: &Recipe,
        disambiguation: &Disambiguation,
        origin: Origin,
    ) -> Vec<Draft> {
        let mut chain = Chain { disambiguation, origin, tails: Map::default() };
        let mut drafts = self.link(parts, recipe, None, WRITTEN_OUT, &mut chain);
        // It counts once for each use of the alternative, so only the first link has it.
        for draft in &mut drafts {
            draft.preference = [draft.preference, disambiguation.preference].into_iter().sum();
        }
        drafts
    }

    /// The productions of `parts`, all written out if that gives at most `allowance`. Otherwise
    /// only the first parts are, and each production ends in a tail rule.
    fn link(
        &mut self,
        parts: &[Part],
        recipe: &Recipe,
        inherited: Option<TerminalId>,
        allowance: usize,
        chain: &mut Chain<'_>,
    ) -> Vec<Draft> {
        let all_fit = fitting_parts(parts, allowance) == parts.len();
        let head_length = if all_fit { parts.len() } else { fitting_parts(parts, PER_LINK) };
        let (head, tail) = parts.split_at(head_length);
        let split = (!tail.is_empty()).then(|| SplitRecipe::at(recipe, head_length));
        let recipe = split.as_ref().map_or(recipe, |split| &split.head);

        let combinations = head.iter().map(|part| part.drafts.len()).product();
        let mut drafts = Vec::new();
        for number in 0..combinations {
            let mut chosen = combination(head, number);
            let size: usize = chosen.iter().map(|draft| draft.size()).sum();
            // The extra one is for the production itself, so that empty ones are not free.
            if !self.spend(size + tail.len() + 1, chain.origin) {
                break;
            }
            let last_terminal =
                chosen.iter().rev().find_map(|draft| draft.precedence).or(inherited);
            let tail_draft = split.as_ref().map(|split| {
                let rule = self.tail_rule(tail, &split.carried, last_terminal, chain);
                Draft::of(Symbol::Rule(rule), chain.origin)
            });
            chosen.extend(&tail_draft);
            let at_end = ending_parts(&chosen);
            let own = chain.disambiguation;
            let shifts = at_end.iter().flat_map(|it| &it.shifts).chain(&own.shifts);
            let reduces = at_end.iter().flat_map(|it| &it.reduces).chain(&own.reduces);
            drafts.push(Draft {
                symbols: chosen.iter().flat_map(|draft| &draft.symbols).copied().collect(),
                recipe: compose(recipe, &chosen),
                precedence: own.precedence.or(last_terminal),
                shifts: shifts.copied().collect(),
                reduces: reduces.copied().collect(),
                preference: chosen.iter().map(|draft| draft.preference).sum(),
                inlined: inlined_in(&chosen),
                origin: chain.origin,
            });
        }
        drafts
    }

    /// The rule that matches `parts`, the last of their sequence, and yields what is `carried`.
    fn tail_rule(
        &mut self,
        parts: &[Part],
        carried: &[Build],
        last_terminal: Option<TerminalId>,
        chain: &mut Chain<'_>,
    ) -> RuleId {
        // All terminals that have no precedence can share one tail.
        let terminals = &self.model.grammar.terminals;
        let inherited = last_terminal.filter(|&terminal| terminals[terminal].precedence.is_some());
        let tail = Tail { length: parts.len(), inherited };
        if let Some(&rule) = chain.tails.get(&tail) {
            return rule;
        }
        let texts: Vec<_> = parts.iter().map(|part| &*part.text).collect();
        let kind = RuleKind::Tail(self.current);
        let rule = self.add_rule(texts.join(" "), kind, chain.origin, BodySource::Ready);
        chain.tails.insert(tail, rule);
        self.model.values.rule_types[rule] = tail_type(carried, parts);
        let drafts = self.link(parts, &tail_recipe(carried), inherited, PER_LINK, chain);
        self.bodies[rule].progress = Progress::Done(drafts.into());
        rule
    }
}

/// How many leading `parts` give at most `allowance` productions, or vary in one part only: no
/// chain can make one part smaller.
fn fitting_parts(parts: &[Part], allowance: usize) -> usize {
    let mut productions = 1_usize;
    for (position, part) in parts.iter().enumerate() {
        let multiplies = productions > 1 && part.drafts.len() > 1;
        productions = productions.saturating_mul(part.drafts.len());
        if multiplies && productions > allowance {
            return position;
        }
    }
    parts.len()
}

/// One draft from each part. `number` is read as a numeral with one digit for each part, so the
/// last part varies fastest.
fn combination(parts: &[Part], mut number: usize) -> Vec<&Draft> {
    let mut chosen = Vec::new();
    for part in parts.iter().rev() {
        chosen.push(&part.drafts[number % part.drafts.len()]);
        number /= part.drafts.len();
    }
    chosen.reverse();
    chosen
}

/// Those of `chosen` that end where the production ends. Only their `%shift` and `%reduce` count,
/// since only there is something reduced.
fn ending_parts<'a>(chosen: &'a [&'a Draft]) -> &'a [&'a Draft] {
    let last_with_symbols = chosen.iter().rposition(|draft| !draft.symbols.is_empty());
    &chosen[last_with_symbols.unwrap_or(0)..]
}
