//! Saying what a repair assumed.

use super::repair::Edit;
use crate::ParseError;
use crate::error::{is_slip, label_covering, without_article};
use crate::lexer::{Lexeme, Problem};
use crate::session::Session;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use grammar_tables::Terminal;

/// The error for `edits`, which begin at the first of `tokens`, where the session now stands.
pub(super) fn describe<E>(
    session: &mut Session<'_, E>,
    edits: &[Edit],
    tokens: &[Lexeme],
    problem: Problem,
) -> ParseError {
    let (vocabulary, input, found) = (session.vocabulary, session.input, tokens[0]);
    let expected = session.recogniser.expected(vocabulary);
    let error = ParseError::unexpected(vocabulary, input, found, problem, Some(&expected));
    let inserted: Vec<_> = edits
        .iter()
        .filter_map(|edit| if let Edit::Insert(it) = *edit { Some(it) } else { None })
        .collect();
    let word = |(index, &terminal): (usize, &Terminal)| match vocabulary.name(terminal).text() {
        Some(text) => format!("`{text}`"),
        None => {
            let label = label_covering(vocabulary, &expected, terminal).filter(|_| index == 0);
            String::from(without_article(label.unwrap_or(vocabulary.name(terminal).label())))
        }
    };
    let words = inserted.iter().enumerate().map(word).collect::<Vec<_>>().join(" ");
    let deleted = edits.iter().filter(|&&edit| edit == Edit::Delete).count();
    // The edits begin before the place at which the error showed.
    let could_come = expected.contains(&found.terminal);
    let text = crate::error::describe(vocabulary, input, found);
    match (deleted, inserted.as_slice()) {
        _ if found.terminal == Terminal::INVALID => error,
        (0, [first, ..]) if !edits.contains(&Edit::Keep) => {
            let place = if session.spans.here.start == 0 {
                crate::Span::at(found.span.start)
            } else {
                session.spans.here
            };
            let error = error.reworded(input, place, format!("missing {words}"));
            session.openers.note_inserted(error, vocabulary, input, *first)
        }
        (1, &[keyword]) if is_slip(vocabulary, input, found, keyword) => error.reworded(
            input,
            found.span,
            format!("unexpected `{}`; did you mean {words}?", &input[found.span]),
        ),
        (_, []) if could_come => error.reworded(
            input,
            found.span,
            format!("{text} does not fit what follows; skipped it"),
        ),
        _ if could_come => error.reworded(
            input,
            found.span,
            format!("{text} does not fit what follows; assumed {words} instead"),
        ),
        (1, []) => error.amended("; skipped it"),
        (_, []) => error.amended(&format!("; skipped {deleted} tokens")),
        (0, _) => error.amended(&format!("; assumed a missing {words}")),
        (1, _) => error.amended(&format!("; assumed {words} instead")),
        _ => error.amended(&format!("; assumed {words} instead of {deleted} tokens")),
    }
}
