//! What `%algorithm glr` costs.
//!
//! `glr` runs every race, and `glr LANGUAGE` one. `glr LANGUAGE CONTESTANT` parses once and prints
//! nothing, for a profiler.

#[path = "../allocations.rs"]
mod allocations;
mod arrows;
mod lua;
#[path = "../programs.rs"]
mod programs;
mod python;
#[expect(unused_macros, unused_imports, reason = "the peers of the other races do not run here")]
#[path = "../race.rs"]
mod race;
#[path = "../random.rs"]
mod random;
mod tree;

use race::Selection;

fn main() {
    let mut arguments = std::env::args().skip(1);
    let selection = Selection { language: arguments.next(), contestant: arguments.next() };
    lua::race(&selection);
    python::race(&selection);
    arrows::race(&selection);
}
