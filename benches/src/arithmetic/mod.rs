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
use std::sync::LazyLock;

mod ll1 {
    include!(concat!(env!("OUT_DIR"), "/arithmetic_ll1.rs"));
}
mod descent {
    include!(concat!(env!("OUT_DIR"), "/arithmetic_descent.rs"));
}

lalrpop_mod!(arithmetic_own);
lalrpop_mod!(arithmetic_logos);
lalrpop_mod!(arithmetic_ascent);

/// Building LALRPOP's lexer is not part of a parse.
static OWN_LEXER: LazyLock<arithmetic_own::SumParser> =
    LazyLock::new(arithmetic_own::SumParser::new);

pub fn race(selection: &Selection) {
    if !selection.includes("arithmetic") {
        return;
    }
    let contestants: &[Contestant<'_, i64>] = &[
        ("grammar", |text| ours::Lalr::parse(text).ok()),
        ("grammar, ll1", |text| ll1::Ll1::parse(text).ok()),
        ("grammar, descent", |text| descent::Descent::parse(text).ok()),
        ("hand-written", by_hand::parse),
        ("winnow", with_winnow::parse),
        ("peg", |text| with_peg::arithmetic::all(text).ok()),
        ("lalrpop + logos, recursive ascent", |text| {
            arithmetic_ascent::SumParser::new().parse(with_logos::spanned(text)).ok()
        }),
        ("lalrpop + logos", |text| {
            arithmetic_logos::SumParser::new().parse(with_logos::spanned(text)).ok()
        }),
        ("pomelo + logos", with_logos::pomelo),
        ("lalrpop, own lexer", |text| OWN_LEXER.parse(text).ok()),
        ("Bison + flex", with_bison::parse),
        ("pest", with_pest::parse),
    ];
    race::race("arithmetic", &input::generate(5_500_000), contestants, selection);
}
