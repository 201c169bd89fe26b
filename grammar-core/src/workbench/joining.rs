//! What to write between the tokens of a sentence, where skipped text changes the lexer's mode.

use crate::collections::Set;
use crate::lexer::{Dfa, Paths, Role};
use crate::model::TerminalId;
use grammar_tables::features::ModeChange;
use std::collections::VecDeque;

/// The most stacks of modes that the search for one gap looks at.
const MOST_STACKS: usize = 1_000;

/// The modes that the lexer has entered.
#[derive(Clone, Debug, Default)]
pub struct ModeStack(Vec<usize>);

impl ModeStack {
    fn top(&self) -> usize {
        self.0.last().copied().unwrap_or_default()
    }

    fn after(&self, change: Option<ModeChange>) -> Self {
        let mut modes = self.0.clone();
        match change {
            Some(ModeChange::Push(mode)) => modes.push(mode.0 as usize),
            Some(ModeChange::Pop) => _ = modes.pop(),
            None => {}
        }
        Self(modes)
    }
}

/// The shortest text of a `%skip`.
#[derive(Debug)]
struct Skip {
    mode: usize,
    text: String,
    change: Option<ModeChange>,
}

/// Finds the skipped text that leads the lexer to a token's mode.
#[derive(Debug)]
pub struct Joiner<'a> {
    dfa: &'a Dfa,
    skips: Vec<Skip>,
}

impl<'a> Joiner<'a> {
    /// A joiner for `dfa`, if a skip changes the mode there. Otherwise one separator serves.
    pub fn new(dfa: &'a Dfa) -> Option<Self> {
        if !dfa.matchers.iter().any(|it| it.terminal.is_none() && it.mode.is_some()) {
            return None;
        }
        let paths = Paths::of(dfa);
        // A skip of any character has a shortest text that is no blank, so blanks are tried too.
        let starts = dfa.states.ids().take(dfa.starts);
        let blanks = starts.flat_map(|start| {
            [' ', '\n'].into_iter().filter_map(move |blank| {
                Some((dfa.states[start].next[dfa.alphabet.class_of(blank)]?, blank.to_string()))
            })
        });
        let shortest = paths.order.iter().map(|&state| (state, paths.text(state)));
        let mut seen = Set::default();
        let mut skips = Vec::new();
        for (state, text) in blanks.chain(shortest) {
            for &id in dfa.contenders(state) {
                let matcher = &dfa.matchers[id];
                if matcher.terminal.is_none() && matcher.role != Role::Context && seen.insert(id) {
                    let text = text.clone();
                    skips.push(Skip { mode: matcher.start, text, change: matcher.mode });
                }
            }
        }
        Some(Self { dfa, skips })
    }

    /// The text to put before `token`, with `modes` moved past both. It is empty if none helps.
    pub fn gap_before(&self, token: TerminalId, modes: &mut ModeStack) -> String {
        // A blank keeps the token from running into the one before, so that is tried first.
        let blank = self.skips_in(modes.top()).find(|skip| skip.text.trim().is_empty());
        let after_blank = blank.map(|skip| (skip.text.clone(), modes.after(skip.change)));
        let mut pending: VecDeque<_> = after_blank.into_iter().collect();
        pending.push_back((String::new(), modes.clone()));
        for _ in 0..MOST_STACKS {
            let Some((text, stack)) = pending.pop_front() else { break };
            let mut matchers = self.dfa.matchers.iter();
            if let Some(own) =
                matchers.find(|it| it.start == stack.top() && it.terminal == Some(token))
            {
                *modes = stack.after(own.mode);
                return text;
            }
            for skip in self.skips_in(stack.top()).filter(|skip| skip.change.is_some()) {
                pending.push_back((text.clone() + &skip.text, stack.after(skip.change)));
            }
        }
        String::new()
    }

    fn skips_in(&self, mode: usize) -> impl Iterator<Item = &Skip> {
        self.skips.iter().filter(move |skip| skip.mode == mode)
    }
}
