//! Patterns that never win, because others match all that they match, and what would let them.

use super::sample::Paths;
use super::{Dfa, MatcherId, Role, line_breaks};
use crate::collections::{BitSet, distinct};
use crate::diagnostic::{Diagnostics, Fault, Remedy};
use crate::model::{Model, TerminalId, TerminalSet};
use crate::syntax::Construction;
use crate::{limits, lr};

pub(super) fn report_shadowed(model: &Model, dfa: &Dfa, diagnostics: &mut Diagnostics) {
    let winners = dfa.states.ids().flat_map(|state| dfa.contenders(state)).copied();
    let exempt = dfa
        .matchers
        .ids()
        .filter(|&id| matches!(dfa.matchers[id].role, Role::Implied | Role::Context));
    let mut settled = BitSet::of(dfa.matchers.len(), winners.chain(exempt));
    // Under `%indent` a CR is a line break. To skip it as well is needless, but no mistake.
    if model.lexicon.layout.is_some()
        && let Some(state) = line_breaks::after(dfa, '\r')
    {
        let is_skip = |&&id: &&MatcherId| dfa.matchers[id].terminal.is_none();
        for &skip in dfa.states[state].accepts.iter().filter(is_skip) {
            settled.insert(skip);
        }
    }
    if settled.len() == dfa.matchers.len() {
        return;
    }
    let shadows = Shadows { model, dfa, allowed: allowed_together(model) };
    let paths = Paths::of(dfa);
    for &state in &paths.order {
        let Some(&winner) = dfa.contenders(state).last() else { continue };
        for &loser in dfa.states[state].accepts.iter().filter(|&&id| settled.insert(id)) {
            let fault = Fault::NeverWins {
                name: shadows.name(loser),
                winner: shadows.name(winner),
                text: paths.text(state),
                remedy: shadows.remedy(loser),
            };
            diagnostics.report(dfa.matchers[loser].origin, fault);
        }
    }
}

/// For each state of the parser, all terminals that it may take next. None are known for a grammar
/// with other faults.
fn allowed_together(model: &Model) -> Vec<TerminalSet> {
    let grammar = &model.grammar;
    let table = model.is_whole.then(|| lr::build(grammar, Construction::Lalr).ok()).flatten();
    let allowed = |row: &lr::Row| {
        let mut allowed = row.state.shifted(grammar);
        for lookahead in &row.lookaheads {
            allowed.union_with(lookahead);
        }
        // The lexer matches a token wherever one of its readings can come.
        let refinements = model.lexicon.refinements.iter().map(|it| [it.base, it.refined]);
        for [matched, reading] in model.lexicon.soft.iter().copied().chain(refinements) {
            if allowed.contains(reading) {
                allowed.insert(matched);
            }
        }
        allowed
    };
    table.iter().flat_map(|table| table.rows.iter().map(allowed)).collect()
}

struct Shadows<'a> {
    model: &'a Model,
    dfa: &'a Dfa,
    allowed: Vec<TerminalSet>,
}

impl Shadows<'_> {
    fn name(&self, id: MatcherId) -> String {
        let terminals = &self.model.grammar.terminals;
        self.dfa.matchers[id].terminal.map_or("%skip", |it| &terminals[it].name).to_owned()
    }

    fn remedy(&self, loser: MatcherId) -> Remedy {
        // For each state that accepts the loser, those that are sure to come before it there.
        let mut obstacles: Vec<Vec<MatcherId>> = Vec::new();
        for state in self.dfa.states.iter().filter(|state| state.accepts.contains(&loser)) {
            let earlier = state.accepts.iter().copied().take_while(|&id| id != loser);
            obstacles.push(earlier.filter(|&id| !self.dfa.matchers[id].is_conditional()).collect());
        }
        // A keyword is meant to beat a pattern, so it stays as it is if that leaves the loser a text.
        let is_pattern = |&id: &MatcherId| self.dfa.matchers[id].role == Role::Pattern;
        let only_patterns_beat_a_text = obstacles.iter().any(|all| all.iter().all(is_pattern));
        let mut rivals = distinct(obstacles.into_iter().flatten());
        rivals.retain(|rival| is_pattern(rival) || !only_patterns_beat_a_text);
        rivals.sort();

        if self.are_kept_apart(loser, &rivals) {
            return Remedy::Contextual(rivals.iter().map(|&rival| self.name(rival)).collect());
        }
        match rivals.first() {
            Some(&first) if only_patterns_beat_a_text && self.can_precede(loser, &rivals) => {
                Remedy::DeclareBefore(self.name(first))
            }
            _ => Remedy::Unknown,
        }
    }

    /// Whether the parser can take `loser` somewhere, and nowhere one of its `rivals` as well. Then
    /// as contextual tokens they give way just where it is wanted.
    fn are_kept_apart(&self, loser: MatcherId, rivals: &[MatcherId]) -> bool {
        // Skipped text and the line break of `%indent` cannot be contextual.
        let token = |&id: &MatcherId| {
            let matcher = &self.dfa.matchers[id];
            matcher.terminal.filter(|_| matcher.role != Role::Implied)
        };
        let rivals: Option<Vec<TerminalId>> = rivals.iter().map(token).collect();
        let (Some(loser), Some(rivals)) = (token(&loser), rivals) else { return false };
        let mut places = self.allowed.iter().filter(|allowed| allowed.contains(loser)).peekable();
        self.model.lexicon.contextual.len() + rivals.len() <= limits::CONTEXTUAL_TOKENS
            && places.peek().is_some()
            && places.all(|allowed| !rivals.iter().any(|&rival| allowed.contains(rival)))
    }

    /// Whether `loser` can be declared before all its `rivals`, and leave each that wins now a text.
    fn can_precede(&self, loser: MatcherId, rivals: &[MatcherId]) -> bool {
        let dfa = self.dfa;
        rivals.iter().all(|rival| {
            let mut won =
                dfa.states.ids().filter(|&it| dfa.contenders(it).contains(rival)).peekable();
            won.peek().is_none() || won.any(|state| !dfa.states[state].accepts.contains(&loser))
        })
    }
}
