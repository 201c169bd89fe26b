//! Printing trees: brackets that make nodes, the lexer's features, and what cannot be printed.

use crate::{lox, lua};
use grammar_ide::{PrintError, Style, print};
use grammar_runtime::{Bump, Printable, Span, grammar};

/// The printed `tree` without any white space, which is the formatter's business.
fn tokens<P>(tree: &impl Printable<P>) -> String {
    print(tree, Style::default()).unwrap().split_whitespace().collect()
}

fn refusal<P>(tree: &impl Printable<P>) -> String {
    print(tree, Style::default()).unwrap_err().to_string()
}

#[test]
fn brackets_that_make_a_node_are_added_too() {
    use lox::{Expr, Lox, LoxVisitorMut, Stmt};
    struct Unwrap;
    impl LoxVisitorMut<'_> for Unwrap {
        fn visit_expr(&mut self, expr: &mut Expr) {
            self.walk_expr(expr);
            if let Expr::Group(inner, _) = expr {
                *expr = (**inner).clone();
            }
        }
        fn visit_stmt(&mut self, stmt: &mut Stmt) {
            self.walk_stmt(stmt);
            if let Stmt::Block(body, _) = stmt
                && let [lox::Declaration::Stmt(only)] = &body[..]
            {
                *stmt = only.clone();
            }
        }
    }
    let mut tree = Lox::parse(r#"if (a) { if (b) { c; } } else { (d + "e") * (f.g); }"#).unwrap();
    Unwrap.visit_program(&mut tree);
    assert_eq!(tokens::<Lox>(&tree), r#"if(a){if(b)c;}else(d+"e")*f.g;"#);
}

#[test]
fn parentheses_are_found_through_other_types_and_signs_stay_apart() {
    use lua::{Expr, Lua, LuaVisitorMut, Prefix};
    struct Unwrap;
    impl<'a> LuaVisitorMut<'a> for Unwrap {
        fn visit_expr(&mut self, expr: &mut Expr<'a>) {
            self.walk_expr(expr);
            if let Expr::Prefix(prefix) = expr
                && let Prefix::Paren(inner) = &**prefix
            {
                *expr = inner.clone();
            }
        }
    }
    let mut tree = Lua::parse("return (1 .. 2) .. (3 .. [[4]]), -(-(x))").unwrap();
    Unwrap.visit_block(&mut tree);
    let text = print::<Lua>(&tree, Style::default()).unwrap();
    assert_eq!(text, "return (1 .. 2) .. 3 .. [[4]], - -x\n");
}

#[test]
fn brackets_that_make_a_node_may_hold_terminators_and_line_ends() {
    grammar! {
        %print;
        %token NEWLINE -> () = r"\n";
        %sample NEWLINE "\n";
        %nonassoc "then";
        %nonassoc "else";
        %left '+';
        stmt : "say" expr | "if" "then" stmt ("else" stmt)? => If
             | "begin" NEWLINE (stmt ';')* "end" => Block ;
        expr : expr '+' expr => Add | 'x' | '(' gap expr ';' ')' => Discard | '(' gap expr gap ')' => Group ;
        gap -> () : %empty | '~' ;
    }
    let add = |right| Expr::Add(Expr::X.into(), Box::new(right));
    let inner = Stmt::If(Stmt::Say(add(add(Expr::X))).into(), None);
    let tree = Stmt::If(inner.into(), Some(Stmt::Say(Expr::X).into()));
    assert_eq!(tokens::<Parser>(&tree), "ifthenbeginifthensayx+(x+x);endelsesayx");
}

#[test]
fn layers_that_allow_more_tokens_do_not_count_as_brackets() {
    grammar! {
        %print;
        expr : expr '+' term => Add | term note { $1 } | 'x' "long" "way" "round" '!' '!' '!' => X ;
        term -> Expr : term '*' atom => Multiply | atom mark { $1 } ;
        atom -> Expr : 'x' => X | '(' expr ')' ;
        note -> () : %empty | '#' ;
        mark -> () : %empty | '@' ;
    }
    for text in ["x", "(x+x)*(x*(x+x))"] {
        assert_eq!(tokens::<Parser>(&Parser::parse(text).unwrap()), text);
    }
}

#[test]
fn a_value_gets_as_many_pairs_as_the_grammar_demands() {
    grammar! {
        %print;
        first : '(' second ')' { $2 } | 'a' => A ;
        second -> First : '[' third ']' ;
        third -> First : '{' fourth '}' ;
        fourth -> First : '<' fifth '>' ;
        fifth -> First : 'b' => B | '|' first '|' ;
    }
    assert_eq!(tokens::<Parser>(&First::B), "([{<b>}])");
}

#[test]
fn what_cannot_be_printed_is_refused_with_its_place() {
    grammar! {
        %print;
        %token NAME = "[a-z]+";
        %token NUM -> f64 = "[0-9]+" { $text.parse()? };
        %token HEX -> u8 = "[0-9]+h" { u8::from_str_radix($text.trim_end_matches('h'), 16)? };
        %print HEX = in_decimal;
        %left '+';
        line : "say" list1(expr, ',')[items] ;
        expr : expr '+' expr | NAME | NUM | HEX | '[' expr ']' => Array | '{' expr* '}' => Set
             | '<' small '>' | error '!' => Bad ;
        small -> Expr : NAME => Name ;
    }
    fn in_decimal(value: &u8) -> String {
        format!("{value}h")
    }
    let refused = |item| refusal::<Parser>(&Line { items: vec![Expr::Hex(9), item] });
    let sum = |right| Expr::Plus(Box::new(Expr::Num(1.0)), Box::new(right));
    let cases = [
        (Expr::Name("say"), r#"Expr::Name.0: "say" would not be read back as this NAME"#),
        (Expr::Name("a, b"), r#"Expr::Name.0: "a, b" would not be read back as this NAME"#),
        (Expr::Name(""), r#"Expr::Name.0: "" would not be read back as this NAME"#),
        (Expr::Num(-1.0), r#"Expr::Num.0: "-1" would not be read back as this NUM"#),
        (Expr::Num(f64::NAN), r#"Expr::Num.0: "NaN" would not be read back as this NUM"#),
        (Expr::Hex(16), r#"Expr::Hex.0: "16h" would not be read back as this HEX"#),
        (Expr::Bad, "Expr::Bad: no alternative that can stand here builds this value"),
        (
            Expr::Less(Box::new(Expr::Num(1.0))),
            "Expr::Less.0 > Expr::Num: no alternative that can stand here builds this value",
        ),
        (
            sum(sum(Expr::Set(Vec::new()))),
            "Expr::Plus.1 > Expr::Plus: this needs brackets to be read back, and the grammar has none for it",
        ),
    ];
    for (item, message) in cases {
        assert_eq!(refused(item), format!("Line.items[1] > {message}"));
    }
    let empty = refusal::<Parser>(&Line { items: Vec::new() });
    assert_eq!(empty, "Line.items: the grammar needs at least one item here");
}

#[test]
fn a_bad_item_is_blamed_and_not_its_list() {
    grammar! {
        %print;
        items -> Vec<Item> : item { vec![$1] } | item ',' items { $3.insert(0, $1); $3 } ;
        item : 'x' | error '!' => Bad ;
    }
    assert_eq!(
        refusal::<Parser>(&vec![Item::X, Item::Bad]),
        "tree[1] > Item::Bad: no alternative that can stand here builds this value"
    );
}

#[test]
fn tokens_that_run_together_are_refused_where_nothing_can_part_them() {
    grammar! {
        %print;
        %keep_whitespace;
        %token WORD = "[a-z]+";
        %token GAP = " +";
        text : (WORD | GAP)* ;
    }
    let mut tree = Parser::parse("a  b").unwrap();
    assert_eq!(print::<Parser>(&tree, Style::default()).unwrap(), "a  b");
    tree.0.remove(1);
    assert!(matches!(print::<Parser>(&tree, Style::default()), Err(PrintError::Misread { .. })));
}

#[test]
fn indentation_modes_and_contexts_are_read_back_from_an_arena() {
    grammar! {
        %print;
        %arena;
        %indent NEWLINE INDENT DEDENT;
        %token CALLED = "[a-z]+" / r"\(";
        %token NAME = "[a-z]+";
        %token NUM -> u8 = "[0-9]+" { $text.parse()? };
        %token TEXT = r#"[^"$]+"#;
        %mode main : '"' => string | '}' => %pop ;
        %mode string : TEXT | "${" => main | '"' => %pop ;
        %start file stmt;
        file : stmt* ;
        stmt : expr NEWLINE => Expr | "when" expr ':' NEWLINE INDENT stmt+ DEDENT => When ;
        expr : NAME | NUM | CALLED '(' expr? ')' => Call | '"' (TEXT | "${" expr '}')* '"' => Text ;
    }
    let arena = Bump::new();
    let source = "when a:\n  when \" x ${f(\"${1}\")} \":\n    b\n  g()\nc\n";
    let tree = Parser::parse(source, &arena).unwrap();
    let text = print::<Parser>(&tree, Style::default()).unwrap();
    assert_eq!(Parser::parse(&text, &arena), Ok(tree));
    assert_eq!(tokens::<Parser>(&Stmt::Expr(Expr::Call("f", Some(&Expr::Num(1))))), "f(1)");
}

#[test]
fn simple_actions_are_undone_and_functions_print_the_others() {
    grammar! {
        struct Parser<T> where T: std::str::FromStr + std::fmt::Display;
        %print signed = i8::to_string;
        %token VALUE -> T = "[a-z]+" { $text.parse().ok().ok_or("no value")? };
        %token DIGITS = "[0-9]+";
        %token END -> () = r"\n\s*";
        %sample END "\n";
        %spans row;
        rows -> Vec<Row> : %empty { Vec::new() } | rows row END { $$.push($2) } ;
        row : pair(shared) ':' numbers ;
        shared -> std::rc::Rc<Cell> : cell { std::rc::Rc::new($1) } ;
        cell : VALUE ;
        numbers -> Vec<i8> : signed { vec![$1] } | signed ',' numbers { $3.insert(0, $1); $3 } ;
        signed -> i8 : '-'? DIGITS { if $1 { -$2.parse::<i8>()? } else { $2.parse()? } } ;
        pair(item) : item '=' item ;
    }
    let cell = |value| std::rc::Rc::new(Cell(value));
    let row = |numbers| Row((cell(true), cell(false)), numbers, Span { start: 7, end: 7 });
    let text = print::<Parser<bool>>(&vec![row(vec![1, -2]), row(vec![3])], Style::default());
    assert_eq!(text.unwrap().replace(' ', ""), "true=false:1,-2\ntrue=false:3\n");
}

#[test]
fn readings_that_would_tie_under_glr_get_brackets() {
    grammar! {
        %print;
        %algorithm glr;
        stmt : "if" stmt => If | "if" stmt "else" stmt => Choose | 'x' | '{' stmt '}' { $2 } ;
        %ambiguous;
    }
    let x = || Box::new(Stmt::X);
    // Without brackets both would be `if if x else x`.
    for tree in [Stmt::Choose(Stmt::If(x()).into(), x()), Stmt::If(Stmt::Choose(x(), x()).into())] {
        let text = print::<Parser>(&tree, Style::default()).unwrap();
        assert_eq!(Parser::parse(&text), Ok(tree), "{text}");
    }
}

#[test]
fn a_deep_tree_needs_no_deep_stack() {
    grammar! {
        %print;
        %arena;
        %max_depth 100_000;
        %left '-';
        expr : expr '-' expr => Minus | 'x' | '(' expr ')' { $2 } ;
    }
    const DEPTH: usize = 5_000;
    let work = || {
        let arena = Bump::new();
        let tree = (0..DEPTH).fold(Expr::X, |right, _| Expr::Minus(&Expr::X, arena.alloc(right)));
        tokens::<Parser>(&tree)
    };
    let text =
        std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
    assert_eq!(text, "x-(".repeat(DEPTH - 1) + "x-x" + &")".repeat(DEPTH - 1));
}
