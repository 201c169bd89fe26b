//! JSON, into a tree whose strings are slices of the input with their quotes and escapes.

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
    include!(concat!(env!("OUT_DIR"), "/json_ll1.rs"));
}
mod descent {
    include!(concat!(env!("OUT_DIR"), "/json_descent.rs"));
}

lalrpop_mod!(json_own);
lalrpop_mod!(json_logos);
lalrpop_mod!(json_ascent);

#[derive(Debug, PartialEq)]
pub enum Value<'input> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'input str),
    Array(Vec<Value<'input>>),
    Object(Vec<(&'input str, Value<'input>)>),
}

/// Building LALRPOP's lexer is not part of a parse.
static OWN_LEXER: LazyLock<json_own::JsonParser> = LazyLock::new(json_own::JsonParser::new);

pub fn race(selection: &Selection) {
    if !selection.includes("json") {
        return;
    }
    let contestants: &[Contestant<'_, Value<'_>>] = &[
        ("grammar", |text| ours::Lalr::parse(text).ok()),
        ("grammar, ll1", |text| ll1::Ll1::parse(text).ok()),
        ("grammar, descent", |text| descent::Descent::parse(text).ok()),
        ("hand-written", by_hand::parse),
        ("winnow", with_winnow::parse),
        ("peg", |text| with_peg::json::all(text).ok()),
        ("lalrpop + logos, recursive ascent", |text| {
            json_ascent::JsonParser::new().parse(with_logos::spanned(text)).ok()
        }),
        ("lalrpop + logos", |text| {
            json_logos::JsonParser::new().parse(with_logos::spanned(text)).ok()
        }),
        ("pomelo + logos", with_logos::pomelo),
        ("lalrpop, own lexer", |text| OWN_LEXER.parse(text).ok()),
        ("Bison + flex", with_bison::parse),
        ("pest", with_pest::parse),
    ];
    race::race("JSON", &input::generate(7_000_000), contestants, selection);
}

/// A list of one item that grows as `Vec::new` does. `vec![item]` would cost the LR peers one
/// more allocation for each list than the other contestants have.
fn first<T>(item: T) -> Vec<T> {
    let mut items = Vec::with_capacity(4);
    items.push(item);
    items
}
