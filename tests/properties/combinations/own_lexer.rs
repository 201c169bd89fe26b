//! Generated parsers under `%extern`, whose tokens are characters.

use super::agreement::{Tally, relation};
use super::probe::{Happening, Probe};
use super::{Case, Recovered, check_span_of_failure};
use grammar_runtime::ParseError;
use grammar_tests::earley::{recognise, verdict};
use grammar_tests::random::{Bnf, Random};
use std::ops::Range;

/// One grammar's functions under one algorithm.
struct OwnLexer {
    parse: fn(&str, &Probe) -> Result<(), ParseError>,
    push: fn(&str, &Probe) -> Result<(), ParseError>,
    recover: fn(&str, &Probe) -> Recovered,
}

/// A lexer that tells `probe` whenever it is asked for a token. Each `d` has an empty span.
fn lex(input: &str, probe: &Probe) -> impl Iterator<Item = (Result<char, String>, Range<usize>)> {
    let mut characters = input.char_indices();
    std::iter::from_fn(move || {
        probe.note(Happening::Pull);
        let (start, token) = characters.next()?;
        Some((Ok(token), start..start + usize::from(token != 'd')))
    })
}

macro_rules! own_lexer {
    ($parser:ty) => {
        OwnLexer {
            parse: |input, probe| <$parser>::parse(input, lex(input, probe), probe),
            recover: |input, probe| <$parser>::recover(input, lex(input, probe), probe),
            push: |input, probe| {
                let mut parser = <$parser>::push_parser(input, probe);
                for (token, span) in lex(input, probe) {
                    // A refused token changes nothing.
                    assert!(parser.push('?', 0..100).is_err());
                    parser.push(token.unwrap(), span)?;
                }
                parser.finish()
            },
        }
    };
}

#[test]
fn tokens_are_pulled_and_actions_run_in_one_order_by_every_function_and_algorithm() {
    const CASES: &[(u64, [OwnLexer; 3])] = include!(concat!(env!("OUT_DIR"), "/own_lexers.rs"));
    let mut tally = Tally::default();
    for (seed, parsers) in CASES {
        let mut random = Random::new(*seed);
        let grammar = Bnf::random(&mut random);
        for _ in 0..100 {
            let input = grammar.input(&mut random);
            let _case = Case(format!("{input:?} under\n{}", grammar.rules(|_| String::new())));
            let logged = |parse: fn(&str, &Probe) -> _| {
                let probe = Probe::default();
                (parse(&input, &probe), probe.log())
            };
            let right @ (outcome, log) = &logged(parsers[0].parse);
            assert_eq!(verdict(outcome.clone()), recognise(&grammar, &input));
            for parser in parsers {
                assert_eq!((&logged(parser.parse), &logged(parser.push)), (right, right));
                let probe = Probe::default();
                let (value, errors) = (parser.recover)(&input, &probe);
                assert!(probe.log().starts_with(log), "{:?} against {log:?}", probe.log());
                match outcome {
                    Ok(()) => {
                        assert_eq!((value, &errors[..], &probe.log()), (Some(()), &[][..], log))
                    }
                    Err(stop) => assert!(
                        relation(&errors[0], stop).is_some(),
                        "{errors:#?} against {stop:#?}"
                    ),
                }
                let recover = |probe: &Probe| (parser.recover)(&input, probe).1;
                check_span_of_failure(&recover, &[], &mut random, &mut tally);
            }
            tally.count(if outcome.is_ok() { "valid" } else { "invalid" });
        }
    }
    for kind in ["valid", "invalid", "a failure with text", "a failure without text"] {
        tally.assert_reached(kind, 50);
    }
}
