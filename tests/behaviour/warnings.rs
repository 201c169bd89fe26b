use grammar_tests::loaded::warnings;

#[test]
fn what_has_no_effect_gets_one_warning() {
    for (grammar, part) in [
        ("s : 'x'; t : t 'y' | 'y';", "the rule `t` is never used"),
        ("s : 'x'; pair(s) : s s;", "the rule `pair` is never used"),
        ("%token A = \"a\"; s : 'x';", "the token `A` is never used"),
        ("%left '+'; s : s '+' 'x' | 'x';", "the precedence of '+' settles no conflict"),
        (
            "%algorithm ll1; %left '+' '-'; s : s '+' s | 'x';",
            "the precedence of '-' settles no conflict",
        ),
        ("s : 'x' %shift 'y' | 'y';", "`%shift 'y'` settles no conflict"),
        ("%expect_rr 1; %type (); s : 'x' | t; %inline t : 'x';", "`s : 'x'` is never reduced"),
        ("s : 'x' %prec 'x';", "has no precedence"),
    ] {
        let found = warnings(grammar);
        assert!(matches!(found.as_slice(), [only] if only.contains(part)), "{grammar}\n{found:#?}");
    }
}

#[test]
fn an_attribute_allows_the_warnings_of_its_item_or_of_all() {
    assert_eq!(
        warnings("#[allow(unused)] struct P; %token A = \"a\"; %left '+'; s : 'x'; t : 'y';"),
        [""; 0]
    );
    let found = warnings(
        "#[allow(unused)] %token A = \"a\"; %token B = \"b\"; s : 'x'; #[allow(dead_code)] t : 'y';",
    );
    assert_eq!(found, ["the token `B` is never used"]);
}

#[test]
fn a_local_shift_settles_its_own_conflict_under_lr_and_ll() {
    crate::algorithms::under!([lalr ielr ll1 descent] {
        s -> String : "if" s ("else" s)? %shift "else" { format!("({} {})", $2, $3.unwrap_or_default()) } | 'x' { "x".into() } ;
    } {
        assert_eq!(Parser::parse("if if x else x").unwrap(), "((x x) )");
    });
}
