//! Saying what a repair assumed.

use super::edit::{Edit, Repair};
use crate::diagnosis::{Diagnoser, Diagnosis, Suspect};
use crate::error::{self, ParseError, label_covering, without_article};
use crate::language::Vocabulary;
use crate::span::Span;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use grammar_tables::Terminal;

/// The error for `repair`, at whose start `diagnoser` stands, after a token that ends at
/// `last_token_end`. `diagnosis` is that of the error, which showed after `before_error` tokens.
pub(super) fn describe(
    diagnoser: &mut Diagnoser<'_>,
    diagnosis: &Diagnosis<'_>,
    repair: &Repair,
    before_error: usize,
    last_token_end: usize,
) -> ParseError {
    if diagnosis.found.terminal == Terminal::INVALID {
        return diagnosis.error();
    }
    if repair.start < before_error {
        let at_start = diagnoser.diagnose(repair.first_token);
        let error = worded(diagnoser, &at_start, repair, TokenAtStart::CouldCome, last_token_end);
        return error.leading_to(&diagnosis.error());
    }
    let error = worded(diagnoser, diagnosis, repair, TokenAtStart::CannotCome, last_token_end);
    // The repair knows better about brackets. But a misspelt word may lie beyond its reach.
    match diagnosis.suspect {
        Some(Suspect::Misspelling { .. }) if !corrects_word(repair) => {
            diagnosis.blame(error, diagnosis.suspect)
        }
        _ => error,
    }
}

/// Whether the parser would take the token at which a repair begins.
#[derive(Clone, Copy, PartialEq, Eq)]
enum TokenAtStart {
    CouldCome,
    CannotCome,
}

/// Whether all that `repair` does is to replace a misspelt keyword.
fn corrects_word(repair: &Repair) -> bool {
    repair.mends_slip && matches!(repair.edits[..], [Edit::Insert(_), Edit::Delete])
}

/// `at_start` is the diagnosis of the token at which `repair` begins.
fn worded(
    diagnoser: &Diagnoser<'_>,
    at_start: &Diagnosis<'_>,
    repair: &Repair,
    token: TokenAtStart,
    last_token_end: usize,
) -> ParseError {
    let Diagnoser { vocabulary, input, .. } = *diagnoser;
    let found = at_start.found;
    let error = at_start.plain_error();
    let words = inserted_words(vocabulary, &at_start.expected, repair);

    if let [Edit::Insert(first), ..] = repair.edits[..]
        && repair.edits.iter().all(|edit| matches!(edit, Edit::Insert(_)))
    {
        // What is missing belongs right after the last token, which may be lines before this one.
        let place = Span::at(if last_token_end == 0 { found.span.start } else { last_token_end });
        let error = error.reworded(input, place, format!("missing {words}"));
        return at_start.blame(error, diagnoser.closed_by(first));
    }
    if corrects_word(repair) {
        let message = format!("unexpected `{}`; did you mean {words}?", &input[found.span]);
        return error.reworded(input, found.span, message);
    }
    if token == TokenAtStart::CouldCome {
        let text = error::describe(vocabulary, input, found);
        let remedy =
            if words.is_empty() { "skipped it".into() } else { format!("assumed {words} instead") };
        return error.reworded(
            input,
            found.span,
            format!("{text} does not fit what follows; {remedy}"),
        );
    }
    error.amended(&match (repair.deletions(), repair.insertions().count()) {
        (1, 0) => "; skipped it".into(),
        (deleted, 0) => format!("; skipped {deleted} tokens"),
        (0, _) => format!("; assumed a missing {words}"),
        (1, _) => format!("; assumed {words} instead"),
        (deleted, _) => format!("; assumed {words} instead of {deleted} tokens"),
    })
}

/// The tokens that `repair` inserts. The first may go by the label of a rule that it begins.
fn inserted_words(vocabulary: &Vocabulary, expected: &[Terminal], repair: &Repair) -> String {
    let word = |(index, terminal)| {
        let name = vocabulary.name(terminal);
        if let Some(text) = name.text() {
            return format!("`{text}`");
        }
        let of_rule = label_covering(vocabulary, expected, terminal).filter(|_| index == 0);
        String::from(without_article(of_rule.unwrap_or(name.label())))
    };
    repair.insertions().enumerate().map(word).collect::<Vec<_>>().join(" ")
}
