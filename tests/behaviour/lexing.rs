use grammar_runtime::{Tokens, grammar};

fn listed(tokens: Tokens<'_>) -> String {
    let word = |token: Result<grammar_runtime::Token<'_>, _>| {
        token.map_or("error".to_owned(), |it| format!("{}:{}", it.kind, it.text))
    };
    tokens.map(word).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_longest_match_wins_then_a_literal_then_the_earlier_pattern() {
    grammar! {
        %token HEX = "[a-f]+";
        %token NAME = "[a-z]+";
        start : ('<' | "<?" | "<?php" | "if" | "add" | HEX | NAME)* {} ;
    }
    assert_eq!(listed(Parser::tokens("<?p <?php<")), "\"<?\":<? NAME:p \"<?php\":<?php '<':<");
    assert_eq!(
        listed(Parser::tokens("iffy if add bad # x")),
        "NAME:iffy \"if\":if \"add\":add HEX:bad error"
    );
}

#[test]
fn both_kinds_of_quotes_make_one_token_and_i_ignores_case() {
    grammar! { start -> Vec<&str> : '+' "+" "select"i "é"i { vec![$2, $3, $4] } ; }
    assert_eq!(Parser::parse("++ SeLeCT É"), Ok(vec!["+", "SeLeCT", "É"]));
    assert!(Parser::parse("++ ſelect é").is_err());
}

#[test]
fn whitespace_is_skipped_unless_a_token_wants_it() {
    grammar! { struct Lines; start -> usize : ('x' '\n')* { $1.len() } ; }
    grammar! { struct Exact; %keep_whitespace; start : 'x' 'y' ; }
    assert_eq!(Lines::parse("\u{FEFF} x \t\r\n\u{A0}x\n"), Ok(2));
    assert!(Exact::parse("xy").is_ok() && Exact::parse("x y").is_err());
}

#[test]
fn unicode_classes_work() {
    grammar! { %token NAME = r"\p{XID_Start}\p{XID_Continue}*"; start : (NAME | '→')* {} ; }
    assert_eq!(listed(Parser::tokens("größe1→変数 😀")), "NAME:größe1 '→':→ NAME:変数 error");
    assert_eq!(Parser::tokens("é →").nth(1).unwrap().unwrap().span, (3..6).into());
}

grammar! {
    struct Comments;
    %token STRING = r#""[^"]*""#;
    %skip r"/\*(?s:.*?)\*/";
    start -> usize : (STRING | '/' | '*')* { $1.len() } ;
}

#[test]
fn a_lazy_repetition_ends_at_the_first_chance() {
    assert_eq!(listed(Comments::tokens("/* a */ \"b\" /* c */")), "STRING:\"b\"");
}

#[test]
fn long_tokens_and_many_comments_need_no_stack() {
    assert_eq!(Comments::parse(&format!("\"{}\"", "é".repeat(5_000_000))), Ok(1));
    assert_eq!(Comments::parse(&"/**/".repeat(1_000_000)), Ok(0));
}

/// Rescanning to the end for each opener would take hours.
#[test]
fn a_megabyte_of_unclosed_comments_is_read_as_operators() {
    assert_eq!(Comments::parse(&"/* ".repeat(350_000)), Ok(700_000));
}

#[test]
fn a_long_string_ends_rightly_wherever_a_special_character_lies() {
    let parser =
        grammar_tests::loaded::load(r#"%token S = r"`([^`\\\n]|\\.)*`"; s : S S;"#).unwrap();
    for before in 0..20 {
        for (special, is_valid) in [("\\`", true), ("é\t", true), ("\n", false), ("`", false)] {
            let input = format!("`{}{special}{}` ``", "a".repeat(before), "ü".repeat(9));
            assert_eq!(parser.parse(&input).is_ok(), is_valid, "{input:?}");
        }
    }
}
