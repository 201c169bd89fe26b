use crate::algorithms::under;
use grammar_runtime::{ParseError, Span, grammar};
use std::ops::Range;

fn ranges(spans: Vec<Span>) -> Vec<Range<usize>> {
    spans.into_iter().map(Range::from).collect()
}

#[test]
fn an_empty_rule_at_either_end_does_not_stretch_a_span() {
    grammar! {
        start -> Vec<Span> : '[' item[it] ']' { $it.extend([@it, @$]); $it } ;
        item -> Vec<Span> : sign "ab" 'c' sign { vec![@$, @1, @4] } ;
        sign -> () : | '-' ;
    }
    assert_eq!(ranges(Parser::parse(" [  ab c  ] ").unwrap()), [4..8, 2..2, 8..8, 4..8, 1..11]);
    assert_eq!(ranges(Parser::parse("[ - ab c - ]").unwrap()), [2..10, 2..3, 9..10, 2..10, 0..12]);
}

#[test]
fn sugar_has_spans_too() {
    grammar! {
        %token WORD -> Span = "[a-z]+" { @$ };
        start -> Vec<Span> : '-'? WORD ('=' WORD)? WORD* ';' { vec![@1, $2, @3, @4, @$] } ;
    }
    assert_eq!(ranges(Parser::parse(" a  ;").unwrap()), [1..1, 1..2, 2..2, 2..2, 1..5]);
    assert_eq!(ranges(Parser::parse("-a = b c d ;").unwrap()), [0..1, 1..2, 3..6, 7..10, 0..12]);
}

#[test]
fn an_inline_rule_keeps_its_own_span_and_error_place() {
    grammar! {
        start -> Span : '[' inner ']' ;
        %inline inner -> Span : 'a' 'b' { @$ } | 'c' 'd' { return Err("no") } ;
    }
    assert_eq!(Parser::parse("[ a b ]"), Ok((2..5).into()));
    assert_eq!(Parser::parse("[ c d ]").unwrap_err().span(), (2..5).into());
}

/// An action's error that says what its `@$` was.
fn assert_is_at_own_span(error: &ParseError<Span>, span: Range<usize>) {
    assert_eq!((error.span(), error.action_error()), (span.clone().into(), Some(&span.into())));
}

#[test]
fn the_error_of_an_action_has_the_span_of_its_alternative() {
    under!([lalr ll1 descent] {
        %error Span;
        %type ();
        %token NAME = "[a-z]+";
        %indent NEWLINE INDENT DEDENT;
        start : '1' empty NEWLINE | '2' absent NAME NAME NEWLINE | '3' NEWLINE deeper NAME | '4' block NAME NEWLINE ;
        empty : { Err(@$)? } ;
        %inline absent : { Err(@$)? } ;
        deeper : INDENT { Err(@$)? } ;
        %inline block : NEWLINE INDENT NAME NEWLINE close { Err(@$)? } ;
        close : DEDENT ;
    } {
        for (input, span) in [("1 ", 1..1), ("2  a b", 1..1), ("3\n  a", 4..4), ("4\n  a\nb", 1..6)] {
            assert_is_at_own_span(&Parser::parse(input).unwrap_err(), span);
        }
    });
}

#[test]
fn a_span_passes_over_the_tokens_that_recovery_makes_up() {
    grammar! {
        %error Span;
        start -> () : 'a' call ;
        call -> () : '(' 'b' 'c' 'd' ')' { Err(@$)? } ;
    }
    let (_, errors) = Parser::recover("a   b c d   ");
    assert_is_at_own_span(errors.iter().find(|it| it.action_error().is_some()).unwrap(), 4..9);
}
