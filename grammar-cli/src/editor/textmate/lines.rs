//! Tokens that go on past the end of a line, for an engine that sees one line at a time.
//!
//! The rule's `begin` takes the token's first line, and so knows the state in which the next one
//! starts. Its `end` finishes the token from that state. Most tokens have one such state, the inside
//! of a string or a comment. A line that ends in another opens an inner rule for that one.

use super::automaton::{Automaton, TooLarge};
use super::longest::Longest;
use super::regex::Regex;
use serde_json::{Map, Value, json};
use std::collections::BTreeSet;

/// Each pair of these states can need a rule.
const MOST_STATES: usize = 16;

pub(super) struct Lines<'a> {
    pub(super) longest: &'a Longest<'a>,
    pub(super) token: &'a Automaton,
    /// The states after a line break in which the token goes on.
    pub(super) open: BTreeSet<usize>,
    /// The start of the keys of its inner rules.
    pub(super) key: String,
}

impl Lines<'_> {
    /// The rules for the token's first line. Those for later lines go into `repository`.
    pub(super) fn rules(
        &self,
        repository: &mut Map<String, Value>,
    ) -> Result<Vec<Value>, TooLarge> {
        if self.open.len() > MOST_STATES {
            return Err(TooLarge);
        }
        for &state in self.open.iter().filter(|&&state| self.has_inner_rules(state)) {
            let mut patterns = Vec::new();
            for next in self.next(state) {
                let line = Regex::verbatim("^").then(&self.line(state, |it| it == next)?);
                patterns.push(if next == state {
                    json!({ "match": line.text })
                } else {
                    self.rule(line, next)?
                });
            }
            repository.insert(self.key_of(state), json!({ "patterns": patterns }));
        }
        self.next(0).map(|next| self.rule(self.line(0, |it| it == next)?, next)).collect()
    }

    /// The rule that starts with `begin`, after which the token is in `state`.
    fn rule(&self, begin: Regex, state: usize) -> Result<Value, TooLarge> {
        let mut end = Regex::verbatim("^");
        if self.next(state).next().is_some() {
            end = end.then(&self.line(state, |it| self.open.contains(&it))?.ahead(false));
        }
        // A line that neither goes on nor finishes is an error. The rule ends before it.
        let finish = self.longest.regex(self.token, state)?.unwrap_or_default();
        end = end.then(&finish.repeated("?"));
        if !self.has_inner_rules(state) {
            return Ok(json!({ "begin": begin.text, "end": end.text }));
        }
        // Only the end of an inner rule stops within a line, and this one ends with it.
        let end = end.or(Regex::verbatim(r"(?<=[^\n])"));
        let inner = json!({ "include": format!("#{}", self.key_of(state)) });
        Ok(json!({ "begin": begin.text, "end": end.text, "patterns": [inner] }))
    }

    fn line(&self, from: usize, wanted: impl Fn(usize) -> bool) -> Result<Regex, TooLarge> {
        let line = self.token.rest_of_line(from, &self.longest.steps, wanted)?;
        Ok(self.longest.regex(&line, 0)?.unwrap_or_default())
    }

    fn next(&self, from: usize) -> impl Iterator<Item = usize> {
        self.token.after_line(from).into_iter().filter(|state| self.open.contains(state))
    }

    fn has_inner_rules(&self, state: usize) -> bool {
        self.next(state).any(|next| next != state)
    }

    fn key_of(&self, state: usize) -> String {
        format!("{}-line-{state}", self.key)
    }
}
