use grammar_runtime::grammar;
use std::rc::Rc;

#[test]
fn nesting_past_the_limit_is_refused_where_it_happens() {
    grammar! { %max_depth 100; nest -> usize : '(' nest ')' { $2 + 1 } | 'x' { 0 } ; }
    let nested = |depth| "(".repeat(depth) + "x" + &")".repeat(depth);
    assert_eq!(Parser::parse(&nested(98)), Ok(98));
    let error = Parser::parse(&nested(1_000_000)).unwrap_err();
    assert_eq!(error.to_string(), "1:101: nested too deeply: the depth limit (%max_depth) is 100");
}

#[test]
fn left_recursion_and_repetition_take_no_depth() {
    grammar! {
        %max_depth 5;
        sum -> usize : 'x'* { $1.len() } | sum '+' list1('x', ',') { $1 + $3.len() } ;
    }
    assert_eq!(Parser::parse(&("x".repeat(50_000) + &"+x,x".repeat(50_000))), Ok(150_000));
}

#[test]
fn every_value_is_dropped_once_however_the_parse_ends() {
    grammar! {
        %param alive: &Rc<()>;
        %max_depth 8;
        %token X -> Rc<()> = "x" { alive.clone() };
        tree -> Vec<Rc<()>> : X { vec![$1] } | X '!' { return Err("no") } | '(' X tree* ')' { $3.concat() } ;
    }
    let alive = Rc::new(());
    for input in ["(x x (x x", "(x x x!)", "(x(x(x(x(x(x", "(x x #", "(x x) x"] {
        assert!(Parser::parse(input, &alive).is_err());
        assert_eq!(Rc::strong_count(&alive), 1, "{input}");
    }
    let value = Parser::parse("(x x (x x))", &alive).unwrap();
    assert_eq!((value.len(), Rc::strong_count(&alive)), (2, 3));
}

#[test]
fn a_derived_tree_is_refused_before_it_is_too_deep_to_drop() {
    grammar! {
        %left '+' '*' '?' '.';
        program : stmts ;
        stmts -> Vec<Expr> : { Vec::new() } | stmts expr ';' { $1.push($2); $1 } ;
        expr : expr '+' expr => Add
             | expr '*' expr { Expr::Add(Box::new($1), Box::new($3)) }
             | expr '?' { Expr::List(vec![$1]) }
             | wrapped => Field
             | '[' list(expr, ',') ']' => List
             | 'a' ;
        wrapped -> Option<Box<Expr>> : expr '.' { Some(Box::new($1)) } ;
    }
    for link in ["+a", "*a", "?", "."] {
        let error = Parser::parse(&format!("a{};", link.repeat(1_000_000))).unwrap_err();
        assert!(error.message().contains("%max_depth) is 10000"), "{link}: {error}");
        let deep = format!("a{}", link.repeat(if link == "." { 2_490 } else { 4_990 }));
        assert!(
            Parser::parse(&format!("{deep};")).is_ok()
                && Parser::parse(&format!("{deep})")).is_err()
        );
    }
    assert!(Parser::parse(&format!("a{};", "+a".repeat(9_990))).is_ok());
    assert!(Parser::parse(&format!("{}{};", "[".repeat(9_000), "]".repeat(9_000))).is_err());
    assert_eq!(Parser::parse(&"a+a;".repeat(50_000)).unwrap().0.len(), 50_000);
}
