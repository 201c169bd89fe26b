use grammar_tests::loaded::load;
use grammar_tests::random::Random;
use regex::Regex;

/// A symbol, and a regular expression for the same language.
fn term(random: &mut Random, depth: usize) -> (String, String) {
    if depth == 0 || random.below(4) == 0 {
        let letter = random.pick(&['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h']);
        return (format!("'{letter}'"), letter.to_string());
    }
    let ((a, x), (b, y)) = (term(random, depth - 1), term(random, depth - 1));
    match random.below(12) {
        0..4 => (format!("({a})?"), format!("({x})?")),
        4 => (format!("({a})*"), format!("({x})*")),
        5 => (format!("({a})+"), format!("({x})+")),
        6 => (format!("({a} | {b})"), format!("({x}|{y})")),
        7 => (format!("({a} {b})"), format!("({x}{y})")),
        8 => (format!("list({a}, {b})"), format!("({x}({y}{x})*)?")),
        9 => (format!("list1_trailing({a}, {b})"), format!("({x}({y}{x})*({y})?)")),
        10 => (format!("around({a}, {b})"), format!("({y}{x}{y})")),
        _ => (format!("either({a}, {b})"), format!("({x}|{y})")),
    }
}

#[test]
fn sugar_matches_what_the_same_regular_expression_matches() {
    let mut accepted = 0;
    for seed in 0..1500 {
        let mut random = Random::new(seed);
        let (terms, patterns): (Vec<_>, String) =
            (0..=random.below(7)).map(|_| term(&mut random, 2)).unzip();
        let text = format!(
            "%type (); s : {}; around(x, y) : y x y; %inline either(x, y) : x | y;",
            terms.join(" ")
        );
        let Some(parser) = load(&text) else { continue };
        let oracle = Regex::new(&format!("^{patterns}$")).unwrap();
        // A walk along the expected tokens finds sentences, and a stray step finds the rest.
        let mut input = String::new();
        for _ in 0..40 {
            let is_sentence = parser.parse(&input).is_ok();
            assert_eq!(is_sentence, oracle.is_match(&input), "{input:?} under {text}");
            accepted += usize::from(is_sentence);
            let error = parser.parse(&format!("{input}#")).unwrap_err();
            match error.expected() {
                expected if error.span().start < input.len() || expected[0] == "end of input" => {
                    input.clear()
                }
                _ if random.below(8) == 0 => {
                    input.push(*random.pick(&['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h']))
                }
                expected => input += &random.pick(expected)[1..2],
            }
        }
    }
    assert!(accepted > 3000, "{accepted}");
}
