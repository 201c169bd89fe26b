//! A session under `glr`. While its stack is split, tokens wait and no action runs. When the stack
//! joins, the steps of the best reading are acted on like any others.

use super::Session;
use super::event::{Act, Event};
use super::ties::AtTie;
use crate::error::ParseError;
use crate::forks::{Forks, Leaves};
use crate::lexer::Lexed;
use crate::recogniser::Recogniser;
use crate::span::Span;
use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::format;
use alloc::vec::Vec;
use grammar_tables::glr::{FIRST_STEPS, Outcome, ReadingId, STEPS_PER_TOKEN, Step};
use grammar_tables::{Production, Terminal};

/// The forks of a session, and the tokens since its stack split.
pub(super) struct Splits<V> {
    forks: Box<dyn Forks>,
    spans: Vec<Span>,
    events: Vec<Event<V>>,
    /// The tokens that recovery has dropped, each with the number of waiting ones before it.
    skips: VecDeque<(usize, Event<V>)>,
    /// Whether recovery has edited the tokens.
    is_mended: bool,
    /// What became of the terminal that was last tried out, unless plain LR took it.
    outcome: Option<Outcome>,
}

impl<V> Splits<V> {
    pub(super) fn new(forks: Box<dyn Forks>) -> Self {
        Self {
            forks,
            spans: Vec::new(),
            events: Vec::new(),
            skips: VecDeque::new(),
            is_mended: false,
            outcome: None,
        }
    }

    /// Like [`Recogniser::try_out`], but it adds to the forest.
    pub(super) fn try_out(
        &mut self,
        recogniser: &mut Recogniser<'_>,
        terminal: Terminal,
        reduced: &mut dyn FnMut(Production),
    ) -> bool {
        let Recogniser { stack, trial, .. } = recogniser;
        trial.reset(stack.len());
        let is_plain = self.forks.advance_plainly(stack, trial, terminal, reduced);
        self.outcome = (!is_plain).then(|| self.forks.follow(stack, trial, terminal));
        self.outcome != Some(Outcome::Refused)
    }

    pub(super) fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }
}

impl<V, E> Session<'_, V, E> {
    /// Whether tokens wait for their actions.
    pub(crate) fn is_split(&self) -> bool {
        self.splits.as_ref().is_some_and(|splits| !splits.events.is_empty())
    }

    /// The spans of the tokens that wait.
    pub(crate) fn waiting_spans(&self) -> &[Span] {
        self.splits.as_ref().map_or(&[], |splits| &splits.spans)
    }

    /// The empty span at the end of the last token with any text, whether or not that waits.
    pub(crate) fn here(&self) -> Span {
        let waiting = self.waiting_spans().iter().rfind(|span| !span.is_empty());
        waiting.map_or(self.spans.here(), |span| Span::at(span.end))
    }

    /// Tells of a token that recovery drops, but only after the tokens that wait.
    pub(crate) fn skip(
        &mut self,
        terminal: Terminal,
        span: Span,
        act: &mut Act<'_, V, E>,
    ) -> Result<(), ParseError<E>> {
        let event = Event::Skip(terminal, span);
        let Some(splits) = self.splits.as_mut().filter(|it| !it.events.is_empty()) else {
            return self.tell(event, 0, act);
        };
        splits.is_mended = true;
        splits.skips.push_back((splits.events.len(), event));
        Ok(())
    }

    /// [`Self::commit`] for a `token` at which plain LR has stopped.
    pub(super) fn commit_at_fork(
        &mut self,
        outcome: Outcome,
        token: Lexed,
        reading: Terminal,
        event: Event<V>,
        act: &mut Act<'_, V, E>,
    ) -> Result<(), ParseError<E>> {
        if outcome == Outcome::TooManySteps {
            return Err(too_many_steps(self.diagnoser.input, token.span));
        }
        let Some(splits) = &mut self.splits else { return Ok(()) };
        let is_made_up = matches!(event, Event::Error(..))
            || (token.span.is_empty() && !self.diagnoser.vocabulary.name(reading).may_be_empty());
        splits.is_mended |= is_made_up;
        splits.spans.push(token.span);
        splits.events.push(event);
        self.diagnoser.commit(token, reading);
        self.reduce_before(self.reductions.len(), token.span, act)?;
        if outcome == Outcome::Joined {
            self.act_on_join(act)?;
            if reading != Terminal::END {
                self.reduce_if_certain(token.span, act)?;
            }
        }
        Ok(())
    }

    /// Gives up all parses but one, so that the stack is plain and each frame is a symbol.
    pub(crate) fn join_any(&mut self, act: &mut Act<'_, V, E>) -> Result<(), ParseError<E>> {
        let Some(splits) = self.splits.as_mut().filter(|it| !it.events.is_empty()) else {
            return Ok(());
        };
        let recogniser = &mut self.diagnoser.recogniser;
        recogniser.trial.reset(recogniser.stack.len());
        splits.forks.join_any(&recogniser.stack, &mut recogniser.trial);
        splits.is_mended = true;
        recogniser.commit();
        self.diagnoser.forget_from(usize::MAX);
        self.act_on_join(act)
    }

    fn act_on_join(&mut self, act: &mut Act<'_, V, E>) -> Result<(), ParseError<E>> {
        let steps = self.choose()?;
        let Some(splits) = &mut self.splits else { return Ok(()) };
        splits.is_mended = false;
        let spans = core::mem::take(&mut splits.spans);
        let mut events = core::mem::take(&mut splits.events).into_iter();
        let mut skips = core::mem::take(&mut splits.skips);
        for step in steps {
            // The token that the parser would be looking at.
            let next = spans.len() - events.len();
            let span = spans[next];
            match step {
                Step::Reduce(production) => self.reduce(production, span, act)?,
                Step::Shift(terminal, _) => {
                    let event = match events.next() {
                        // Only now is it known what a soft keyword was.
                        Some(Event::Shift(_, span, value)) => Event::Shift(terminal, span, value),
                        Some(other) => other,
                        None => break,
                    };
                    self.shift(terminal, span, event, act)?;
                    while skips.front().is_some_and(|&(before, _)| before == next + 1)
                        && let Some((_, skip)) = skips.pop_front()
                    {
                        self.tell(skip, 0, act)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The steps of the best reading.
    fn choose(&mut self) -> Result<Vec<Step>, ParseError<E>> {
        let Some(splits) = &mut self.splits else { return Ok(Vec::new()) };
        let mut outermost: Option<Vec<ReadingId>> = None;
        let steps = splits.forks.choose(&mut |tie| {
            if let AtTie::Enumerate { odometer, .. } = &mut self.at_tie {
                return tie[odometer.choose(tie.len())];
            }
            outermost.get_or_insert_with(|| tie.to_vec());
            tie[0]
        });
        let Some(tie) = outermost else { return Ok(steps) };
        let input = self.diagnoser.input;
        let leaves = Leaves {
            vocabulary: self.diagnoser.vocabulary,
            input,
            stacked: self.spans.newest(self.symbols.len()),
            tokens: &splits.spans,
        };
        let (span, message) = splits.forks.describe(&tie, &leaves);
        match self.at_tie {
            // The text that is ambiguous is not the user's, who has been told of its error.
            AtTie::Report if splits.is_mended => {}
            AtTie::Report => self.ties.push((span, message)),
            _ => return Err(ParseError::plain(input, span, message)),
        }
        Ok(steps)
    }
}

fn too_many_steps<E>(input: &str, token: Span) -> ParseError<E> {
    let message = format!(
        "too many readings to follow: the limit is {STEPS_PER_TOKEN} steps for each token, and \
         {FIRST_STEPS} more"
    );
    ParseError::plain(input, token, message)
}
