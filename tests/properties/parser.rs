use grammar_tests::earley::{recognise, verdict};
use grammar_tests::loaded::Loaded;
use grammar_tests::random::{Bnf, Random};

#[test]
fn verdict_place_and_expected_set_equal_earleys() {
    let (mut grammars, mut accepted, mut refused) = (0, 0, 0);
    for seed in 0..3000 {
        let mut random = Random::new(seed);
        let grammar = Bnf::random(&mut random);
        let text = grammar.rules(|_| String::new());
        let Ok(parser) = Loaded::new(&format!("%type (); {text}")) else { continue };
        grammars += 1;
        for _ in 0..20 {
            let input = grammar.input(&mut random);
            let right = recognise(&grammar, &input);
            *(if right.is_ok() { &mut accepted } else { &mut refused }) += 1;
            assert_eq!(verdict(parser.parse(&input)), right, "{input:?} under\n{text}");
        }
    }
    assert!(grammars > 500 && accepted > 3000 && refused > 3000, "{grammars} {accepted} {refused}");
}
