//! The cost of a tiny parse, and how time and memory grow with the input.

use crate::allocations;
use crate::race::Selection;
use crate::{arithmetic, json};
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 31;
const TINY_PARSES: usize = 100_000;

pub fn report(selection: &Selection) {
    if !selection.includes("scaling") {
        return;
    }
    println!("\n| | 20 bytes, ns | time for 10 MB over 1 MB | KB allocated for 1 MB | for 10 MB |");
    println!("|---|--:|--:|--:|--:|");
    let tiny = r#"{"id":1,"ok":[true]}"#;
    row("JSON", tiny, json::input::generate, |it| json::ours::Lalr::parse(it).is_ok());
    // It builds the same tree, so it shows how much of the growth is the allocator's.
    row("JSON, hand-written", tiny, json::input::generate, |it| json::by_hand::parse(it).is_some());
    row("arithmetic", "12 + 34 * (56 - 789)", arithmetic::input::generate, |it| {
        arithmetic::ours::Lalr::parse(it).is_ok()
    });
}

fn row(title: &str, tiny: &str, generate: fn(usize) -> String, parse: fn(&str) -> bool) {
    let inputs =
        [(tiny.to_owned(), TINY_PARSES), (generate(1_000_000), 10), (generate(10_000_000), 1)];
    let (mut best, mut ratios) = (f64::MAX, Vec::new());
    for _ in 0..ROUNDS {
        let [tiny, small, large] = inputs.each_ref().map(|(input, count)| {
            let start = Instant::now();
            (0..*count).for_each(|_| assert!(parse(black_box(input))));
            start.elapsed().as_secs_f64() / *count as f64
        });
        best = best.min(tiny);
        ratios.push(large / small);
    }
    ratios.sort_by(f64::total_cmp);
    let [_, small, large] =
        inputs.map(|(it, _)| allocations::during(|| parse(&it)).1.bytes.div_ceil(1000));
    println!("| {title} | {:.0} | {:.1} | {small} | {large} |", best * 1e9, ratios[ROUNDS / 2]);
}
