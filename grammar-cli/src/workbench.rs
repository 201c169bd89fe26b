//! A grammar that is built and ready to run on inputs.

use crate::arguments::Text;
use crate::input::{Input, read_input, read_standard_input};
use crate::outcome::{Failure, InputFault, Outcome, WrongCall};
use crate::progress::Progress;
use crate::render;
use grammar_cli::interpreter::Interpreter;
use grammar_core::diagnostic::{Diagnostics, Limit};
use grammar_core::lexer::{self, Dfa};
use grammar_core::model::{Grammar, Model, TerminalId, TerminalKind};
use grammar_core::syntax::{Algorithm, Dialect, Expression, Finish, Notation, Pattern, Repeat};
use grammar_core::{Parser, analysis, build_parser};
use grammar_runtime::Span;
use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap, HashSet};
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
        if has_lexer(model) {
            let mut finishes = model.lexicon.patterns.iter().map(|(pattern, _)| &pattern.finish);
            if finishes.any(|finish| matches!(finish, Some(Finish::Code(_)))) {
                render::note(
                    "note: no Rust code runs here, so a token with `then` ends with its opening",
                );
            }
            return self.lexer_of_patterns(model);
        }
        lexer_of(&spelled_by_name(model))
    }

    /// The lexer of just the literals and patterns that the grammar has.
    pub(crate) fn lexer_of_patterns(&self, model: &Model) -> Outcome<Dfa> {
        self.checked(|diagnostics| lexer::build(model, diagnostics))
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
        Ok(Interpreter::new(model, &*for_input(model, lexer)?, parser))
    }

    fn checked<T>(&self, pass: impl FnOnce(&mut Diagnostics) -> Option<T>) -> Outcome<T> {
        let mut diagnostics = Diagnostics::default();
        let result = pass(&mut diagnostics);
        render::show(&self.file, &diagnostics);
        result.filter(|_| !diagnostics.has_errors()).ok_or(Failure::Reported)
    }
}

/// Whether the grammar says what its tokens match.
fn has_lexer(model: &Model) -> bool {
    match model.dialect {
        Dialect::Macro => model.lexicon.external.is_none(),
        Dialect::Bison => model.settings.has_lex_file,
    }
}

fn lexer_of(model: &Model) -> Outcome<Dfa> {
    Ok(lexer::build(model, &mut Diagnostics::default()).ok_or(Limit::LexerStates)?)
}

fn spelled_by_name(model: &Model) -> Model {
    let mut named = model.clone();
    for (id, terminal) in model.grammar.terminals.entries() {
        if matches!(terminal.kind, TerminalKind::Named | TerminalKind::Literal(_)) {
            let name = Expression::Text(terminal.name.clone());
            named.lexicon.patterns.push((Pattern::of(Ok(name), terminal.origin), Some(id)));
        }
    }
    named
}

/// The lexer for text that the user gives. Without a lexer of its own, a grammar also takes a
/// token's alias and a closing `$` there, though the text that we write has only names.
fn for_input<'a>(model: &Model, lexer: &'a Dfa) -> Outcome<Cow<'a, Dfa>> {
    if has_lexer(model) {
        return Ok(Cow::Borrowed(lexer));
    }
    let mut named = spelled_by_name(model);
    let pattern = |expression| Pattern::of(Ok(expression), model.grammar.origin);
    let text = |text: &str| Expression::Text(text.to_owned());
    let spellings = spellings(&model.grammar);
    let aliases = aliases(model);
    for (&terminal, alias) in &aliases {
        named.lexicon.patterns.push((pattern(text(alias)), Some(terminal)));
    }
    // A course writes the empty input so.
    if model.grammar.notation != Notation::Yacc && !spellings.contains("ε") {
        named.lexicon.patterns.push((pattern(text("ε")), None));
    }
    if !spellings.contains("$") && !aliases.values().any(|&it| it == "$") {
        let blank = Box::new(Expression::Class(vec![('\t', '\r'), (' ', ' ')]));
        let blanks = Expression::Repeat(blank, Repeat { fewest: 0, most: None, is_greedy: true });
        let anything = pattern(Expression::Class(vec![('\0', char::MAX)]));
        let context = Some((Box::new(anything), false));
        let closing = Pattern { context, ..pattern(Expression::Sequence(vec![text("$"), blanks])) };
        named.lexicon.patterns.push((closing, None));
    }
    lexer_of(&named).map(Cow::Owned)
}

/// The names of the tokens, and the texts of the literals.
fn spellings(grammar: &Grammar) -> HashSet<&str> {
    let spellings = grammar.terminals.iter().flat_map(|terminal| match &terminal.kind {
        TerminalKind::Named => vec![terminal.name.as_str()],
        TerminalKind::Literal(literal) => vec![terminal.name.as_str(), &literal.text],
        _ => Vec::new(),
    });
    spellings.collect()
}

/// The aliases of a Bison file that can stand for their tokens in an input: those that do not
/// begin with another token's spelling as a word.
pub(crate) fn aliases(model: &Model) -> BTreeMap<TerminalId, &str> {
    let spellings = spellings(&model.grammar);
    let is_free = |alias: &&str| {
        let first_word = alias.split(char::is_whitespace).next().unwrap_or_default();
        !first_word.is_empty() && !spellings.contains(first_word) && !spellings.contains(alias)
    };
    let tokens = model
        .grammar
        .terminals
        .entries()
        .filter(|&(id, _)| model.dialect == Dialect::Bison && model.lexicon.end != Some(id));
    tokens.filter_map(|(id, it)| Some((id, it.label.as_deref().filter(is_free)?))).collect()
}

impl Text {
    pub(crate) fn given(&self) -> Result<Option<String>, WrongCall> {
        match &self.input_file {
            Some(path) => read_input(path).map(Some),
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
    let lexer = for_input(model, lexer)?;
    let vocabulary = Box::leak(Box::new(grammar_cli::interpreter::vocabulary(model, &lexer)));
    let terminals: HashMap<_, _> =
        model.grammar.terminals.entries().map(|(id, it)| (it.name.as_str(), id)).collect();
    let mut tokens = Vec::new();
    for token in vocabulary.tokens(text) {
        let token =
            token.map_err(|error| InputFault::InvalidText { input: text.to_owned(), error })?;
        let matched = terminals[token.kind.name()];
        // The soft tokens that come from a Lex file are always read as another.
        let soft = model.lexicon.soft.iter().find(|&&[own, _]| own == matched);
        let reading = soft.filter(|_| model.dialect == Dialect::Bison).map(|&[_, it]| it);
        tokens.push(Token { terminal: reading.unwrap_or(matched), span: token.span });
    }
    check_length(&tokens)?;
    Ok(tokens)
}
