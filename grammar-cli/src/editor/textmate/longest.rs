//! The longest match, for an engine that takes the first.
//!
//! A token can end in a state of the lexer only if no longer token goes on from there. So each such
//! state gets a negative lookahead for the ways to the next state that accepts. With `if`, `<`, `<=`
//! and names, that gives `if(?![a-z])` and `<(?!=)`.

use super::automaton::{Automaton, State, Steps, TooLarge};
use super::elimination;
use super::regex::Regex;
use crate::editor::lexer::Lexer;
use grammar_core::collections::IdVec;
use grammar_core::lexer::{DfaStateId, Matcher, MatcherId};
use std::collections::HashMap;

/// A context is a part of other rules, and must leave them room to nest.
const MOST_DEPTH_OF_CONTEXT: usize = 16;

/// What becomes of a text that an earlier matcher takes as well.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ties {
    /// It is left out, so the rule can stand anywhere.
    Excluded,
    /// It stays in, and the earlier rule must come first. A name need not spell out each keyword.
    ByOrder,
}

pub(super) struct Longest<'a> {
    lexer: &'a Lexer<'a>,
    pub(super) steps: Steps,
    contexts: IdVec<MatcherId, Regex>,
    /// The guard against each set of longer matches. The states within names all have the same.
    guards: HashMap<Automaton, Regex>,
}

impl<'a> Longest<'a> {
    pub(super) fn new(lexer: &'a Lexer<'a>) -> Self {
        let contexts = IdVec::filled(lexer.dfa.matchers.len(), Regex::empty());
        let mut longest = Self { lexer, steps: Steps::default(), contexts, guards: HashMap::new() };
        longest.contexts = lexer.dfa.matchers.iter().map(|it| longest.lookahead(it)).collect();
        longest
    }

    fn lookahead(&self, matcher: &Matcher) -> Regex {
        let Some((start, is_wanted)) = matcher.context else { return Regex::empty() };
        self.steps.begin_rule();
        // Any match will do for a context, so its own pattern is as exact, if perhaps slower. It is
        // needed for the likes of ` {0,100}`, which as an automaton nests too deeply.
        let context = match self
            .to_next_match(Lexer::start(start))
            .and_then(|it| self.regex(&it, 0))
        {
            Ok(regex) if regex.as_ref().is_none_or(|it| it.depth <= MOST_DEPTH_OF_CONTEXT) => regex,
            _ => self.lexer.matchers_in(start).next().map(|(_, it)| Regex::of(&it.expression)),
        };
        context.unwrap_or_else(|| Regex::class(Vec::new())).ahead(is_wanted)
    }

    /// What matches where one of `matchers`, which are of one mode, has the longest match.
    pub(super) fn automaton(
        &mut self,
        matchers: &[MatcherId],
        ties: Ties,
    ) -> Result<Automaton, TooLarge> {
        let lexer = self.lexer;
        let live = lexer.leading_to(matchers);
        let mut endings = HashMap::new();
        for &state in &live {
            if let Some(test) = self.wins(state, matchers, ties) {
                endings.insert(state, test.then(&self.guard(state)?));
            }
        }
        let start = Lexer::start(lexer.dfa.matchers[matchers[0]].start);
        Automaton::explore(start, &self.steps, |state| {
            let edges = lexer.edges[state].iter().filter(|(_, target)| live.contains(target));
            Ok(State { edges: edges.copied().collect(), ending: endings.remove(&state) })
        })
    }

    pub(super) fn regex(
        &self,
        automaton: &Automaton,
        from: usize,
    ) -> Result<Option<Regex>, TooLarge> {
        elimination::regex(automaton, from, &self.lexer.letters, &self.steps)
    }

    /// The test under which one of the ascending `matchers` takes a text that ends in `state`.
    fn wins(&self, state: DfaStateId, matchers: &[MatcherId], ties: Ties) -> Option<Regex> {
        let mut ways = Vec::new();
        let mut no_earlier = Regex::empty();
        for &id in &self.lexer.dfa.states[state].accepts {
            let matcher = &self.lexer.dfa.matchers[id];
            let is_own = matchers.binary_search(&id).is_ok();
            if !is_own && (ties == Ties::ByOrder || self.lexer.needs_operand_place(matcher)) {
                continue;
            }
            let context = self.context(id);
            if is_own {
                ways.push(no_earlier.clone().then(&context));
            }
            if context.is_empty() {
                break;
            }
            no_earlier = no_earlier.then(&context.ahead(false));
        }
        ways.into_iter().reduce(Regex::or)
    }

    /// The test that no match is longer than one which ends in `state`.
    fn guard(&mut self, state: DfaStateId) -> Result<Regex, TooLarge> {
        let longer = self.to_next_match(state)?;
        if let Some(known) = self.guards.get(&longer) {
            return Ok(known.clone());
        }
        let guard = self.regex(&longer, 0)?.map(|it| it.ahead(false)).unwrap_or_default();
        self.guards.insert(longer, guard.clone());
        Ok(guard)
    }

    /// The lookahead for the trailing context of `matcher`, which is empty if it has none.
    pub(super) fn context(&self, matcher: MatcherId) -> Regex {
        self.contexts[matcher].clone()
    }

    /// The texts of one character or more that lead from `from` to a match.
    fn to_next_match(&self, from: DfaStateId) -> Result<Automaton, TooLarge> {
        let lexer = self.lexer;
        let edges = |state: DfaStateId| {
            lexer.edges[state].iter().map(|&(letter, target)| (letter, Some(target))).collect()
        };
        // `None` is `from` before any character, where its own match does not count.
        Automaton::explore(None, &self.steps, |state| {
            let Some(state) = state else { return Ok(State { edges: edges(from), ending: None }) };
            let mut contexts = Vec::new();
            for &matcher in &lexer.dfa.states[state].accepts {
                if !lexer.needs_operand_place(&lexer.dfa.matchers[matcher]) {
                    contexts.push(self.context(matcher));
                }
            }
            Ok(if contexts.iter().any(Regex::is_empty) {
                State { edges: Vec::new(), ending: Some(Regex::empty()) }
            } else {
                State { edges: edges(state), ending: contexts.into_iter().reduce(Regex::or) }
            })
        })
    }
}
