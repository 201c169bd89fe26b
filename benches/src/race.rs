//! Timing contestants in turn, so that a busy moment hits all of them alike.

use crate::allocations;
use crate::random::Random;
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 21;

pub struct Selection {
    pub language: Option<String>,
    pub contestant: Option<String>,
}

impl Selection {
    pub fn includes(&self, language: &str) -> bool {
        self.language.as_ref().is_none_or(|wanted| wanted == language)
    }
}

/// A name, and a parser that returns nothing for faulty input.
pub type Contestant<'input, T> = (&'static str, fn(&'input str) -> Option<T>);

/// Prints a table. The first contestant is the one that the others are compared with.
pub fn race<'input, T: PartialEq>(
    title: &str,
    input: &'input str,
    contestants: &[Contestant<'input, T>],
    selection: &Selection,
) {
    if let Some(wanted) = &selection.contestant {
        for (_, parse) in contestants.iter().filter(|(name, _)| name == wanted) {
            assert!(parse(input).is_some());
        }
        return;
    }
    let reference = contestants[0].1(input).expect("valid input");
    let mut allocated = Vec::new();
    for (name, parse) in contestants {
        let (value, used) = allocations::during(|| parse(input));
        assert!(value.as_ref() == Some(&reference), "{name} builds another value");
        allocated.push(used);
    }
    let mut seconds = vec![Vec::new(); contestants.len()];
    allocations::keep_the_heap();
    let (mut order, mut random): (Vec<_>, _) = ((0..contestants.len()).collect(), Random(3));
    for _ in 0..ROUNDS {
        order.sort_by_cached_key(|_| random.below(1 << 20));
        for &index in &order {
            // A contestant inherits the allocator's state from the one before, so it first runs once.
            drop(black_box(contestants[index].1(input)));
            let start = Instant::now();
            let value = black_box(contestants[index].1(black_box(input)));
            seconds[index].push(start.elapsed().as_secs_f64());
            drop(value);
        }
    }
    let megabytes = input.len() as f64 / 1e6;
    println!(
        "\n| {title}, {megabytes:.1} MB | best MB/s | median MB/s | speed over the first's | allocations | KB allocated |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for (((name, _), times), used) in contestants.iter().zip(&seconds).zip(allocated) {
        let speeds = sorted(times.iter().map(|time| megabytes / time));
        let (best, median) = (speeds[ROUNDS - 1], speeds[ROUNDS / 2]);
        let ratio =
            sorted(times.iter().zip(&seconds[0]).map(|(own, first)| first / own))[ROUNDS / 2];
        println!(
            "| {name} | {best:.0} | {median:.0} | {ratio:.2} | {} | {} |",
            used.calls,
            used.bytes.div_ceil(1000)
        );
    }
}

fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values
}

/// The contestants for a language, from the modules beside the caller. Each has the same names.
macro_rules! contestants {
    (peg: $peg:path, lalrpop: [$ascent:ty, $logos:ty, $own:ty]) => {{
        /// Building LALRPOP's lexer is not part of a parse.
        static OWN_LEXER: std::sync::LazyLock<$own> = std::sync::LazyLock::new(<$own>::new);
        &[
            ("grammar", |text| ours::Lalr::parse(text).ok()),
            ("grammar, ll1", |text| variants::Ll1::parse(text).ok()),
            ("grammar, descent", |text| variants::Descent::parse(text).ok()),
            ("hand-written", by_hand::parse),
            ("winnow", with_winnow::parse),
            ("peg", |text| $peg(text).ok()),
            ("lalrpop + logos, recursive ascent", |text| {
                <$ascent>::new().parse(with_logos::spanned(text)).ok()
            }),
            ("lalrpop + logos", |text| <$logos>::new().parse(with_logos::spanned(text)).ok()),
            ("pomelo + logos", with_logos::pomelo),
            ("lalrpop, own lexer", |text| OWN_LEXER.parse(text).ok()),
            ("Bison + flex", with_bison::parse),
            ("pest", with_pest::parse),
        ]
    }};
}
pub(crate) use contestants;
