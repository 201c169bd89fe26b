//! Short texts that lead the lexer somewhere: for examples, for messages, and for inserted tokens.

use super::{ClassId, Dfa, DfaStateId};
use crate::collections::{Id, IdVec};
use crate::model::{Grammar, TerminalId, TerminalKind};
use std::collections::VecDeque;

/// The characters that read best, first.
const PREFERRED: &str = "xyzabcdefghijklmnopqrstuvw1234567890XYZABCDEFGHIJKLMNOPQRSTUVW_\"' ";

/// A text for each terminal.
#[derive(Debug)]
pub struct Samples {
    /// The shortest text that is lexed as each terminal, or else its literal or its name.
    pub texts: IdVec<TerminalId, String>,
    /// What keeps two tokens apart.
    pub separator: String,
}

impl Samples {
    /// The samples of `grammar`.
    pub fn of(grammar: &Grammar, lexer: Option<&Dfa>) -> Self {
        let literal = |terminal: &crate::model::Terminal| match &terminal.kind {
            TerminalKind::Literal(literal) => Some(literal.text.clone()),
            _ => None,
        };
        let mut texts: IdVec<TerminalId, _> = grammar.terminals.iter().map(literal).collect();
        let mut separator = lexer.is_none().then(|| " ".to_owned());
        if let Some(dfa) = lexer {
            let paths = Paths::of(dfa);
            for &state in &paths.order {
                match dfa.states[state].accepts.first().map(|&winner| dfa.matchers[winner].terminal)
                {
                    Some(Some(terminal)) => {
                        _ = texts[terminal].get_or_insert_with(|| paths.text(state))
                    }
                    Some(None) if separator.is_none() => {
                        separator = Some(paths.text(state)).filter(|it| it.trim().is_empty())
                    }
                    _ => {}
                }
            }
        }
        let texts = texts
            .into_iter()
            .zip(grammar.terminals.iter())
            .map(|(text, it)| text.unwrap_or_else(|| it.name.clone()));
        Self { texts: texts.collect(), separator: separator.unwrap_or_default() }
    }

    /// `tokens` as text.
    pub fn text(&self, tokens: &[TerminalId]) -> String {
        tokens
            .iter()
            .map(|&token| self.texts[token].as_str())
            .collect::<Vec<_>>()
            .join(&self.separator)
    }
}

/// A shortest way into each state.
pub(super) struct Paths {
    /// The states but the start, nearest first.
    pub(super) order: Vec<DfaStateId>,
    routes: IdVec<DfaStateId, Option<(DfaStateId, char)>>,
}

impl Paths {
    pub(super) fn of(dfa: &Dfa) -> Self {
        let others = ('!'..='~')
            .chain(['\n', '\t'])
            .chain(dfa.alphabet.runs.iter().map(|&(start, _)| start));
        let mut seen = crate::collections::BitSet::<ClassId>::new(dfa.alphabet.classes);
        let classes = PREFERRED
            .chars()
            .chain(others)
            .map(|character| (dfa.alphabet.class_of(character), character));
        let classes: Vec<_> = classes.filter(|&(class, _)| seen.insert(class)).collect();
        let mut paths = Self { order: Vec::new(), routes: IdVec::filled(dfa.states.len(), None) };
        let mut pending = VecDeque::from([DfaStateId::new(0)]);
        while let Some(state) = pending.pop_front() {
            for &(class, character) in &classes {
                if let Some(next) = dfa.states[state].next[class]
                    && next.index() > 0
                    && paths.routes[next].is_none()
                {
                    paths.routes[next] = Some((state, character));
                    paths.order.push(next);
                    pending.push_back(next);
                }
            }
        }
        paths
    }

    pub(super) fn text(&self, state: DfaStateId) -> String {
        let back: Vec<_> =
            std::iter::successors(self.routes[state], |&(before, _)| self.routes[before]).collect();
        back.into_iter().rev().map(|(_, character)| character).collect()
    }
}
