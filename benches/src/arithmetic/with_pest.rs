use pest::Parser;
use pest::iterators::Pair;

#[derive(pest_derive::Parser)]
#[grammar_inline = r#"
WHITESPACE = _{ " " | "\t" | "\r" | "\n" }
all = _{ SOI ~ sum ~ EOI }
sum = { product ~ ("+" ~ product | subtracted)* }
subtracted = { "-" ~ product }
product = { operand ~ ("*" ~ operand)* }
operand = _{ number | negated | "(" ~ sum ~ ")" }
negated = { "-" ~ operand }
number = @{ ASCII_DIGIT+ }
"#]
struct Arithmetic;

pub fn parse(text: &str) -> Option<i64> {
    value(Arithmetic::parse(Rule::all, text).ok()?.next()?)
}

fn value(pair: Pair<'_, Rule>) -> Option<i64> {
    match pair.as_rule() {
        Rule::number => pair.as_str().parse().ok(),
        Rule::sum => pair.into_inner().try_fold(0, |all, it| Some(value(it)?.wrapping_add(all))),
        Rule::product => {
            pair.into_inner().try_fold(1, |all, it| Some(value(it)?.wrapping_mul(all)))
        }
        _ => Some(value(pair.into_inner().next()?)?.wrapping_neg()),
    }
}
