//! Random combinations of lexer features and algorithms, on which all entry functions must agree.

mod agreement;
mod interpreted;
mod own_lexer;
mod probe;

use agreement::{
    Functions, Run, Tally, all_runs, check_completions, check_recover, check_tree, is_tie,
};
use grammar_runtime::ParseError;
use grammar_tests::combined::{Combined, Feature, KITS, to_full_stop};
use grammar_tests::random::Random;
use interpreted::Interpreted;
use probe::{Happening, Probe};

/// Says which case it was, if a check panics while this lives.
struct Case(String);

impl Drop for Case {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("on {}", self.0);
        }
    }
}

/// Checks all that holds for any parser of a text, and returns the runs of `parse`.
fn check(
    parser: &dyn Functions,
    grammar: &Combined,
    input: &str,
    random: &mut Random,
    tally: &mut Tally,
) -> Vec<Run> {
    let Some(runs) = all_runs(parser, input) else { return Vec::new() };
    let valid = runs.iter().find(|run| run.outcome.is_ok());
    for run in valid.into_iter().chain([random.pick(&runs)]) {
        check_recover(parser, input, run, tally);
    }
    check_tree(parser, input, &runs, tally);

    let ends: Vec<_> = (0..=input.len()).filter(|&end| input.is_char_boundary(end)).collect();
    let prefix = &input[..*random.pick(&ends)];
    // Before a line's first token, whatever is typed next would settle its indentation too.
    let line = prefix.rsplit(['\n', '\r']).next().unwrap_or_default();
    if !grammar.uses(Feature::Indent) || line.contains(char::is_alphabetic) {
        check_completions(parser, prefix, tally);
    }

    let verdict = if valid.is_some() { "valid" } else { "invalid" };
    tally.count(verdict);
    for kit in &grammar.kits {
        tally.count(format!("{verdict} with {:?}", kit.feature));
    }
    runs
}

fn assert_both_verdicts_with_each_feature(tally: &Tally, fewest: usize) {
    for kit in &KITS {
        tally.assert_reached(&format!("valid with {:?}", kit.feature), fewest);
        tally.assert_reached(&format!("invalid with {:?}", kit.feature), fewest);
    }
}

#[test]
fn all_entry_functions_agree_on_combinations_of_features() {
    const ALGORITHMS: [&str; 5] = ["lalr", "ll1", "slr", "ielr", "lr0"];
    let mut tally = Tally::default();
    for seed in 0..800 {
        let mut random = Random::new(seed);
        let grammar = Combined::random(&mut random);
        let Some(canonical) = Interpreted::load(&grammar.text("lr1")) else { continue };
        let load = |name| Some((name, Interpreted::load(&grammar.text(name))?));
        let other = load(*random.pick(&ALGORITHMS));
        let (algorithm, parser) =
            other.as_ref().map_or(("lr1", &canonical), |(name, it)| (name, it));
        tally.count(algorithm);
        for _ in 0..8 {
            let input = grammar.input(&mut random);
            let _case = Case(format!("{input:?} under\n{}", grammar.text(algorithm)));
            let runs = check(parser, &grammar, &input, &mut random, &mut tally);
            if runs.is_empty() {
                continue;
            }
            parser.check_leaves(&input, &runs);
            let run = runs.iter().find(|run| run.outcome.is_ok()).unwrap_or(random.pick(&runs));
            parser.check_as_own_tokens(&input, run, &mut tally);
            assert_eq!(canonical.parse(&input, &Probe::answering(&run.answers)), run.outcome);
            if run.outcome.is_ok() {
                parser.names_consumed(run).into_iter().for_each(|name| tally.count(name));
            }
        }
    }

    assert_both_verdicts_with_each_feature(&tally, 100);
    let tokens = KITS.iter().flat_map(|kit| kit.telltales);
    for kind in tokens.chain(&ALGORITHMS).chain(&[
        "lr1",
        "the same error",
        "a missing token",
        "a repair at the error",
        "an earlier repair",
        "did you mean",
        "unclosed comment",
        "is not closed",
        "indentation",
        "valid for some answers only",
        "expected by several readings",
        "some completions",
        "no completions",
        "a reduction that must wait",
    ]) {
        tally.assert_reached(kind, 5);
    }
}

#[test]
fn they_agree_too_where_the_parser_forks() {
    let mut tally = Tally::default();
    for seed in 0..600 {
        let mut random = Random::new(seed);
        let grammar = Combined::random(&mut random);
        let text = grammar.text("glr; %ambiguous");
        let Some(parser) = Interpreted::load(&text).filter(Interpreted::has_forks) else {
            continue;
        };
        for _ in 0..8 {
            let input = grammar.input(&mut random);
            let _case = Case(format!("{input:?} under\n{text}"));
            // A tie ends `parse`, but is nothing to `completions`.
            let errors = [parser.tree_errors(&input), parser.recover(&input, &Probe::default()).1];
            if errors.iter().flatten().any(is_tie) {
                tally.count("a tie");
            } else {
                check(&parser, &grammar, &input, &mut random, &mut tally);
            }
        }
    }
    assert_both_verdicts_with_each_feature(&tally, 20);
    tally.assert_reached("a tie", 20);
}

type Recovered = (Option<()>, Vec<ParseError>);

/// The functions that the macro has generated.
struct Generated {
    parse: fn(&str, &Probe) -> Result<(), ParseError>,
    recover: fn(&str, &Probe) -> Recovered,
    tree_errors: fn(&str) -> Vec<ParseError>,
    completions: fn(&str) -> Vec<&'static str>,
}

impl Functions for Generated {
    fn parse(&self, input: &str, probe: &Probe) -> Result<(), ParseError> {
        (self.parse)(input, probe)
    }

    fn recover(&self, input: &str, probe: &Probe) -> Recovered {
        (self.recover)(input, probe)
    }

    fn tree_errors(&self, input: &str) -> Vec<ParseError> {
        (self.tree_errors)(input)
    }

    fn completions(&self, prefix: &str) -> Vec<&'static str> {
        (self.completions)(prefix)
    }
}

/// Makes one of the actions that `errors_of` runs fail. Its error must have the span of its `@$`.
fn check_span_of_failure(
    errors_of: &dyn Fn(&Probe) -> Vec<ParseError>,
    answers: &[bool],
    random: &mut Random,
    tally: &mut Tally,
) {
    let probe = Probe::answering(answers);
    errors_of(&probe);
    let action = |(index, happening)| match happening {
        Happening::Action(_, span) => Some((index, span)),
        _ => None,
    };
    let actions: Vec<_> = probe.log().into_iter().enumerate().filter_map(action).collect();
    if actions.is_empty() {
        return;
    }
    let &(index, span) = random.pick(&actions);
    let errors = errors_of(&Probe::failing_at(answers, index));
    let failure = errors.iter().find(|error| error.action_error().is_some());
    assert_eq!(failure.map(ParseError::span), Some(span), "{:?}", probe.log());
    tally.count(if span.is_empty() { "a failure without text" } else { "a failure with text" });
}

#[test]
fn generated_parsers_agree_too_and_a_failed_action_has_its_own_span() {
    const CASES: &[(u64, Generated)] = include!(concat!(env!("OUT_DIR"), "/combinations.rs"));
    let mut tally = Tally::default();
    for (seed, parser) in CASES {
        let mut random = Random::new(*seed);
        let grammar = Combined::random(&mut random);
        for _ in 0..80 {
            let input = grammar.input(&mut random);
            let _case = Case(format!("{input:?} under\n{}", grammar.text("…")));
            for run in check(parser, &grammar, &input, &mut random, &mut tally).iter().take(2) {
                let parse = |probe: &Probe| Vec::from_iter(parser.parse(&input, probe).err());
                let recover = |probe: &Probe| parser.recover(&input, probe).1;
                check_span_of_failure(&parse, &run.answers, &mut random, &mut tally);
                check_span_of_failure(&recover, &run.answers, &mut random, &mut tally);
            }
        }
    }
    assert_both_verdicts_with_each_feature(&tally, 10);
    tally.assert_reached("a failure with text", 100);
    tally.assert_reached("a failure without text", 20);
}
