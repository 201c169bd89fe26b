//! JSON, into a tree whose strings are slices of the input with their quotes and escapes.

pub mod by_hand;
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
    include!(concat!(env!("OUT_DIR"), "/json_variants.rs"));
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

pub fn race(selection: &Selection) {
    if !selection.includes("json") {
        return;
    }
    let contestants: &[Contestant<'_, Value<'_>>] = race::contestants!(
        peg: with_peg::json::all,
        lalrpop: [json_ascent::JsonParser, json_logos::JsonParser, json_own::JsonParser]
    );
    race::race("JSON", &input::generate(7_000_000), contestants, selection);
}

/// A list of one item that grows as `Vec::new` does. `vec![item]` would cost the LR peers one
/// more allocation for each list than the other contestants have.
fn first<T>(item: T) -> Vec<T> {
    let mut items = Vec::with_capacity(4);
    items.push(item);
    items
}
