//! A grammar that is built and ready to run on inputs.

use crate::arguments::Text;
use crate::input::{Input, read_stream, read_text};
use crate::outcome::{Failure, Outcome};
use crate::progress::Progress;
use crate::render;
use grammar_cli::interpreter::Interpreter;
use grammar_core::diagnostic::Diagnostics;
use grammar_core::lexer::{self, Dfa};
use grammar_core::model::{Model, TerminalId, TerminalKind};
use grammar_core::syntax::{Dialect, Expression, Finish, Pattern};
use grammar_core::{Parser, analysis, build_parser};
use grammar_runtime::Span;
use std::io::IsTerminal;

/// The most tokens of an input that is traced or drawn.
const MOST_TOKENS: usize = 5_000;

/// A token of an input.
#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub(crate) terminal: TerminalId,
    pub(crate) span: Span,
}

impl Input {
    /// The tables, conflicts and all.
    pub(crate) fn parser(&self, model: &Model) -> Outcome<Parser> {
        let _progress = Progress::of("building the tables");
        self.checked(|diagnostics| build_parser(model, diagnostics))
    }

    /// The lexer. A grammar without one gets one in which each token is spelled as its name.
    pub(crate) fn lexer(&self, model: &Model) -> Outcome<Dfa> {
        if model.dialect == Dialect::Macro && model.lexicon.external.is_none() {
            if model
                .lexicon
                .patterns
                .iter()
                .any(|(pattern, _)| matches!(pattern.finish, Some(Finish::Code(_))))
            {
                render::note(
                    "note: no Rust code runs here, so a token with `then` ends with its opening",
                );
            }
            return self.checked(|diagnostics| lexer::build(model, diagnostics));
        }
        let mut named = model.clone();
        for (id, terminal) in model
            .grammar
            .terminals
            .entries()
            .filter(|(_, it)| matches!(it.kind, TerminalKind::Named | TerminalKind::Literal(_)))
        {
            named.lexicon.patterns.push((
                Pattern::of(Ok(Expression::Text(terminal.name.clone())), terminal.origin),
                Some(id),
            ));
        }
        lexer::build(&named, &mut Diagnostics::default())
            .ok_or_else(|| Failure::past(grammar_core::diagnostic::Limit::LexerStates))
    }

    /// A parser to run. Conflicts are settled as Bison settles them, but a cycle would never end.
    pub(crate) fn interpreter(
        &self,
        model: &Model,
        lexer: &Dfa,
        parser: &Parser,
    ) -> Outcome<Interpreter> {
        self.checked(|diagnostics| Some(analysis::without_cycles(&model.grammar, diagnostics)))?;
        let conflicts = parser.conflicts();
        if conflicts > 0 {
            render::note(&format!(
                "note: conflicts: {conflicts}; a shift wins, and else the earlier alternative"
            ));
        }
        Ok(Interpreter::new(model, lexer, parser))
    }

    fn checked<T>(&self, pass: impl FnOnce(&mut Diagnostics) -> Option<T>) -> Outcome<T> {
        let mut diagnostics = Diagnostics::default();
        let result = pass(&mut diagnostics);
        render::show(&self.file, &diagnostics);
        result.filter(|_| !diagnostics.has_errors()).ok_or(Failure::Reported)
    }
}

impl Text {
    pub(crate) fn given(&self) -> Outcome<Option<String>> {
        self.input_file
            .as_deref()
            .map(read_text)
            .transpose()
            .map(|text| text.or(self.input.clone()))
    }

    /// The input, from standard input if no option gives it.
    pub(crate) fn read(&self) -> Outcome<String> {
        match self.given()? {
            Some(text) => Ok(text),
            None if std::io::stdin().is_terminal() => Err(Failure::Call(
                "give an input with --input or --input-file, or pipe one in".to_owned(),
            )),
            None => read_stream(std::io::stdin(), "the standard input"),
        }
    }
}

pub(crate) fn check_length(tokens: usize) -> Outcome<()> {
    if tokens <= MOST_TOKENS {
        return Ok(());
    }
    Err(Failure::Call(format!("the input is too long to show: the limit is {MOST_TOKENS} tokens")))
}

/// The tokens of `text`, as the lexer alone reads them.
pub(crate) fn tokens(model: &Model, lexer: &Dfa, text: &str) -> Outcome<Vec<Token>> {
    let vocabulary = Box::leak(Box::new(grammar_cli::interpreter::vocabulary(model, lexer)));
    let terminals: std::collections::HashMap<_, _> =
        model.grammar.terminals.entries().map(|(id, it)| (it.name.as_str(), id)).collect();
    let tokens = vocabulary
        .tokens(text)
        .map(|token| token.map(|it| Token { terminal: terminals[it.kind.name()], span: it.span }));
    let tokens: Vec<_> = tokens.collect::<Result<_, _>>().map_err(|error| {
        render::note(&error.render("input", text));
        Failure::Reported
    })?;
    check_length(tokens.len()).map(|()| tokens)
}
