use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{delimited, dispatch, fail, peek, preceded, repeat, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of};

type Parsed = Result<i64, EmptyError>;

pub fn parse(text: &str) -> Option<i64> {
    terminated(sum, multispace0).parse(text).ok()
}

fn sum(input: &mut &str) -> Parsed {
    let first = product(input)?;
    let step = |sum: i64, (sign, term)| match sign {
        '+' => sum.wrapping_add(term),
        _ => sum.wrapping_sub(term),
    };
    repeat(0.., (one_of(['+', '-']), product)).fold(|| first, step).parse_next(input)
}

fn product(input: &mut &str) -> Parsed {
    let first = operand(input)?;
    repeat(0.., preceded('*', operand)).fold(|| first, i64::wrapping_mul).parse_next(input)
}

fn operand(input: &mut &str) -> Parsed {
    let bare = dispatch! { peek(any);
        '0'..='9' => digit1.parse_to(),
        '-' => preceded('-', operand).map(i64::wrapping_neg),
        '(' => delimited('(', sum, ')'),
        _ => fail,
    };
    delimited(multispace0, bare, multispace0).parse_next(input)
}
