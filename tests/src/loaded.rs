//! A grammar that is compiled while a test runs, and driven by the real runtime.

use grammar_core::collections::BitSet;
use grammar_core::diagnostic::Diagnostics;
use grammar_core::pack::{pack_lexer, pack_lr};
use grammar_core::{Compiled, compile, syntax};
use grammar_runtime::__private::{
    Entry, Language, LexerTable, LrTable, Step, TerminalName, Vocabulary, parse_lr,
};
use grammar_runtime::{ParseError, Tokens};

/// The result of the passes on the body of a `grammar!`, and their messages.
pub fn analyse(text: &str) -> (Compiled, Vec<String>) {
    let mut diagnostics = Diagnostics::default();
    let (source, _) = syntax::rust::read(text.parse().expect("Rust tokens"), &mut diagnostics);
    let compiled = compile(&source, &mut diagnostics);
    (compiled, diagnostics.sorted().iter().map(|diagnostic| diagnostic.fault.to_string()).collect())
}

/// A parser without actions.
pub struct Loaded(&'static Language<LrTable<'static>>);

impl Loaded {
    /// The parser of the body of a `grammar!`, or its errors.
    pub fn new(text: &str) -> Result<Self, Vec<String>> {
        let (Compiled { model, lexer, table }, errors) = analyse(text);
        let (Some(lexer), Some(table), true) = (lexer, table, errors.is_empty()) else {
            return Err(errors);
        };
        let grammar = &model.grammar;
        let names = grammar.terminals.iter().map(|terminal| match terminal.name.as_str() {
            "$end" => TerminalName::Fixed("end of input"),
            name => TerminalName::Fixed(name.to_owned().leak()),
        });
        Ok(Self(Box::leak(Box::new(Language {
            vocabulary: Vocabulary {
                lexer: LexerTable::read(pack_lexer(grammar, &lexer).leak()),
                names: names.collect::<Vec<_>>().leak(),
            },
            parser: LrTable::read(
                pack_lr(grammar, &table, &BitSet::new(grammar.productions.len())).leak(),
            ),
            max_depth: model.max_depth(),
        }))))
    }

    /// The steps of parsing `input`.
    pub fn parse(&self, input: &str) -> Result<Vec<Step>, ParseError> {
        let mut steps = Vec::new();
        parse_lr(self.0, Entry(0), input, |step| {
            steps.push(step);
            Ok(())
        })?;
        Ok(steps)
    }

    /// The tokens of `input`.
    pub fn tokens<'input>(&self, input: &'input str) -> Tokens<'input> {
        self.0.vocabulary.tokens(input)
    }
}
