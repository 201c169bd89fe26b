//! What `grammar import` says of `%glr-parser`, `%dprec` and `%merge`.

use crate::input::Input;
use grammar_core::compile;
use grammar_core::diagnostic::{Diagnostics, Fault};
use grammar_reader::bison::Extras;
use std::io::{self, Write};

const DPREC: &str = "\
// Each `%dprec` became `%prefer`. Bison compares only the top alternatives of two readings, and
// only if both have a number. Here the numbers of all the alternatives in a reading are summed.";

const MERGE: &str = "\
// Each `%merge` is left out, and named in a comment: no values are merged. `parse` refuses an
// input whose readings tie, and `Parser::readings` gives the value of each.";

/// Writes the comments that say what differs from Bison.
pub(super) fn write_differences(extras: &Extras, out: &mut dyn Write) -> io::Result<()> {
    if !extras.dynamic_precedences.is_empty() {
        writeln!(out, "{DPREC}")?;
    }
    if !extras.merges.is_empty() {
        writeln!(out, "{MERGE}")?;
    }
    Ok(())
}

/// Whether the compiler finds a tie, which Bison leaves to the parser.
pub(super) fn has_tie(input: &Input) -> bool {
    let mut diagnostics = Diagnostics::default();
    compile(&input.grammar, &mut diagnostics);
    diagnostics.sorted().iter().any(|it| matches!(it.fault, Fault::Conflict(_)))
}
