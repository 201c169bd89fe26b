//! Real languages: the Lua and Python examples against the parsers that people use for those.
//!
//! `languages` runs every race, and `languages LANGUAGE` those of one. `languages LANGUAGE CONTESTANT`
//! parses once and prints nothing, for a profiler.

#[path = "../allocations.rs"]
mod allocations;
mod growth;
mod lua;
mod lua_by_hand;
mod lua_lexer;
#[path = "../programs.rs"]
mod programs;
mod python;
#[expect(unused_macros, unused_imports, reason = "the peers of the other races do not run here")]
#[path = "../race.rs"]
mod race;
#[expect(dead_code, reason = "no input is made up here")]
#[path = "../random.rs"]
mod random;
mod with_logos;

use race::Selection;

fn main() {
    let mut arguments = std::env::args().skip(1);
    let selection = Selection { language: arguments.next(), contestant: arguments.next() };
    lua::race(&selection);
    python::race(&selection);
    growth::report(&selection);
}
