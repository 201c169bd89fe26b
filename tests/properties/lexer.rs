use grammar_tests::loaded::load;
use grammar_tests::random::Random;
use regex::Regex;

fn pattern(random: &mut Random, depth: usize) -> String {
    const ATOMS: [&str; 10] = ["a", "b", "c", "é", "[ab]", "[^a]", r"\pL", "日", "(?i:É)", "[b-ü]"];
    match random.below(if depth == 0 { 1 } else { 7 }) {
        0 | 1 => (*random.pick(&ATOMS)).to_owned(),
        2..=4 => pattern(random, depth - 1) + &pattern(random, depth - 1),
        5 => format!("({}|{})", pattern(random, depth - 1), pattern(random, depth - 1)),
        _ => format!(
            "({}){}",
            pattern(random, depth - 1),
            random.pick(&["*", "+", "?", "{2}", "{1,3}", "{2,}"])
        ),
    }
}

/// The index and the end of each token, and whether all of `input` was read.
fn longest_matches(patterns: &[Regex], input: &str) -> (Vec<(String, usize)>, bool) {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < input.len() {
        let mut ends = (start + 1..=input.len()).rev().filter(|&end| input.is_char_boundary(end));
        let winner =
            |end| Some((patterns.iter().position(|it| it.is_match(&input[start..end]))?, end));
        let Some((index, end)) = ends.find_map(winner) else { return (tokens, false) };
        tokens.push((format!("T{index}"), end));
        start = end;
    }
    (tokens, true)
}

#[test]
fn tokens_equal_a_naive_longest_match() {
    let mut compared = 0;
    for seed in 0..250 {
        let mut random = Random::new(seed);
        let patterns: Vec<_> = (0..=random.below(4)).map(|_| pattern(&mut random, 3)).collect();
        let declarations =
            patterns.iter().enumerate().map(|(index, it)| format!("%token T{index} = r\"{it}\";"));
        let text = format!("%keep_whitespace; {} start : T0;", declarations.collect::<String>());
        let Some(lexer) = load(&text) else { continue };
        let oracles: Vec<_> =
            patterns.iter().map(|it| Regex::new(&format!("^(?:{it})$")).unwrap()).collect();
        for _ in 0..10 {
            let letters = &['a', 'b', 'é', 'c', '日', 'É', '😀'][..2 + random.below(6)];
            let input: String = (0..random.below(50)).map(|_| random.pick(letters)).collect();
            let tokens = lexer.vocabulary().tokens(&input).map_while(Result::ok);
            let tokens: Vec<_> =
                tokens.map(|token| (token.kind.to_string(), token.span.end)).collect();
            compared += tokens.len();
            let is_whole = lexer.vocabulary().tokens(&input).all(|token| token.is_ok());
            assert_eq!(
                (tokens, is_whole),
                longest_matches(&oracles, &input),
                "{input:?} under {text}"
            );
        }
    }
    assert!(compared > 5000, "{compared}");
}
