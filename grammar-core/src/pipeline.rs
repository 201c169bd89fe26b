//! The passes, in order.

use crate::diagnostic::{Diagnostics, Fault};
use crate::lexer::Dfa;
use crate::model::{Grammar, Model};
use crate::syntax::{Construction, Dialect};
use crate::{analysis, explain, lexer, lint, ll, lower, lr, print, syntax};

/// All that is known about a grammar.
#[derive(Debug)]
pub struct Compiled {
    /// The grammar in plain BNF, with its values.
    pub model: Model,
    /// The lexer. A Bison file has none, and an error can leave none.
    pub lexer: Option<Dfa>,
    /// The parser, unless an error says why not.
    pub parser: Option<Parser>,
    /// The printer, if the grammar asks for one and had no error before it.
    pub printer: Option<print::Printer>,
}

/// A parser's tables.
#[derive(Debug)]
pub struct Parser {
    /// The LR table. Under an LL algorithm it is that of LALR(1), or of IELR(1) if that has fewer
    /// conflicts, and says where precedence applies.
    pub lr: lr::Table,
    /// The LL table, under an LL algorithm.
    pub ll: Option<ll::Table>,
}

impl Parser {
    /// The number of conflicts of the table that `parse` runs on.
    pub fn conflicts(&self) -> usize {
        self.ll.as_ref().map_or(self.lr.conflicts().count(), |table| table.conflicts.len())
    }
}

/// Runs every pass that the faults so far leave meaningful, so that one build finds them all.
pub fn compile(source: &syntax::Grammar, diagnostics: &mut Diagnostics) -> Compiled {
    let model = prepare(source, diagnostics);
    let lexer =
        (model.dialect == Dialect::Macro).then(|| lexer::build(&model, diagnostics)).flatten();
    if !model.is_whole {
        return Compiled { model, lexer, parser: None, printer: None };
    }
    let acyclic = analysis::without_cycles(&model.grammar, diagnostics);
    let parser = build_parser(&model, diagnostics);
    match (acyclic, &parser) {
        (_, None) => {}
        _ if model.lacks_precedence => {}
        (None, Some(parser)) => {
            report_conflicts(source, &model, lexer.as_ref(), parser, diagnostics)
        }
        // A cycle's conflicts are counted, but only the others are reported.
        (Some(grammar), Some(_)) => {
            let model = Model { grammar, ..model.clone() };
            if let Some(parser) = build_parser(&model, diagnostics) {
                report_conflicts(source, &model, lexer.as_ref(), &parser, diagnostics);
            }
        }
    }
    if let Some(parser) = parser.as_ref().filter(|_| !diagnostics.has_errors()) {
        lint::report_unused(source, diagnostics);
        lint::report_regex_literals(&model, diagnostics);
        lint::report_idle(&model, &parser.lr, diagnostics);
        lint::report_needless_glr(&model, &parser.lr, diagnostics);
    }
    let printer = match (&lexer, &parser) {
        (Some(lexer), Some(parser)) if !diagnostics.has_errors() => {
            print::build(source, &model, lexer, &parser.lr, diagnostics)
        }
        _ => None,
    };
    Compiled { model, lexer, parser, printer }
}

/// The passes that every algorithm needs. After them every name is resolved, no sugar is left, and
/// every production that a rule lists derives some text.
pub fn prepare(source: &syntax::Grammar, diagnostics: &mut Diagnostics) -> Model {
    let mut model = lower::lower(source, diagnostics);
    if model.is_whole {
        analysis::remove_unproductive(&mut model.grammar, model.dialect, diagnostics);
        if model.dialect == Dialect::Bison {
            analysis::remove_unreachable_cycles(&mut model.grammar);
        }
    }
    model
}

/// The tables of `model`'s algorithm. Their conflicts are not reported.
pub fn build_parser(model: &Model, diagnostics: &mut Diagnostics) -> Option<Parser> {
    let grammar = &model.grammar;
    let parser = match model.settings.algorithm().construction() {
        Some(construction) => lr::build(grammar, construction).map(|lr| Parser { lr, ll: None }),
        None => lr::build(grammar, Construction::Lalr).and_then(|lalr| {
            let ll = ll::build(grammar, &model.settings, &lalr)?;
            Ok(Parser {
                lr: if ll.conflicts.is_empty() { unmerged(grammar, lalr) } else { lalr },
                ll: Some(ll),
            })
        }),
    };
    let origin = model.settings.algorithm.map_or(grammar.origin, |(_, origin)| origin);
    parser.map_err(|limit| diagnostics.report(origin, Fault::PastLimit(limit))).ok()
}

/// A few LL(1) grammars are LR(1) but not LALR(1).
fn unmerged(grammar: &Grammar, lalr: lr::Table) -> lr::Table {
    if lalr.reduce_reduce() == 0 {
        lalr
    } else {
        lr::build(grammar, Construction::Ielr).unwrap_or(lalr)
    }
}

fn report_conflicts(
    source: &syntax::Grammar,
    model: &Model,
    lexer: Option<&Dfa>,
    parser: &Parser,
    diagnostics: &mut Diagnostics,
) {
    match &parser.ll {
        Some(table) => ll::report_conflicts(model, table, &parser.lr, diagnostics),
        None => explain::report_conflicts(source, model, lexer, &parser.lr, diagnostics),
    }
}
