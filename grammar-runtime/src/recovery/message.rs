//! Saying what a repair found to be wrong.
//!
//! A repair is only the cheapest way on, and often one of many. So a message tells of it only where
//! a person would make it too, and otherwise is that of `parse`.

use super::edit::{Edit, Repair};
use crate::diagnosis::{Diagnoser, Diagnosis, Purpose, Suspect};
use crate::error::{self, ParseError, without_article};
use crate::language::Vocabulary;
use crate::recogniser::{Context, Trial};
use crate::span::Span;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::features::Bracket;

/// The error for `repair`, at whose start `diagnoser` stands, after a token that ends at
/// `last_token_end`. `diagnosis` is that of the error, which showed after `before_error` tokens.
pub(super) fn describe(
    diagnoser: &mut Diagnoser<'_>,
    diagnosis: &Diagnosis<'_>,
    repair: &Repair,
    before_error: usize,
    last_token_end: usize,
) -> ParseError {
    if diagnosis.found.terminal == Terminal::INVALID
        || opens_for_second_closer(diagnoser, diagnosis, repair)
    {
        return diagnosis.error();
    }
    if repair.start < before_error {
        // Where only a block can come, that is what is missing, whatever else could stand in for it.
        if indent(diagnoser.vocabulary).is_some_and(|indent| diagnosis.expected == [indent]) {
            return diagnosis.error();
        }
        let at_start = diagnoser.diagnose(repair.first_token);
        let error = worded(diagnoser, &at_start, repair, TokenAtStart::CouldCome, last_token_end);
        return match error {
            // A word that fitted is seldom a stray: more likely, what it began is unfinished.
            Some(guess) if drops_word(diagnoser, repair) => {
                diagnosis.error().noting(guess.span(), guess.message())
            }
            Some(error) => error.leading_to(&diagnosis.error()),
            None => diagnosis.error(),
        };
    }
    let error = worded(diagnoser, diagnosis, repair, TokenAtStart::CannotCome, last_token_end);
    // The repair knows better about brackets. But a misspelt word may lie beyond its reach.
    match (error, diagnosis.suspect) {
        (None, _) => diagnosis.error(),
        (Some(error), Some(Suspect::Misspelling { .. })) if !corrects_word(repair) => {
            diagnosis.blame(error, diagnosis.suspect)
        }
        (Some(error), _) => error,
    }
}

/// Whether the parser would take the token at which a repair begins.
#[derive(Clone, Copy, PartialEq, Eq)]
enum TokenAtStart {
    CouldCome,
    CannotCome,
}

/// The token that begins an indented block, under `%indent`.
fn indent(vocabulary: &Vocabulary) -> Option<Terminal> {
    Some(vocabulary.lexer.feature_table()?.layout()?.indent)
}

/// Whether all that `repair` does is to replace a misspelt keyword.
fn corrects_word(repair: &Repair) -> bool {
    repair.mends_slip && matches!(repair.edits[..], [Edit::Insert(_), Edit::Delete])
}

/// Whether `repair` begins by dropping a token that is no mere sign.
fn drops_word(diagnoser: &Diagnoser<'_>, repair: &Repair) -> bool {
    repair.edits.first() == Some(&Edit::Delete)
        && !diagnoser.vocabulary.name(repair.first_token.terminal).is_sign()
}

/// Whether `repair` only inserts an opener, where the error is at the second of two closers. Who
/// writes `f(x))` has more likely typed one too many than meant `f(x)()` or `f((x))`.
fn opens_for_second_closer(
    diagnoser: &Diagnoser<'_>,
    diagnosis: &Diagnosis<'_>,
    repair: &Repair,
) -> bool {
    let Diagnoser { vocabulary, input, .. } = *diagnoser;
    let [Edit::Insert(inserted)] = repair.edits[..] else { return false };
    let before_error = input.get(..diagnosis.found.span.start).unwrap_or_default();
    side(vocabulary, inserted) == Some(Bracket::Open)
        && side(vocabulary, diagnosis.found.terminal) == Some(Bracket::Close)
        && before_error.ends_with([')', ']', '}'])
}

fn side(vocabulary: &Vocabulary, terminal: Terminal) -> Option<Bracket> {
    Some(Bracket::of(vocabulary.name(terminal).text()?)?.0)
}

/// The error that tells of `repair`, if that is worth telling. `at_start` is the diagnosis of the
/// token at which it begins.
fn worded(
    diagnoser: &Diagnoser<'_>,
    at_start: &Diagnosis<'_>,
    repair: &Repair,
    token: TokenAtStart,
    last_token_end: usize,
) -> Option<ParseError> {
    let Diagnoser { vocabulary, input, .. } = *diagnoser;
    let found = at_start.found;
    let error = at_start.plain_error();
    let inserted: Vec<_> = repair.insertions().collect();

    let remedy = match repair.edits[..] {
        [Edit::Insert(first), ..] if inserted.len() == repair.edits.len() => {
            let words = missing_words(diagnoser, repair, &inserted)?;
            // What is missing belongs right after the last token, which may be lines before this.
            let offset = if last_token_end == 0 { found.span.start } else { last_token_end };
            let error = error.reworded(input, Span::at(offset), format!("missing {words}"));
            let keyword = repair.closed_keyword.map(Suspect::UnclosedBracket);
            return Some(at_start.blame(error, diagnoser.closed_by(first).or(keyword)));
        }
        [Edit::Insert(keyword), Edit::Delete] if repair.mends_slip => {
            let keyword = vocabulary.name(keyword).text()?;
            let message = format!("unexpected `{}`; did you mean `{keyword}`?", &input[found.span]);
            return Some(error.reworded(input, found.span, message));
        }
        [Edit::Insert(meant), Edit::Delete] => {
            let text = vocabulary.name(meant).text()?;
            is_evident(vocabulary, at_start, meant).then(|| format!("assumed `{text}` instead"))?
        }
        // The lines of the block stay, so it would be wrong to call it skipped.
        [Edit::Delete] if Some(found.terminal) == indent(vocabulary) => {
            "ignored its indentation".into()
        }
        // Nobody would count the ends of lines and blocks as tokens.
        [_, _, ..] if vocabulary.name(found.terminal).may_be_empty() => return None,
        [Edit::Delete] => "skipped it".into(),
        _ if repair.deletions() == repair.edits.len() => {
            format!("skipped {} tokens", repair.deletions())
        }
        _ => return None,
    };
    Some(match token {
        TokenAtStart::CannotCome => error.amended(&format!("; {remedy}")),
        TokenAtStart::CouldCome => {
            let text = error::describe(vocabulary, input, found);
            error.reworded(input, found.span, format!("{text} does not fit what follows; {remedy}"))
        }
    })
}

/// Whether a person who reads `diagnosis` would also put `meant` for the token that was found.
fn is_evident(vocabulary: &Vocabulary, diagnosis: &Diagnosis<'_>, meant: Terminal) -> bool {
    let found = diagnosis.found.terminal;
    let ends = |terminal| Purpose::of(vocabulary, terminal) == Purpose::Ends;
    // People put one keyword for another, as `do` for `then`, and one sign for another.
    let kind = |terminal| {
        let name = vocabulary.name(terminal);
        name.text().map(|_| (name.is_sign(), Purpose::of(vocabulary, terminal)))
    };
    diagnosis.expected == [meant]
        || (ends(meant) && ends(found))
        || diagnosis.listed().filter(|&it| kind(it) == kind(found)).eq([meant])
}

/// The words for the tokens that `repair` has `inserted`, unless one is a stand-in with no label.
fn missing_words(
    diagnoser: &Diagnoser<'_>,
    repair: &Repair,
    inserted: &[Terminal],
) -> Option<String> {
    let vocabulary = diagnoser.vocabulary;
    let real = diagnoser.recogniser.context();
    // Empty brackets stand for the rule that they begin, such as a block.
    if let [opener, closer] = *inserted
        && side(vocabulary, opener) == Some(Bracket::Open)
        && side(vocabulary, closer) == Some(Bracket::Close)
        && let Some(label) = diagnoser.rules_here(real, &[opener]).beginning_with(opener)
    {
        return Some(without_article(label).into());
    }

    // The stack once `parser` has taken `first`, the `others`, and the real token.
    let stack_after = |parser: Context<'_>, first: Terminal, others: &[Terminal]| {
        let mut stack = parser.after(first)?;
        for &terminal in others {
            stack = stack.context(real.table, real.lower).after(terminal)?;
        }
        let parser = stack.context(real.table, real.lower);
        let readings = vocabulary.lexer.readings();
        let next = readings.choose(repair.first_token.terminal, |it| parser.allows(it));
        parser.after(next.best())
    };

    let mut words = String::new();
    let mut stack = real.trial();
    for (index, &terminal) in inserted.iter().enumerate() {
        let parser = stack.context(real.table, real.lower);
        let later = &inserted[index + 1..];
        // Another token would have done just as well if it leaves the parser as deep in the text,
        // and ready for the same.
        let own = stack_after(parser, terminal, later);
        let followers = |stack: &Trial| vocabulary.allowed(stack.context(real.table, real.lower));
        let is_rival = |other: Terminal| match (&own, stack_after(parser, other, later)) {
            (Some(own), Some(rival)) if other != terminal => {
                own.height() == rival.height() && followers(own) == followers(&rival)
            }
            _ => false,
        };
        let name = vocabulary.name(terminal);
        let word = match (diagnoser.rules_here(parser, &[terminal]).made_of(terminal), name.text())
        {
            (Some(label), _) => String::from(without_article(label)),
            _ if Purpose::of(vocabulary, terminal) != Purpose::Ends
                && vocabulary.terminals().any(is_rival) =>
            {
                return None;
            }
            (None, Some(text)) => format!("`{text}`"),
            (None, None) => String::from(without_article(name.label())),
        };
        // Literals side by side read as the text that is missing. Descriptions do not.
        if !words.is_empty() {
            words += if words.ends_with('`') && word.starts_with('`') { " " } else { " and " };
        }
        words += &word;
        // What a missing block is filled with is a stand-in.
        if Some(terminal) == indent(vocabulary) {
            break;
        }
        stack = parser.after(terminal)?;
    }
    Some(words)
}
