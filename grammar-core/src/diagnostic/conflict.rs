//! The wording of an LR conflict.

use super::layout::listed;
use super::{Diagnostic, Fault, Origin};
use crate::explain::{Cause, Cure, Effect, Patch, Place, Settlement};
use crate::syntax::Construction;

/// A conflict, in the grammar's own symbols.
#[derive(Clone, Debug, PartialEq)]
pub struct ConflictReport {
    /// `shift/reduce` or `reduce/reduce`.
    pub kind: &'static str,
    /// Why it is there.
    pub cause: Cause,
    /// Under `glr`, what decides between its actions.
    pub settlement: Option<Settlement>,
    /// The tokens of all the conflicts that it stands for.
    pub tokens: Vec<String>,
    /// The token of the example.
    pub token: String,
    /// The symbols that lead there.
    pub prefix: String,
    /// The items that would reduce, with the places of their alternatives.
    pub reductions: Vec<(String, Origin)>,
    /// The items that would shift.
    pub shifts: Vec<(String, Origin)>,
    /// The example.
    pub readings: Option<[Reading; 2]>,
    /// The fixes, the likeliest first.
    pub fixes: Vec<FixReport>,
    /// The number of further conflicts that it stands for, and the alternatives of all.
    pub others: (usize, Vec<Origin>),
    /// Whether `grammar explain` might find more.
    pub may_try_harder: bool,
}

/// A fix, and what it was seen to do.
#[derive(Clone, Debug, PartialEq)]
pub struct FixReport {
    /// Its text.
    pub patches: Vec<Patch>,
    /// What becomes of the conflict.
    pub result: Cure,
    /// What it does to the conflict's example.
    pub effect: Effect,
    /// An input for each kind of conflict that it settles, and the same with brackets.
    pub groupings: Vec<[String; 2]>,
    /// An input that no longer parses.
    pub lost: Option<String>,
}

/// One side of an example.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// Its symbols, with a dot at the conflict.
    pub symbols: String,
    /// A whole input that holds it.
    pub text: String,
    /// Its derivation.
    pub tree: String,
}

impl From<ConflictReport> for Diagnostic {
    fn from(report: ConflictReport) -> Self {
        Self { origin: report.reductions[0].1, fault: Fault::Conflict(Box::new(report)) }
    }
}

/// The line of the source at which an origin starts.
pub type Lines<'a> = &'a dyn Fn(Origin) -> usize;

impl ConflictReport {
    /// Its first line.
    pub fn heading(&self) -> String {
        let cause = match self.cause {
            Cause::Operators => "operators lack precedence or associativity",
            Cause::DanglingElse => {
                "a dangling else, which an inner or an outer construct could take"
            }
            Cause::Overlap => "one operator can also be read as the end of another",
            Cause::Ambiguity => "some input can be read in two ways",
            Cause::Artefact(Construction::Lr0) => {
                "an artefact of `lr0`, which reduces whatever comes next"
            }
            Cause::Artefact(Construction::Slr) => {
                "an artefact of `slr`, which reduces on any token that can follow the rule"
            }
            Cause::Artefact(_) => "an artefact of LALR, which merges two states that differ",
            Cause::Lookahead => "one token of lookahead is not enough to choose",
        };
        let (noun, cause) = match self.settlement {
            None => ("conflict", cause.to_owned()),
            Some(Settlement::Tied) => ("conflict", format!("{cause}, and the readings are tied")),
            Some(Settlement::Preference) => ("fork", "a preference settles it".to_owned()),
            Some(Settlement::Lookahead) => {
                ("fork", "later tokens settle it, as far as the search went".to_owned())
            }
        };
        format!("{} {noun} on {}: {cause}", self.kind, listed(&self.tokens))
    }

    /// Whether a GLR parser follows it, and no tie was found.
    pub fn is_settled(&self) -> bool {
        self.settlement.is_some_and(|settlement| settlement != Settlement::Tied)
    }

    pub(super) fn lines(&self, line_of: Lines<'_>) -> Vec<String> {
        let is_end = matches!(self.token.as_str(), "$end" | "$");
        let token = if is_end { "the end of the input" } else { &self.token };
        let place = if self.prefix.is_empty() {
            "at the start".to_owned()
        } else {
            format!("after `{}`", self.prefix)
        };
        let mut lines =
            vec![self.heading(), format!("{place}, with {token} next, the parser could")];
        for (verb, items) in [("finish    ", &self.reductions), ("go on with", &self.shifts)] {
            lines.extend(
                items.iter().map(|(item, origin)| {
                    format!("  {verb}  {item}   (line {})", line_of(*origin))
                }),
            );
        }
        lines.extend(self.example());
        if let (count @ 1.., places) = &self.others {
            let mut numbers: Vec<_> =
                places.iter().map(|&origin| line_of(origin).to_string()).collect();
            numbers.dedup();
            let (conflicts, noun) = (
                if *count == 1 { "conflict has" } else { "conflicts have" },
                if numbers.len() == 1 { "line" } else { "lines" },
            );
            lines.push(format!(
                "{count} more {conflicts} this cause, on {noun} {}",
                listed(&numbers)
            ));
        }
        for (index, fix) in self.fixes.iter().enumerate() {
            let opening = if index == 0 { "this" } else { "or else this" };
            let outcome = match fix.result {
                Cure::Removes => "removes",
                Cure::Follows => "settles",
                Cure::Tolerates => "accepts",
            };
            let effect = fix.effect();
            lines.push(format!("help: {opening} was tried, and {outcome} the conflict; {effect}"));
            lines.extend(fix.instructions(line_of));
            lines.extend(fix.consequences());
        }
        if self.fixes.is_empty() && !self.is_settled() {
            lines.push(format!("help: no fix that was tried works. {}", self.advice()));
        }
        if self.may_try_harder {
            lines.push(
                "note: the search was cut short; `grammar explain` searches further".to_owned(),
            );
        }
        lines
    }

    fn example(&self) -> Vec<String> {
        let Some(readings @ [first, second]) = &self.readings else { return Vec::new() };
        if !matches!(self.cause, Cause::Lookahead | Cause::Artefact(_)) {
            if first.tree == second.tree {
                let tree = &first.tree;
                return vec![format!(
                    "{tree} is written twice, or comes of leaving out different optional parts"
                )];
            }
            return vec![
                format!("the grammar is ambiguous: `{}` has two readings", first.symbols),
                format!("  1. {}", first.tree),
                format!("  2. {}", second.tree),
                format!("  as text: {}", first.text),
            ];
        }
        let numbered =
            readings.iter().zip(1..).flat_map(|(Reading { symbols, text, tree }, number)| {
                [
                    format!("  {number}. {symbols}"),
                    format!("     as text: {text}"),
                    format!("     read as: {tree}"),
                ]
            });
        ["each choice is the right one for some input".to_owned()]
            .into_iter()
            .chain(numbered)
            .collect()
    }

    fn advice(&self) -> &'static str {
        match (self.cause, self.shifts.is_empty()) {
            (Cause::Lookahead | Cause::Artefact(_), _) => {
                "Precedence would only lose one of the two inputs. Put off the choice: let one \
                 rule match both beginnings, and tell them apart later or in an action"
            }
            (Cause::Operators, _) => {
                "Write each operator in an alternative of its own, so that it can have a level, \
                 or give each level a rule"
            }
            _ if self.settlement.is_some() => {
                "Change the rules so that only one reading matches, give the readings different \
                 sums with `%prefer` or `%avoid`, or accept ties with `%ambiguous`"
            }
            (Cause::Overlap, _) => {
                "Give the operand before the shared token, or the argument of an application, a \
                 tighter rule of its own. Or put the longer alternative first, let the shorter \
                 bind no tighter, and settle the operators' precedence: then `%expect_rr` lets \
                 the longer win"
            }
            (_, true) => {
                "Precedence cannot choose between two finished alternatives. Change one so that \
                 they no longer match the same text, or let the earlier one win with `%expect_rr`"
            }
            (_, false) => {
                "Mark with a token where the first part ends, or let the parser go on with \
                 `%expect`"
            }
        }
    }
}

impl FixReport {
    /// What it does to the conflict's example.
    pub fn effect(&self) -> String {
        match self.effect {
            Effect::Picks(reading) => format!("it picks reading {reading}"),
            Effect::PicksOne => "it picks one reading".to_owned(),
            Effect::Keeps(input) => format!("it accepts only input {input}"),
            Effect::KeepsBoth => "it accepts both inputs".to_owned(),
            Effect::Refuses => "it refuses both readings".to_owned(),
            Effect::Untried => "no example was parsed with it".to_owned(),
        }
    }

    /// Where to paste what.
    pub fn instructions(&self, line_of: Lines<'_>) -> Vec<String> {
        let mut lines = Vec::new();
        let share_place = |a: &Patch, b: &Patch| (a.place, a.origin) == (b.place, b.origin);
        for run in self.patches.chunk_by(share_place) {
            let Patch { place, origin, subject, .. } = &run[0];
            let line = line_of(*origin);
            lines.push(match place {
                Place::Declarations => "  add to the declarations:".to_owned(),
                Place::BeforeLevel => format!("  add before the precedence on line {line}:"),
                Place::AfterLevel => format!("  add after the precedence on line {line}:"),
                Place::InLevel => format!("  add to the precedence on line {line}:"),
                Place::AfterAlternative => {
                    format!("  add after the symbols of `{subject}` on line {line}:")
                }
                Place::BeforeRule => format!("  add before the rule `{subject}` on line {line}:"),
                Place::Instead => format!("  on line {line}, write instead:"),
            });
            lines.extend(run.iter().map(|patch| format!("      {}", patch.text)));
        }
        lines
    }

    /// How inputs are read after it, and which no longer is.
    pub fn consequences(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for [input, bracketed] in &self.groupings {
            let opening = if lines.is_empty() { "then" } else { "    " };
            lines.push(format!("  {opening} `{input}` reads as `{bracketed}`"));
        }
        if let Some(input) = &self.lost {
            lines.push(format!("  but it loses inputs: `{input}` no longer parses"));
        }
        lines
    }
}
