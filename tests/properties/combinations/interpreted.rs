//! The entry functions of a grammar that is loaded while the test runs.

use super::agreement::{Functions, Run, Tally, relation};
use super::probe::{Happening, Probe};
use grammar_cli::interpreter::Interpreter;
use grammar_runtime::__private::{
    Actions, Entry, Event, ExternalSource, Notes, Refusal, Step, Terminal, TerminalName,
    TextSource, parse_glr, parse_ll, parse_lr, parse_with_feedback, push_parser,
};
use grammar_runtime::{ParseError, PushParser, Span};
use grammar_tests::combined::to_full_stop;
use grammar_tests::loaded::load_with_finishers;

pub struct Interpreted {
    tables: &'static Interpreter,
    has_tests: bool,
}

type Token = (Terminal, Span);

/// What generated code would do with `event`, if all its actions wrote to `probe`.
fn handle<V>(
    probe: &Probe,
    event: Event<V>,
    notes: &mut Notes<String>,
) -> Result<(), Refusal<String>> {
    match event {
        Event::Shift(terminal, span, _) => probe.note(Happening::Step(Step::Shift(terminal, span))),
        Event::Reduce(production) => probe.note(Happening::Step(Step::Reduce(production))),
        Event::Ask(_, span) => notes.is_affirmed = probe.ask(span),
        _ => {}
    }
    Ok(())
}

fn shifts(log: &[Happening]) -> Vec<Token> {
    let shift = |happening: &Happening| match *happening {
        Happening::Step(Step::Shift(terminal, span)) => Some((terminal, span)),
        _ => None,
    };
    log.iter().filter_map(shift).collect()
}

impl Functions for Interpreted {
    fn parse(&self, input: &str, probe: &Probe) -> Result<(), ParseError> {
        let on_step = |step| {
            probe.note(Happening::Step(step));
            Ok(())
        };
        let on_event = &mut |event, notes: &mut _| handle(probe, event, notes);
        let lr = &self.tables.recovery.language;
        match (self.tables.glr, self.has_tests) {
            (Some(glr), true) => return parse_with_feedback(glr, Entry(0), input, on_event),
            (Some(glr), false) => return parse_glr(glr, Entry(0), input, on_step),
            (None, _) => {}
        }
        match (&self.tables.ll, self.has_tests) {
            (Some((_, ll)), true) => parse_with_feedback(ll, Entry(0), input, on_event),
            (Some((_, ll)), false) => parse_ll(ll, Entry(0), input, on_step),
            (None, true) => parse_with_feedback(lr, Entry(0), input, on_event),
            (None, false) => parse_lr(lr, Entry(0), input, on_step),
        }
    }

    fn recover(&self, input: &str, probe: &Probe) -> (Option<()>, Vec<ParseError>) {
        let source = &mut TextSource::new(self.tables.vocabulary(), input);
        let act = &mut |event, notes: &mut _| handle(probe, event, notes);
        let (is_complete, errors) = self.tables.recovery.run(Entry(0), input, source, act);
        (is_complete.then_some(()), errors)
    }

    fn tree_errors(&self, input: &str) -> Vec<ParseError> {
        self.tree(input).1
    }

    fn completions(&self, prefix: &str) -> Vec<&'static str> {
        match (&self.tables.ll, self.tables.glr) {
            (Some((_, ll)), _) => ll.completions(Entry(0), prefix),
            (_, Some(glr)) => glr.completions(Entry(0), prefix),
            (None, None) => self.tables.recovery.language.completions(Entry(0), prefix),
        }
    }
}

impl Interpreted {
    pub fn load(text: &str) -> Option<Self> {
        let tables = Box::leak(Box::new(load_with_finishers(text, &[to_full_stop])?));
        Some(Self { tables, has_tests: text.contains("probe.ask") })
    }

    pub fn has_forks(&self) -> bool {
        self.tables.glr.is_some()
    }

    fn terminals(&self) -> impl Iterator<Item = Terminal> {
        (0..self.tables.vocabulary().names.len() as u32).map(Terminal)
    }

    fn name(&self, terminal: Terminal) -> &'static str {
        let (TerminalName::Literal(name)
        | TerminalName::Pattern(name, _)
        | TerminalName::Textless(name, _)) = self.tables.vocabulary().names[terminal.0 as usize];
        name
    }

    /// The terminals that `run` consumed, as the grammar writes them.
    pub fn names_consumed(&self, run: &Run) -> Vec<&'static str> {
        shifts(&run.log).into_iter().map(|(terminal, _)| self.name(terminal)).collect()
    }

    /// The tokens in the syntax tree, and its errors.
    fn tree(&self, input: &str) -> (Vec<Token>, Vec<ParseError>) {
        // The kinds of a tree begin with one for each terminal.
        static KINDS: std::sync::LazyLock<Vec<Terminal>> =
            std::sync::LazyLock::new(|| (0..100).map(Terminal).collect());
        let tree = self.tables.syntax_tree(input, &KINDS);
        assert_eq!(tree.text(), input);
        let leaves = tree.root().descendants().filter(|node| node.is_leaf());
        let tokens = leaves.filter(|leaf| leaf.kind() >= Terminal::FIRST_DECLARED);
        (tokens.map(|leaf| (leaf.kind(), leaf.span())).collect(), tree.errors().to_vec())
    }

    /// The tree of a valid input has the tokens of the run in which tests hold soonest.
    pub fn check_leaves(&self, input: &str, runs: &[Run]) {
        let valid = runs.iter().filter(|run| run.outcome.is_ok());
        if let Some(best) = valid.max_by_key(|run| &run.answers) {
            assert_eq!(self.tree(input).0, shifts(&best.log));
        }
    }

    /// A push parser on the same tables, which has taken `tokens`.
    fn pushed<'a>(
        &self,
        input: &'a str,
        tokens: &[Token],
        probe: &'a Probe,
    ) -> PushParser<'a, Terminal, (), String, impl Actions<Terminal, (), String>> {
        let act = move |event, notes: &mut _| match event {
            Some(event) => handle(probe, event, notes).map(|()| None),
            None => Ok(Some(())),
        };
        let mut parser = match &self.tables.ll {
            Some((_, ll)) => push_parser(ll, Entry(0), input, |&token| token, act),
            None => {
                push_parser(&self.tables.recovery.language, Entry(0), input, |&token| token, act)
            }
        };
        for &(terminal, span) in tokens {
            probe.note(Happening::Pull);
            parser.push(terminal, span).expect("`parse` took this token");
        }
        parser
    }

    /// The tokens that `run` consumed give the same steps and the same verdict, if they come from
    /// the user's own lexer.
    pub fn check_as_own_tokens(&self, input: &str, run: &Run, tally: &mut Tally) {
        let tokens = shifts(&run.log);
        let probe = Probe::default();
        let mut parser = self.pushed(input, &tokens, &probe);
        let Err(stop) = &run.outcome else {
            probe.note(Happening::Pull);
            assert_eq!(parser.finish(), Ok(()));
            let steps = |log: &[Happening]| -> Vec<_> {
                log.iter().copied().filter(|it| matches!(it, Happening::Step(_))).collect()
            };
            assert_eq!(steps(&probe.log()), steps(&run.log));
            return assert_eq!(self.recover_own_tokens(input, &tokens), (probe.log(), Vec::new()));
        };

        let before = probe.log();
        // Words are left out, since `recover` would try their other readings.
        let is_wrong = |&it: &Terminal| {
            self.name(it).starts_with('\'') && !stop.expected().contains(&self.name(it))
        };
        let wrong = self.terminals().find(is_wrong).unwrap_or(Terminal::INVALID);
        let span = Span::from(input.len()..input.len() + 1);
        let refusal = parser.push(wrong, span).unwrap_err();
        assert_eq!((refusal.expected(), probe.log()), (stop.expected(), before));
        let (_, errors) = self.recover_own_tokens(input, &[&tokens[..], &[(wrong, span)]].concat());
        assert!(relation(&errors[0], &refusal).is_some(), "{errors:#?} against {refusal:#?}");
        if !tokens.is_empty() {
            self.check_nothing_waits(input, &tokens, tally);
        }
    }

    fn recover_own_tokens(
        &self,
        input: &str,
        tokens: &[Token],
    ) -> (Vec<Happening>, Vec<ParseError>) {
        let probe = Probe::default();
        let mut tokens = tokens.iter();
        let lexer = std::iter::from_fn(|| {
            probe.note(Happening::Pull);
            tokens.next().map(|&(terminal, span)| (Ok(terminal), span))
        });
        let source = &mut ExternalSource::new(lexer, |&token| token, input);
        let act = &mut |event, notes: &mut _| handle(&probe, event, notes);
        let (_, errors) = self.tables.recovery.run(Entry(0), input, source, act);
        // A grammar under `%extern` would have had no tests.
        let mut log = probe.log();
        log.retain(|happening| !matches!(happening, Happening::Test(_)));
        (log, errors)
    }

    /// After `tokens`, no reduction is left that every next token would begin with.
    fn check_nothing_waits(&self, input: &str, tokens: &[Token], tally: &mut Tally) {
        let first_step = |next: Terminal| {
            let probe = Probe::default();
            let mut parser = self.pushed(input, tokens, &probe);
            let done = probe.log().len();
            let outcome =
                if next == Terminal::END { parser.finish() } else { parser.push(next, 0..0) };
            outcome.ok().map(|()| probe.log().get(done).copied())
        };
        let steps: Vec<_> = self.terminals().filter_map(first_step).collect();
        if let Some(first @ Some(Happening::Step(Step::Reduce(_)))) = steps.first() {
            assert!(steps.iter().any(|step| step != first), "{first:?} waits after {tokens:?}");
            tally.count("a reduction that must wait");
        }
    }
}
