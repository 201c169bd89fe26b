//! Where the TextMate grammar departs from the lexer.

use super::lexer::Lexer;
use crate::escape;
use crate::file::File;
use grammar_core::diagnostic::Origin;
use grammar_core::lexer::MatcherId;
use grammar_core::model::TerminalId;
use grammar_core::syntax::Dialect;
use std::collections::BTreeSet;
use thiserror::Error;

pub(super) struct Gap {
    origin: Origin,
    /// The token's name, or `%skip`.
    name: String,
    departure: Departure,
}

/// What cannot be translated, and what is done instead.
#[derive(Debug, Error)]
pub(super) enum Departure {
    #[error("is finished by Rust code; as a guess, it ends at `{end}`")]
    GuessedCloser { end: String },
    #[error("is finished by Rust code, and its opening suggests no closer; it ends with its line")]
    NoCloser,
    #[error("is contextual; it is coloured wherever it matches")]
    Contextual,
    #[error("is contextual; as a guess, it matches wherever no operand comes just before it")]
    AfterNoOperand,
    #[error("is a soft keyword; it is always coloured as `{fallback}`")]
    Soft { fallback: String },
    #[error("depends on an `if` test; it is always coloured as `{base}`")]
    Tested { base: String },
    #[error("has a trailing context that can reach into the next line; only its own line is seen")]
    ContextPastLine,
    #[error("can span lines, and also changes the mode or is an opening; it matches in one line")]
    OneLineOnly,
    #[error("can have the same first line as an earlier token; it then has that one's colour")]
    SharedFirstLine,
    #[error("changes the mode after its closer; the mode stays as it was")]
    KeepsMode,
    #[error("needs too large an exact rule; its pattern is used as written, in one line and mode")]
    TooLarge,
}

impl Gap {
    pub(super) fn of(lexer: &Lexer<'_>, matcher: MatcherId, departure: Departure) -> Self {
        let matcher = &lexer.dfa.matchers[matcher];
        let name = matcher.terminal.map_or("%skip", |it| &lexer.model.grammar.terminals[it].name);
        Self { origin: matcher.origin, name: name.to_owned(), departure }
    }

    /// The gaps that the declarations show, without any translation.
    pub(super) fn declared(lexer: &Lexer<'_>) -> Vec<Self> {
        let model = lexer.model;
        let name = |terminal: TerminalId| model.grammar.terminals[terminal].name.clone();
        let of_terminal = |terminal: TerminalId, departure| {
            let origin = model.grammar.terminals[terminal].origin;
            Self { origin, name: name(terminal), departure }
        };
        let mut gaps = Vec::new();
        // The soft tokens that come from a Lex file are always read as another.
        for &[keyword, fallback] in
            model.lexicon.soft.iter().filter(|_| model.dialect != Dialect::Bison)
        {
            gaps.push(of_terminal(keyword, Departure::Soft { fallback: name(fallback) }));
        }
        for test in &model.lexicon.refinements {
            gaps.push(of_terminal(test.refined, Departure::Tested { base: name(test.base) }));
        }
        for (id, matcher) in lexer.dfa.matchers.entries() {
            if lexer.needs_operand_place(matcher) {
                gaps.push(Self::of(lexer, id, Departure::AfterNoOperand));
            } else if matcher.is_contextual {
                gaps.push(Self::of(lexer, id, Departure::Contextual));
            }
            if matcher.context.is_some_and(|(start, _)| looks_past_line(lexer, id, start)) {
                gaps.push(Self::of(lexer, id, Departure::ContextPastLine));
            }
        }
        gaps
    }
}

/// Whether the context of `matcher`, which has this `start`, may need a character after a line break.
fn looks_past_line(lexer: &Lexer<'_>, matcher: MatcherId, start: usize) -> bool {
    let after_breaks = |matcher: MatcherId| {
        let live = lexer.leading_to(&[matcher]).into_iter();
        live.filter_map(|state| lexer.walk(state, "\n")).map(|state| &lexer.dfa.states[state])
    };
    let mut in_context = lexer.matchers_in(start).flat_map(|(context, _)| after_breaks(context));
    in_context.any(|state| state.accepts.is_empty())
        || after_breaks(matcher).any(|state| state.accepts.contains(&matcher))
}

/// One warning for each gap, by line. A token that is in several modes is listed once.
pub(super) fn warnings(gaps: &[Gap], file: &File) -> Vec<String> {
    let worded =
        |gap: &Gap| (file.line_of(gap.origin), format!("`{}` {}", gap.name, gap.departure));
    let warning = |(line, text)| {
        escape::printable(&format!("warning: {}:{line}: not exact in TextMate: {text}", file.name))
    };
    BTreeSet::from_iter(gaps.iter().map(worded)).into_iter().map(warning).collect()
}
