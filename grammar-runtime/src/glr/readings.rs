//! All the readings of an input that no preference beats, one after another.
//!
//! Values are not `Clone`, so each reading is a parse of its own. The parses differ in how they break
//! their ties, and those choices are counted through like the digits of an odometer.

use crate::error::ParseError;
use crate::language::Language;
use crate::recogniser::ParserTable;
use crate::session::{Act, Answer, AtTie, Event, Odometer, Session};
use crate::source::Source;
use crate::step::Notes;
use grammar_tables::{Entry, Terminal};

/// The results of `parse`, which calls [`parse_reading`], for each setting of an odometer.
pub fn readings<R>(mut parse: impl FnMut(&mut Odometer) -> R) -> impl Iterator<Item = R> {
    let mut odometer = Some(Odometer::default());
    core::iter::from_fn(move || {
        let mut setting = odometer.take()?;
        let result = parse(&mut setting);
        odometer = setting.next();
        Some(result)
    })
}

/// Parses what `source` gives, and breaks the ties as `odometer` says.
pub fn parse_reading<V, E>(
    language: &Language<impl ParserTable>,
    entry: Entry,
    input: &str,
    source: &mut dyn Source<V, E>,
    odometer: &mut Odometer,
    act: &mut Act<'_, V, E>,
) -> Result<(), ParseError<E>> {
    let mut session = Session::new(language, entry, input);
    session.at_tie = AtTie::Enumerate { odometer: core::mem::take(odometer), failure: None };
    if source.sees_actions() {
        session.act_at_once();
    }
    // After an action has failed the parse goes on without them, to meet the ties that follow.
    let mut has_failed = false;
    let until_failure = &mut |event, notes: &mut Notes<E>| {
        if has_failed {
            return Ok(());
        }
        let outcome = act(event, notes);
        notes.first_refusal(outcome).inspect_err(|_| has_failed = true)
    };
    let outcome = consume_all(&mut session, source, until_failure);
    let AtTie::Enumerate { odometer: turned, failure } = session.at_tie else { return outcome };
    // An error in the input is that of every reading, so it comes only once.
    if outcome.is_ok() {
        *odometer = turned;
    }
    failure.map_or(outcome, Err)
}

fn consume_all<V, E>(
    session: &mut Session<'_, V, E>,
    source: &mut dyn Source<V, E>,
    act: &mut Act<'_, V, E>,
) -> Result<(), ParseError<E>> {
    let readings = session.diagnoser.vocabulary.lexer.readings();
    loop {
        let recogniser = &mut session.diagnoser.recogniser;
        let token = source.next(recogniser.context());
        let lexed = token.lexed;
        if let Some(error) = token.error {
            return Err(ParseError::from_action(session.diagnoser.input, lexed.span, error));
        }
        let choice = readings.choose(lexed.terminal, |it| recogniser.allows(it));
        let is_taken = match session.ask(&choice, lexed.span, act)? {
            Answer::Is(reading) => session.consume(
                lexed,
                reading,
                Event::Shift(reading, lexed.span, token.value),
                act,
            )?,
            Answer::Denied => false,
        };
        if !is_taken {
            return Err(session.diagnoser.diagnose(lexed).error().widen());
        } else if lexed.terminal == Terminal::END {
            return Ok(());
        }
    }
}
