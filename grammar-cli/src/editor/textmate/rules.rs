//! The rules of each mode, in their order.

use super::automaton::{Automaton, TooLarge};
use super::closer::Closer;
use super::lines::Lines;
use super::longest::{Longest, Ties};
use super::regex::Regex;
use crate::editor::gaps::{Departure, Gap};
use crate::editor::letters::Letter;
use crate::editor::lexer::Lexer;
use grammar_core::collections::Id;
use grammar_core::lexer::{DfaStateId, Matcher, MatcherId, Role};
use grammar_core::syntax::Finish;
use grammar_tables::features::ModeChange;
use grammar_tables::marks::Kind;
use serde_json::{Map, Value, json};
use std::collections::{BTreeSet, HashMap};

/// Not after a name, a number, a string or a closing bracket, unless the name is `return`.
const OPERAND_PLACE: &str = r#"(?:(?<![\w)\]"'])(?<![\w)\]"']\s)|(?<=\breturn\s))"#;

/// Matchers that share a rule. They differ in nothing but their text.
struct Group {
    matchers: Vec<MatcherId>,
    ties: Ties,
}

/// The rules of a group.
#[derive(Default)]
struct Translation {
    /// Those that have matched up to the end of the line, which no other rule can beat.
    first: Vec<Value>,
    others: Vec<Value>,
}

pub(super) struct Rules<'a> {
    lexer: &'a Lexer<'a>,
    longest: Longest<'a>,
    language: &'a str,
    /// The kind that a line gets which ends in this state.
    open_lines: HashMap<DfaStateId, Kind>,
    /// The `end` and `endCaptures` of the modes that have been asked for.
    exits: HashMap<usize, (String, Value)>,
    pub(super) repository: Map<String, Value>,
    pub(super) gaps: Vec<Gap>,
}

impl<'a> Rules<'a> {
    pub(super) fn new(lexer: &'a Lexer<'a>, language: &'a str) -> Self {
        Self {
            lexer,
            longest: Longest::new(lexer),
            language,
            open_lines: HashMap::new(),
            exits: HashMap::new(),
            repository: Map::new(),
            gaps: Vec::new(),
        }
    }

    pub(super) fn include(&self, mode: usize) -> Value {
        json!({ "include": format!("#{}", self.key(mode)) })
    }

    pub(super) fn add_mode(&mut self, mode: usize) {
        let mut all = Translation::default();
        for group in self.groups(mode) {
            self.longest.steps.begin_rule();
            match self.translate(&group) {
                Ok(own) => {
                    all.first.extend(own.first);
                    all.others.extend(own.others);
                }
                Err(TooLarge) => {
                    all.others.extend(group.matchers.iter().map(|&id| self.as_written(id)))
                }
            }
        }
        all.first.append(&mut all.others);
        self.repository.insert(self.key(mode), json!({ "patterns": all.first }));
    }

    fn key(&self, mode: usize) -> String {
        format!("mode-{}", self.lexer.model.lexicon.modes[mode].name)
    }

    fn scope(&self, matcher: &Matcher) -> String {
        format!("{}.{}", super::scope(self.lexer.kind(matcher)), self.language)
    }

    fn report(&mut self, matcher: MatcherId, departure: Departure) {
        self.gaps.push(Gap::of(self.lexer, matcher, departure));
    }

    /// The words and signs of each kind, and then each other pattern in the order of priority.
    fn groups(&self, mode: usize) -> Vec<Group> {
        let lexer = self.lexer;
        let mut shared: Vec<(_, Group)> = Vec::new();
        let mut single = Vec::new();
        for (id, matcher) in lexer.matchers_in(mode) {
            let kind = lexer.kind(matcher);
            let is_word = matcher.role == Role::Literal || kind == Kind::Keyword;
            if !is_word || matcher.finish.is_some() || lexer.needs_operand_place(matcher) {
                let is_early = lexer.needs_operand_place(matcher);
                let ties = if is_early { Ties::Excluded } else { Ties::ByOrder };
                single.push(Group { matchers: vec![id], ties });
                continue;
            }
            let key = (kind, matcher.mode);
            match shared.iter_mut().find(|(own, _)| *own == key) {
                Some((_, group)) => group.matchers.push(id),
                None => shared.push((key, Group { matchers: vec![id], ties: Ties::Excluded })),
            }
        }
        shared.into_iter().map(|(_, group)| group).chain(single).collect()
    }

    fn translate(&mut self, group: &Group) -> Result<Translation, TooLarge> {
        let id = group.matchers[0];
        let matcher = &self.lexer.dfa.matchers[id];
        let token = self.longest.automaton(&group.matchers, group.ties)?;
        let Some(regex) = self.longest.regex(&token, 0)? else { return Ok(Translation::default()) };
        let scope = self.scope(matcher);
        if self.lexer.needs_operand_place(matcher) {
            let regex = Regex::verbatim(OPERAND_PLACE).then(&regex);
            let first = vec![json!({ "name": scope, "match": regex.text })];
            return Ok(Translation { first, others: Vec::new() });
        }

        let open = self.open_states(matcher, &token);
        let is_plain = matcher.finish.is_none() && matcher.mode.is_none();
        let mut first = Vec::new();
        if !open.is_empty() && is_plain {
            self.claim_open_lines(group);
            let key = format!("token-{}", id.index());
            let lines = Lines { longest: &self.longest, token: &token, open, key };
            first = lines.rules(&mut self.repository)?;
            first.iter_mut().for_each(|rule| rule["name"] = scope.clone().into());
        } else if !open.is_empty() {
            self.report(id, Departure::OneLineOnly);
        }

        let rule = match (&matcher.finish, matcher.mode) {
            (Some(finish), _) => self.finished(id, finish, regex),
            (None, Some(ModeChange::Push(mode))) => {
                let mode = mode.0 as usize;
                let (end, end_captures) = self.exit(mode)?;
                json!({
                    "begin": regex.text,
                    "beginCaptures": { "0": self.colour(matcher, &token) },
                    "end": end,
                    "endCaptures": end_captures,
                    "patterns": [self.include(mode)],
                })
            }
            // A token that pops gets here only where there is no mode to return to.
            (None, _) => match self.colour(matcher, &token) {
                _ if self.is_blank(&token) => json!({ "match": regex.text }),
                colour if colour.get("name").is_none() => {
                    json!({ "match": regex.text, "captures": { "0": colour } })
                }
                _ => json!({ "name": scope, "match": regex.text }),
            },
        };
        Ok(Translation { first, others: vec![rule] })
    }

    /// The rule for a matcher whose exact one is past the limits.
    fn as_written(&mut self, id: MatcherId) -> Value {
        self.report(id, Departure::TooLarge);
        let matcher = &self.lexer.dfa.matchers[id];
        let mut regex = Regex::of(&matcher.expression).then(&self.longest.context(id));
        if self.lexer.kind(matcher) == Kind::Keyword {
            regex = regex.then(&Regex::verbatim(r"(?!\w)"));
        }
        json!({ "name": self.scope(matcher), "match": regex.text })
    }

    /// What a capture of the token gets. The white space that a skip starts with is no comment.
    fn colour(&self, matcher: &Matcher, token: &Automaton) -> Value {
        let is_blank = |&(letter, _): &(Letter, usize)| self.lexer.letters.is_blank(letter);
        if matcher.terminal.is_none() && token.states[0].edges.iter().any(is_blank) {
            json!({ "patterns": [{ "name": self.scope(matcher), "match": r"\S.*" }] })
        } else {
            json!({ "name": self.scope(matcher) })
        }
    }

    fn is_blank(&self, token: &Automaton) -> bool {
        let mut edges = token.states.iter().flat_map(|state| &state.edges);
        edges.all(|&(letter, _)| self.lexer.letters.is_blank(letter))
    }

    /// The states after a line break in which the token must be carried into the next line.
    fn open_states(&self, matcher: &Matcher, token: &Automaton) -> BTreeSet<usize> {
        if self.is_blank(token) {
            return BTreeSet::new();
        }
        // A skip that is where white space alone would have brought it can simply start again.
        let after_blanks = token.reached(0, |letter| self.lexer.letters.is_blank(letter));
        let starts_again = |state: usize| {
            matcher.terminal.is_none()
                && token.states[state].ending.is_some()
                && after_blanks.contains(&state)
        };
        let edges = token.states.iter().flat_map(|state| &state.edges);
        let after_breaks = edges.filter(|edge| edge.0 == Letter::LINE_FEED).map(|edge| edge.1);
        after_breaks.filter(|&it| !token.states[it].edges.is_empty() && !starts_again(it)).collect()
    }

    /// Reports the group if an earlier one of another kind can have the same first line.
    fn claim_open_lines(&mut self, group: &Group) {
        let lexer = self.lexer;
        let kind = lexer.kind(&lexer.dfa.matchers[group.matchers[0]]);
        let live = lexer.leading_to(&group.matchers);
        let mut is_beaten = false;
        for state in live.iter().filter_map(|&state| lexer.walk(state, "\n")) {
            if lexer.edges[state].iter().any(|(_, target)| live.contains(target)) {
                is_beaten |= *self.open_lines.entry(state).or_insert(kind) != kind;
            }
        }
        if is_beaten {
            self.report(group.matchers[0], Departure::SharedFirstLine);
        }
    }

    /// The `end` of a rule that pushes `mode`, and its captures.
    fn exit(&mut self, mode: usize) -> Result<(String, Value), TooLarge> {
        if let Some(known) = self.exits.get(&mode) {
            return Ok(known.clone());
        }
        let mut ends = Vec::new();
        let mut captures = Map::new();
        for group in self.groups(mode) {
            let matcher = &self.lexer.dfa.matchers[group.matchers[0]];
            if matcher.mode != Some(ModeChange::Pop) || matcher.finish.is_some() {
                continue;
            }
            // TextMate tries `end` before all rules of the mode.
            let token = self.longest.automaton(&group.matchers, Ties::Excluded)?;
            if let Some(regex) = self.longest.regex(&token, 0)? {
                ends.push(regex.captured());
                captures.insert(ends.len().to_string(), self.colour(matcher, &token));
            }
        }
        let end = ends.into_iter().reduce(Regex::or).unwrap_or_else(|| Regex::class(Vec::new()));
        Ok(self.exits.entry(mode).or_insert((end.text, captures.into())).clone())
    }

    /// The rule of a token of which `opening` matches only the start.
    fn finished(&mut self, id: MatcherId, finish: &Finish, opening: Regex) -> Value {
        let matcher = &self.lexer.dfa.matchers[id];
        let scope = self.scope(matcher);
        if matcher.mode.is_some() {
            self.report(id, Departure::KeepsMode);
        }
        if let Finish::Nested(closer) = finish {
            let key = format!("nested-{}", id.index());
            let patterns = json!([{ "include": format!("#{key}") }]);
            let opener = Regex::of(&matcher.expression).text;
            let end = Regex::literal(closer).text;
            self.repository
                .insert(key, json!({ "begin": opener, "end": end, "patterns": patterns }));
            return json!({ "name": scope, "begin": opening.text, "end": end, "patterns": patterns });
        }
        let Some(closer) = Closer::guess(&matcher.expression) else {
            self.report(id, Departure::NoCloser);
            return json!({ "name": scope, "match": opening.then(&Regex::verbatim(".*")).text });
        };
        self.report(id, Departure::GuessedCloser { end: closer.end.text.clone() });
        let begin = match closer.captures {
            captures if captures.is_empty() => opening,
            captures => captures.ahead(true).then(&opening),
        };
        let mut rule = json!({ "name": scope, "begin": begin.text, "end": closer.end.text });
        if closer.has_escapes {
            rule["patterns"] = json!([{ "match": r"\\." }]);
        }
        rule
    }
}
