//! Lua: real programs, one after another.

#[expect(dead_code, reason = "only the grammar is needed")]
#[path = "../../../examples/lua/syntax.rs"]
mod syntax;
mod with_logos;

use crate::race::{self, Contestant, Selection};
use syntax::Lua;

pub fn race(selection: &Selection) {
    if !selection.includes("lua") {
        return;
    }
    let input: String =
        crate::programs::lua().iter().map(|text| format!("do\n{text}\nend\n")).collect();
    let lexers: &[Contestant<'_, usize>] = &[
        ("grammar", |text| {
            Lua::tokens(text).try_fold(0, |sum, token| Some(sum + token.ok()?.span.end))
        }),
        ("logos", with_logos::sum_of_ends),
    ];
    race::race("Lua tokens", &input, lexers, selection);
    let parsers: &[Contestant<'_, bool>] = &[
        ("parse", |text| Some(Lua::parse(text).is_ok())),
        ("recover", |text| Some(Lua::recover(text).1.is_empty())),
        ("syntax_tree", |text| Some(Lua::syntax_tree(text).errors().is_empty())),
    ];
    race::race("Lua, building and dropping the tree", &input, parsers, selection);
}
