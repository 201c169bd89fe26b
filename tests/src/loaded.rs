//! A grammar that is compiled while a test runs, and driven by the real runtime.

use grammar_core::collections::BitSet;
use grammar_core::diagnostic::Diagnostics;
use grammar_core::pack::{Program, pack_lexer, pack_lr};
use grammar_core::{Compiled, compile, syntax};
use grammar_runtime::__private::{
    Entry, Language, LexerTable, LlTable, LrTable, Step, TerminalName, Vocabulary, parse_ll,
    parse_lr,
};
use grammar_runtime::{ParseError, Tokens};

fn read(text: &str, diagnostics: &mut Diagnostics) -> syntax::Grammar {
    syntax::rust::read(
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

/// A parser without actions.
pub enum Loaded {
    /// Bottom-up.
    Lr(&'static Language<LrTable<'static>>),
    /// Top-down.
    Ll(&'static Language<LlTable<'static>>),
}

impl Loaded {
    /// The parser of the body of a `grammar!`, unless it has an error or a conflict.
    pub fn new(text: &str) -> Option<Self> {
        // Explaining the conflicts of thousands of random grammars would take minutes.
        let mut diagnostics = Diagnostics::default();
        let model = grammar_core::prepare(&read(text, &mut diagnostics), &mut diagnostics);
        let parser = grammar_core::build_parser(&model, &mut diagnostics)?;
        if parser.ll.map_or(parser.lr.conflicts().count(), |table| table.conflicts.len()) > 0 {
            return None;
        }
        let (Compiled { model, lexer, parser }, errors) = analyse(text);
        let (Some(lexer), Some(parser), true) = (lexer, parser, errors.is_empty()) else {
            return None;
        };
        let grammar = &model.grammar;
        let names = grammar.terminals.iter().map(|terminal| match terminal.name.as_str() {
            "$end" => TerminalName::Fixed("end of input"),
            name => TerminalName::Fixed(name.to_owned().leak()),
        });
        let lexer = LexerTable::read(pack_lexer(grammar, &lexer).leak());
        let (vocabulary, max_depth) =
            (Vocabulary { lexer, names: names.collect::<Vec<_>>().leak() }, model.max_depth());
        Some(match parser.ll {
            None => {
                let parser = LrTable::read(
                    pack_lr(grammar, &parser.lr, &BitSet::new(grammar.productions.len())).leak(),
                );
                Self::Lr(Box::leak(Box::new(Language { vocabulary, parser, max_depth })))
            }
            Some(table) => {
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
        match self {
            Self::Lr(language) => language.vocabulary.tokens(input),
            Self::Ll(language) => language.vocabulary.tokens(input),
        }
    }
}
