//! What must hold between the entry functions of one parser.
//!
//! `parse` is the reference. It is run with every sequence of answers that its tests can give, and
//! the functions that run no test are held against all those runs together.

use super::probe::{Happening, Probe};
use grammar_runtime::ParseError;
use std::collections::{BTreeMap, BTreeSet};

/// An input with more ways to answer its tests is passed over.
const MOST_RUNS: usize = 48;

/// The functions of a parser that has its own lexer.
pub trait Functions {
    fn parse(&self, input: &str, probe: &Probe) -> Result<(), ParseError>;
    fn recover(&self, input: &str, probe: &Probe) -> (Option<()>, Vec<ParseError>);
    fn tree_errors(&self, input: &str) -> Vec<ParseError>;
    fn completions(&self, prefix: &str) -> Vec<&'static str>;
}

/// One run of `parse`.
#[derive(Debug)]
pub struct Run {
    pub answers: Vec<bool>,
    pub outcome: Result<(), ParseError>,
    pub log: Vec<Happening>,
}

/// How often each kind of case has come up.
#[derive(Debug, Default)]
pub struct Tally(BTreeMap<String, usize>);

impl Tally {
    pub fn count(&mut self, kind: impl Into<String>) {
        *self.0.entry(kind.into()).or_default() += 1;
    }

    #[track_caller]
    pub fn assert_reached(&self, kind: &str, fewest: usize) {
        assert!(
            self.0.get(kind).is_some_and(|&count| count >= fewest),
            "too few of {kind:?} in {self:#?}"
        );
    }
}

pub fn is_tie(error: &ParseError) -> bool {
    error.message().starts_with("ambiguous")
}

/// The runs for all sequences of answers, unless there are too many, or one ends in a tie.
pub fn all_runs(parser: &dyn Functions, input: &str) -> Option<Vec<Run>> {
    let mut runs = Vec::new();
    let mut pending = vec![Vec::new()];
    while let Some(mut answers) = pending.pop() {
        let probe = Probe::answering(&answers);
        let outcome = parser.parse(input, &probe);
        // Each test that had no answer failed, and could have held.
        while answers.len() < probe.tests_run() {
            pending.push([&answers[..], &[true]].concat());
            answers.push(false);
        }
        if runs.len() == MOST_RUNS || outcome.as_ref().is_err_and(is_tie) {
            return None;
        }
        runs.push(Run { answers, outcome, log: probe.log() });
    }
    Some(runs)
}

/// How the first error of a recovering parse stands to `stop`, the error of `parse`, if it does so
/// in a way that the manual allows.
pub fn relation(first: &ParseError, stop: &ParseError) -> Option<&'static str> {
    let message = stop.message();
    let is_no_later = first.span().start <= stop.span().start;
    let keeps_suggestion = message.split_once("did you mean ").is_none_or(|(_, rest)| {
        let keyword = rest.split([' ', '?']).next().unwrap_or_default();
        first.message().contains(&format!("did you mean {keyword}"))
    });
    if first == stop {
        Some("the same error")
    } else if first.is_incomplete() != stop.is_incomplete() || message.starts_with("unclosed") {
        None
    } else if first.notes().last() == Some((stop.span(), &message)) {
        is_no_later.then_some("an earlier repair")
    } else if first.expected() != stop.expected() || !keeps_suggestion {
        None
    } else if first.message().starts_with("missing") {
        (is_no_later && first.span().is_empty()).then_some("a missing token")
    } else {
        (first.span() == stop.span()).then_some("a repair at the error")
    }
}

/// `recover` does just what `parse` does, up to the first error.
pub fn check_recover(parser: &dyn Functions, input: &str, run: &Run, tally: &mut Tally) {
    let probe = Probe::answering(&run.answers);
    let (value, errors) = parser.recover(input, &probe);
    let Err(stop) = &run.outcome else {
        return assert_eq!((value, &errors[..], &probe.log()), (Some(()), &[][..], &run.log));
    };
    let first = errors.first().expect("an error");
    tally.count(relation(first, stop).unwrap_or_else(|| panic!("{errors:#?} against {stop:#?}")));
    for hint in ["did you mean", "unclosed comment", "is not closed", "indentation"] {
        if stop.message().contains(hint) {
            tally.count(hint);
        }
    }
}

/// `syntax_tree` has an error only if every run has, and then where the furthest ones stop.
pub fn check_tree(parser: &dyn Functions, input: &str, runs: &[Run], tally: &mut Tally) {
    let errors = parser.tree_errors(input);
    let stops: Vec<_> = runs.iter().filter_map(|run| run.outcome.as_ref().err()).collect();
    if stops.len() < runs.len() {
        if !stops.is_empty() {
            tally.count("valid for some answers only");
        }
        return assert_eq!(errors, []);
    }
    if let [only] = runs
        && only.answers.is_empty()
    {
        let probe = Probe::default();
        let (_, recovered) = parser.recover(input, &probe);
        if probe.tests_run() == 0 {
            return assert_eq!(errors, recovered);
        }
    }

    let first = errors.first().expect("an error");
    let furthest = stops.iter().map(|stop| stop.span().start).max();
    let last: Vec<_> = stops.iter().filter(|stop| Some(stop.span().start) == furthest).collect();
    let is_in_first = |token| first.expected().contains(token);
    let is_in_last = |token| last.iter().any(|stop| stop.expected().contains(token));
    let is_at_place = Some(first.span().start) == furthest
        || (Some(first.span().start) < furthest && first.message().starts_with("missing"));
    // Several empty tokens can share that offset, and a run may have stopped at an earlier one.
    let covers_one = last.iter().any(|stop| stop.expected().iter().all(is_in_first));
    assert!(
        is_at_place && covers_one && first.expected().iter().all(is_in_last),
        "{errors:#?} against {last:#?}"
    );
    if last.iter().all(|stop| stop.expected() != first.expected()) {
        tally.count("expected by several readings");
    }
}

/// `completions` are what any run expects, where a character that is no token follows the prefix.
pub fn check_completions(parser: &dyn Functions, prefix: &str, tally: &mut Tally) {
    let Some(runs) = all_runs(parser, &format!("{prefix}¤")) else { return };
    let stops: Vec<_> = runs.into_iter().filter_map(|run| run.outcome.err()).collect();
    // That is reported where it opens, even if the parser got past the tokens there.
    if stops.iter().any(|stop| stop.message().starts_with("unclosed")) {
        return;
    }
    let at_end = stops.iter().filter(|stop| stop.span().start == prefix.len());
    let expected: BTreeSet<_> = at_end.flat_map(|stop| stop.expected()).copied().collect();
    assert_eq!(BTreeSet::from_iter(parser.completions(prefix)), expected, "after {prefix:?}");
    tally.count(if expected.is_empty() { "no completions" } else { "some completions" });
}
