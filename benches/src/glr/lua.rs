//! A grammar without conflicts: the Lua example under both algorithms.

#[expect(dead_code, reason = "only the grammar is needed")]
#[path = "../../../examples/lua/syntax.rs"]
mod lalr;
#[expect(dead_code, reason = "only the grammar is needed")]
mod glr {
    include!(concat!(env!("OUT_DIR"), "/lua_glr.rs"));
}

use crate::race::{self, Contestant, Selection};
use crate::tree::Tree;

pub fn race(selection: &Selection) {
    if !selection.includes("lua") {
        return;
    }
    let input = crate::programs::joined_lua();
    let contestants: &[Contestant<'_, Tree<'_>>] = &[
        ("glr", |text| Tree::of(glr::Lua::parse(text))),
        ("lalr", |text| Tree::of(lalr::Lua::parse(text))),
    ];
    race::race("Lua", &input, contestants, selection);
}
