//! The passes, in order.

use crate::diagnostic::{Diagnostics, Fault};
use crate::lexer::Dfa;
use crate::model::Model;
use crate::syntax::{Algorithm, Dialect};
use crate::{analysis, lexer, ll, lower, lr, syntax};

/// All that is known about a grammar.
#[derive(Debug)]
pub struct Compiled {
    /// The grammar in plain BNF, with its values.
    pub model: Model,
    /// The lexer. A Bison file has none, and an error can leave none.
    pub lexer: Option<Dfa>,
    /// The parser, unless an error says why not.
    pub parser: Option<Parser>,
}

/// A parser's table.
#[derive(Debug)]
pub enum Parser {
    /// Bottom-up.
    Lr(lr::Table),
    /// Top-down.
    Ll(Box<ll::Table>),
}

/// Runs every pass that the faults so far leave meaningful, so that one build finds them all.
pub fn compile(source: &syntax::Grammar, diagnostics: &mut Diagnostics) -> Compiled {
    let mut model = prepare(source, diagnostics);
    let lexer = (model.dialect == Dialect::Macro).then(|| lexer::build(&model, diagnostics)).flatten();
    if !model.is_whole {
        return Compiled { model, lexer, parser: None };
    }
    // A cycle's conflicts are counted, but only the others are reported.
    let acyclic = analysis::without_cycles(&model.grammar, diagnostics);
    let parser = build_parser(&model, diagnostics);
    match (acyclic, &parser) {
        (_, None) => {}
        _ if model.lacks_precedence => {}
        (None, Some(parser)) => report_conflicts(&model, parser, diagnostics),
        (Some(acyclic), Some(_)) => {
            let whole = std::mem::replace(&mut model.grammar, acyclic);
            if let Some(parser) = build_parser(&model, diagnostics) {
                report_conflicts(&model, &parser, diagnostics);
            }
            model.grammar = whole;
        }
    }
    Compiled { model, lexer, parser }
}

/// The passes that every algorithm needs. After them every name is resolved, no sugar is left, and
/// every production that a rule lists derives some text.
pub fn prepare(source: &syntax::Grammar, diagnostics: &mut Diagnostics) -> Model {
    let mut model = lower::lower(source, diagnostics);
    if model.is_whole {
        analysis::remove_unproductive(&mut model.grammar, model.dialect, diagnostics);
    }
    model
}

fn build_parser(model: &Model, diagnostics: &mut Diagnostics) -> Option<Parser> {
    let parser = match model.settings.algorithm() {
        Algorithm::Lr(construction) => lr::build(&model.grammar, construction).map(Parser::Lr),
        Algorithm::Ll1 | Algorithm::Descent => ll::build(&model.grammar, &model.settings).map(Box::new).map(Parser::Ll),
    };
    let origin = model.settings.algorithm.map_or(model.grammar.origin, |(_, origin)| origin);
    parser.map_err(|limit| diagnostics.report(origin, Fault::PastLimit(limit))).ok()
}

fn report_conflicts(model: &Model, parser: &Parser, diagnostics: &mut Diagnostics) {
    match parser {
        Parser::Lr(table) => lr::report_conflicts(model, table, diagnostics),
        Parser::Ll(table) => ll::report_conflicts(model, table, diagnostics),
    }
}
