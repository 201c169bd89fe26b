use crate::algorithms::under;
use grammar_runtime::{ParseError, grammar};
use std::rc::Rc;

/// Runs the checks on a small language with some more declarations and statements.
macro_rules! language {
    ($algorithms:tt { $($declarations:tt)* } $checks:block) => {
        under!($algorithms {
            %token NAME as "a name" = "[a-z]+";
            %token NUM = "[0-9]+";
            %token STRING as "a string" = "\"[^\"\n]*\"";
            %skip "#[^\n]*";
            %left '+';
            program : stmt* ;
            stmt as "a statement" : NAME '=' expr ';' | "print" expr ';' | "while" expr '{' stmt* '}' ;
            expr as "an expression" : expr '+' expr | '(' expr ')' | NAME | NUM | STRING ;
            $($declarations)*
        } $checks);
    };
}

fn messages<T>((value, errors): (Option<T>, Vec<ParseError>)) -> Vec<String> {
    assert!(value.is_some(), "{errors:?}");
    errors.iter().map(ToString::to_string).collect()
}

#[test]
fn a_repair_says_what_it_assumed_and_gives_the_repaired_value() {
    language!([lalr lr1 ll1 descent] { %sample NAME "unknown"; } {
        for (broken, message, repaired) in [
            ("a = 1  \n b = 2;", "1:6: missing `;`", "a = 1; b = 2;"),
            ("a = ;", "1:4: missing expression", "a = unknown;"),
            ("a = (1 + 2;", "1:11: missing `)`; the '(' at 1:5 is not closed", "a = (1 + 2);"),
            ("a = 1 + + 2;", "1:9: expected an expression, found '+'; skipped it", "a = 1 + 2;"),
            ("a + 1;", "1:3: expected '=', found '+'; assumed `=` instead", "a = 1;"),
            ("pritn a;", "1:1: unexpected `pritn`; did you mean `print`?", "print a;"),
            ("a = 1 § ;", "1:7: expected '+' or ';', found unknown character '§' (U+00A7)", "a = 1;"),
            ("while a { while b { print ((1", "1:30: ", "while a { while b { print ((1)); } }"),
        ] {
            let (value, errors) = Parser::recover(broken);
            assert!(matches!(errors.as_slice(), [only] if only.to_string().starts_with(message)), "{broken}: {errors:?}");
            assert_eq!(value, Parser::parse(repaired).ok(), "{broken}");
        }
    });
}

#[test]
fn every_mistake_is_reported_in_order() {
    language!([lalr ll1] {} {
        let found = messages(Parser::recover("a = 1\nb = \"x\nc = 3; d = 4 4; print e; }"));
        let places: Vec<_> = found.iter().map(|message| &message[..3]).collect();
        assert_eq!(places, ["1:6", "2:5", "3:1", "3:2"], "{found:#?}");
    });
}

#[test]
fn parse_names_rules_slips_and_openers() {
    language!([lalr ll1] {} {
        let error = |input| Parser::parse(input).unwrap_err();
        assert_eq!(error("a = ;").to_string(), "1:5: expected an expression, found ';'");
        assert_eq!(error(";").to_string(), "1:1: expected a statement or end of input, found ';'");
        assert!(error("whlie a {}").message().ends_with("did you mean `while` instead of `whlie`?"));
        let unclosed = error("while a {\n print a;");
        assert_eq!(unclosed.notes().collect::<Vec<_>>(), [((8..9).into(), "this '{' is not closed")]);
        assert!(unclosed.render("f", "while a {\n print a;").contains("note: this '{' is not closed\n --> f:1:9"));
    });
}

#[test]
fn phrase_level_makes_one_edit_and_panic_mode_drops_what_is_broken() {
    language!([lalr ll1] { %recover phrase; } {
        assert_eq!(messages(Parser::recover("a = 1 b = 2;")), ["1:6: missing `;`"]);
        assert_eq!(Parser::recover("a = 1; b = ) ) ) ; c = 3;").0, Parser::parse("a = 1; b = x; c = 3;").ok());
    });
    language!([lalr ll1] { %recover panic ';' '}'; } {
        let (value, errors) = Parser::recover("while a { b = 1 + ) 2; print = = } c = 3;");
        assert_eq!((value, errors.len()), (Parser::parse("while a { b = 1; } c = 3;").ok(), 2));
    });
}

#[test]
fn junk_ends_with_a_stated_cap() {
    language!([lalr] {} {
            for unit in ["} = (", "§ a = 1; ", "a = 1 b = 2; print ((( ;"] {
                let found = messages(Parser::recover(&unit.repeat(40_000)));
                assert!(found.len() <= 101 && (found.len() < 100 || found[100].contains("the limit is 100")), "{found:?}");
            }
            let deep = format!("a = {}", "(".repeat(100_000));
    let (value, errors) = Parser::recover(&deep);
            assert!(value.is_none() && errors[0].message().contains("%max_depth"));
        });
}

#[test]
fn error_productions_come_first_and_keep_quiet_for_three_tokens() {
    under!([lalr ll1 descent] {
        %token NUM = "[0-9]+";
        lines -> Vec<String> : line* ;
        line -> String
            : NUM '+' NUM ';' { "sum".into() }
            | error ';'       { format!("{}@{}+{}", $1.column(), @1.start, @1.len()) }
            | error '!'       { $resume(); "resumed".into() } ;
    } {
        let recovered = |input| {
            let (value, errors) = Parser::recover(input);
            (value.unwrap().join(" "), errors.len())
        };
        assert_eq!(recovered("1+2; 1 + + 3 ; 1+2;"), ("sum 10@5+7 sum".into(), 1));
        assert_eq!(recovered("+; +; 1+2; +;").1, 2);
        assert_eq!(recovered("+! +! 1+2;"), ("resumed resumed sum".into(), 2));
        assert_eq!(recovered("1+2; 1 +"), ("sum sum".into(), 1));
        assert!(Parser::parse("+;").is_err());
    });
}

#[test]
fn an_action_can_report_and_carry_on_or_end_the_parse() {
    grammar! {
        sum -> usize : term* { $1.len() } ;
        term : "==" | "===" { $report(@1, "write `==`"); } | '!' { return Err("fatal") } ;
    }
    assert_eq!(Parser::parse("== === ===").unwrap_err().to_string(), "1:4: write `==`");
    assert_eq!(messages(Parser::recover("== === ===")), ["1:4: write `==`", "1:8: write `==`"]);
    let (value, errors) = Parser::recover("=== ! ===");
    assert_eq!((value, errors.len()), (None, 2));
}

#[test]
fn actions_run_once_and_dropped_symbols_drop_their_values() {
    grammar! {
        %param alive: &Rc<()>;
        %param runs: &mut usize;
        %recover panic;
        %token X -> Rc<()> = "x" { *runs += 1; alive.clone() };
        all -> Vec<(Rc<()>, usize)> : item* ;
        item -> (Rc<()>, usize) : '(' X X ')' { drop($3); ($2, @$.len()) } ;
    }
    let (alive, mut runs) = (Rc::new(()), 0);
    let (value, errors) = Parser::recover("(x x) (x ( x  x)", &alive, &mut runs);
    let lengths: Vec<_> = value.iter().flatten().map(|(_, length)| *length).collect();
    assert_eq!((lengths, errors.len(), runs, Rc::strong_count(&alive)), (vec![5, 7], 1, 5, 3));
}

#[test]
fn a_syntax_tree_keeps_comments_errors_and_missing_tokens() {
    language!([lalr ll1] {} {
        let tree = Parser::syntax_tree(" a = 1 + + 2 # c\nprint b;");
        let expected = r##"Program 0..25
  Whitespace 0..1 " "
  Stmt 1..12
    NameToken 1..2 "a"
    Whitespace 2..3 " "
    EqualToken 3..4 "="
    Whitespace 4..5 " "
    Expr 5..12
"##;
        assert!(tree.dump().starts_with(expected), "{tree:?}");
        assert!(tree.dump().contains("    SemicolonToken 12..12 (missing)\n  Whitespace 12..13 \" \"\n  Comment 13..16 \"# c\""), "{tree:?}");
        let error = tree.root().descendants().find(|node| node.kind() == ParserSyntaxKind::Error);
        assert_eq!(error.map(|node| (node.text(), node.parent().unwrap().kind())), Some(("+", ParserSyntaxKind::Expr)), "{tree:?}");
        assert_eq!(tree.root().children().filter(|node| node.kind() == ParserSyntaxKind::Stmt).count(), 2);
    });
}

#[test]
fn a_deep_syntax_tree_is_walked_and_dropped_without_recursion() {
    language!([lalr] {} {
        let input = format!("a = 1{};", "+1".repeat(100_000));
        let tree = Parser::syntax_tree(&input);
        assert!(tree.errors().is_empty() && tree.text() == input && tree.dump().len() < 100 << 20);
    });
}

#[test]
fn completions_are_the_tokens_that_can_come() {
    language!([lalr ll1] {} {
        assert_eq!(Parser::completions("a = (1 "), ["'+'", "')'"]);
        assert_eq!(Parser::completions(""), ["NAME", "\"print\"", "\"while\"", "end of input"]);
        assert_eq!(Parser::completions("a a"), [""; 0]);
    });
}

#[test]
fn a_repair_before_the_error_notes_where_the_parse_stopped() {
    language!([lalr ll1] {} {
        let stop = Parser::parse("pritn a;").unwrap_err();
        let (_, errors) = Parser::recover("pritn a;");
        assert_eq!(errors[0].span(), (0..5).into());
        assert_eq!(errors[0].notes().last(), Some((stop.span(), stop.message().as_str())));
    });
}

#[test]
fn a_token_that_is_missing_after_skipped_ones_is_reported_after_them() {
    grammar! { %recover phrase; start -> () : 'a' ('b'+ '!' | '(' 'b'+ ')' ')' ')') ; }
    let found = messages(Parser::recover("a ? ? bbbb)))"));
    assert!(found[0].starts_with("1:3: expected") && found[1] == "1:6: missing `(`", "{found:?}");
}

#[test]
fn after_a_repair_tokens_are_read_for_the_mended_parse() {
    under!([lalr ll1] {
        %token NAME = "[a-z]+";
        %token VALUE = "[^ ;][^;]*";
        %contextual VALUE;
        %soft "set" -> NAME;
        lines -> Vec<String> : line* ;
        line -> String : "set" NAME '=' VALUE ';' { format!("{}={}", $2, $4) } | "show" NAME ';' { $2.into() } ;
    } {
        for (input, message, lines) in [
            ("set a b, c; set set = d e;", "1:6: missing `=`", ["a=b, c", "set=d e"]),
            ("show a set b = c d;", "1:7: missing `;`", ["a", "b=c d"]),
        ] {
            let recovered = Parser::recover(input);
            assert_eq!(recovered.0.as_ref().unwrap(), &lines);
            assert_eq!(messages(recovered), [message]);
        }
    });
}

/// Each of these errors needs its line and column, and none counts towards the limit of 100.
#[test]
fn endless_errors_in_the_quiet_period_end_with_a_limit_too() {
    grammar! { lines -> () : ('a' 'a' ';' | error ';')* ; }
    let found = messages(Parser::recover(&(" ".repeat(500_000) + &";".repeat(500_000))));
    assert!(matches!(&found[..], [_, last] if last.contains("too many errors")), "{found:?}");
}
