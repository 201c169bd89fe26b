use grammar_runtime::{Span, grammar};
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
