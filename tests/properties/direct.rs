use grammar_runtime::{ParseError, Span};
use grammar_tests::random::Random;
use grammar_tests::spelled::Spelled;

type Generated = fn(&str, &mut Vec<(usize, Span)>) -> Result<(), ParseError>;

#[test]
fn direct_code_runs_the_same_actions_and_gives_the_same_errors_as_the_tables() {
    const CASES: &[(u64, [Generated; 2])] = include!(concat!(env!("OUT_DIR"), "/direct.rs"));
    const ENDINGS: [&str; 6] =
        ["Ok", "expected", "nested too deeply", "six", "invalid digit", "unclosed"];
    let mut counts = [0; ENDINGS.len()];
    for &(seed, parsers) in CASES {
        let mut random = Random::new(seed);
        let grammar = Spelled::random(&mut random);
        for _ in 0..400 {
            let input = grammar.input(&mut random);
            let [tables, code] = parsers.map(|parse| {
                let mut log = Vec::new();
                (parse(&input, &mut log), log)
            });
            assert_eq!(code, tables, "{input:?} under {}", grammar.text());
            let ending = tables.0.map_or_else(|error| error.message(), |()| "Ok".to_owned());
            for (count, start) in counts.iter_mut().zip(ENDINGS) {
                *count += usize::from(ending.starts_with(start));
            }
        }
    }
    assert!(counts[0] > 1500 && counts.iter().all(|&count| count > 20), "{counts:?}");
}
