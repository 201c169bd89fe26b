//! A grammar that is compiled while a test runs, and driven by the real runtime.

use grammar_core::collections::BitSet;
use grammar_core::diagnostic::Diagnostics;
use grammar_core::pack::{Program, pack_lexer, pack_lr};
use grammar_core::{Compiled, Parser, compile, syntax};
use grammar_runtime::__private::{
    Entry, Language, LexerTable, LlTable, parse_ll, LrTable, Step, TerminalName, Vocabulary, parse_lr,
};
use grammar_runtime::{ParseError, Tokens};

/// The result of the passes on the body of a `grammar!`, and their errors.
pub fn analyse(text: &str) -> (Compiled, Vec<String>) {
    let mut diagnostics = Diagnostics::default();
    let (source, _) = syntax::rust::read(text.parse().expect("Rust tokens"), proc_macro2::Span::call_site(), &mut diagnostics);
    let compiled = compile(&source, &mut diagnostics);
    (compiled, diagnostics.sorted().iter().filter(|it| it.is_error()).map(|it| it.fault.to_string()).collect())
}

/// A parser without actions.
pub enum Loaded {
    /// Bottom-up.
    Lr(&'static Language<LrTable<'static>>),
    /// Top-down.
    Ll(&'static Language<LlTable<'static>>),
}

impl Loaded {
    /// The parser of the body of a `grammar!`, or its errors.
    pub fn new(text: &str) -> Result<Self, Vec<String>> {
        let (Compiled { model, lexer, parser }, errors) = analyse(text);
        let (Some(lexer), Some(parser), true) = (lexer, parser, errors.is_empty()) else {
            return Err(errors);
        };
        let grammar = &model.grammar;
        let names = grammar.terminals.iter().map(|terminal| match terminal.name.as_str() {
            "$end" => TerminalName::Fixed("end of input"),
            name => TerminalName::Fixed(name.to_owned().leak()),
        });
        let lexer = LexerTable::read(pack_lexer(grammar, &lexer).leak());
        let (vocabulary, max_depth) = (Vocabulary { lexer, names: names.collect::<Vec<_>>().leak() }, model.max_depth());
        Ok(match parser {
            Parser::Lr(table) => {
                let parser = LrTable::read(pack_lr(grammar, &table, &BitSet::new(grammar.productions.len())).leak());
                Self::Lr(Box::leak(Box::new(Language { vocabulary, parser, max_depth })))
            }
            Parser::Ll(table) => {
                let parser = LlTable::read(Program::of(&table).pack(grammar).leak());
                Self::Ll(Box::leak(Box::new(Language { vocabulary, parser, max_depth })))
            }
        })
    }

    /// The steps of parsing `input`.
    pub fn parse(&self, input: &str) -> Result<Vec<Step>, ParseError> {
        let mut steps = Vec::new();
        let act = |step| {
            steps.push(step);
            Ok(())
        };
        match self {
            Self::Lr(language) => parse_lr(language, Entry(0), input, act)?,
            Self::Ll(language) => parse_ll(language, Entry(0), input, act)?,
        }
        Ok(steps)
    }

    /// The tokens of `input`.
    pub fn tokens<'input>(&self, input: &'input str) -> Tokens<'input> {
        match self { Self::Lr(language) => language.vocabulary.tokens(input), Self::Ll(language) => language.vocabulary.tokens(input) }
    }
}
