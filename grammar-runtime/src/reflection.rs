//! A parser as a value, for tools that work on any grammar.

use crate::language::TerminalName;
use crate::lexer::{Lexer, Scanner};
use crate::recovery::Recovery;
use crate::span::Span;
use crate::tree::{Part, SyntaxTree};
use alloc::vec::Vec;
use grammar_tables::features::Layout;
use grammar_tables::lexer::{Mode, Move};
use grammar_tables::shapes::{ShapeTable, Term};
use grammar_tables::{Production, Rule, Terminal};

/// A parser that `grammar!` has generated, as `grammar-ide` takes it. Every parser implements this,
/// except under `%extern`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no parser of `grammar!`, or its lexer is `%extern`"
)]
pub trait Syntax {
    #[doc(hidden)]
    fn __reflection() -> Reflection;
}

type Completions = dyn Fn(&str, usize) -> Vec<&'static str> + Sync;

/// What a tool can ask of a grammar.
#[derive(Clone, Copy)]
pub struct Reflection {
    /// `syntax_tree`, without the enum of kinds.
    pub tree: &'static (dyn Fn(&str) -> SyntaxTree<'_, ()> + Sync),
    /// `completions`, at an offset.
    pub completions: &'static Completions,
    /// The tables.
    pub recovery: &'static Recovery,
    /// The alternatives as written.
    pub shapes: &'static ShapeTable<'static>,
}

/// A token, and whether the lexer is in its first mode on either side of it.
#[derive(Clone, Copy, Debug)]
pub struct Scanned {
    /// Where it is.
    pub span: Span,
    /// Whether it was matched in that mode.
    pub begins_in_main: bool,
    /// Whether the text after it is.
    pub ends_in_main: bool,
}

impl Reflection {
    /// The kinds of a tree that has none.
    pub const NO_KINDS: &'static [()] = &[(); 1 << u16::BITS];

    /// The grammar's own terminals, with their names.
    pub fn terminals(&self) -> impl Iterator<Item = (Terminal, &'static str)> + use<> {
        let names = self.recovery.language.vocabulary.names.iter();
        let all = (0..).map(Terminal).zip(names.map(|name| name.written()));
        all.skip(Terminal::FIRST_DECLARED.0 as usize)
    }

    /// Whether `terminal` is written in quotes.
    pub fn is_literal(&self, terminal: Terminal) -> bool {
        matches!(self.recovery.language.vocabulary.name(terminal), TerminalName::Literal(_))
    }

    /// Whether `terminal` is a literal that matches in any case.
    pub fn ignores_case(&self, terminal: Terminal) -> bool {
        matches!(self.recovery.language.vocabulary.name(terminal), TerminalName::Literal(name) if name.ends_with('i'))
    }

    /// The text of a literal, or a short one of another `terminal`.
    pub fn sample(&self, terminal: Terminal) -> Option<&'static str> {
        self.recovery.table.sample(terminal)
    }

    /// Whether `terminal` is a closing bracket, or a keyword such as `end`.
    pub fn closes(&self, terminal: Terminal) -> bool {
        self.recovery.table.closes(terminal)
    }

    /// The tokens of `%indent`.
    pub fn layout(&self) -> Option<Layout> {
        self.lexer().feature_table()?.layout()
    }

    /// What `part` adds to the number of open brackets, inside which `%indent` joins lines.
    #[inline]
    pub fn depth_change(&self, part: Part) -> isize {
        match (part, self.lexer().feature_table()) {
            (Part::Token(terminal), Some(table)) if table.layout().is_some() => {
                table.depth_change(terminal).into()
            }
            _ => 0,
        }
    }

    /// Whether the lexer has more than one mode.
    pub fn has_modes(&self) -> bool {
        self.lexer().table.has_modes()
    }

    /// The tokens of `text`, invalid ones too, as the lexer finds them without a parser.
    pub fn scan<'text>(&self, text: &'text str) -> impl Iterator<Item = Scanned> + use<'text> {
        let lexer = self.lexer();
        let mut scanner = Scanner::new(lexer, text);
        core::iter::from_fn(move || {
            let token =
                Some(scanner.next_blindly(lexer)).filter(|it| it.terminal != Terminal::END)?;
            Some(Scanned {
                span: token.span,
                begins_in_main: scanner.described(token).mode == Some(Mode::default()),
                ends_in_main: scanner.nesting().is_none_or(|it| it.mode() == Mode::default()),
            })
        })
    }

    /// The first token of `text`, as the lexer finds it without a parser. It is `wanted` if that is
    /// among its readings.
    pub fn first_token(&self, text: &str, wanted: Option<Terminal>) -> (Terminal, Span) {
        let lexer = self.lexer();
        let token = Scanner::new(lexer, text).next_blindly(lexer);
        let readings = lexer.readings();
        let wanted = wanted.filter(|&it| readings.any(token.terminal, |reading| reading == it));
        (wanted.unwrap_or(readings.first(token.terminal)), token.span)
    }

    /// Whether all of `text` can be the start of one token or comment.
    pub fn can_begin_piece(&self, mut text: impl Iterator<Item = char>) -> bool {
        let table = &self.lexer().table;
        let step = |state, character| match table.next(state, table.class_of(character)) {
            Move::Go(next) => Some(next),
            _ => None,
        };
        text.try_fold(Mode::default().start(), step).is_some()
    }

    fn lexer(&self) -> &'static Lexer {
        &self.recovery.language.vocabulary.lexer
    }

    /// Each alternative with its rule, once for each of its productions.
    pub fn alternatives(&self) -> impl Iterator<Item = (Rule, Term)> + use<> {
        let (parser, shapes) = (&self.recovery.language.parser, self.shapes);
        let productions = (0..parser.productions() as u32).map(Production);
        productions.filter_map(move |it| Some((parser.rule(it), shapes.alternative(it)?)))
    }
}

impl core::fmt::Debug for Reflection {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.debug_struct("Reflection").finish_non_exhaustive()
    }
}
