//! Lua: the programs of Penlight and LuaRocks, one after another.

#[expect(dead_code, reason = "only the grammar is needed")]
#[path = "../../../examples/lua/syntax.rs"]
pub mod syntax;
#[expect(dead_code, reason = "only the grammar is needed")]
mod in_arena {
    include!(concat!(env!("OUT_DIR"), "/lua_arena.rs"));
}

use crate::race::{self, Contestant, Selection};
use crate::{allocations, lua_by_hand, programs, with_logos};
use grammar_runtime::Bump;
use std::hint::black_box;
use syntax::Lua;

pub fn race(selection: &Selection) {
    if !selection.includes("lua") {
        return;
    }
    let input = programs::joined_lua();
    // Each drops its tree before its time is taken.
    let parsers: &[Contestant<'_, ()>] = &[
        ("hand-written", |text| black_box(lua_by_hand::parse(text)).map(drop)),
        ("parse", |text| black_box(Lua::parse(text)).ok().map(drop)),
        ("parse, %arena", |text| {
            black_box(in_arena::Lua::parse(text, &Bump::new())).ok().map(drop)
        }),
        ("recover", |text| black_box(Lua::recover(text)).1.is_empty().then_some(())),
        ("syntax_tree", |text| black_box(Lua::syntax_tree(text)).errors().is_empty().then_some(())),
        ("Lua's compiler", |text| mlua::Lua::new().load(text).into_function().ok().map(drop)),
        ("full_moon", |text| full_moon::parse(text).ok().map(drop)),
        ("tree-sitter", with_tree_sitter),
    ];
    race::race("Lua", &input, parsers, selection);
    let lexers: &[Contestant<'_, usize>] = &[
        ("tokens", |text| {
            Lua::tokens(text).try_fold(0, |sum, token| Some(sum + token.ok()?.span.end))
        }),
        ("logos", with_logos::sum_of_ends),
    ];
    race::race("Lua tokens", &input, lexers, selection);
    if selection.contestant.is_none() {
        compare_trees(&input);
    }
}

fn with_tree_sitter(text: &str) -> Option<()> {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_lua::LANGUAGE.into()).ok()?;
    parser.parse(text, None).map(drop)
}

/// Checks that the trees are equal, and prints their sizes.
fn compare_trees(input: &str) {
    let (ours, derived) = allocations::during(|| Lua::parse(input).expect("valid input"));
    let (theirs, by_hand) = allocations::during(|| lua_by_hand::parse(input).expect("valid input"));
    assert!(ours == theirs, "the hand-written parser builds another tree");
    let arena = Bump::new();
    let in_arena = in_arena::Lua::parse(input, &arena).expect("valid input");
    assert!(format!("{in_arena:?}") == format!("{ours:?}"), "the arena holds another tree");
    let (_, lossless) = allocations::during(|| Lua::syntax_tree(input));

    println!("\n| bytes of tree for each byte of Lua | |\n|---|--:|");
    let used = arena.allocated_bytes() - arena.chunk_capacity();
    let sizes = [
        ("hand-written", by_hand.kept),
        ("parse", derived.kept),
        ("parse, %arena", used),
        ("syntax_tree", lossless.kept),
    ];
    for (name, bytes) in sizes {
        println!("| {name} | {:.1} |", bytes as f64 / input.len() as f64);
    }
}
