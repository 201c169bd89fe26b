use crate::algorithms::under;
use grammar_runtime::grammar;
use std::collections::HashSet;

#[test]
fn fragments_and_trailing_context_tell_ranges_from_floats() {
    under!([lalr ll1 descent] {
        %fragment DIGITS = "[0-9]+";
        %fragment WORD = "a{2}|[{x}]\\p{Lu}"i;
        %token FLOAT = r"{DIGITS}\.[0-9]*" / !r"\.";
        %token INT = "{DIGITS}";
        %token CALL = "{WORD}" / r" {0,3}\(";
        %token NAME = "{WORD}";
        start -> Vec<&str> : (FLOAT | INT | ".." | '(' | kind)* { $1.into_iter().map(|it| match it {
            FloatOrIntOrDotDotOrParenOrKind::Float(it) | FloatOrIntOrDotDotOrParenOrKind::Int(it) | FloatOrIntOrDotDotOrParenOrKind::Kind(it) => it,
            _ => "_",
        }).collect() } ;
        kind -> &str : CALL { "call" } | NAME { "name" } ;
    } {
        assert_eq!(Parser::parse("1..2 1. 1.5..3.").unwrap(), ["1", "_", "2", "1.", "1.", "5", "_", "3."]);
        assert_eq!(Parser::parse("aA  ( {É").unwrap(), ["call", "_", "name"]);
    });
}

#[test]
fn a_soft_keyword_is_a_name_where_it_cannot_be_a_keyword() {
    under!([lalr ll1 descent] {
        %token NAME = "[a-z]+";
        %soft "type" -> NAME;
        alias -> (&str, &str) : "type" NAME '=' NAME { ($2, $4) } ;
    } {
        assert_eq!(Parser::parse("type type = type"), Ok(("type", "type")));
        assert_eq!(Parser::parse("type type type").unwrap_err().expected(), ["'='"]);
        assert_eq!(Parser::recover("type type type").1[0].message(), "missing `=`");
    });
}

#[test]
fn modes_nest() {
    under!([lalr ll1 descent] {
        %token NAME = "[a-z]+";
        %token TEXT = r#"[^"$~]+"#;
        %mode main : '"' => string | '{' => main | '}' => %pop ;
        %mode string : TEXT | %skip "~" | "${" => main | '"' => %pop ;
        expr -> String : NAME '(' expr ')' { $3.to_uppercase() } | NAME { $1.into() } | '{' expr '}' | '"' part* '"' { $2.concat() } ;
        part -> String : TEXT { $1.into() } | "${" expr '}' ;
    } {
        assert_eq!(Parser::parse(r#""a ~}${ f("b${{c}} ") }""#).unwrap(), "a }BC ");
        let error = Parser::parse(r#""a${ f("b"#).unwrap_err();
        assert!(error.is_incomplete() && error.expected().contains(&"'\"'"));
        assert!(Parser::parse("\"$x\"").unwrap_err().message().contains("'$'"));
    });
}

#[test]
fn skipped_text_changes_the_mode() {
    under!([lalr ll1 descent] {
        %token NAME = "[a-z]+";
        %token TEXT = "[a-z ]+";
        %token ESCAPE = "~[0-9]{2}";
        %mode main : %skip "<" => quoted ;
        %mode quoted : TEXT | ESCAPE | %skip "<" => quoted | %skip ">" => %pop ;
        start -> Vec<&str> : part* ;
        part -> &str : NAME | TEXT | ESCAPE ;
    } {
        let text = "a < b<c> d> e<>f";
        let parts = vec!["a", " b", "c", " d", "e", "f"];
        assert_eq!(Parser::parse(text).unwrap(), parts);
        assert_eq!(Parser::recover(text), (Some(parts), Vec::new()));
        // An invalid token is judged in the mode that the skip before it has entered.
        assert!(Parser::parse("a <~1").unwrap_err().is_incomplete());
        assert!(!Parser::parse("a <b>~1").unwrap_err().is_incomplete());
    });
}

#[test]
fn comments_nest_and_an_unclosed_one_is_reported_where_it_opens() {
    under!([lalr ll1 descent] { %skip nested("/*", "*/"); start -> usize : ('1' | '/' | '*')* { $1.len() } ; } {
        assert_eq!(Parser::parse("/* /* é */ */ 1 /**/ / *"), Ok(3));
        let error = Parser::parse("1\n /* /* */ 1").unwrap_err();
        assert_eq!((error.to_string().as_str(), error.is_incomplete()), ("2:2: unclosed comment: the input ends inside it", true));
        assert_eq!(Parser::parse(&("/*".repeat(500_000) + &" */".repeat(500_000))), Ok(0));
    });
}

#[test]
fn rust_code_finishes_a_token() {
    fn here_document(opening: &str, rest: &str) -> Option<usize> {
        let end = format!("\n{}", &opening[2..]);
        Some(rest.find(&end)? + end.len())
    }
    fn inside_a_character(_: &str, _: &str) -> Option<usize> {
        Some(1)
    }
    under!([lalr ll1 descent] {
        %token DOCUMENT as "a document" = "<<[A-Z]+" then here_document;
        %token ODD = "@" then inside_a_character;
        %token LINE = "<[^\n]*";
        start -> Vec<&str> : (DOCUMENT | ODD | LINE)* ;
    } {
        assert_eq!(Parser::parse("<<END x\nEN\nEND <a").unwrap(), ["<<END x\nEN\nEND", "<a"]);
        assert_eq!(Parser::parse(" <<END\n").unwrap_err().to_string(), "1:2: unclosed document: the input ends inside it");
        assert!(Parser::parse("@é").is_err());
    });
}

#[test]
fn a_contextual_token_matches_only_where_it_can_come() {
    under!([lalr ll1 descent] {
        %token NAME = "[a-zA-Z]+";
        %token REGEX = "/[^/]*/?";
        %contextual ">>" REGEX;
        %left '>'; %left ">>"; %left '/';
        start -> usize : ':' type | expr ;
        type -> usize : NAME ('<' type '>')? { 1 + $2.unwrap_or(0) } ;
        expr -> usize : expr ('>' | ">>" | '/') expr { $1 + $3 } | NAME { 1 } | REGEX { 100 } ;
    } {
        assert_eq!([": A<B<C>>", "a >> b", "a / b / c", "a / /b/"].map(Parser::parse), [3, 2, 3, 101].map(Ok));
        assert_eq!(Parser::parse("a > > b").unwrap_err().column(), 5);
    });
}

/// Each `/` starts a match of `REST` that runs to the end, and is refused.
#[test]
fn a_refused_contextual_token_is_not_scanned_again_and_again() {
    grammar! { %token REST = "/.+"; %contextual REST; start -> usize : REST { 0 } | list1('a', '/') { $1.len() } ; }
    assert_eq!(Parser::parse(&format!("a{}", "/a".repeat(100_000))), Ok(100_001));
}

#[test]
fn actions_decide_what_a_name_is() {
    under!([lalr ll1 descent] {
        %param types: &mut HashSet<&'input str>;
        %token NAME = "[a-zA-Z]+";
        %token TYPE = NAME if { types.contains($text) };
        unit -> String : item* { $1.concat() } ;
        item -> &str : "typedef" NAME ';' { types.insert($2); "t" } | TYPE '*' NAME ';' { "d" } | NAME '*' NAME ';' { "m" } | '!' TYPE ';' { "!" } ;
    } {
        assert_eq!(Parser::parse("T * x; typedef T; T * T; x * T;", &mut HashSet::new()).unwrap(), "mtdm");
        assert_eq!(Parser::parse("!T;", &mut HashSet::new()).unwrap_err().to_string(), "1:2: expected TYPE, found NAME `T`");
        let (value, errors) = Parser::recover("typedef T T * x; !U;", &mut HashSet::new());
        assert_eq!((value.unwrap().as_str(), errors.len()), ("td!", 2));
        assert!(Parser::syntax_tree("typedef T; !T;").errors().is_empty());
    });
}

#[test]
fn a_parser_takes_generic_parameters() {
    trait Digit: Sized {
        fn of(text: &str) -> Self;
    }
    impl Digit for u8 {
        fn of(text: &str) -> Self {
            text.len() as u8
        }
    }
    under!([lalr descent] {
        struct Parser<'arena, T, const N: usize> where T: Digit + 'arena;
        %param arena: &'arena [T; N];
        %token WORD -> T = "[a-z]+" { T::of($text) };
        tree : leaf => Shared | WORD => Own | '(' tree* ')' => List ;
        leaf -> &'arena T : '#' { &arena[N - 1] } ;
    } {
        let tree = Parser::parse(&String::from("(# abc)"), &[1_u8, 2]);
        assert_eq!(tree, Ok(Tree::List(vec![Tree::Shared(&2), Tree::Own(3)])));
    });
}

#[test]
fn an_opening_that_has_matched_stops_every_plain_pattern() {
    fn one_more(_: &str, _: &str) -> Option<usize> {
        Some(1)
    }
    grammar! {
        %token SHORT = "<<" then one_more;
        %token LONG = "<<<<" then one_more;
        %token UNLESS = ">>" / !"-" then one_more;
        %token OPERATOR = "[<>=]+";
        start -> () : (SHORT | LONG | UNLESS | OPERATOR | "<<!!" | '-')* ;
    }
    let first = |input| Parser::tokens(input).next().unwrap().unwrap().kind.name();
    assert_eq!(
        ["<<==", "<<!!", "<<<<=", "<==", ">>==", ">> "].map(first),
        ["SHORT", "\"<<!!\"", "LONG", "OPERATOR", "OPERATOR", "UNLESS"]
    );
}

#[test]
fn the_end_is_a_token_once_and_only_where_it_can_come() {
    grammar! {
        %type ();
        %token LAST = %end;
        file : line* LAST* ;
        line : 'x' ';' | 'x' LAST | '(' 'x' ')' ;
    }
    for input in ["", "x", "x; x ", "x; (x)"] {
        assert_eq!((Parser::parse(input), Parser::recover(input).1), (Ok(()), vec![]), "{input}");
        assert_eq!(Parser::syntax_tree(input).errors(), []);
    }
    assert!(Parser::parse("(x").unwrap_err().is_incomplete());
    assert_eq!((Parser::recover("x x").1.len(), Parser::tokens("x").count()), (1, 1));
}
