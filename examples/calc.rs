//! An integer calculator: `cargo run --example calc -- "2 * (3 + 4)"`.

use grammar_runtime::grammar;
use std::process::ExitCode;

grammar! {
    /// Integer arithmetic that reports overflow.
    struct Calc;

    %token NUM as "a number" -> i64 = r"[0-9]+" { $text.parse()? };
    %left '+' '-';
    %left '*' '/' '%';
    %right NEG;

    expr -> i64
        : expr '+' expr       { $1.checked_add($3).ok_or("the sum is too large")? }
        | expr '-' expr       { $1.checked_sub($3).ok_or("the difference is too large")? }
        | expr '*' expr       { $1.checked_mul($3).ok_or("the product is too large")? }
        | expr '/' expr       { $1.checked_div($3).ok_or("the quotient is undefined")? }
        | expr '%' expr       { $1.checked_rem($3).ok_or("the remainder is undefined")? }
        | '-' expr %prec NEG  { $2.checked_neg().ok_or("the negation is too large")? }
        | '(' expr ')'
        | NUM
        ;
}

fn main() -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    if words.is_empty() {
        eprintln!("usage: calc EXPRESSION");
        return ExitCode::from(2);
    }
    let source = words.join(" ");
    match Calc::parse(&source) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprint!("{}", error.render("expression", &source));
            ExitCode::FAILURE
        }
    }
}
