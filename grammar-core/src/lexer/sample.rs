//! Short texts that lead the lexer somewhere: for examples, for messages, and for inserted tokens.

use super::{ClassId, Dfa, DfaStateId, Role};
use crate::collections::{BitSet, IdVec};
use crate::model::{Model, Terminal, TerminalId, TerminalKind, TerminalSet};
use crate::syntax::Finish;
use std::collections::VecDeque;

/// The characters that read best, first.
const PREFERRED: &str = "xyzabcdefghijklmnopqrstuvw1234567890XYZABCDEFGHIJKLMNOPQRSTUVW_\"' ";

/// A text for each terminal.
#[derive(Debug)]
pub struct Samples {
    /// The shortest text that is lexed as each terminal, or else its literal or its name.
    pub texts: IdVec<TerminalId, String>,
    /// The terminals whose text is only the opening of a token that Rust code finishes.
    pub unfinished: TerminalSet,
    /// What keeps two tokens apart.
    pub separator: String,
    layout: Option<[TerminalId; 3]>,
}

impl Samples {
    /// The samples of `model`.
    pub fn of(model: &Model, lexer: Option<&Dfa>) -> Self {
        let grammar = &model.grammar;
        let lexicon = &model.lexicon;
        let literal = |(id, terminal): (TerminalId, &Terminal)| match &terminal.kind {
            TerminalKind::Literal(literal) => Some(literal.text.clone()),
            _ => lexicon.layout.is_some_and(|it| it.contains(&id)).then(String::new),
        };
        let mut texts: IdVec<TerminalId, _> = grammar.terminals.entries().map(literal).collect();
        lexicon
            .samples
            .iter()
            .for_each(|(terminal, text, _)| texts[*terminal] = Some(text.clone()));
        let mut separator = lexer.is_none().then(|| " ".to_owned());
        let mut unfinished = grammar.no_terminals();
        if let Some(dfa) = lexer {
            let paths = Paths::of(dfa);
            for &state in &paths.order {
                for matcher in dfa
                    .contenders(state)
                    .iter()
                    .map(|&id| &dfa.matchers[id])
                    .filter(|it| it.role != Role::Context)
                {
                    match (matcher.terminal, &matcher.finish) {
                        (Some(terminal), _) if texts[terminal].is_some() => {}
                        (Some(terminal), Some(Finish::Nested(closer))) => {
                            texts[terminal] = Some(paths.text(state) + closer)
                        }
                        (Some(terminal), finish) => {
                            texts[terminal] = Some(paths.text(state));
                            _ = finish.is_some() && unfinished.insert(terminal);
                        }
                        // It would change how the next token is read.
                        (None, _) if matcher.mode.is_some() => {}
                        (None, _) => {
                            separator = separator.or_else(|| {
                                Some(paths.text(state)).filter(|it| it.trim().is_empty())
                            })
                        }
                    }
                }
            }
        }
        for refinement in &lexicon.refinements {
            texts[refinement.refined] =
                texts[refinement.refined].take().or_else(|| texts[refinement.base].clone());
        }
        let texts = texts
            .into_iter()
            .zip(grammar.terminals.iter())
            .map(|(text, it)| text.unwrap_or_else(|| it.name.clone()));
        Self {
            texts: texts.collect(),
            unfinished,
            separator: separator.unwrap_or_default(),
            layout: lexicon.layout,
        }
    }

    /// `tokens` as text.
    pub fn text(&self, tokens: &[TerminalId]) -> String {
        self.spelled(tokens, &mut |_| None)
    }

    /// The same, where `spell` may give a token another text than its sample.
    pub fn spelled(
        &self,
        tokens: &[TerminalId],
        spell: &mut dyn FnMut(TerminalId) -> Option<String>,
    ) -> String {
        let mut text = String::new();
        let mut depth = 0_usize;
        for &token in tokens {
            let own = spell(token).unwrap_or_else(|| self.texts[token].clone());
            match self.layout.and_then(|layout| layout.iter().position(|&it| it == token)) {
                Some(0) => text.push('\n'),
                Some(1) => depth += 1,
                Some(_) => depth = depth.saturating_sub(1),
                None if text.is_empty() || text.ends_with('\n') => {
                    text += &("    ".repeat(depth) + &own)
                }
                None => text += &(self.separator.clone() + &own),
            }
        }
        text
    }
}

/// A shortest way into each state.
pub(crate) struct Paths {
    /// The states but the starts, nearest first.
    pub(crate) order: Vec<DfaStateId>,
    routes: IdVec<DfaStateId, Option<(DfaStateId, char)>>,
}

impl Paths {
    pub(crate) fn of(dfa: &Dfa) -> Self {
        let others = ('!'..='~')
            .chain(['\n', '\t'])
            .chain(dfa.alphabet.runs.iter().map(|&(start, _)| start));
        let mut seen = BitSet::<ClassId>::new(dfa.alphabet.classes);
        let classes = PREFERRED
            .chars()
            .chain(others)
            .map(|character| (dfa.alphabet.class_of(character), character));
        let classes: Vec<_> = classes.filter(|&(class, _)| seen.insert(class)).collect();
        let mut paths = Self { order: Vec::new(), routes: IdVec::filled(dfa.states.len(), None) };
        let mut pending: VecDeque<_> = dfa.states.ids().take(dfa.starts).collect();
        while let Some(state) = pending.pop_front() {
            for &(class, character) in &classes {
                if let Some(next) = dfa.states[state].next[class]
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

    pub(crate) fn text(&self, state: DfaStateId) -> String {
        let back: Vec<_> =
            std::iter::successors(self.routes[state], |&(before, _)| self.routes[before]).collect();
        back.into_iter().rev().map(|(_, character)| character).collect()
    }
}
