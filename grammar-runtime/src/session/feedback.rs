//! The parse of a grammar whose tokens have tests.

use super::event::{Act, Event};
use super::{Answer, Session};
use crate::error::ParseError;
use crate::language::Language;
use crate::lexer::Scanner;
use crate::readings::Choice;
use crate::recogniser::ParserTable;
use grammar_tables::{Entry, Terminal};

/// Parses `input` with a grammar whose actions have a say in what a token is.
pub fn parse<'input, E>(
    language: &Language<impl ParserTable>,
    entry: Entry,
    input: &'input str,
    act: &mut Act<'_, &'input str, E>,
) -> Result<(), ParseError<E>> {
    let lexer = &language.vocabulary.lexer;
    let mut session = Session::new(language, entry, input);
    let mut scanner = Scanner::new(lexer, input);
    let refused = loop {
        let recogniser = &mut session.diagnoser.recogniser;
        let token = scanner.next_for(lexer, recogniser.context(), |_| {});
        let reading = match lexer.readings().choose(token.terminal, |it| recogniser.allows(it)) {
            Choice::Settled(terminal) => terminal,
            open => match session.ask(&open, token.span, act)? {
                Answer::Is(terminal) => terminal,
                Answer::Denied => break token,
            },
        };
        let event = Event::Shift(reading, token.span, Some(&input[token.span]));
        if !session.consume(token, reading, event, act)? {
            break token;
        }
        if reading == Terminal::END {
            return Ok(());
        }
    };
    Err(session.diagnoser.diagnose(refused).error().widen())
}
