//! What the targets share.

use grammar_cli::interpreter::Interpreter;
use grammar_core::diagnostic::Diagnostics;
use grammar_core::pack::pack_lr;
use grammar_core::storage::Storage;
use grammar_core::syntax::Grammar;

/// Runs every pass and words every message. A grammar without errors must have its tables.
pub fn build(grammar: &Grammar, mut diagnostics: Diagnostics) -> Option<Interpreter> {
    let compiled = grammar_core::compile(grammar, &mut diagnostics);
    for diagnostic in diagnostics.sorted() {
        assert!(!diagnostic.message(&|_| 1).is_empty());
    }
    if diagnostics.has_errors() {
        return None;
    }
    let parser = compiled.parser.expect("a parser");
    let (model, lexer) = (&compiled.model, &compiled.lexer?);
    let packed = pack_lr(model, &parser.lr, &Storage::plan(model).silent_productions());
    assert!(!packed.rows.is_empty());
    Some(Interpreter::new(model, lexer, &parser))
}

/// The same for the body of a `grammar!`.
pub fn build_macro(body: &str) -> Option<Interpreter> {
    let mut diagnostics = Diagnostics::default();
    let site = proc_macro2::Span::call_site();
    let grammar = grammar_reader::rust::read(body.parse().ok()?, site, &mut diagnostics).0;
    let interpreter = build(&grammar, diagnostics);
    proc_macro2::extra::invalidate_current_thread_spans();
    interpreter
}

/// A target in which `parse`, `recover` and `syntax_tree` must agree, and lose no text.
#[macro_export]
macro_rules! language_target {
    ($parser:ty) => {
        libfuzzer_sys::fuzz_target!(|text: &str| {
            let (value, errors) = <$parser>::recover(text);
            match <$parser>::parse(text) {
                Ok(parsed) => assert!(errors.is_empty() && value == Some(parsed)),
                Err(error) => {
                    assert!(!errors.is_empty() && !error.render("input", text).is_empty())
                }
            }
            assert!(errors.iter().all(|error| !error.render("input", text).is_empty()));
            assert_eq!(<$parser>::syntax_tree(text).text(), text);
        });
    };
}
