//! The passes, in order.

use crate::diagnostic::Diagnostics;
use crate::lexer::Dfa;
use crate::model::Model;
use crate::{analysis, lexer, lower, lr, syntax};

/// All that is known about a grammar. A part is missing only if an error says why.
#[derive(Debug)]
pub struct Compiled {
    /// The grammar in plain BNF, with its values.
    pub model: Model,
    /// The lexer.
    pub lexer: Option<Dfa>,
    /// The parser.
    pub table: Option<lr::Table>,
}

/// Runs every pass that the faults so far leave meaningful, so that one build finds them all.
pub fn compile(source: &syntax::Grammar, diagnostics: &mut Diagnostics) -> Compiled {
    // After this every name is resolved, and no sugar is left.
    let mut model = lower::lower(source, diagnostics);
    let lexer = lexer::build(&model, diagnostics);
    if !model.is_whole {
        return Compiled { model, lexer, table: None };
    }
    // After these every production that a rule lists derives some text, and no rule derives itself.
    analysis::remove_unproductive(&mut model.grammar, diagnostics);
    analysis::remove_cycles(&mut model.grammar, diagnostics);
    let table = lr::build(&model.grammar, diagnostics);
    if let Some(table) = table.as_ref().filter(|_| !model.lacks_precedence) {
        lr::report_conflicts(&model, table, diagnostics);
    }
    Compiled { model, lexer, table }
}
