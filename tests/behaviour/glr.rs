//! `%algorithm glr`, and what works together with it.

use grammar_runtime::{Span, grammar};
use std::cell::RefCell;

mod script {
    grammar_runtime::grammar! {
        %algorithm glr;
        %type String;
        %token ID = "[a-zA-Z]+";
        %right "=>"; %left '<' '>'; %left '+'; %left '(';
        expr as "an expression"
            : expr ('+' | '<' | '>') expr      { format!("({} {} {})", $1, $2, $3) }
            | expr '(' list(expr, ',') ')'     { format!("call({}; {})", $1, $3.join(" ")) }
            | ID '<' list1(ID, ',') '>' '(' list(expr, ',') ')' %prefer
                                               { format!("generic({}; {})", $1, $6.join(" ")) }
            | '(' list(ID, ',') ')' "=>" expr  { format!("arrow({}; {})", $2.join(" "), $5) }
            | '(' list1(expr, ',') ')'         { format!("[{}]", $2.join(" ")) }
            | ID                               { $1.into() } ;
    }
}

#[test]
fn later_tokens_and_preferences_choose_the_reading() {
    for (input, tree) in [
        ("(a, b) => (c) => a + b", "arrow(a b; arrow(c; (a + b)))"),
        ("(a, b) + (c)", "([a b] + [c])"),
        ("a < b > c", "((a < b) > c)"),
        ("g(f<A, B>(x))", "call(g; generic(f; x))"),
    ] {
        assert_eq!(script::Parser::parse(input).unwrap(), tree);
        assert_eq!(script::Parser::recover(input), (Some(tree.to_owned()), Vec::new()));
        assert_eq!(script::Parser::syntax_tree(input).errors(), []);
    }
}

#[test]
fn errors_and_completions_take_in_every_live_parse() {
    assert_eq!(script::Parser::parse("(a + b) => c").unwrap_err().column(), 9);
    assert_eq!(script::Parser::completions("() "), ["\"=>\""]);
    let expected = ["\"=>\"", "'<'", "'>'", "'+'", "'('", "end of input"];
    assert_eq!(script::Parser::completions("(a) "), expected);
    assert_eq!(script::Parser::parse("(a) b").unwrap_err().expected(), expected);
    let message = |input| script::Parser::parse(input).unwrap_err().message();
    assert!(message("(a, +").starts_with("expected an expression, found"), "{}", message("(a, +"));
    let (tree, errors) = script::Parser::recover("(a, b => a");
    assert_eq!((tree.unwrap().as_str(), errors.len()), ("arrow(a b; a)", 1));
}

#[test]
fn only_the_winners_actions_run_and_values_need_not_be_clone() {
    struct Node(String);
    grammar! {
        %algorithm glr;
        %param literals: &mut u32;
        %type Node;
        %token ID = "[a-z]+";
        body : stmt* expr? { Node($1.into_iter().chain($2).map(|it| it.0).collect::<Vec<_>>().join(" ")) } ;
        stmt : "if" expr '{' body '}' { Node(format!("if({}; {})", $2.0, $4.0)) } | expr ';' ;
        expr : ID '{' list(ID, ',') '}' { *literals += 1; Node(format!("{}<{}>", $1, $3.join(" "))) }
             | ID { Node($1.into()) } ;
    }
    let mut literals = 0;
    assert_eq!(Parser::parse("if x { y } z", &mut literals).unwrap().0, "if(x; y) z");
    assert_eq!(Parser::parse("if x { y } { z }", &mut literals).unwrap().0, "if(x<y>; z)");
    assert_eq!(literals, 1);
}

#[test]
fn spans_and_the_errors_of_actions_are_those_of_the_winner() {
    grammar! {
        %algorithm glr;
        %token NUM -> u8 = "[0-9]+" { $text.parse()? };
        all -> Span : '#' left NUM '!' { @2 } | '#' right NUM '?' { @2 } ;
        left -> () : NUM NUM { if $1 == 0 { return Err("zero") } } ;
        right -> () : NUM NUM ;
    }
    let place = |input| Parser::parse(input).map_err(|error| error.span());
    assert_eq!(place("# 1 2 3 !"), Ok(Span::from(2..5)));
    assert_eq!(place("# 0 2 3 ?"), Ok(Span::from(2..5)));
    assert_eq!(place("# 0 2 3 !"), Err(Span::from(2..5)));
    assert_eq!(place("# 1 2 300 ?"), Err(Span::from(6..9)));
}

mod chain {
    grammar_runtime::grammar! {
        %algorithm glr;
        %ambiguous;
        %token NUM -> i32 = "[0-9]+" { $text.parse()? };
        all -> Vec<i32> : list(expr, ';') ;
        expr -> i32 : expr '/' expr { $1.checked_div($3).ok_or("by zero")? } | NUM ;
    }
}

#[test]
fn a_tie_is_an_error_that_shows_both_readings() {
    let error = chain::Parser::parse("1; 8 / 4 / 2; 3").unwrap_err();
    let message =
        "ambiguous: this can be read as [expr: [expr: 8 / 4] / 2] or as [expr: 8 / [expr: 4 / 2]]";
    assert_eq!((error.span(), error.message().as_str()), (Span::from(3..12), message));
    assert_eq!(
        chain::Parser::recover("1; 8 / 4 / 2; 3"),
        (Some(vec![1, 1, 3]), vec![error.clone()])
    );
    assert_eq!(chain::Parser::syntax_tree("1; 8 / 4 / 2; 3").errors(), [error]);
}

#[test]
fn a_tie_within_a_beaten_reading_is_none() {
    grammar! {
        %algorithm glr;
        %ambiguous;
        start -> bool : 'a' 'a' 'a' %prefer { true } | many { false } ;
        many -> () : many many | 'a' ;
    }
    assert_eq!(Parser::parse("aaa"), Ok(true));
    assert!(Parser::parse("aaaa").unwrap_err().message().starts_with("ambiguous"));
}

#[test]
fn readings_are_lazy_and_each_has_its_own_result() {
    let all = |input| -> Vec<_> {
        chain::Parser::readings(input).map(|it| it.map_err(|error| error.message())).collect()
    };
    let by_zero = || Err("by zero".to_owned());
    assert_eq!(all("8/2/4; 8/4/2"), [Ok(vec![1, 1]), Ok(vec![1, 4]), by_zero(), by_zero()]);
    assert_eq!(all("8/4/2; /"), [Err("expected NUM, found '/'".to_owned())]);
    // There are more than 10^20.
    assert_eq!(chain::Parser::readings(&["1"; 40].join("/")).take(3).flatten().count(), 3);
}

#[test]
fn endless_ambiguity_is_refused_and_long_splits_are_not() {
    let error = chain::Parser::parse(&["1"; 5_000].join("/")).unwrap_err();
    assert!(error.message().starts_with("too many readings to follow"), "{error}");

    let names = ["a"; 100_000].join(",");
    assert!(script::Parser::parse(&format!("({names}) => a")).is_ok());
    let nested = format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000));
    assert!(script::Parser::parse(&nested).unwrap_err().message().contains("nested too deeply"));
}

#[test]
fn palindromes_and_hidden_left_recursion_parse() {
    grammar! {
        %algorithm glr;
        %start palindrome hidden;
        %type usize;
        palindrome : 'a' palindrome 'a' { $2 + 2 } | 'b' palindrome 'b' { $2 + 2 } | 'a' { 1 } | 'b' { 1 } | { 0 } ;
        hidden : nothing hidden 'b' { $2 + 1 } | 'a' { 0 } ;
        nothing -> () : ;
    }
    assert_eq!(Parser::parse_palindrome(&"a".repeat(300)), Ok(300));
    assert_eq!(Parser::parse_palindrome("abaaba"), Ok(6));
    assert!(Parser::parse_palindrome("abab").unwrap_err().is_incomplete());
    assert_eq!(Parser::parse_hidden("abbb"), Ok(3));
    assert_eq!(Parser::parse_hidden("b").unwrap_err().expected(), ["'a'"]);
}

#[test]
fn a_soft_keyword_is_followed_both_ways() {
    grammar! {
        %algorithm glr;
        %token NAME = "[a-z]+";
        %soft "match" -> NAME;
        stmt : "match" expr ':' => Match | NAME '=' expr => Assign | expr => Expr ;
        expr : NAME | expr '(' expr ')' => Call | '(' expr ')' ;
    }
    assert!(matches!(Parser::parse("match = x"), Ok(Stmt::Assign("match", _))));
    assert!(matches!(Parser::parse("match (match):"), Ok(Stmt::Match(_))));
    assert!(matches!(Parser::recover("match (x)").0, Some(Stmt::Expr(Expr::Call(..)))));
    let first_kind = |input| {
        let tree = Parser::syntax_tree(input);
        tree.root().descendants().find(|node| node.is_leaf()).map(|node| node.kind())
    };
    assert_eq!(first_kind("match (x)"), Some(ParserSyntaxKind::NameToken));
    assert_eq!(first_kind("match (x):"), Some(ParserSyntaxKind::MatchToken));
    assert_eq!(Parser::completions("x ="), ["NAME", "'('"]);
}

#[test]
fn a_contextual_token_asks_every_live_parse() {
    grammar! {
        %algorithm glr;
        %token NAME = "[a-z]+";
        %token NL = "\n";
        %contextual NL;
        %left '+';
        stmts -> usize : list_trailing(stmt, NL) { $1.len() } ;
        stmt -> () : expr | "if" expr '{' stmts '}' (NL? "else" '{' stmts '}')? ;
        expr -> () : expr '+' expr | chain ;
        chain -> () : NAME | chain NL? '.' NAME ;
    }
    let texts = ["a\n\nb\n", "a +\n b\n  .c\n  .d", "if a {\n b\n}\nelse {\n c\n}\nd"];
    assert_eq!(texts.map(Parser::parse), [Ok(2), Ok(1), Ok(2)]);
    assert_eq!(texts.map(|text| Parser::recover(text).0), [Some(2), Some(1), Some(2)]);
    assert!(Parser::parse("a b").is_err());
}

#[test]
fn pushed_tokens_wait_until_the_choice_is_settled() {
    grammar! {
        %algorithm glr;
        %extern char;
        %param log: &RefCell<String>;
        %token 'x' = 'x'; %token '!' = '!'; %token '?' = '?';
        %type ();
        all : line* ;
        line : left 'x' '!' { log.borrow_mut().push('!') } | right 'x' '?' { log.borrow_mut().push('?') } ;
        left : 'x' { log.borrow_mut().push('l') } ;
        right : 'x' { log.borrow_mut().push('r') } ;
    }
    let log = RefCell::default();
    let mut parser = Parser::push_parser("", &log);
    parser.push('x', 0..1).unwrap();
    parser.push('x', 1..2).unwrap();
    assert_eq!(parser.push('x', 2..3).unwrap_err().expected(), ["'!'", "'?'"]);
    assert_eq!(log.take(), "");
    parser.push('?', 2..3).unwrap();
    assert_eq!(log.take(), "r?");
    assert_eq!(parser.finish(), Ok(()));

    let tokens = "xx!".char_indices().map(|(at, it)| (Ok::<_, String>(it), at..at + 1));
    assert_eq!(Parser::readings("xx!", tokens, &log).collect::<Vec<_>>(), [Ok(())]);
    assert_eq!(log.take(), "l!");
}

#[test]
fn panic_mode_and_the_error_token_go_on_from_a_split() {
    grammar! {
        %algorithm glr;
        %recover panic ';';
        %start plain caught;
        plain -> usize : line* { $1.len() } ;
        caught -> usize : (line | error ';')* { $1.len() } ;
        line -> () : left 'x' 'x' '!' ';' | right 'x' 'x' '?' ';' ;
        left -> () : 'x' ;
        right -> () : 'x' ;
    }
    let (count, errors) = Parser::recover_caught("xx; xxx?;");
    assert_eq!((count, errors.len()), (Some(2), 1));
    let (count, errors) = Parser::recover_plain("xxx!; xx");
    assert_eq!((count, errors.len()), (Some(2), 1));
    let (count, errors) = Parser::recover_plain("xx!!; xxx?;");
    assert!(count.is_some() && errors.len() == 1, "{errors:?}");
}
