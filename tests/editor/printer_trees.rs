//! Random trees, built without the parser, survive printing and get no brackets to spare.

use grammar_ide::{Style, print};
use grammar_runtime::grammar;
use grammar_tests::random::Random;
use std::fmt::Debug;

const TREES: u64 = 150;

/// Checks that `text` parses as `tree`, and without any one pair of parentheses does not. Returns
/// the number of pairs.
fn check<T: PartialEq + Debug>(tree: &T, text: &str, parse: impl Fn(&str) -> Option<T>) -> usize {
    assert_eq!(parse(text).as_ref(), Some(tree), "{text}");
    let mut open = Vec::new();
    for (at, character) in text.char_indices() {
        if character == '(' {
            open.push(at);
        } else if character == ')' {
            let start = open.pop().unwrap();
            let fewer = [&text[..start], &text[start + 1..at], &text[at + 1..]].join(" ");
            assert_ne!(parse(&fewer).as_ref(), Some(tree), "{text}\n{fewer}");
        }
    }
    text.matches('(').count()
}

/// Checks the random trees that `$make` gives, where the grammar in scope is `Parser`.
macro_rules! check_all {
    ($make:expr) => {
        let mut pairs = 0;
        for seed in 0..TREES {
            let tree = $make(&mut Random::new(seed), 1 + seed as usize % 5);
            let style = Style::default().width(20 + seed as usize);
            let text = print::<Parser>(&tree, style).unwrap_or_else(|it| panic!("{it}\n{tree:?}"));
            pairs += check(&tree, &text, |text| Parser::parse(text).ok());
        }
        assert!(pairs > 50, "{pairs}");
    };
}

#[test]
fn operators_of_every_kind_get_exactly_the_parentheses_that_they_need() {
    grammar! {
        %print;
        %token NUM -> u8 = "[0-9]+" { $text.parse()? };
        %precedence "then";
        %precedence "else";
        %right '=';
        %nonassoc '<';
        %precedence '?';
        %left '+' '-';
        %precedence LOOSE;
        %left '*';
        %precedence "--";
        %right '^';
        %precedence '[';
        expr : expr[left] ('=' | '<' | '+' | '-')[op] expr[right] => Binary
             | expr[left] '*'[op] expr[right]                     => Binary
             | expr[left] '^'[op] expr[right]                     => Binary
             | '-' expr %prec LOOSE                               => Negate
             | "--" expr                                          => Decrement
             | expr '?'                                           => Try
             | expr '[' list_trailing(expr, ',') ']'              => Index
             | "if" expr "then" expr ("else" expr)?               => If
             | NUM
             | "nought"     { Expr::Num(0) }
             | '(' expr ')' { $2 } ;
    }
    fn expr(random: &mut Random, depth: usize) -> Expr {
        use ExprBinaryOp::{Caret, Equal, Less, Minus, Plus, Star};
        let Some(depth) = depth.checked_sub(1) else { return Expr::Num(random.below(9) as u8) };
        let op = *random.pick(&[Equal, Less, Plus, Minus, Star, Caret]);
        let kind = random.below(10);
        let count = random.below(3);
        let mut inner = || Box::new(expr(random, depth));
        match kind {
            0 | 1 => Expr::Negate(inner()),
            2 => Expr::Decrement(inner()),
            3 => Expr::Try(inner()),
            4 => Expr::Index(inner(), (0..count).map(|_| *inner()).collect()),
            5 | 6 => Expr::If(inner(), inner(), (count == 0).then(inner)),
            _ => Expr::Binary { left: inner(), op, right: inner() },
        }
    }
    check_all!(expr);
}

#[test]
fn layers_of_one_type_get_exactly_theirs_under_ll1() {
    grammar! {
        %print;
        %algorithm ll1;
        %text String;
        %token NAME = "[a-z]+";
        expr : sum { $1 } | "fn"i NAME ':' expr => Lambda ;
        sum -> Expr : sum '+' product => Add | product ;
        product -> Expr : unary | unary ('*' unary)+ => Product ;
        unary -> Expr : '-' unary => Negate | apply ;
        apply -> Expr : apply atom => Apply | atom ;
        atom -> Expr : NAME => Name | '(' expr ')' ;
    }
    fn expr(random: &mut Random, depth: usize) -> Expr {
        let name = (*random.pick(&["a", "f", "n"])).to_owned();
        let Some(depth) = depth.checked_sub(1) else { return Expr::Name(name) };
        let kind = random.below(5);
        let count = 1 + random.below(2);
        let mut inner = || Box::new(expr(random, depth));
        match kind {
            0 => Expr::Lambda(name, inner()),
            1 => Expr::Add(inner(), inner()),
            2 => Expr::Product(inner(), (0..count).map(|_| *inner()).collect()),
            3 => Expr::Negate(inner()),
            _ => Expr::Apply(inner(), inner()),
        }
    }
    check_all!(expr);
}

#[test]
fn statements_without_separators_are_kept_apart() {
    grammar! {
        %print;
        %left '-';
        program : stmt* ;
        stmt : expr %shift '-'               => Expr
             | "if" expr ':' stmt %shift "else" => If
             | "if" expr ':' stmt "else" stmt   => Choose
             | "let" 'a'? 'b'? 'c'? ('d' | 'e' 'f')*[marks] 'g'? 'h'? ('=' expr)?[value] '.' => Let
             | "do" '(' stmt ')' { $3 } ;
        expr : expr '-' expr => Subtract | '-' expr => Negate | 'x' | '(' expr ')' { $2 } ;
    }
    fn expr(random: &mut Random, depth: usize) -> Expr {
        match random.below(3) {
            0 if depth > 0 => Expr::Negate(expr(random, depth - 1).into()),
            1 if depth > 0 => {
                Expr::Subtract(expr(random, 0).into(), expr(random, depth - 1).into())
            }
            _ => Expr::X,
        }
    }
    fn stmt(random: &mut Random, depth: usize) -> Stmt {
        let test = expr(random, 2);
        let [has_a, has_b, has_c, has_g, has_h] = [(); 5].map(|()| random.below(2) == 0);
        let kind = random.below(6);
        let mut inner = || Box::new(stmt(random, depth - 1));
        match kind {
            0 | 1 if depth > 0 => Stmt::If(test, inner()),
            2 if depth > 0 => Stmt::Choose(test, inner(), inner()),
            3 => {
                let marks = [StmtLetMarks::D, StmtLetMarks::E];
                let marks = (0..random.below(3)).map(|_| *random.pick(&marks)).collect();
                let value = (random.below(2) == 0).then_some(test);
                Stmt::Let { has_a, has_b, has_c, marks, has_g, has_h, value }
            }
            _ => Stmt::Expr(test),
        }
    }
    check_all!(|random: &mut Random, depth| Program((0..3).map(|_| stmt(random, depth)).collect()));
}
