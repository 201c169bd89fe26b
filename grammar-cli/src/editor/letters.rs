//! The lexer's classes of characters, as an editor meets them.
//!
//! An editor ends every line with a LF, whatever the file has. So a LF is a letter of its own here,
//! and a CR never occurs.

use grammar_core::collections::Id;
use grammar_core::lexer::{ClassId, Dfa, DfaStateId};
use grammar_core::syntax::CharacterSet;

/// Characters that the lexer does not tell apart.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Letter(usize);

impl Letter {
    pub(super) const LINE_FEED: Self = Self(0);
}

pub(super) struct Letters {
    /// The members of each letter, and its class.
    all: Vec<(CharacterSet, ClassId)>,
}

impl Letters {
    pub(super) fn of(dfa: &Dfa) -> Self {
        let alphabet = &dfa.alphabet;
        let mut members = vec![CharacterSet::new(); alphabet.classes];
        for character in ('\0'..'\u{80}').filter(|&it| it != '\n') {
            // Going with its neighbour, a CR breaks no range.
            let like = if character == '\r' { '\u{E}' } else { character };
            members[alphabet.class_of(like).index()].push((character, character));
        }
        for (index, &(first, class)) in alphabet.runs.iter().enumerate() {
            let next = alphabet.runs.get(index + 1);
            let last = next.and_then(|&(next, _)| (first..next).next_back()).unwrap_or(char::MAX);
            if !first.is_ascii() {
                members[class.index()].push((first, last));
            }
        }
        let line_feed = (vec![('\n', '\n')], alphabet.class_of('\n'));
        let others = members.into_iter().zip((0..).map(ClassId::new));
        let others = others.filter(|(members, _)| !members.is_empty());
        Self { all: [line_feed].into_iter().chain(others).collect() }
    }

    pub(super) fn members(&self, letter: Letter) -> &[(char, char)] {
        &self.all[letter.0].0
    }

    pub(super) fn characters(&self, letter: Letter) -> impl Iterator<Item = char> {
        self.members(letter).iter().flat_map(|&(first, last)| first..=last)
    }

    pub(super) fn is_blank(&self, letter: Letter) -> bool {
        self.characters(letter).all(char::is_whitespace)
    }

    /// The transitions of `state`.
    pub(super) fn edges(&self, dfa: &Dfa, state: DfaStateId) -> Vec<(Letter, DfaStateId)> {
        let next = &dfa.states[state].next;
        let classes = self.all.iter().enumerate();
        classes.filter_map(|(index, &(_, class))| Some((Letter(index), next[class]?))).collect()
    }
}
