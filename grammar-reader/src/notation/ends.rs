//! What closes a rule and is no part of it: `;`, `.`, `,`, or a number in the margin.

use super::guess::{Guesses, Question};
use super::layout::Written;
use super::token::{Kind, Token};

/// Removes those, and returns whether every rule had a closing mark.
pub(super) fn remove(rules: &mut [Written], guesses: &mut Guesses) -> bool {
    remove_numbers(rules, guesses);
    let tokens = || rules.iter().flat_map(|rule| &rule.body);
    let ends_with = |rule: &Written, marks| rule.body.last().is_some_and(|last| last.is(marks));
    let is_quoted =
        |text: &str| tokens().any(|token| matches!(&token.kind, Kind::Quoted(own) if own == text));
    let has_quotes = tokens().any(|it| matches!(&it.kind, Kind::Quoted(text) if text != "|"));
    // In `S → a ; | b ;` it closes a statement.
    let closes_alternative = rules
        .iter()
        .flat_map(|rule| rule.body.windows(2))
        .any(|pair| pair[0].is(";") && pair[1].is("|") && !pair[0].starts_line());
    let (last, others) = (&rules[rules.len() - 1], &rules[..rules.len() - 1]);
    let are_closed = !closes_alternative && rules.iter().all(|rule| ends_with(rule, "; ."));
    let are_listed = !others.is_empty() && others.iter().all(|rule| ends_with(rule, ","));
    // A full stop after the last rule alone ends the sentence that the grammar stands in.
    let is_sentence = ends_with(last, ".") && tokens().filter(|it| it.is(".")).count() == 1;
    let are_certain = [";", ".", ","].map(|mark| (mark, is_quoted(mark)));

    for rule in rules {
        let is_closing_usual = rule.arrow.is("= :");
        let Some(mark) = rule.body.last().filter(|last| last.is("; . ,")) else { continue };
        let is_certain = matches!(mark.kind, Kind::Operator)
            || mark.starts_line()
            || are_certain.contains(&(&mark.text, true))
            || (has_quotes && is_closing_usual);
        let is_likely =
            are_closed || (are_listed && mark.is(", .")) || (is_sentence && mark.is("."));
        // In `sign → , | ;` it is a whole alternative.
        let is_alone = matches!(&rule.body[..], [.., bar, _] if bar.is("|")) && !are_closed;
        let closes = is_certain || (is_likely && !is_alone);
        if !is_certain {
            let question = if closes { Question::ClosesRule } else { Question::ClosesNoRule };
            guesses.add(question, mark.origin, &mark.text);
        }
        if closes {
            rule.body.pop();
        }
    }
    are_closed
}

/// `E → E + T   (1)`, where each rule has one.
fn remove_numbers(rules: &mut [Written], guesses: &mut Guesses) {
    const LENGTH: usize = 3;
    let is_number = |tokens: &[Token]| {
        matches!(tokens, [open, number, close]
            if open.is("(") && !open.is_glued() && number.is_number() && close.is(")"))
    };
    let is_numbered = |rule: &Written| rule.body.rchunks(LENGTH).next().is_some_and(is_number);
    if rules.len() == 1 || !rules.iter().all(is_numbered) {
        return;
    }
    for rule in rules {
        let lines: Vec<_> = rule.body.chunk_by(|_, next| !next.starts_line()).collect();
        let without_number = |line: &[Token]| {
            let (symbols, end) = line.split_at(line.len().saturating_sub(LENGTH));
            if !is_number(end) {
                return line.to_vec();
            }
            let number = Token::joined(end);
            guesses.add(Question::Number, number.origin, &number.text);
            symbols.to_vec()
        };
        rule.body = lines.into_iter().flat_map(without_number).collect();
    }
}
