use grammar_cli::interpreter::Interpreter;
use grammar_core::syntax::Algorithm;
use grammar_runtime::ParseError;
use grammar_tests::earley::{recognise, verdict};
use grammar_tests::random::{Bnf, Random};

/// The algorithms that have a table of their own: all but `descent`.
fn algorithms() -> impl Iterator<Item = &'static str> {
    Algorithm::ALL.into_iter().filter(|&(_, it)| it != Algorithm::Descent).map(|(name, _)| name)
}

fn load(algorithm: &str, text: &str) -> Option<Interpreter> {
    grammar_tests::loaded::load(&format!("%algorithm {algorithm}; %type (); {text}"))
}

#[test]
fn every_algorithm_agrees_with_earley_and_takes_the_same_steps() {
    let (mut grammars, mut accepted, mut refused) = ([0; 6], 0, 0);
    for seed in 0..1200 {
        let mut random = Random::new(seed);
        let grammar = Bnf::random(&mut random);
        let text = grammar.rules(|_| String::new());
        let Some(canonical) = load("lr1", &text) else {
            assert!(load("ielr", &text).is_none() && load("ll1", &text).is_none(), "{text}");
            continue;
        };
        let parsers: Vec<_> = algorithms().map(|name| (name, load(name, &text))).collect();
        assert!(parsers.iter().any(|(name, parser)| *name == "ielr" && parser.is_some()), "{text}");
        parsers
            .iter()
            .zip(&mut grammars)
            .for_each(|((_, parser), count)| *count += usize::from(parser.is_some()));
        for _ in 0..15 {
            let input = grammar.input(&mut random);
            let right = recognise(&grammar, &input);
            *(if right.is_ok() { &mut accepted } else { &mut refused }) += 1;
            let steps = canonical.parse(&input);
            assert_eq!(verdict(steps.clone()), right, "{input:?} under\n{text}");
            for (name, parser) in
                parsers.iter().filter_map(|(name, parser)| Some((name, parser.as_ref()?)))
            {
                assert_eq!(parser.parse(&input), steps, "{name} on {input:?} under\n{text}");
            }
        }
    }
    assert!(
        grammars.iter().all(|&count| count > 150) && accepted > 1500 && refused > 1500,
        "{grammars:?} {accepted} {refused}"
    );
}

#[test]
fn ielr_splits_a_state_whose_rival_lookaheads_come_from_different_predecessors() {
    // After 'a' 'f' only `x` can have 'c' next, from the kernel. After 'b' only `y` can.
    let text = "s : 'a' w 'c' | 'b' y 'c' | 'b' x 'g'; w : 'f' x | 'f' y 'd'; x : 'e'; y : 'e';";
    assert!(load("lalr", text).is_none());
    let canonical = load("lr1", text).expect("no conflict");
    let minimal = load("ielr", text).expect("no conflict");
    for input in ["afec", "afedc", "bec", "beg"] {
        assert_eq!(minimal.parse(input).unwrap(), canonical.parse(input).unwrap(), "{input}");
    }
}

fn random_precedence(random: &mut Random, tokens: &[char]) -> String {
    let mut levels = vec![String::new(); 3];
    tokens.iter().for_each(|token| levels[random.below(3)] += &format!(" '{token}'"));
    levels.retain(|level| !level.is_empty());
    levels
        .iter()
        .map(|level| format!("{}{level};", random.pick(&["%left", "%right", "%nonassoc"])))
        .collect()
}

#[test]
fn ielr_settles_precedence_as_canonical_lr1_does() {
    let mut compared = 0;
    for seed in 0..1500 {
        let mut random = Random::new(seed);
        let grammar = Bnf::random(&mut random);
        let text = random_precedence(&mut random, &Bnf::TOKENS) + &grammar.rules(|_| String::new());
        let Some(canonical) = load("lr1", &text) else { continue };
        let Some(minimal) = load("ielr", &text) else { continue };
        for _ in 0..10 {
            let input = grammar.input(&mut random);
            assert_eq!(minimal.parse(&input), canonical.parse(&input), "{input:?} under\n{text}");
            compared += 1;
        }
    }
    assert!(compared > 4000, "{compared}");
}

#[test]
fn ll1_groups_operators_as_lalr_does() {
    const FORMS: [&str; 12] = [
        "e '+' e",
        "e '*' e",
        "e '<' e",
        "'-' e",
        "'+' e %prec '!'",
        "e '!'",
        "e '?' e ':' e",
        "e '[' e ']'",
        "'(' e ')'",
        "'i' e 't' e ('l' e)?",
        "power",
        "e '*' '*' e",
    ];
    let mut sentences = 0;
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let forms: String =
            FORMS.iter().filter(|_| random.below(2) == 0).map(|form| format!("| {form}")).collect();
        let precedence = random_precedence(
            &mut random,
            &['+', '*', '<', '-', '!', '?', ':', '[', 't', 'l', '^'],
        );
        let text = format!("{precedence} s : e | 'x' '=' e; e : 'x' {forms}; power : e '^' e;");
        let (lalr, ll1) = (load("lalr", &text).expect(&text), load("ll1", &text).expect(&text));
        let mut input = String::new();
        for _ in 0..120 {
            let probe = format!("{input}#");
            let error = lalr.parse(&probe).unwrap_err();
            assert_eq!(ll1.parse(&probe), Err(error.clone()), "{probe:?} under\n{text}");
            assert_eq!(ll1.parse(&input), lalr.parse(&input), "{input:?} under\n{text}");
            sentences += usize::from(lalr.parse(&input).is_ok());
            match random.pick(error.expected()).strip_prefix('\'') {
                Some(token) => input += &token[..1],
                None if input.len() > 8 || error.expected().len() == 1 => input.clear(),
                None => {}
            }
        }
    }
    assert!(sentences > 1000, "{sentences}");
}

type Generated = (&'static str, fn(&str, &mut Vec<usize>) -> Result<(), ParseError>);

#[test]
fn generated_parsers_agree_with_earley_and_run_the_same_actions() {
    const CASES: &[(u64, &[Generated])] = include!(concat!(env!("OUT_DIR"), "/algorithms.rs"));
    for &(seed, parsers) in CASES {
        assert!(parsers.len() >= 4);
        let mut random = Random::new(seed);
        let grammar = Bnf::random(&mut random);
        for _ in 0..200 {
            let input = grammar.input(&mut random);
            let right = recognise(&grammar, &input);
            let mut logs = vec![Vec::new(); parsers.len()];
            for ((name, parse), log) in parsers.iter().zip(&mut logs) {
                assert_eq!(verdict(parse(&input, log)), right, "{name}, seed {seed}, on {input:?}");
            }
            assert!(
                right.is_err() || logs.iter().all(|log| *log == logs[0] && !log.is_empty()),
                "seed {seed}: {logs:?}"
            );
        }
    }
}
