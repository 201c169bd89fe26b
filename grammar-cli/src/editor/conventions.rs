//! How a language writes comments, brackets, quotes and words, as its lexer shows it.

use super::lexer::{Lexer, States};
use grammar_core::lexer::{DfaStateId, Matcher, MatcherId, Role};
use grammar_core::model::TerminalKind;
use grammar_core::syntax::Finish;
use grammar_tables::features::ModeChange;
use grammar_tables::marks::Kind;
use std::collections::{BTreeSet, VecDeque};

pub(super) const QUOTES: [char; 3] = ['"', '\'', '`'];
/// What stands for the text of a comment, when a delimiter is tried out.
const SAMPLE: &str = " some text ";
const LONGEST_DELIMITER: usize = 8;
/// How many openers of one pattern are tried.
const MOST_OPENERS: usize = 1_000;

/// An opener and its closer.
pub(super) type Pair = [String; 2];

#[derive(Default)]
pub(super) struct Conventions {
    pub(super) line_comment: Option<String>,
    pub(super) block_comment: Option<Pair>,
    pub(super) brackets: Vec<Pair>,
    pub(super) quotes: Vec<char>,
    /// The signs that a name can hold beside letters, digits and `_`.
    pub(super) signs_in_names: BTreeSet<char>,
    /// Whether indentation makes blocks.
    pub(super) is_indented: bool,
}

impl Conventions {
    pub(super) fn of(lexer: &Lexer<'_>) -> Self {
        let mut found = Self {
            brackets: brackets(lexer),
            is_indented: lexer.model.lexicon.layout.is_some(),
            ..Self::default()
        };
        let start = Lexer::start(0);
        let mut strings = Vec::new();
        for (id, matcher) in lexer.matchers_in(0) {
            match lexer.kind(matcher) {
                Kind::Comment => found.add_comments(lexer, id, matcher),
                Kind::String => strings.push(id),
                kind if kind.is_name() && matcher.role == Role::Pattern => {
                    found.add_signs(lexer, &lexer.leading_to(&[id]));
                }
                _ => {}
            }
        }
        let in_string = lexer.leading_to(&strings);
        let opens = |quote: &char| {
            lexer.walk(start, &quote.to_string()).is_some_and(|it| in_string.contains(&it))
        };
        found.quotes = QUOTES.into_iter().filter(opens).collect();
        found
    }

    fn add_comments(&mut self, lexer: &Lexer<'_>, id: MatcherId, matcher: &Matcher) {
        let delimited_by = |closer: &dyn Fn(&str) -> Option<String>| {
            let opener = shortest_match(lexer, Lexer::start(0), id)?;
            closer(&opener).map(|closer| vec![[opener, closer]])
        };
        let delimiters = match (&matcher.finish, matcher.mode) {
            (Some(Finish::Nested(closer)), _) => delimited_by(&|_| Some(closer.clone())),
            (Some(Finish::Code(_)), _) => delimited_by(&mirror_image),
            (None, Some(ModeChange::Push(mode))) => {
                delimited_by(&|_| closer_of_mode(lexer, mode.0 as usize))
            }
            (None, _) => None,
        };
        let delimiters = delimiters.unwrap_or_else(|| openers_and_closers(lexer, id));
        for [opener, closer] in delimiters.into_iter().filter(|[it, _]| !it.trim().is_empty()) {
            // A shorter opener is the plainer one: `//` rather than `///`, `#` rather than `#!`.
            let beats = |known: &String| opener.len() < known.len();
            if !closer.trim().is_empty() {
                if self.block_comment.as_ref().is_none_or(|[known, _]| beats(known)) {
                    self.block_comment = Some([opener, closer]);
                }
            } else if self.line_comment.as_ref().is_none_or(beats) {
                self.line_comment = Some(opener);
            }
        }
    }

    fn add_signs(&mut self, lexer: &Lexer<'_>, in_name: &States) {
        let is_inside = |character: char| {
            let after = |&state: &DfaStateId| lexer.walk(state, &character.to_string());
            in_name.iter().filter_map(after).any(|state| in_name.contains(&state))
        };
        // What can hold a space is text, or a name in quotes.
        if !is_inside(' ') {
            let signs =
                ('!'..='~').filter(|it| it.is_ascii_punctuation() && !"_()[]{}".contains(*it));
            self.signs_in_names.extend(signs.filter(|&sign| is_inside(sign)));
        }
    }
}

/// The bracket that faces `character`, or else that character.
pub(super) fn mirrored(character: char) -> char {
    match character {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        '<' => '>',
        _ => character,
    }
}

/// `opener` backwards, as far as its first bracket.
fn mirror_image(opener: &str) -> Option<String> {
    let first = opener.find(['(', '[', '{']).or_else(|| opener.starts_with("/*").then_some(0))?;
    Some(opener[first..].chars().rev().map(mirrored).collect())
}

/// The literals that have a bracket, each with the literal that closes it.
fn brackets(lexer: &Lexer<'_>) -> Vec<Pair> {
    let terminals = lexer.model.grammar.terminals.iter();
    let literals: BTreeSet<_> = terminals
        .filter_map(|terminal| match &terminal.kind {
            TerminalKind::Literal(literal) => Some(literal.text.clone()),
            _ => None,
        })
        .collect();
    // A Lex file gives its brackets names, so these are known only by their patterns.
    let is_token = |text: &str| {
        let state = lexer.walk(Lexer::start(0), text);
        let winner = state.and_then(|state| lexer.dfa.states[state].accepts.first());
        let is_sign = |&id| lexer.kind(&lexer.dfa.matchers[id]) == Kind::Punctuation;
        literals.contains(text) || winner.is_some_and(is_sign)
    };
    let plain = ["(", "[", "{"].map(str::to_owned);
    let openers = plain.iter().chain(literals.iter().filter(|it| !plain.contains(it)));
    let pair = |opener: &String| {
        let closer = mirror_image(opener).filter(|_| !opener.contains([')', ']', '}']))?;
        (is_token(opener) && is_token(&closer)).then(|| [opener.clone(), closer])
    };
    openers.filter_map(pair).collect()
}

/// Each shortest text after which `comment` takes any words, with what must then end it.
fn openers_and_closers(lexer: &Lexer<'_>, comment: MatcherId) -> Vec<Pair> {
    let live = lexer.leading_to(&[comment]);
    let mut found = Vec::new();
    let mut pending = VecDeque::from([(Lexer::start(0), String::new())]);
    for _ in 0..MOST_OPENERS {
        let Some((state, opener)) = pending.pop_front() else { break };
        if let Some(inside) = lexer.walk(state, SAMPLE).filter(|it| live.contains(it)) {
            found.extend(closer(lexer, inside, comment, &live).map(|closer| [opener, closer]));
        } else if opener.len() < LONGEST_DELIMITER {
            let longer = successors(lexer, state).filter(|(it, _)| !it.is_whitespace());
            let longer = longer.filter(|(_, target)| live.contains(target));
            pending.extend(longer.map(|(it, target)| (target, format!("{opener}{it}"))));
        }
    }
    found
}

/// What ends a comment that has come to the state `inside`. It is empty if the line's end does.
fn closer(
    lexer: &Lexer<'_>,
    inside: DfaStateId,
    comment: MatcherId,
    live: &States,
) -> Option<String> {
    let takes_words = |state| lexer.walk(state, SAMPLE).is_some_and(|it| live.contains(&it));
    let accepts = |state: DfaStateId| lexer.dfa.states[state].accepts.contains(&comment);
    let next_line = lexer.walk(inside, "\n").filter(|it| live.contains(it));
    if !next_line.is_some_and(takes_words) && (accepts(inside) || next_line.is_some_and(accepts)) {
        return Some(String::new());
    }
    // A match alone is not enough: a Lex file's comment also ends where the input does.
    shortest(lexer, inside, |state| accepts(state) && !takes_words(state))
}

/// What ends a mode in which all is skipped, so that it is a comment.
fn closer_of_mode(lexer: &Lexer<'_>, mode: usize) -> Option<String> {
    let is_comment = lexer.matchers_in(mode).all(|(_, it)| lexer.kind(it) == Kind::Comment);
    let (exit, _) = lexer.matchers_in(mode).find(|(_, it)| it.mode == Some(ModeChange::Pop))?;
    shortest_match(lexer, Lexer::start(mode), exit).filter(|_| is_comment)
}

fn shortest_match(lexer: &Lexer<'_>, from: DfaStateId, matcher: MatcherId) -> Option<String> {
    shortest(lexer, from, |state| lexer.dfa.states[state].accepts.contains(&matcher))
}

/// The shortest text from `from` to a state that is `wanted`, if it is short enough for a delimiter.
fn shortest(
    lexer: &Lexer<'_>,
    from: DfaStateId,
    wanted: impl Fn(DfaStateId) -> bool,
) -> Option<String> {
    let mut seen = States::from([from]);
    let mut pending = VecDeque::from([(from, String::new())]);
    while let Some((state, text)) = pending.pop_front() {
        if wanted(state) {
            return Some(text);
        }
        for (character, target) in successors(lexer, state) {
            if text.len() < LONGEST_DELIMITER && seen.insert(target) {
                pending.push_back((target, format!("{text}{character}")));
            }
        }
    }
    None
}

/// A character that can be typed for each transition of `state`.
fn successors(lexer: &Lexer<'_>, state: DfaStateId) -> impl Iterator<Item = (char, DfaStateId)> {
    lexer.edges[state].iter().filter_map(|&(letter, target)| {
        let can_be_typed = |it: &char| *it == '\n' || !it.is_control();
        Some((lexer.letters.characters(letter).find(can_be_typed)?, target))
    })
}
