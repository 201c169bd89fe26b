//! Recovery gives back the tree that was meant, and blames the right place.

use crate::algorithms::under;
use grammar_runtime::{ParseError, grammar};

grammar! {
    struct Braces;
    %token NAME = "[a-z]+";
    %left '+';
    %left '(';
    file -> String : stmt* { $1.join(" ") } ;
    stmt -> String
        : ("fun" | "if") NAME '{' file '}' { format!("{}{{{}}}", $2, $4) }
        | expr ';' ;
    expr -> String
        : NAME                         { $1.into() }
        | expr '+' expr                { format!("{}+{}", $1, $3) }
        | expr '(' list(expr, ',') ')' { format!("{}({})", $1, $3.join(",")) } ;
}

grammar! {
    struct Keywords;
    %token NAME = "[a-z]+";
    block -> String : stmt* { $1.join(" ") } ;
    stmt -> String
        : "begin" block "end"                       { format!("[{}]", $2) }
        | "if" NAME "then" block "fi"               { format!("if[{}]", $4) }
        | "if" NAME "then" block "else" block "fi"  { format!("if[{}][{}]", $4, $6) }
        | "repeat" block "until" NAME               { format!("repeat[{}]", $2) }
        | "proc" NAME body                          { format!("{}[{}]", $2, $3) }
        | NAME '!'                                  { $1.into() } ;
    body -> String : '(' ')' block "end" { $3 } ;
}

grammar! {
    struct Indented;
    %token NAME = "[a-z]+";
    %indent NEWLINE INDENT DEDENT;
    file -> String : stmt* { $1.join(" ") } ;
    stmt -> String : expr NEWLINE { $1 } | "def" NAME ':' suite { format!("{}[{}]", $2, $4) } ;
    suite -> String : expr NEWLINE { $1 } | NEWLINE INDENT stmt+ DEDENT { $3.join(" ") } ;
    expr as "an expression" -> String
        : NAME                         { $1.into() }
        | NAME '(' list(expr, ',') ')' { format!("{}({})", $1, $3.join(",")) } ;
}

/// The value, and the only error.
#[track_caller]
fn one((value, mut errors): (Option<String>, Vec<ParseError>)) -> (String, ParseError) {
    assert_eq!(errors.len(), 1, "{errors:?}");
    (value.expect("a value"), errors.remove(0))
}

fn first_note(error: &ParseError) -> Option<usize> {
    error.notes().next().map(|(span, _)| span.start)
}

const LATER_FUNCTIONS: &str = "\nfun b {\n  y;\n}\n\nfun c {\n  y;\n}\n";

#[test]
fn indentation_shows_which_brace_lost_its_closer() {
    for step in ["  ", "\t", "     "] {
        let text = format!("fun a {{\n  if x {{\n    y;\n  z;\n}}\n{LATER_FUNCTIONS}");
        let text = text.replace("  ", step);
        let opener = text.find("x {").map(|start| start + 2);
        let (value, error) = one(Braces::recover(&text));
        assert_eq!(value, "a{x{y} z} b{y} c{y}");
        assert_eq!((error.line(), first_note(&error)), (3, opener), "{error}");
        assert_eq!(first_note(&Braces::parse(&text).unwrap_err()), opener);
    }
}

#[test]
fn any_one_closer_of_a_nest_is_put_back_where_it_was() {
    let text =
        "fun a {\n  if b {\n    if c {\n      d;\n    }\n    e;\n  }\n  if f { g; }\n  h;\n}\ni;\n";
    let openers = ["c {", "b {", "f {", "a {"].map(|it| text.find(it).map(|start| start + 2));
    for ((closer, _), opener) in text.match_indices('}').zip(openers) {
        let broken = format!("{} {}", &text[..closer], &text[closer + 1..]);
        let (value, error) = one(Braces::recover(&broken));
        assert_eq!((Ok(value), first_note(&error)), (Braces::parse(text), opener), "{broken}");
        assert_eq!(first_note(&Braces::parse(&broken).unwrap_err()), opener, "{broken}");
    }
}

#[test]
fn a_closer_is_found_thousands_of_tokens_back_and_actions_run_once_in_order() {
    under!([lalr ll1] {
        %param log: &mut Vec<usize>;
        %token NAME = "[a-z]+";
        file -> usize : stmt* { $1.len() } ;
        stmt -> () : "fun" NAME '{' stmt* '}' | NAME ';' { log.push(@1.start) } ;
    } {
        // So many that the actions have started before the error is met.
        let earlier = LATER_FUNCTIONS.repeat(5_000);
        let text = format!("{earlier}fun a {{\n  y;\n{}", LATER_FUNCTIONS.repeat(1_000));
        let mut log = Vec::new();
        let (count, errors) = Parser::recover(&text, &mut log);
        assert_eq!((count, errors.len()), (Some(12_001), 1));
        assert_eq!(errors[0].line(), earlier.lines().count() + 2);
        assert!(log.into_iter().eq(text.match_indices('y').map(|(start, _)| start)));
    });
}

#[test]
fn other_mistakes_do_not_hide_a_missing_closer() {
    let text = format!("fun a {{\n  y;\n\nfun d {{\n  f(y)\n  z;\n}}\n{LATER_FUNCTIONS}");
    let (value, errors) = Braces::recover(&text);
    assert_eq!(value.unwrap(), "a{y} d{f(y) z} b{y} c{y}");
    assert_eq!(errors.iter().map(ParseError::line).collect::<Vec<_>>(), [2, 5]);

    let text = format!("fun a {{\n  y;\n{LATER_FUNCTIONS}fun d {{\n  z;\n{LATER_FUNCTIONS}");
    let (value, errors) = Braces::recover(&text);
    assert_eq!((value.unwrap().as_str(), errors.len()), ("a{y} b{y} c{y} d{z} b{y} c{y}", 2));
}

#[test]
fn without_indentation_a_closer_goes_where_the_error_shows() {
    for text in ["fun a {\nx;\ny;\nz;\n", "fun a { x; y; z;"] {
        assert_eq!(one(Braces::recover(text)).0, "a{x y z}");
    }
}

#[test]
fn pairs_of_keywords_need_no_declaration() {
    for (text, meant, opener) in [
        ("begin\n  begin\n    a!\n  b!\nend\nc!", "[[a] b] c", "begin\n    a"),
        ("if x then\n  a!\nelse\n  b!\nc!\nd!", "if[a][b] c d", "if"),
        ("if x then\n  if y then\n    a!\nelse\n  b!\nfi\nc!", "if[if[a]][b] c", "if y"),
        ("proc p()\n  a!\nproc q()\n  b!\nend", "p[a] q[b]", "proc p"),
        ("repeat\n  a!\nx", "repeat[a]", "repeat"),
    ] {
        let (value, error) = one(Keywords::recover(text));
        assert_eq!((value.as_str(), first_note(&error)), (meant, text.find(opener)), "{error}");
    }
}

#[test]
fn the_terminator_is_the_likely_repair_at_the_end_of_a_line() {
    grammar! {
        %token NAME = "[a-z]+";
        %left "||"; %left '+'; %left "as"; %left '(';
        block : '{' stmt* expr? '}' ;
        stmt : expr ';' ;
        expr as "an expression" : expr ("||" | '+') expr => Bin | expr "as" NAME => Cast | expr '(' expr ')' => Call | NAME ;
    }
    for text in
        ["{\n f(a)\n g(b)\n h(c);\n}", "{\nff(a)\ngg(b)\nh(c);\n}", "{\n a+bb\n c+dd\n e+f\n}"]
    {
        let messages: Vec<_> = Parser::recover(text).1.iter().map(ToString::to_string).collect();
        assert_eq!(messages, ["2:6: missing `;`", "3:6: missing `;`"]);
    }
}

#[test]
fn what_is_common_in_the_file_decides_between_repairs() {
    for meant in ["f(a,b)", "f(a+b)"] {
        let text = format!("{}f(a b);", format!("{meant};\n").repeat(30));
        assert!(one(Braces::recover(&text)).0.ends_with(meant));
    }
}

#[test]
fn a_mistake_in_an_indented_language_is_one_error_that_names_it() {
    for (text, meant, named) in [
        ("def f:\ng\n", "f[g]", "indented block"),
        ("def f:\n  def g:\n  h(a, b)\n  i\nk\n", "f[g[h(a,b)] i] k", "indented block"),
        ("def f:\n", "f[x]", "indented block"),
        ("a\n  b\nc\n", "a b c", "indent"),
        ("def f:\n  a\n    b\n    def g:\n      c\n  d\ne", "f[a b g[c] d] e", "indent"),
        ("  a\n  b", "a b", "indent"),
        ("def f:\n  g(a, b\n  h\nk\n", "f[g(a,b) h] k", ")"),
        ("g(a,\n  b\ndef f:\n  h(c)\nk\n", "g(a,b) f[h(c)] k", ")"),
        ("def f:\n  g(a", "f[g(a)]", ")"),
    ] {
        let (value, error) = one(Indented::recover(text));
        assert!(value == meant && error.message().contains(named), "{text:?}: {value}, {error}");
        let tree = Indented::syntax_tree(text);
        assert_eq!((tree.text().as_str(), tree.errors()), (text, &[error][..]));
    }
}

#[test]
fn a_bracket_whose_closer_is_there_is_not_called_unclosed() {
    grammar! {
        %token ID = "[a-z]+";
        %skip "#[^\n]*";
        expr : ID | ID '(' list(expr, ',') ')' => Call | "match" ID '{' list_trailing((ID "=>" expr), ',') '}' ;
    }
    let blamed = |text| first_note(&Parser::parse(text).unwrap_err());
    for closed in ["match x { => b }", "f(a => g(b))", "f(g(a } ))", "f(a match\n)"] {
        assert_eq!(blamed(closed), None, "{closed}");
    }
    for unclosed in ["f(a => g(b)", "f(a }", "f(a => # )", "f(a\nb"] {
        assert_eq!(blamed(unclosed), Some(1), "{unclosed}");
    }
}
