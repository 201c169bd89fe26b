//! The driver of `parse` leaves out renamings. The session behind `recover`'s errors does not.

use grammar_runtime::{ParseError, Span};
use grammar_tests::random::Random;
use grammar_tests::spelled::Spelled;

type Log = Vec<(usize, Span)>;
type Parse = fn(&str, &mut Log) -> Result<(), ParseError>;
type Recover = fn(&str, &mut Log) -> Vec<ParseError>;

#[test]
fn parse_and_recover_run_the_same_actions_and_fail_in_the_same_place() {
    const CASES: &[(u64, Parse, Recover)] = include!(concat!(env!("OUT_DIR"), "/shortcuts.rs"));
    const ENDINGS: [&str; 6] =
        ["Ok", "expected", "nested too deeply", "six", "invalid digit", "unclosed"];
    let mut counts = [0; ENDINGS.len()];
    for &(seed, parse, recover) in CASES {
        let mut random = Random::new(seed);
        let grammar = Spelled::random(&mut random);
        for _ in 0..80 {
            let input = grammar.input(&mut random);
            let [mut parsed, mut recovered] = [Log::new(), Log::new()];
            let error = parse(&input, &mut parsed).err();
            let errors = recover(&input, &mut recovered);
            let case = || format!("{input:?} under {}", grammar.text());
            assert_eq!(error.is_some(), !errors.is_empty(), "{}", case());
            // Where the syntax is fine, no repair can change what the actions see.
            let is_syntax = |it: &ParseError| {
                !["six", "invalid"].iter().any(|own| it.message().starts_with(own))
            };
            if !errors.iter().chain(&error).any(is_syntax) {
                assert_eq!((errors.first(), recovered), (error.as_ref(), parsed), "{}", case());
            }
            let ending = error.map_or("Ok".to_owned(), |error| error.message());
            for (count, start) in counts.iter_mut().zip(ENDINGS) {
                *count += usize::from(ending.starts_with(start));
            }
        }
    }
    assert!(counts[0] > 750 && counts.iter().all(|&count| count > 10), "{counts:?}");
}
