//! What the messages of `parse` and `recover` name: rules, operators, repairs and open tokens.

use crate::algorithms::under;
use grammar_runtime::{ParseError, grammar};

fn message<T>(outcome: Result<T, ParseError>) -> String {
    outcome.err().expect("an error").message()
}

fn only_message<T>((_, errors): (T, Vec<ParseError>)) -> String {
    assert_eq!(errors.len(), 1, "{errors:?}");
    errors[0].message()
}

#[test]
fn a_label_names_a_rule_that_can_begin_here_and_not_one_that_begins_alike() {
    under!([lalr lr1 ll1 descent] {
        %token NAME = "[a-z]+";
        stmt : "let" pat ':' ty '=' expr ';' | "import" (NAME | '(' NAME ')') ';' ;
        expr as "an expression" : NAME | '(' expr ')' ;
        ty as "a type" : NAME | '(' ty ')' ;
        pat as "a pattern" : NAME | '(' pat ')' ;
    } {
        assert_eq!(message(Parser::parse("let =")), "expected a pattern, found '='");
        assert_eq!(message(Parser::parse("let a : =")), "expected a type, found '='");
        assert_eq!(message(Parser::parse("let a : b = ;")), "expected an expression, found ';'");
        assert_eq!(message(Parser::parse("import ;")), "expected NAME or '(', found ';'");
        assert_eq!(only_message(Parser::recover("let a : = b;")), "missing type");
    });
}

#[test]
fn templates_and_inline_rules_have_their_labels() {
    under!([lalr ll1] {
        %token NAME = "[a-z]+";
        %token BIG = NAME if { false };
        %type ();
        stmt : '1' sign NAME | '2' '+' | '3' pair(NAME) | '4' mark? boxed(NAME) | '5' BIG ;
        %inline sign as "a sign" : '+' | '-' ;
        pair(x) as "a pair" : '(' x x ')' ;
        %inline boxed(x) as "a box" : '[' x ']' | '{' x '}' ;
        mark : '!' ;
    } {
        for (input, expected) in [
            ("1", "a sign"),
            ("1 +", "NAME"),
            ("2", "'+'"),
            ("3", "a pair"),
            ("4", "a box or '!'"),
            ("4 !", "a box"),
        ] {
            assert_eq!(message(Parser::parse(input)), format!("expected {expected}, found end of input"));
        }
    });
    grammar! { s : '1' either('a', 'b') ; %inline either(x, y) as "a letter" : x | y ; }
    assert_eq!(message(Parser::parse("1 1")), "expected a letter, found '1'");
}

#[test]
fn the_outer_rule_is_named_unless_it_only_gathers_the_inner() {
    under!([lalr ll1] {
        %token NAME = "[a-z]+";
        %type ();
        program as "a program" : stmt* ;
        stmt as "a statement" : "if" test ';' | NAME '=' expr ';' | expr ';' ;
        term as "a term" : NAME | '(' expr ')' ;
        expr as "an expression" : expr '+' term | term ;
        test as "a condition" : expr ;
    } {
        assert_eq!(message(Parser::parse(")")), "expected a statement or end of input, found ')'");
        assert_eq!(message(Parser::parse("if )")), "expected a condition, found ')'");
        assert_eq!(message(Parser::parse("a = )")), "expected an expression, found ')'");
        assert_eq!(message(Parser::parse("a + )")), "expected a term, found ')'");
        assert_eq!(only_message(Parser::recover("a = b; + c;")), "expected a statement or end of input, found '+'; skipped it");
    });
}

#[test]
fn many_operators_come_last_and_in_one_word() {
    under!([lalr ll1] {
        %token NAME = "[a-z]+";
        %type ();
        stmt : "print" expr end | "if" expr "then" ;
        expr : expr ('+' | '-' | '*' | '/' | '%' | '<' | '>' | "==" | "and") unary | unary ;
        unary : ('+' | '-' | '*' | '!' | '~' | '&' | '^' | '@') unary | call ;
        call : call '(' ')' | NAME ;
        end : ';' ;
    } {
        let error = Parser::parse("print a b").unwrap_err();
        assert_eq!(error.message(), "expected ';', '(' or an operator, found NAME `b`");
        assert_eq!((error.expected().len(), error.expected()[0]), (11, "'+'"));
        assert_eq!(message(Parser::parse("if a;")), "expected \"then\", '(' or an operator, found ';'");
        assert!(message(Parser::parse("print ;")).starts_with("expected NAME, '+', '-', '*', '!'"));
    });
}

#[test]
fn a_stand_in_goes_by_the_label_of_its_rule() {
    grammar! {
        %token NAME = "[a-z]+";
        %left '+';
        program : stmt* ;
        stmt as "a statement" : NAME '=' expr ';' ;
        expr as "an expression" : expr '+' expr | '(' expr ')' | NAME | "true" ;
    }
    assert_eq!(only_message(Parser::recover("f = ;")), "missing expression");
    assert_eq!(only_message(Parser::recover("f =")), "missing expression and `;`");
    assert_eq!(only_message(Parser::recover("= a + b;")), "missing NAME");
}

#[test]
fn a_stand_in_without_a_label_is_not_shown() {
    grammar! {
        %token NAME = "[a-z]+";
        %type ();
        program : stmt* ;
        stmt : "let" NAME '=' expr ';' ;
        expr : expr ('+' | '-') atom | atom ;
        atom : "true" | "false" | '(' expr ')' ;
    }
    for input in ["let a = ;", "let a =", "let a = = ;", "let a = true (true + true);"] {
        assert_eq!(Parser::recover(input).1, [Parser::parse(input).unwrap_err()], "{input}");
    }
    assert_eq!(only_message(Parser::recover("let a true;")), "missing `=`");
}

#[test]
fn a_long_token_that_is_open_is_found_behind_the_short_ones() {
    under!([lalr ll1] {
        %token NAME = "[a-z]+";
        %token NUM as "a number" = r"[0-9]+(\.[0-9]+)?";
        %token STRING as "a string" = r#""[^"\n]*""#;
        %token LONG as "a long string" = r#""""(?s:.*?)"""|\[\[(?s:.*?)\]\]"#;
        %token RAW as "a raw string" = r##"r#"(?s:.*?)"#"##;
        %skip r"/\*(?s:.*?)\*/";
        %type ();
        program : (NAME '=' expr ';')* ;
        expr : expr '/' atom | atom ;
        atom : NAME | NUM | STRING+ | LONG | RAW | '[' expr ']' | '*' atom | '#' ;
    } {
        for (rest, what) in [
            ("\"\"\"abc\n", "unclosed long string"),
            ("\"\"\"", "unclosed long string"),
            ("\"\"\"a\" b\n c", "unclosed long string"),
            ("[[a b", "unclosed long string"),
            ("r#\"a\nb", "unclosed raw string"),
            ("1.", "unfinished number"),
        ] {
            let input = format!("a = {rest}");
            let error = Parser::parse(&input).unwrap_err();
            assert_eq!(error.to_string(), format!("1:5: {what}: the input ends inside it"));
            assert!(error.is_incomplete() && error.expected().contains(&"LONG"));
            assert_eq!(Parser::recover(&input).1, [error]);
        }
        assert!(message(Parser::parse("a = b /* c d")).starts_with("unclosed comment"));

        // Here the long token cannot come, or the short ones were meant.
        for input in ["a \"\"\"b", "a = [[b] c ];", "a = b /*c; d = e; f f", "a = 1.x"] {
            let error = Parser::parse(input).unwrap_err();
            assert!(error.message().starts_with("expected") || input.contains('"'), "{error}");
            assert!(!error.message().contains("long") && !error.is_incomplete(), "{error}");
        }

        let last = |input| Parser::tokens(input).last().unwrap().unwrap_err();
        let open = last("a \"\"\"b\nc");
        assert_eq!(open.to_string(), "1:3: unclosed long string: the input ends inside it");
        assert!(open.is_incomplete() && !last("[[ a ?").is_incomplete());
    });
}

#[test]
fn keywords_that_take_an_operand_are_no_operators() {
    grammar! {
        %token NAME = "[a-z]+";
        %type ();
        %precedence "else";
        %left "or";
        %nonassoc '<' '>';
        %left '+' '-' '*' '/' '%' '&' '|' '^';
        program : ("print" expr | "while" expr "do")* ;
        expr : expr ("or" | '<' | '>' | '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^') expr
             | "if" expr "then" expr "else" expr
             | NAME ;
    }
    for (input, expected) in [
        ("print a b", "\"print\", \"while\", end of input or an operator"),
        ("print if a b", "\"then\" or an operator"),
        ("print if a then b c", "\"else\" or an operator"),
        ("print if a then if b then c d", "\"else\" or an operator"),
        ("while a < b <", "\"do\", \"or\", '+', '-', '*', '/', '%', '&', '|' or '^'"),
    ] {
        let message = message(Parser::parse(input));
        assert!(message.starts_with(&format!("expected {expected}, found")), "{message}");
    }
}

#[test]
fn an_unfinished_construct_is_not_blamed_on_its_keyword() {
    grammar! {
        %type ();
        stmt : "if" 'x' block ("else" block)? ;
        block as "a block" : '{' '}' ;
    }
    assert_eq!(only_message(Parser::recover("if x")), "missing block");
    let message = only_message(Parser::recover("if x {} else"));
    assert!(["expected a block, found end of input", "missing block"].contains(&&*message));
}

grammar! {
    struct Pascal;
    %token NAME = "[a-z]+";
    %type ();
    %left '=' '<';
    %left '+';
    %left '(';
    program : stmt* ;
    stmt : NAME ":=" expr ';' | NAME '(' ')' ';' | "return" expr ';' | "while" expr "do" stmt* "od"
         | "if" expr "then" stmt* "end" ;
    expr as "an expression"
         : expr ('=' | '<' | '+') expr | expr '(' list(expr, ',') ')' | '(' expr ')' | NAME ;
}

#[test]
fn a_short_input_is_mended_where_its_error_shows() {
    for input in ["a := b + ;", "a := (b + ) + c;"] {
        assert_eq!(only_message(Pascal::recover(input)), "missing expression");
    }
    grammar! { %token NAME = "[a-z]+"; %type (); value : NAME | '[' list(value, ',') ']' ; }
    let message = only_message(Parser::recover("[x, x]]"));
    assert_eq!(message, "expected end of input, found ']'; skipped it");
    assert_eq!(
        only_message(Pascal::recover("a := f(b, );")),
        "',' does not fit what follows; skipped it"
    );
}

#[test]
fn the_one_keyword_or_sign_that_fits_is_named() {
    for (input, meant) in [("a = b;", ":="), ("if a do end", "then"), ("while a then od", "do")] {
        let stop = message(Pascal::parse(input));
        assert_eq!(
            only_message(Pascal::recover(input)),
            format!("{stop}; assumed `{meant}` instead")
        );
    }
    // Any operator would do here.
    assert_eq!(
        only_message(Pascal::recover("if a := b then end")),
        message(Pascal::parse("if a := b then end"))
    );
}

#[test]
fn a_closer_too_many_is_not_called_a_missing_opener() {
    for earlier in [String::new(), "a := (b + c) + f(d, e);\n".repeat(20)] {
        for line in ["a := f(b));", "a := f(b, c));", "a := (b + c));"] {
            let input = format!("{earlier}{line}");
            let told = only_message(Pascal::recover(&input));
            assert!(told.contains("')'") && !told.contains("missing"), "{line}: {told}");
        }
    }
}

#[test]
fn a_repair_of_layout_is_told_as_what_it_does() {
    grammar! {
        %token NAME = "[a-z]+";
        %type ();
        %indent NEWLINE INDENT DEDENT;
        file : stmt* ;
        stmt : NAME ('+' NAME)? NEWLINE | "if" NAME ':' NEWLINE INDENT stmt+ DEDENT ;
    }
    assert_eq!(only_message(Parser::recover("if a:")), "missing indented block");
    let stray = only_message(Parser::recover("a\n  b\nc"));
    assert!(stray.ends_with("found an indented block; ignored its indentation"), "{stray}");
    let split = only_message(Parser::recover("a +\n  b\nc"));
    assert_eq!(split, "expected NAME, found the end of the line");
}
