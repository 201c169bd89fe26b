//! Races `grammar!` against other parsers.
//!
//! `race` runs everything, and `race LANGUAGE` one table. `race LANGUAGE CONTESTANT` parses once
//! and prints nothing, for a profiler.

mod allocations;
mod arithmetic;
mod json;
mod race;
mod random;
mod scaling;

use race::Selection;

fn main() {
    let mut arguments = std::env::args().skip(1);
    let selection = Selection { language: arguments.next(), contestant: arguments.next() };
    json::race(&selection);
    arithmetic::race(&selection);
    scaling::report(&selection);
}
