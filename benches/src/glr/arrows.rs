//! Arrow functions against parentheses, which forks at every name that could be a parameter. The
//! value is a hash of the tree.

use crate::race::{self, Contestant, Selection};
use crate::random::Random;

grammar_runtime::grammar! {
    struct Arrows;
    %algorithm glr;
    %type u64;
    %token NAME -> u64 = "[a-z]+" { $text.len() as u64 };
    %token NUM -> u64 = "[0-9]+" { $text.len() as u64 };
    %precedence "=>";
    %left '+';
    %left '*';
    %precedence '(';

    program : program expr ';' { mix(1, $1, $2) } | %empty { 0 } ;
    expr : expr '+' expr           { mix(2, $1, $3) }
         | expr '*' expr           { mix(3, $1, $3) }
         | expr '(' exprs ')'      { mix(4, $1, $3) }
         | '(' names ')' "=>" expr { mix(5, $2, $5) }
         | '(' exprs ')'
         | NAME
         | NUM ;
    names : names ',' NAME { mix(6, $1, $3) } | NAME ;
    exprs : exprs ',' expr { mix(7, $1, $3) } | expr ;
}

fn mix(kind: u64, left: u64, right: u64) -> u64 {
    left.wrapping_mul(31).wrapping_add(right).wrapping_mul(33).wrapping_add(kind)
}

unsafe extern "C" {
    fn arrows_run(text: *const u8, length: i32, value: &mut u64) -> bool;
}

fn with_bison(text: &str) -> Option<u64> {
    let length = text.len().try_into().ok()?;
    let mut value = 0;
    // SAFETY: the function copies `length` bytes, writes `value`, and keeps neither pointer. Its
    // globals are its own, and the benchmark has one thread.
    unsafe { arrows_run(text.as_ptr(), length, &mut value) }.then_some(value)
}

pub fn race(selection: &Selection) {
    if !selection.includes("arrows") {
        return;
    }
    let mut input = String::new();
    let mut random = Random(4);
    while input.len() < 2_000_000 {
        input += &expression(&mut random, 0);
        input += ";\n";
    }
    let contestants: &[Contestant<'_, u64>] =
        &[("glr", |text| Arrows::parse(text).ok()), ("Bison + flex", with_bison)];
    race::race("arrow functions", &input, contestants, selection);
}

fn expression(random: &mut Random, depth: usize) -> String {
    let inner = |random: &mut Random| expression(random, depth + 1);
    match random.below(if depth < 5 { 10 } else { 4 }) {
        0 => random.number(4).to_string(),
        1..=3 => name(random),
        4 | 5 => format!("{} {} {}", inner(random), random.pick(&['+', '*']), inner(random)),
        6 | 7 => format!("{}({})", name(random), list(random, inner)),
        8 => format!("({}) => {}", list(random, name), inner(random)),
        _ => format!("({})", list(random, inner)),
    }
}

fn list(random: &mut Random, item: impl Fn(&mut Random) -> String) -> String {
    let items: Vec<_> = (0..=random.below(3)).map(|_| item(random)).collect();
    items.join(", ")
}

fn name(random: &mut Random) -> String {
    random.pick(&["x", "id", "key", "item", "count", "result"]).to_owned()
}
