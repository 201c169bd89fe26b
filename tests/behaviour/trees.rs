use grammar_runtime::{Span, grammar};

#[test]
fn the_smallest_grammar_derives_its_types() {
    grammar! {
        expr : expr '+' term | term ;
        term : 'x' | '(' expr ')' ;
    }
    let x = || Box::new(Expr::Term(Term::X));
    assert_eq!(Parser::parse("x + (x)"), Ok(Expr::Plus(x(), Term::Paren(x()))));
}

grammar! {
    struct Lang;
    %token NAME = r"[a-z]+";
    %left '+';
    %derive(serde::Serialize, Eq);

    program : stmt*[body] ;
    stmt : "let" NAME[name] ('=' expr)?[value] ';'  => Let
         | "print" list(expr, ',')[args] ';'        => Print ;
    #[serde(rename_all = "lowercase")]
    expr : expr[lhs] '+' expr[rhs]                  => Add
         | '(' expr ')'                             { $2 }
         | NAME                                     => Var ;
}

#[test]
fn names_variants_and_actions_shape_the_tree() {
    let sum = Expr::Add { lhs: Box::new(Expr::Var("a")), rhs: Box::new(Expr::Var("b")) };
    let body =
        vec![Stmt::Let { name: "x", value: Some(sum.clone()) }, Stmt::Print { args: vec![sum] }];
    assert_eq!(Lang::parse("let x = a + (b); print a + b;"), Ok(Program { body }));
}

#[test]
fn more_derives_and_their_attributes_reach_the_types() {
    let json = serde_json::to_string(&Lang::parse("print a;").unwrap()).unwrap();
    assert_eq!(json, r#"{"body":[{"Print":{"args":[{"var":"a"}]}}]}"#);
}

#[test]
fn visitors_walk_in_input_order_and_can_change_the_tree() {
    struct Names(Vec<String>);
    impl<'ast> LangVisitor<'ast> for Names {
        fn visit_expr(&mut self, expr: &'ast Expr<'ast>) {
            if let Expr::Var(name) = expr {
                self.0.push((*name).to_owned());
            }
            self.walk_expr(expr);
        }
    }
    struct Mirror;
    impl<'input> LangVisitorMut<'input> for Mirror {
        fn visit_expr(&mut self, expr: &mut Expr<'input>) {
            self.walk_expr(expr);
            if let Expr::Add { lhs, rhs } = expr {
                std::mem::swap(lhs, rhs);
            }
        }
    }
    let (mut program, mut names) =
        (Lang::parse("let x = a + b + c; print d, e + f;").unwrap(), Names(Vec::new()));
    Mirror.visit_program(&mut program);
    names.visit_program(&program);
    assert_eq!(names.0, ["c", "b", "a", "d", "f", "e"]);
}

#[test]
fn alternatives_of_one_variant_pool_their_operators() {
    grammar! {
        %left '+' '-'; %left "<=";
        expr : expr[left] ('+' | '-')[op] expr[right] => Binary | expr[left] "<="[op] expr[right] => Binary | 'x' ;
    }
    let operator = |input| match Parser::parse(input) {
        Ok(Expr::Binary { op, .. }) => (op, op.as_str()),
        other => panic!("{other:?}"),
    };
    assert_eq!(operator("x - x <= x"), (ExprBinaryOp::Minus, "-"));
    assert_eq!(operator("x <= x"), (ExprBinaryOp::LessEqual, "<="));
}

#[test]
fn groups_in_a_tree_lose_nothing() {
    grammar! {
        %token NUM -> u8 = "[0-9]" { $text.parse()? };
        sum : NUM ('+' NUM | '-' NUM)*[rest] "mut"? (NUM[key] ':' sum[value] ';')? ;
    }
    let inner = Sum { num: 5, rest: vec![], has_mut: false, group: None };
    let rest = vec![SumRest::Plus(2), SumRest::Minus(3)];
    let group = Some(SumGroup { key: 4, value: Box::new(inner) });
    assert_eq!(
        Parser::parse("1 + 2 - 3 mut 4: 5;"),
        Ok(Sum { num: 1, rest, has_mut: true, group })
    );
}

#[test]
fn keywords_prelude_names_and_clashing_defaults_work() {
    grammar! {
        option : box[type] vec[self] box box | '-' box | box '-' box | "self" ;
        box : 'b' option? '.' ;
        vec : 'v' ;
    }
    let empty = || Box(None);
    assert_eq!(
        Parser::parse("b.vb.b."),
        Ok(Option::BoxVecBoxBox { r#type: empty(), self_: Vec, r#box: empty(), box2: empty() })
    );
    assert_eq!(Parser::parse("-b."), Ok(Option::MinusBox(empty())));
    assert_eq!(Parser::parse("self"), Ok(Option::Self_));
}

#[test]
fn spans_are_added_to_the_rules_that_ask() {
    grammar! {
        %token NAME = "[a-z]+";
        %spans call name;
        %derive(serde::Serialize);
        start : call ;
        call : name '(' ')' => Call | '?' ;
        name : NAME[text] ;
    }
    let Start(call) = Parser::parse(" f ( ) ").unwrap();
    assert_eq!(
        call,
        Call::Call(Name { text: "f", span: Span { start: 1, end: 2 } }, Span { start: 1, end: 6 })
    );
    assert_eq!(Parser::parse("  ?").unwrap().0.span(), Span { start: 2, end: 3 });
}

#[test]
fn typed_rules_and_recursive_templates_take_part_in_boxing() {
    #[derive(Debug)]
    struct Tagged<T>(T);
    grammar! {
        %derive(!Clone, !PartialEq);
        node : '<' tagged '>' => Tagged | '[' chain(node) ']' => Chain | 'x' ;
        tagged -> Tagged<Node> : node { Tagged($1) } ;
        chain(item) : item => Last | item ',' chain(item) => More ;
    }
    let Ok(Node::Chain(ChainNode::More(first, _))) = Parser::parse("[<x>, x]") else {
        panic!("no chain")
    };
    assert!(matches!(*first, Node::Tagged(inner) if matches!(*inner, Tagged(Node::X))));
}

#[test]
fn a_mixed_group_in_an_action_is_an_enum() {
    grammar! {
        %token NUM -> usize = "[0-9]+" { $text.parse()? };
        %token NAME = "[a-z]+";
        start -> usize : (NUM | NAME) { match $1 { NumOrName::Num(n) => n, NumOrName::Name(name) => name.len() } } ;
    }
    assert_eq!((Parser::parse("7"), Parser::parse("abc")), (Ok(7), Ok(3)));
}
