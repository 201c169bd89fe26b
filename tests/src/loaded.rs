//! A grammar that is compiled while a test runs, and driven by the real runtime.

use grammar_cli::interpreter::Interpreter;
use grammar_core::diagnostic::Diagnostics;
use grammar_core::{Compiled, compile, syntax};
use grammar_runtime::__private::Finisher;

fn read(text: &str, diagnostics: &mut Diagnostics) -> syntax::Grammar {
    grammar_reader::rust::read(
        text.parse().expect("Rust tokens"),
        proc_macro2::Span::call_site(),
        diagnostics,
    )
    .0
}

fn compiled(text: &str, wants_errors: bool) -> (Compiled, Vec<String>) {
    let mut diagnostics = Diagnostics::default();
    let compiled = compile(&read(text, &mut diagnostics), &mut diagnostics);
    let wanted = diagnostics.sorted().into_iter().filter(|it| it.is_error() == wants_errors);
    (compiled, wanted.map(|it| it.message(&|_| 1).replace("\n    ", " ")).collect())
}

/// The result of the passes on the body of a `grammar!`, and their errors.
pub fn analyse(text: &str) -> (Compiled, Vec<String>) {
    compiled(text, true)
}

/// The warnings about the body of a `grammar!`.
pub fn warnings(text: &str) -> Vec<String> {
    compiled(text, false).1
}

/// The parser of the body of a `grammar!`, unless it has an error or a conflict. Conflicts go
/// unexplained, which for thousands of random grammars would take minutes.
pub fn load(text: &str) -> Option<Interpreter> {
    load_with_finishers(text, &[])
}

/// The same, with the functions that follow `then` in the grammar.
pub fn load_with_finishers(text: &str, finishers: &'static [Finisher]) -> Option<Interpreter> {
    let mut diagnostics = Diagnostics::default();
    let model = grammar_core::prepare(&read(text, &mut diagnostics), &mut diagnostics);
    grammar_core::analysis::without_cycles(&model.grammar, &mut diagnostics);
    let parser = grammar_core::build_parser(&model, &mut diagnostics)?;
    let is_followed = model.settings.algorithm() == syntax::Algorithm::Glr;
    let conflicts = if is_followed { 0 } else { parser.conflicts() };
    let lexer =
        (conflicts == 0).then(|| grammar_core::lexer::build(&model, &mut diagnostics))??;
    (!diagnostics.has_errors())
        .then(|| Interpreter::with_finishers(&model, &lexer, &parser, finishers))
}
