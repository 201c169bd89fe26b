use grammar_runtime::grammar;

grammar! {
    struct Lang;
    %token NAME as "a name" = r"\pL+";
    %token STRING as "a string" = r#""([^"\\\n]|\\n)*""#;
    %skip r"/\*(?s:.*?)\*/";
    %nonassoc '<';
    %left "&&";
    %type ();
    program : (expr ';')* ;
    expr : expr '<' expr | expr "&&" expr | '(' expr ')' | NAME | STRING ;
}

fn message(input: &str) -> String {
    Lang::parse(input).unwrap_err().to_string()
}

#[test]
fn the_expected_set_sees_through_merged_states() {
    grammar! { %token ID = "[a-z]+"; s : w ';' | '(' w ')' ; w : ID ; }
    assert_eq!(Parser::parse("x").unwrap_err().expected(), ["';'"]);
    assert_eq!(Parser::parse("(x;").unwrap_err().expected(), ["')'"]);
}

#[test]
fn the_expected_set_sees_through_default_reductions_and_nonassoc() {
    let expected = |input| Lang::parse(input).unwrap_err().expected().to_vec();
    assert_eq!(expected("a && b )"), ["'<'", "\"&&\"", "';'"]);
    assert_eq!(expected("a < b < c"), ["\"&&\"", "';'"]);
    assert_eq!(expected("a; )"), ["NAME", "STRING", "'('", "end of input"]);
}

#[test]
fn a_message_says_where_what_was_expected_and_what_was_found() {
    assert_eq!(message("é;\r\n(日本 b"), "2:5: expected '<', \"&&\" or ')', found a name `b`");
    assert_eq!(message("\u{FEFF}a <"), "1:4: expected a name, a string or '(', found end of input");
}

#[test]
fn invalid_text_is_named() {
    for (input, ending) in [
        ("a § b", "found unknown character '§' (U+00A7)"),
        ("a\u{200B}", "found unknown character U+200B"),
        ("a & b", "found unknown character '&'"),
        ("a < \"b", "1:5: unclosed string: the input ends inside it"),
        ("a < \"b\n\"", "1:5: unclosed string: the line ends inside it"),
        ("\"b\\q\"", "1:1: invalid string: 'q' cannot follow `\"b\\`"),
        ("a /* b", "1:3: unclosed comment: the input ends inside it"),
    ] {
        assert!(message(input).ends_with(ending), "{}", message(input));
    }
}

#[test]
fn input_is_incomplete_only_if_more_text_could_mend_it() {
    let is_incomplete = |input| Lang::parse(input).unwrap_err().is_incomplete();
    assert!(["(a", "a < ", "a &", "\"b", "a; /* b"].into_iter().all(is_incomplete));
    assert!(!["a)", "a \"b", "a §", "&"].into_iter().any(is_incomplete));
}

#[test]
fn the_caret_lines_up_under_tabs_wide_characters_and_crlf() {
    let source = "a;\r\n\t日本 <\t\"e\u{301}\" 語x;\r\nb;";
    let rendered = Lang::parse(source).unwrap_err().render("in.txt", source);
    let lines: Vec<_> = rendered.split('\n').skip(1).collect();
    assert_eq!(
        lines,
        [" --> in.txt:2:12", "  |", "2 | \t日本 <\t\"e\u{301}\" 語x;", "  | \t      \t    ^^^", ""]
    );
}

#[test]
fn rendering_copes_with_long_lines_escapes_and_the_wrong_source() {
    let source = "a;".repeat(100_000) + "\u{1B}" + &"a;".repeat(100_000);
    let error = Lang::parse(&source).unwrap_err();
    let rendered = error.render("in.txt", &source);
    let columns: Vec<_> = rendered
        .lines()
        .filter_map(|line| line.chars().position(|it| "^\u{FFFD}".contains(it)))
        .collect();
    assert_eq!(columns, [105, 105]);
    assert!(rendered.len() < 600 && !rendered.contains('\u{1B}'));
    assert!(error.render("in.txt", "é").ends_with("in.txt:1:200001\n"));
    assert!(Lang::parse("a\n").unwrap_err().render("in.txt", "a\n").ends_with("2 | \n  | ^\n"));
}

#[test]
fn a_line_ends_with_lf_crlf_or_a_lone_cr() {
    let place = |input| {
        let error = Lang::parse(input).unwrap_err();
        (error.line(), error.column())
    };
    assert_eq!(place("a;\ra;\r a ?"), (3, 4));
    assert_eq!(place("a;\r\r\n\n\r?"), (5, 1));
    assert_eq!(place("a\r"), (2, 1));
    assert!(message("a;\r(b;").ends_with("the '(' at 2:1 is not closed"));

    grammar! { %keep_whitespace; start : 'a' '\r' 'b' ; }
    assert_eq!(Parser::parse("a\r\nb").unwrap_err().line(), 1);
}

/// Runs the checks on one small language with the fast driver, with feedback, and with `error`.
macro_rules! with_each_driver {
    ($checks:tt) => {
        with_each_driver!({} {} $checks);
        with_each_driver!({ %algorithm descent; } {} $checks);
        with_each_driver!({ %recover panic; } {} $checks);
        with_each_driver!({ %token BIG = NAME if { false }; } { | '!' BIG } $checks);
        with_each_driver!({} { | error ';' } $checks);
    };
    ({ $($declarations:tt)* } { $($statements:tt)* } $checks:block) => {{
        grammar! {
            %token NAME = "[a-z]+";
            %skip r"/\*(?s:.*?)\*/";
            %type ();
            $($declarations)*
            program : stmt* ;
            stmt : NAME '=' expr ';' | "print" expr ';' $($statements)* ;
            expr : expr ('*' | '/') NAME | '(' expr ')' | NAME ;
        }
        $checks
    }};
}

#[test]
fn an_unclosed_comment_is_the_same_one_error_for_every_function() {
    with_each_driver!({
        for (input, column) in [("a = b /* c; d e", 7), ("a = b; /* c; d e", 8)] {
            let error = Parser::parse(input).unwrap_err();
            assert_eq!(
                error.to_string(),
                format!("1:{column}: unclosed comment: the input ends inside it")
            );
            assert_eq!(Parser::recover(input), (Some(()), vec![error.clone()]));
            assert_eq!(Parser::syntax_tree(input).errors(), [error]);
        }
    });
}

#[test]
fn a_misspelt_keyword_before_the_error_is_found_by_every_function() {
    with_each_driver!({
        let input = "a = b; pritn c;";
        assert_eq!(
            Parser::parse(input).unwrap_err().to_string(),
            "1:14: expected '=', found NAME `c`; did you mean `print` instead of `pritn`?"
        );
        for errors in [&Parser::recover(input).1, Parser::syntax_tree(input).errors()] {
            assert!(errors[0].message().contains("did you mean `print`"), "{errors:?}");
        }
    });
}
