//! Tokens as text that a person could type. Each name or number in one text is a different one, so
//! that brackets can show where it went.

use super::fix::Grouping;
use crate::collections::{Id, Set};
use crate::lexer::{Dfa, DfaStateId, Samples};
use crate::model::{Model, TerminalId};

/// The most tokens of a text.
pub(super) const LONGEST_TEXT: usize = 80;
/// What is tried for a token of many texts, in this order.
const VALUES: &str = "xyzabcdefghijk123456789XYZABCDEFGH";

#[derive(Debug)]
pub(super) struct Speller<'a> {
    samples: Samples,
    lexer: Option<&'a Dfa>,
}

impl<'a> Speller<'a> {
    pub(super) fn new(model: &Model, lexer: Option<&'a Dfa>) -> Self {
        Self { samples: Samples::of(model, lexer), lexer }
    }

    /// `tokens` on one line, cut short if there are too many.
    pub(super) fn text(&self, tokens: &[TerminalId]) -> String {
        let cut = if tokens.len() > LONGEST_TEXT { " …" } else { "" };
        self.line(tokens, self.words(tokens)) + cut
    }

    /// The tokens of `grouping` without its brackets, and with them.
    pub(super) fn grouping(&self, Grouping { tokens, brackets }: &Grouping) -> [String; 2] {
        let mut words = self.words(tokens);
        for bracket in brackets {
            words[bracket.start].insert(0, '(');
            words[bracket.end - 1].push(')');
        }
        [self.text(tokens), self.line(tokens, words)]
    }

    fn line(&self, tokens: &[TerminalId], words: Vec<String>) -> String {
        let mut words = words.into_iter();
        let text = self.samples.spelled(tokens, &mut |_| words.next());
        text.replace('\n', "\\n").replace(char::is_control, " ")
    }

    fn words(&self, tokens: &[TerminalId]) -> Vec<String> {
        let mut used = Set::default();
        let word = |&token: &TerminalId| {
            let sample = &self.samples.texts[token];
            // A longer sample is one that the user gave, or that no single character can replace.
            let mut values = VALUES.chars().filter(|_| sample.len() == 1);
            let value = values.find(|&it| self.token_of(it) == Some(token) && used.insert(it));
            value.map_or_else(|| sample.clone(), String::from)
        };
        tokens.iter().map(word).collect()
    }

    /// The token that `character` is by itself.
    fn token_of(&self, character: char) -> Option<TerminalId> {
        let lexer = self.lexer?;
        let state = lexer.states[DfaStateId::new(0)].next[lexer.alphabet.class_of(character)]?;
        lexer.matchers[*lexer.contenders(state).first()?].terminal
    }
}
