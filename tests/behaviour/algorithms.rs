use grammar_runtime::grammar;
use grammar_tests::loaded::analyse;

/// Runs the same statements on the same grammar under each of the algorithms.
macro_rules! under {
    ([$($algorithm:ident)*] $grammar:tt $checks:block) => {
        $($crate::algorithms::under!($algorithm $grammar $checks);)*
    };
    ($algorithm:ident { $($grammar:tt)* } $checks:block) => {{
        grammar_runtime::grammar! { %algorithm $algorithm; $($grammar)* }
        $checks
    }};
}
pub(crate) use under;

#[test]
fn left_recursion_keeps_its_meaning_and_takes_no_stack() {
    under!([lr0 slr lalr ielr lr1 ll1 descent] {
        %max_depth 10;
        %token NUM -> i64 = "[0-9]+" { $text.parse()? };
        e -> i64 : e '-' t { $1 - $3 } | t ;
        t -> i64 : NUM ;
    } {
        assert_eq!(Parser::parse("9-3-2"), Ok(4));
        assert_eq!(Parser::parse(&format!("0{}", "-1".repeat(50_000))), Ok(-50_000));
    });
}

#[test]
fn precedence_spans_and_errors_are_the_same_under_every_algorithm() {
    under!([slr lalr ielr lr1 ll1 descent] {
        %token NUM -> i64 = "[0-9]+" { $text.parse()? };
        %nonassoc '<'; %left '+' '-'; %left '/'; %right NEG; %right '^';
        %start e width;
        e -> i64 : e '<' e { ($1 < $3).into() } | e '+' e { $1 + $3 } | e '-' e { $1 - $3 }
                 | e '/' e { $1.checked_div($3).ok_or("division by zero")? }
                 | e '^' e { $1.pow($3 as u32) } | '-' e %prec NEG { -$2 } | '(' e ')' | NUM ;
        width -> usize : '#'? e { @$.len() } ;
    } {
        assert_eq!(Parser::parse("-2^2 + 2^3^2 - 8/2/2 - 1"), Ok(505));
        assert_eq!(Parser::parse_width(" 1 + 2 "), Ok(5));
        let error = Parser::parse("1 < 2 + 3 < 4").unwrap_err();
        assert_eq!((error.column(), error.expected()), (11, &["'+'", "'-'", "'/'", "'^'", "end of input"][..]));
        assert_eq!(Parser::parse("1 + 4 / (2-2)").unwrap_err().span(), (4..13).into());
    });
}

#[test]
fn derived_trees_sugar_and_indirect_recursion_work_top_down() {
    under!([lalr ll1 descent] {
        %token NAME = "[a-z]+";
        stmt : NAME '=' expr => Assign | expr => Eval ;
        expr : call | NAME ;
        call : expr '(' list_trailing(expr, ',') ')' ;
    } {
        let call = |callee, arguments| Expr::Call(Call(Box::new(callee), arguments));
        let inner = call(Expr::Name("f"), vec![Expr::Name("a"), Expr::Name("b")]);
        assert_eq!(Parser::parse("f(a, b,)()"), Ok(Stmt::Eval(call(inner, vec![]))));
        assert_eq!(Parser::parse("f = g"), Ok(Stmt::Assign("f", Expr::Name("g"))));
    });
}

#[test]
fn a_dangling_else_goes_to_the_nearest_if() {
    under!([lalr ll1 descent] {
        %expect 1;
        s -> String : "if" s ("else" s)? { format!("({} {})", $2, $3.unwrap_or_default()) } | 'x' { "x".into() } ;
    } {
        assert_eq!(Parser::parse("if if x else x").unwrap(), "((x x) )");
    });
    under!([lalr ll1 descent] {
        %precedence "if"; %precedence "else";
        s -> String : "if" s rest { format!("({} {})", $2, $3) } | 'x' { "x".into() } ;
        rest -> String : %prec "if" { String::new() } | "else" s ;
    } {
        assert_eq!(Parser::parse("if if x else x").unwrap(), "((x x) )");
    });
}

#[test]
fn deep_nesting_is_refused_before_the_stack_overflows() {
    under!([ll1 descent] { %left '+'; e -> usize : e '+' e { $1 + $3 } | '(' list(e, ',') ')' { $2.len() } | 'x' { 0 } ; } {
        assert_eq!(Parser::parse(&("(".repeat(500) + &")".repeat(500))), Ok(1));
        assert!(Parser::parse(&"(x+".repeat(1_000_000)).unwrap_err().message().contains("%max_depth"));
    });
}

#[test]
fn ielr_and_lr1_take_what_lalr_merges_wrongly() {
    const RULES: &str = "s : 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e'; x : 'c'; y : 'c';";
    assert!(analyse(&format!("%type (); {RULES}")).1[0].contains("reduce/reduce"));
    grammar! {
        %algorithm ielr; %type u8;
        s : 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e'; x : 'c' { 1 }; y : 'c' { 2 };
    }
    assert_eq!(["acd", "bcd", "ace", "bce"].map(Parser::parse), [1, 2, 2, 1].map(Ok));
}

#[test]
fn an_automaton_that_outgrows_its_limit_is_refused_with_advice() {
    // Each level doubles the sets of lookaheads with which the levels below it are entered.
    let level =
        |n: usize| format!("r{n} : \"a{n}\" r{0} o{n} | \"b{n}\" r{0}; o{n} : \"o{n}\"?;", n + 1);
    let rules = format!("%type (); {} r16 : 'x';", (0..16).map(level).collect::<String>());
    assert!(analyse(&format!("%algorithm lr1; {rules}")).1[0].contains("`%algorithm ielr`"));
    assert_eq!(analyse(&format!("%algorithm ielr; {rules}")).1, [""; 0]);
}

#[test]
fn ielr_gives_up_on_a_small_grammar_whose_conflicts_multiply() {
    let rules = "a : a? d d? a? d? a* a | d? a d? a? a d? a? a | ; d : 'z' | a 'y' a? a?;";
    let (_, errors) = analyse(&format!("%algorithm ielr; %type (); {rules}"));
    assert!(errors.iter().any(|error| error.contains("10000000 steps")), "{errors:?}");
}

#[test]
fn rewriting_ends_on_grammars_that_no_rewriting_mends() {
    for (rules, kind, suits_lalr) in [
        ("s : a | b; a : '(' a ')' | 'x'; b : '(' b ')' | 'y';", "FIRST/FIRST", true),
        ("s : a 'x'; a : 'x' | ;", "FIRST/FOLLOW", false),
        ("s : n s 'x' | 'y'; n : ;", "FIRST/FIRST", false),
        ("e : e '+' e | e '*' e | 'x';", "FIRST/FOLLOW", false),
    ] {
        let (_, errors) = analyse(&format!("%algorithm ll1; %type (); {rules}"));
        let is_right = |error: &String| {
            error.starts_with(kind) && error.contains("`%algorithm lalr`") == suits_lalr
        };
        assert!(matches!(errors.as_slice(), [only] if is_right(only)), "{rules}\n{errors:#?}");
    }
}
