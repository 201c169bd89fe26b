//! What an error at the end costs `recover`, and how time and memory grow with the input.

use crate::lua::syntax::Lua;
use crate::race::Selection;
use crate::{allocations, lua_by_hand, programs};
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 11;

type Parser = fn(&str);

const RECOVER: Parser = |text| drop(black_box(Lua::recover(text)));

pub fn report(selection: &Selection) {
    if !selection.includes("growth") {
        return;
    }
    let small = programs::joined_lua();
    let large = small.repeat(10);

    println!(
        "\n| `recover` with this last line, over valid input | 1.2 MB | 12 MB |\n|---|--:|--:|"
    );
    for mistake in ["x = = 1", "f(1, 2", "if x then f()", "f() end"] {
        let [small, large] = [&small, &large].map(|valid| {
            let faulty = format!("{valid}{mistake}\n");
            assert_eq!(Lua::recover(&faulty).1.len(), 1);
            time_ratio(RECOVER, &faulty, valid)
        });
        println!("| `{mistake}` | {small:.2} | {large:.2} |");
    }

    println!("\n| 12 MB of Lua over 1.2 MB | time | peak memory |\n|---|--:|--:|");
    let parsers: [(_, Parser); 4] = [
        ("hand-written", |text| drop(black_box(lua_by_hand::parse(text)))),
        ("parse", |text| drop(black_box(Lua::parse(text)))),
        ("recover", RECOVER),
        ("syntax_tree", |text| drop(black_box(Lua::syntax_tree(text)))),
    ];
    for (name, parse) in parsers {
        let peak = |text| allocations::during(|| parse(text)).1.peak as f64;
        let time = time_ratio(parse, &large, &small);
        println!("| {name} | {time:.1} | {:.1} |", peak(&large) / peak(&small));
    }
}

/// The median over the rounds of the time for `input` over that for `reference`.
fn time_ratio(parse: Parser, input: &str, reference: &str) -> f64 {
    let seconds = |text| {
        let start = Instant::now();
        parse(black_box(text));
        start.elapsed().as_secs_f64()
    };
    let mut ratios: Vec<_> = (0..ROUNDS).map(|_| seconds(input) / seconds(reference)).collect();
    ratios.sort_by(f64::total_cmp);
    ratios[ROUNDS / 2]
}
