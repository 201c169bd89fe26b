//! Integer arithmetic that wraps around: `+`, `-`, `*`, negation and parentheses.

mod by_hand;
pub mod input;
pub mod ours;
mod with_bison;
mod with_logos;
mod with_peg;
mod with_pest;
mod with_winnow;

use crate::race::{self, Contestant, Selection};
use lalrpop_util::lalrpop_mod;

mod variants {
    include!(concat!(env!("OUT_DIR"), "/arithmetic_variants.rs"));
}

lalrpop_mod!(arithmetic_own);
lalrpop_mod!(arithmetic_logos);
lalrpop_mod!(arithmetic_ascent);

pub fn race(selection: &Selection) {
    if !selection.includes("arithmetic") {
        return;
    }
    let contestants: &[Contestant<'_, i64>] = race::contestants!(
        peg: with_peg::arithmetic::all,
        lalrpop: [arithmetic_ascent::SumParser, arithmetic_logos::SumParser, arithmetic_own::SumParser]
    );
    race::race("arithmetic", &input::generate(5_500_000), contestants, selection);
}
