//! The formatter.

mod random;

use crate::lua::Lua;
use crate::{analyse, reflect};
use grammar_ide::{Analysis, FormatError, Style, format};
use grammar_runtime::Syntax;

/// Each case is a grammar or an example's name, a line `-- WIDTH`, and a text that is formatted. Where
/// line breaks mean nothing, the same text must come back from one line and from a token on each line.
#[test]
fn each_style_of_grammar_gets_its_usual_layout() {
    for case in include_str!("cases.txt").split("\n====\n") {
        let (grammar, rest) = case.split_once("\n-- ").unwrap();
        let (width, expected) = rest.split_once('\n').unwrap();
        let grammar = match grammar {
            "lua" => Lua::__reflection(),
            "lox" => crate::lox::Lox::__reflection(),
            _ => reflect(grammar),
        };
        let style = Style::default().width(width.parse().unwrap());
        let file = Analysis::new(grammar, expected.to_owned());
        let tokens: Vec<_> = file.highlights().iter().map(|it| &expected[it.span]).collect();
        let is_free =
            !case.contains("%indent") && !case.contains("'\\n'") && !case.contains("note");
        let inputs = match is_free {
            true => vec![tokens.join(" "), tokens.join("\n")],
            false => vec![expected.replace("    ", " ").replace(" = ", "=")],
        };
        for input in inputs.into_iter().chain([expected.to_owned()]) {
            let found = Analysis::new(grammar, input).format(style).unwrap();
            assert!(found == expected, "expected\n{expected}\nfound\n{found}");
        }
    }
}

fn lua(text: &str) -> String {
    format::<Lua>(text, Style::default()).unwrap()
}

#[test]
fn tokens_never_run_together() {
    assert_eq!(
        lua("x=- -y x=t[ [[s]] ] x=1 ..2 x=#- -- c\n-y"),
        "x = - -y\nx = t[ [[s]]]\nx = 1 .. 2\nx = #- -- c\n    -y\n"
    );
    let slash = r#"%skip r"/\*(?s:.*?)\*/"; s : '/' @tight '*' 'a' ;"#;
    assert_eq!(analyse(slash, "/ * a /**/").format(Style::default()).unwrap(), "/ * a /**/\n");
    let dots = r#"s : '.' '.' '.' | "..." | '<' '<' '>' '>' | ">>" ; %contextual ">>";"#;
    assert_eq!(analyse(dots, ". . .").format(Style::default()).unwrap(), ".. .\n");
    assert_eq!(analyse(dots, "< <>>").format(Style::default()).unwrap(), "<<>>\n");
}

#[test]
fn a_token_that_runs_to_the_end_of_its_line_keeps_the_line() {
    let grammar = r##"%token N = "[a-z]+"; %token PRAGMA = "#[^\n]*"; s : PRAGMA N ;"##;
    assert_eq!(analyse(grammar, "#a b\nc").format(Style::default()).unwrap(), "#a b\n    c\n");
}

#[test]
fn line_ends_a_byte_order_mark_and_a_shebang_stay() {
    assert_eq!(
        lua("\u{FEFF}do -- c\r\n\r\n\r\nf() end"),
        "\u{FEFF}do -- c\r\n\r\n    f()\r\nend\r\n"
    );
    assert_eq!(lua("do\rf() end"), "do\r    f()\rend\r");
    assert_eq!(lua("#!/bin/lua\nf( )"), "#!/bin/lua\nf()\n");
    assert_eq!(lua("#!/bin/lua\n\nf( )"), "#!/bin/lua\n\nf()\n");
    assert_eq!([lua(""), lua(" \n\n"), lua("\n-- c")], ["", "", "-- c\n"]);
    let lines = r#"%token N = "[a-z]+"; s : (N '=' N '\n')* ;"#;
    assert_eq!(
        analyse(lines, "a=b\r\n c=d \r\n").format(Style::default()).unwrap(),
        "a = b\r\nc = d\r\n"
    );
}

#[test]
fn width_and_indentation_are_options() {
    let text = "do f(aaa, '日本語') end";
    assert_eq!(
        format::<Lua>(text, Style::default().spaces(2).width(18)).unwrap(),
        "do\n  f(aaa, '日本語')\nend\n"
    );
    let broken = "do\n\tf(\n\t\taaa,\n\t\t'日本語'\n\t)\nend\n";
    assert_eq!(format::<Lua>(text, Style::default().tabs(3).width(18)).unwrap(), broken);
}

#[test]
fn text_in_a_mode_stays_as_it_is() {
    let grammar = r#"%token N = "[a-z]+"; %token TEXT = "[^\"$]+";
        %mode main : '"' => string | '}' => %pop ; %mode string : TEXT | "${" => main | '"' => %pop ;
        e : N | N '(' list(e, ',') ')' | '"' (TEXT | "${" e '}')* '"' ;"#;
    let file = analyse(grammar, "f( \" a  ${ g( b,c ) } \n\" ,\"\" )");
    assert_eq!(file.format(Style::default()).unwrap(), "f(\" a  ${g(b, c)} \n\", \"\")\n");
    let narrow = analyse(grammar, "\"a ${g(b,c)} d\"").format(Style::default().width(5));
    assert_eq!(narrow.unwrap(), "\"a ${g(b, c)} d\"\n");
    let spaces_are_tokens = r#"%keep_whitespace; s : 'a' ' '* '+' 'a' ;"#;
    assert_eq!(analyse(spaces_are_tokens, "a  +a").format(Style::default()).unwrap(), "a  +a");
}

#[test]
fn syntax_errors_and_changed_tokens_are_refused() {
    let Err(FormatError::Syntax(errors)) = format::<Lua>("x = = 1\nf(", Style::default()) else {
        panic!()
    };
    assert_eq!(errors, Lua::syntax_tree("x = = 1\nf(").errors());
    // A space between a call's name and its brace would make it another token.
    let grammar =
        r#"%token CALL = "[a-z]+" / r"\{"; %token N = "[a-z]+"; s : (N | CALL '{' '}')* ;"#;
    assert_eq!(
        analyse(grammar, "a\nb{}").format(Style::default()),
        Err(FormatError::WouldChange(2))
    );
    let hinted = grammar.replace("CALL '{'", "CALL @tight '{'");
    assert!(analyse(&hinted, "a\nb{}").format(Style::default()).is_ok());
}

#[test]
fn nothing_recurses_and_deep_indentation_ends() {
    let depth = 3_000;
    let text =
        format!("{}a = a{}{}", "do ".repeat(depth), " + a".repeat(20_000), " end".repeat(depth));
    let run = move || lua(&text);
    let formatted =
        std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap();
    assert_eq!(formatted.lines().map(str::len).max(), Some(64 * 4 + "a = a".len()));
}

#[test]
fn the_stars_of_a_comment_move_with_it() {
    let grammar = r#"%skip r"/\*(?s:.*?)\*/"; s : '{' ('a' ';')* '}' ;"#;
    let file = analyse(grammar, "{\n/**\n * a\n */\na;\n/* b\n c */\n}");
    let expected = "{\n    /**\n     * a\n     */\n    a;\n    /* b\n c */\n}\n";
    assert_eq!(file.format(Style::default()).unwrap(), expected);
}
