use grammar_tests::command::{grammar, scratch};
use grammar_tests::explanation::{edited, verified_conflicts};
use grammar_tests::random::{Bnf, Random};

fn in_macro(declarations: &str, rules: &str) -> String {
    format!("grammar! {{\n%type ();\n{declarations}\n%%\n{rules}\n}}")
}

#[test]
fn each_cause_is_named_once_and_its_first_fix_leaves_no_error() {
    let ten: String = ["+", "-", "*", "/", "%", "<", ">", "&&", "||", "@"]
        .map(|op| format!("| e \"{op}\" e "))
        .concat();
    for (declarations, rules, cause, paste) in [
        ("", &*format!("e : 'x' {ten} ;"), "lack precedence", "%left \"*\" \"/\" \"%\";"),
        (
            "%left '+';\n%left '*';",
            "e : e '+' e | e '*' e | e '/' e | e '=' e | e '^' e | 'x' ;",
            "lack precedence",
            "%right '=';",
        ),
        ("%precedence '+';", "e : e '+' e | 'x' ;", "associativity", "%left"),
        ("", "e : e '-' e | '-' e | '(' 't' ')' e | 'x' ;", "lack precedence", "%prec UNARY"),
        ("", "e : e op e | 'x' ;\nop : '+' | '*' ;", "lack precedence", "%inline"),
        ("", "e : e e | 'x' ;", "lack precedence", "%prec APPLY"),
        ("", "s : 'i' s | 'i' s 'e' s | 'x' ;", "dangling else", "%shift 'e'"),
        ("", "s : 'i' s t | 'x' ;\nt : | 'e' s ;", "dangling else", "%shift 'e'"),
        ("", "s : a ':' ':' | b ':' 'x' ;\na : c ;\nb : 'n' ;\nc : 'n' ;", "lookahead", "%inline"),
        (
            "",
            "s : 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e' ;\nx : 'c' ;\ny : 'c' ;",
            "merges",
            "%algorithm ielr;",
        ),
        (
            "%algorithm slr;",
            "s : l '=' r | r ;\nl : '*' r | 'x' ;\nr : l ;",
            "`slr`",
            "%algorithm lalr",
        ),
        ("%algorithm lr0;", "s : 'x' | 'x' 'y' ;", "`lr0`", "%algorithm lalr"),
    ] {
        let text = in_macro(declarations, rules);
        let file = scratch("cause.rs", &text);
        let errors = grammar("check", &file, &[]).errors;
        let joined = errors.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(
            errors.matches("error").count() == 1
                && joined.contains(cause)
                && errors.contains(paste),
            "{errors}"
        );
        assert!(
            errors
                .lines()
                .filter(|line| !line.contains("-->"))
                .all(|line| line.chars().count() <= 100),
            "{errors}"
        );
        let conflict = &verified_conflicts(&file)[0];
        assert_eq!(conflict["ambiguous"], errors.contains("ambig"), "{errors}");
        let fixed =
            grammar("check", scratch("cause.rs", edited(&text, &conflict["fixes"][0])), &[]);
        assert_eq!((fixed.status, fixed.errors.as_str()), (0, ""), "{rules}");
    }
}

#[test]
fn where_no_table_can_choose_only_glr_is_offered() {
    let file = scratch(
        "unbounded.rs",
        in_macro("", "s : a l 'x' | b l 'y' ;\na : a 'n' | 'n' ;\nb : b 'n' | 'n' ;\nl : 'z' ;"),
    );
    let errors = grammar("check", &file, &[]).errors;
    assert!(errors.contains("%algorithm glr;") && !errors.contains("ambig"), "{errors}");
    for conflict in verified_conflicts(&file) {
        assert_eq!(conflict["fixes"], serde_json::json!([]));
        assert_eq!(conflict["glr_fixes"][0]["edits"].as_array().map(Vec::len), Some(1));
    }
}

#[test]
fn where_no_fix_works_the_message_says_so() {
    let rules = "%%\ns : a 'x' 'y' | b 'x' 'z' ;\na : a 'n' | 'n' ;\nb : b 'n' | 'n' ;";
    let errors = grammar("check", scratch("unbounded.y", rules), &[]).errors;
    assert!(errors.contains("no fix that was tried works"), "{errors}");
}

/// Unless long stacks count against its steps, the search for an ambiguity takes all memory.
#[test]
fn a_search_whose_stacks_grow_with_every_move_is_cut_short() {
    let file = scratch("growing.y", "%left '+'\n%%\ne : 'v' | e '+' e 'x' e 'm' e | e '+' e ;");
    let run = grammar("check", &file, &[]);
    assert!(run.status == 1 && run.errors.contains("the search was cut short"), "{run:?}");
}

#[test]
fn expected_conflicts_are_explained_but_are_no_fault() {
    let run = grammar("explain", scratch("expected.y", "%expect 1\n%%\ne: e '+' e | 'x';"), &[]);
    assert!(run.status == 0 && run.out.contains("%left '+'\n"), "{run:?}");
}

#[test]
fn ll1_conflicts_come_with_a_derivation_for_each_choice() {
    let file = scratch("predict.rs", in_macro("%algorithm ll1;", "s : a 'x' ;\na : 'x' | ;"));
    let expected = serde_json::json!([["s", ["a", "'x'"], "'x'"], ["s", ["a"], "'x'"]]);
    assert_eq!(
        grammar("explain", &file, &["--json"]).json()["conflicts"][0]["derivations"],
        expected
    );
}

#[test]
fn the_derivations_and_fixes_of_random_grammars_hold() {
    let (mut ambiguous, mut other) = (0, 0);
    for seed in 0..150 {
        let text = in_macro("", &Bnf::random(&mut Random::new(seed)).rules(|_| String::new()));
        let errors = grammar_tests::loaded::analyse(&text["grammar! {".len()..text.len() - 1]).1;
        if !errors.is_empty()
            && errors.iter().all(|error| error.contains("conflict") && !error.contains("cut short"))
        {
            for conflict in verified_conflicts(&scratch("random.rs", text)) {
                *(if conflict["ambiguous"] == true { &mut ambiguous } else { &mut other }) += 1;
            }
        }
    }
    assert!(ambiguous > 20 && other > 5, "{ambiguous} {other}");
}
