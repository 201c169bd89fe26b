//! `%reduce`, and rules that share a derived type.

use grammar_runtime::grammar;
use grammar_tests::loaded::{analyse, load, warnings};

#[test]
fn reduce_beats_a_shift_and_another_reduction() {
    grammar! {
        %token ID = "[a-z]+";
        %left '-';
        block : '{' stmt*[stmts] expr?[tail] '}' ;
        stmt : expr ';' => Expr | block %reduce '-' ;
        expr : expr '-' expr => Sub | '-' expr => Neg | block %reduce '}' | ID ;
    }
    assert_eq!(Parser::parse("{ { a } - b }").unwrap().stmts.len(), 1);
    assert!(Parser::parse("{ { a } }").unwrap().tail.is_some());
}

#[test]
fn reduce_means_the_same_under_every_algorithm() {
    for algorithm in ["lalr", "ielr", "lr1", "slr", "glr", "ll1"] {
        for (rules, refused, taken) in [
            ("s : t 'a' 'b' | 'c'; t : 'x' %reduce 'a' | 'x' 'a';", "xaab", "xab"),
            ("s : (t | u) 'a'; t : 'x' ; u : 'x' %reduce 'a';", "x", "xa"),
            ("s : t 'a' | u 'a' 'b' ; t : 'x' 'y'? ; u : 'x' %reduce 'a';", "xa", "xab"),
        ] {
            let text = format!("%algorithm {algorithm}; %type (); {rules}");
            let parser = load(&text).unwrap_or_else(|| panic!("{text}"));
            assert!(parser.parse(refused).is_err() && parser.parse(taken).is_ok(), "{text}");
        }
    }
}

#[test]
fn a_needless_or_misplaced_mark_is_reported() {
    assert_eq!(warnings("s : t 'a'; t : 'x' %reduce 'a';"), ["`%reduce 'a'` settles no conflict"]);
    for (grammar, part) in [
        ("s : s '+' s %shift '+' %reduce '+' | 'x';", "both `%shift` and `%reduce`"),
        ("s : s '+' s %prefer | 'x';", "`%algorithm glr`"),
        ("%ambiguous; s : s '+' s | 'x';", "`%algorithm glr`"),
        ("%algorithm glr; s : 'x' %prefer %avoid;", "more than once"),
        ("%algorithm glr; s : 'x' %prefer 1000001;", "the limit is 1000000"),
        ("%algorithm glr; %ambiguous; s : s | 'x';", "derives itself"),
        ("s : t '+' => Plus | '-'; t -> S : 'x' s s => Plus;", "with other fields"),
        ("s : t; t -> S : 'x' => X;", "derived enum"),
    ] {
        let errors = analyse(grammar).1;
        assert!(matches!(errors.as_slice(), [only] if only.contains(part)), "{grammar} {errors:?}");
    }
}

#[test]
fn a_restricted_copy_of_a_rule_builds_the_same_tree() {
    grammar! {
        %token ID = "[a-z]+";
        %left '+';
        expr : expr '+' expr => Add
             | "if" cond block => If
             | ID '{' list_trailing(ID, ',') '}' => Struct
             | '(' expr ')' { $2 }
             | ID => Var ;
        cond -> Expr : cond '+' cond => Add | '(' expr ')' | ID => Var ;
        block : '{' expr? '}' ;
    }
    let Ok(Expr::If(condition, _)) = Parser::parse("if a + (b) { c }") else { panic!() };
    assert_eq!(Ok(*condition), Parser::parse("a + b"));
}

#[test]
fn levels_of_rules_add_to_one_enum_and_pool_their_operators() {
    grammar! {
        %spans;
        %token ID = "[a-z]+";
        expr : expr[left] '+'[op] term[right] => Binary | term { $1 } ;
        term -> Expr : term[left] '*'[op] atom[right] => Binary | atom ;
        atom -> Expr : ID[name] => Var ;
    }
    let Ok(Expr::Binary { op: ExprBinaryOp::Plus, right, .. }) = Parser::parse("a + b * c") else {
        panic!()
    };
    assert!(matches!(*right, Expr::Binary { op: ExprBinaryOp::Star, .. }));
    assert_eq!(right.span(), (4..9).into());
}
