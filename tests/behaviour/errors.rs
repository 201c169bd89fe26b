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
