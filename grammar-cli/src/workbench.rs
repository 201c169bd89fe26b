//! A grammar that is built and ready to run on inputs.

use crate::arguments::Text;
use crate::input::{Input, read_standard_input, read_text};
use crate::outcome::{Failure, InputFault, Outcome, WrongCall};
use crate::progress::Progress;
use crate::render;
use grammar_cli::interpreter::Interpreter;
use grammar_core::diagnostic::{Diagnostics, Limit};
use grammar_core::lexer::{self, Dfa};
use grammar_core::model::{Model, TerminalId, TerminalKind};
use grammar_core::syntax::{Algorithm, Dialect, Expression, Finish, Pattern};
use grammar_core::{Parser, analysis, build_parser};
use grammar_runtime::Span;
use std::collections::HashMap;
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
            let mut finishes = model.lexicon.patterns.iter().map(|(pattern, _)| &pattern.finish);
            if finishes.any(|finish| matches!(finish, Some(Finish::Code(_)))) {
                render::note(
                    "note: no Rust code runs here, so a token with `then` ends with its opening",
                );
            }
            return self.checked(|diagnostics| lexer::build(model, diagnostics));
        }
        let mut named = model.clone();
        for (id, terminal) in model.grammar.terminals.entries() {
            if matches!(terminal.kind, TerminalKind::Named | TerminalKind::Literal(_)) {
                let name = Expression::Text(terminal.name.clone());
                named.lexicon.patterns.push((Pattern::of(Ok(name), terminal.origin), Some(id)));
            }
        }
        Ok(lexer::build(&named, &mut Diagnostics::default()).ok_or(Limit::LexerStates)?)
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
        if conflicts > 0 && model.settings.algorithm() != Algorithm::Glr {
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
    pub(crate) fn given(&self) -> Result<Option<String>, WrongCall> {
        match &self.input_file {
            Some(path) => read_text(path).map(Some),
            None => Ok(self.input.clone()),
        }
    }

    /// The input, from standard input if no option gives it.
    pub(crate) fn read(&self) -> Result<String, WrongCall> {
        match self.given()? {
            Some(text) => Ok(text),
            None if std::io::stdin().is_terminal() => Err(WrongCall::NoInput),
            None => read_standard_input(),
        }
    }
}

pub(crate) fn check_length(tokens: &[Token]) -> Result<(), WrongCall> {
    if tokens.len() > MOST_TOKENS {
        return Err(WrongCall::InputTooLong { most_tokens: MOST_TOKENS });
    }
    Ok(())
}

/// The tokens of `text`, as the lexer alone reads them.
pub(crate) fn tokens(model: &Model, lexer: &Dfa, text: &str) -> Outcome<Vec<Token>> {
    let vocabulary = Box::leak(Box::new(grammar_cli::interpreter::vocabulary(model, lexer)));
    let terminals: HashMap<_, _> =
        model.grammar.terminals.entries().map(|(id, it)| (it.name.as_str(), id)).collect();
    let mut tokens = Vec::new();
    for token in vocabulary.tokens(text) {
        let token =
            token.map_err(|error| InputFault::InvalidText { input: text.to_owned(), error })?;
        tokens.push(Token { terminal: terminals[token.kind.name()], span: token.span });
    }
    check_length(&tokens)?;
    Ok(tokens)
}
