//! The lexer as a graph, with the kind of all that it matches.

use super::letters::{Letter, Letters};
use grammar_core::collections::{Id, IdVec};
use grammar_core::lexer::{self, Dfa, DfaStateId, Matcher, MatcherId};
use grammar_core::model::{Model, TerminalId};
use grammar_tables::marks::Kind;
use std::collections::BTreeSet;

pub(super) type States = BTreeSet<DfaStateId>;

pub(super) struct Lexer<'a> {
    pub(super) model: &'a Model,
    pub(super) dfa: &'a Dfa,
    pub(super) letters: Letters,
    pub(super) edges: IdVec<DfaStateId, Vec<(Letter, DfaStateId)>>,
    sources: IdVec<DfaStateId, Vec<DfaStateId>>,
    /// The states in which each matcher accepts.
    accepting: IdVec<MatcherId, Vec<DfaStateId>>,
    kinds: IdVec<TerminalId, Kind>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(model: &'a Model, dfa: &'a Dfa) -> Self {
        let letters = Letters::of(dfa);
        let edges: IdVec<DfaStateId, _> =
            dfa.states.ids().map(|state| letters.edges(dfa, state)).collect();
        let mut sources = IdVec::<DfaStateId, Vec<_>>::filled(dfa.states.len(), Vec::new());
        let mut accepting = IdVec::<MatcherId, Vec<_>>::filled(dfa.matchers.len(), Vec::new());
        for (id, state) in dfa.states.entries() {
            for target in States::from_iter(edges[id].iter().map(|&(_, target)| target)) {
                sources[target].push(id);
            }
            state.accepts.iter().for_each(|&matcher| accepting[matcher].push(id));
        }
        let mut kinds = lexer::kinds(model);
        // Without a parser, a soft keyword is more often right as what it falls back to.
        for &[keyword, fallback] in &model.lexicon.soft {
            kinds[keyword] = kinds[fallback];
        }
        Self { model, dfa, letters, edges, sources, accepting, kinds }
    }

    /// All that is skipped counts as a comment here, white space too.
    pub(super) fn kind(&self, matcher: &Matcher) -> Kind {
        matcher.terminal.map_or(Kind::Comment, |terminal| self.kinds[terminal])
    }

    pub(super) fn matchers_in(
        &self,
        mode: usize,
    ) -> impl Iterator<Item = (MatcherId, &'a Matcher)> {
        self.dfa.matchers.entries().filter(move |(_, matcher)| matcher.start == mode)
    }

    /// Whether `matcher` is a regular expression between slashes that only the parser can tell from
    /// a division.
    pub(super) fn needs_operand_place(&self, matcher: &Matcher) -> bool {
        matcher.is_contextual && self.kind(matcher) == Kind::Regex
    }

    /// The states from which one of `matchers` can still accept.
    pub(super) fn leading_to(&self, matchers: &[MatcherId]) -> States {
        let mut found = States::new();
        let mut pending: Vec<_> =
            matchers.iter().flat_map(|&matcher| &self.accepting[matcher]).copied().collect();
        while let Some(state) = pending.pop() {
            if found.insert(state) {
                pending.extend(&self.sources[state]);
            }
        }
        found
    }

    pub(super) fn walk(&self, from: DfaStateId, text: &str) -> Option<DfaStateId> {
        text.chars().try_fold(from, |state, character| {
            self.dfa.states[state].next[self.dfa.alphabet.class_of(character)]
        })
    }

    pub(super) fn start(mode: usize) -> DfaStateId {
        DfaStateId::new(mode)
    }
}
