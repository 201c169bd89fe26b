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

#[test]
fn a_literal_that_looks_like_a_regex_is_shown_as_a_token() {
    let patterns = r#"[0-9]+ [a-zA-Z_]\w* -?\d+ \p{L}+ "[^"]*" ".*" //.* 0b[01]+ true|false [0-9]"#;
    for pattern in patterns.split(' ') {
        let literal = format!("r#\"{pattern}\"#");
        let found = warnings(&format!("s : {literal};"));
        let line = format!("`%token NAME = {literal};`");
        assert!(matches!(&found[..], [only] if only.contains(&line)), "{pattern}: {found:?}");
    }
    assert_eq!(warnings("#[allow(unused)] s : \"[0-9]+\";"), [""; 0]);
}

#[test]
fn operators_and_keywords_do_not_look_like_regexes() {
    let texts = r"[] []= [*] [+] [-] [|  |] .* .+ .*= ->* ./ ** ++ || |> (* *) /* \d \w \\ \sum ?. ..
        [[ ]] <[ ]> [..] [<-] c++ let* [@@ #[ a|b ^= $ (?: {- \[ <![CDATA[ [x] [0] *.* end-if";
    for text in texts.split_whitespace() {
        assert_eq!(warnings(&format!("s : {text:?};")), [""; 0], "{text}");
    }
}
