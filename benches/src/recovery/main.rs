//! Measures error recovery on real programs, each broken by one seeded edit of a token.

#[path = "../../../examples/lox/syntax.rs"]
mod lox;
mod lox_panic {
    include!(concat!(env!("OUT_DIR"), "/lox_panic.rs"));
}
#[expect(dead_code, reason = "only the grammar is needed")]
#[path = "../../../examples/lua/syntax.rs"]
mod lua;
#[expect(dead_code, reason = "only the grammar is needed")]
mod lua_panic {
    include!(concat!(env!("OUT_DIR"), "/lua_panic.rs"));
}
#[path = "../programs.rs"]
mod programs;
#[expect(dead_code, reason = "no numbers are needed")]
#[path = "../random.rs"]
mod random;
mod with_lrpar;

use grammar_runtime::{ParseError, Tokens};
use random::Random;
use std::path::PathBuf;
use std::time::Instant;

const FILES: usize = 2_000;

/// Whether there is a value, and the number of errors.
type Outcome = (bool, usize);

fn main() {
    let corpus = PathBuf::from(
        std::env::var_os("GRAMMAR_CORPUS").expect("GRAMMAR_CORPUS names the corpus folder"),
    );
    println!(
        "| {FILES} broken files | a value | exactly one error | errors | seconds |\n|---|--:|--:|--:|--:|"
    );
    let files = broken(programs::under(&corpus.join("lox"), "lox"), lox::Lox::tokens, |text| {
        lox::Lox::parse(text).is_ok()
    });
    measure("Lox, repair", &files, |text| outcome(lox::Lox::recover(text)));
    measure("Lox, panic mode", &files, |text| outcome(lox_panic::Lox::recover(text)));
    let lrpar = with_lrpar::Lrpar::of(include_str!("../../../examples/lox/syntax.rs"));
    measure("Lox, lrpar", &files, |text| lrpar.recover(text));
    let files = broken(programs::lua(), lua::Lua::tokens, |text| lua::Lua::parse(text).is_ok());
    measure("Lua, repair", &files, |text| outcome(lua::Lua::recover(text)));
    measure("Lua, panic mode", &files, |text| outcome(lua_panic::Lua::recover(text)));

    let mut random = Random(7);
    let words: Vec<_> =
        lua::Lua::tokens(&files[0]).map_while(Result::ok).map(|token| token.text).collect();
    let junk: String = (0..1 << 20)
        .flat_map(|_| [random.pick(&words), " "])
        .flat_map(str::chars)
        .take(1 << 20)
        .collect();
    measure("Lua, one megabyte of random tokens", &[junk], |text| outcome(lua::Lua::recover(text)));
}

fn outcome<T>((value, errors): (Option<T>, Vec<ParseError>)) -> Outcome {
    (value.is_some(), errors.len())
}

/// Deletes a token, inserts another of the same file before it, or replaces it by that one.
fn broken(
    mut programs: Vec<String>,
    tokens: fn(&str) -> Tokens<'_>,
    parses: fn(&str) -> bool,
) -> Vec<String> {
    programs.retain(|text| parses(text) && tokens(text).count() >= 10);
    let mut random = Random(1);
    let edit = |text: &String| {
        let tokens: Vec<_> = tokens(text).map_while(Result::ok).collect();
        let (span, other) = (random.pick(&tokens).span, random.pick(&tokens).text);
        let (end, inserted) =
            random.pick(&[(span.end, ""), (span.start, other), (span.end, other)]);
        format!("{} {inserted} {}", &text[..span.start], &text[end..])
    };
    programs.iter().cycle().map(edit).filter(|text| !parses(text)).take(FILES).collect()
}

fn measure(name: &str, files: &[String], recover: impl Fn(&str) -> Outcome) {
    let start = Instant::now();
    let outcomes: Vec<_> = files.iter().map(|text| recover(text)).collect();
    let seconds = start.elapsed().as_secs_f64();
    let share = |test: fn(&&Outcome) -> bool| {
        100.0 * outcomes.iter().filter(test).count() as f64 / files.len() as f64
    };
    let errors: usize = outcomes.iter().map(|(_, errors)| errors).sum();
    println!(
        "| {name} | {:.1}% | {:.1}% | {errors} | {seconds:.2} |",
        share(|it| it.0),
        share(|it| it.1 == 1)
    );
}
