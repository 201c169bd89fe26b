//! The automaton of a Lex file's patterns, which the core builds as it would any lexer.

use super::fault::{LexError, Problem};
use super::file::Condition;
use super::regex::Regex;
use super::scanner::{RuleId, Scanner, State};
use grammar_core::collections::{Id, IdVec};
use grammar_core::diagnostic::{Diagnostics, Fault, Origin};
use grammar_core::lexer::{self, ClassId, Dfa, DfaStateId};
use grammar_core::model::Mode;
use grammar_core::syntax::{self, CharacterSet};

/// What a state of the automaton can have matched.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    /// All of a rule's pattern, with any trailing context.
    Whole,
    /// What stands before a trailing context.
    Head,
}

pub(super) struct Automaton {
    pub(super) dfa: Dfa,
    /// The characters of each class. A line break is alone in its own.
    pub(super) classes: IdVec<ClassId, CharacterSet>,
    starts: Vec<(Condition, bool)>,
    /// What each pattern stands for. Its origin is its place here.
    parts: Vec<(RuleId, Part)>,
}

impl Automaton {
    pub(super) fn of(scanner: &Scanner) -> Result<Self, LexError> {
        let mut model =
            grammar_core::prepare(&syntax::Grammar::default(), &mut Diagnostics::default());
        model.settings.keep_whitespace = true;
        model.is_whole = false;
        let starts = scanner.starts();
        let mode = |index: usize| Mode { name: index.to_string(), tokens: Vec::new() };
        model.lexicon.modes = (0..=starts.len()).map(mode).collect();

        let mut parts = Vec::new();
        let pattern_of = |regex: &Regex, index: usize| {
            syntax::Pattern::of(Ok(regex.expression()), Origin::of_bytes(index..index))
        };
        let mut add = |pattern: &syntax::Pattern, start: usize| {
            let mode = Some(start.to_string());
            model.lexicon.patterns.push((syntax::Pattern { mode, ..pattern.clone() }, None));
        };
        for (id, rule) in scanner.rules() {
            let whole =
                Regex::sequence([rule.head.clone()].into_iter().chain(rule.context.clone()));
            let head = rule.context.is_some().then_some((Part::Head, &rule.head));
            for (part, regex) in [(Part::Whole, &whole)].into_iter().chain(head) {
                let pattern = pattern_of(regex, parts.len());
                parts.push((id, part));
                for (start, (condition, is_line_start)) in starts.iter().enumerate() {
                    if rule.conditions.contains(condition) && (*is_line_start || !rule.is_anchored)
                    {
                        add(&pattern, start);
                    }
                }
            }
        }
        // The last mode is only there to give the line break a class of its own.
        add(&pattern_of(&Regex::character('\n'), 0), starts.len());

        let mut diagnostics = Diagnostics::default();
        let dfa = lexer::build(&model, &mut diagnostics);
        let faults = diagnostics.sorted();
        let limit = faults.iter().find(|it| matches!(it.fault, Fault::PastLimit(_)));
        let Some(dfa) = dfa.filter(|_| limit.is_none()) else {
            let line = limit.and_then(|it| scanner[parts[it.origin.bytes().start].0].line);
            return Err(LexError { line: line.unwrap_or(1), problem: Problem::TooLarge });
        };
        Ok(Self { classes: classes(&dfa), dfa, starts, parts })
    }

    pub(super) fn start(&self, state: &State) -> DfaStateId {
        let wanted = (state.condition, state.is_line_start);
        DfaStateId::new(self.starts.iter().take_while(|&&start| start != wanted).count())
    }

    /// The rules of which `part` has been matched in `state`, the earliest first.
    pub(super) fn matched(&self, state: DfaStateId, part: Part) -> Vec<RuleId> {
        let origins = self.dfa.states[state].accepts.iter().map(|&id| self.dfa.matchers[id].origin);
        let parts = origins.map(|origin| self.parts[origin.bytes().start]);
        parts.filter(|&(_, own)| own == part).map(|(rule, _)| rule).collect()
    }
}

fn classes(dfa: &Dfa) -> IdVec<ClassId, CharacterSet> {
    let runs = &dfa.alphabet.runs;
    let mut classes = IdVec::filled(dfa.alphabet.classes, CharacterSet::new());
    for (index, &(first, class)) in runs.iter().enumerate() {
        let last = runs.get(index + 1).and_then(|&(next, _)| (first..next).next_back());
        classes[class].push((first, last.unwrap_or(char::MAX)));
    }
    classes
}
