//! Everything that the lexer can match, mode by mode, in order of priority.

use super::pattern::{as_context, as_token};
use crate::collections::{IdVec, id};
use crate::diagnostic::{Diagnostics, Origin};
use crate::model::{Model, TerminalId, TerminalKind};
use crate::syntax::{Expression, Finish};
use grammar_tables::features::ModeChange;
use std::rc::Rc;

id! {
    /// A [`Matcher`]. Of two that match the same text, the lower wins.
    pub MatcherId
}

/// A literal, a pattern, a trailing context, or something that the lexer adds of itself.
#[derive(Clone, Debug)]
pub struct Matcher {
    /// What it matches.
    pub expression: Rc<Expression>,
    /// Its terminal, unless it is skipped or a context.
    pub terminal: Option<TerminalId>,
    /// What it is.
    pub role: Role,
    /// The start state that it belongs to: that of a mode, or a context's own.
    pub start: usize,
    /// The start state of what must come next, or with `false` must not.
    pub context: Option<(usize, bool)>,
    /// What reads the rest of the token.
    pub finish: Option<Finish>,
    /// What it does to the stack of modes.
    pub mode: Option<ModeChange>,
    /// Whether it matches only where the parser can take it.
    pub is_contextual: bool,
    /// Whether the runtime must do more with it than the DFA can say.
    pub needs_care: bool,
    /// Its place.
    pub origin: Origin,
}

/// What a [`Matcher`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A literal.
    Literal,
    /// A pattern that the user wrote.
    Pattern,
    /// A trailing context.
    Context,
    /// The default skip, or the line break of `%indent`.
    Implied,
}

impl Matcher {
    /// Whether it can give way to a later matcher of the same text.
    pub fn is_conditional(&self) -> bool {
        self.is_contextual || self.context.is_some()
    }

    fn new(
        expression: Rc<Expression>,
        terminal: Option<TerminalId>,
        role: Role,
        origin: Origin,
    ) -> Self {
        Self {
            expression,
            terminal,
            role,
            start: 0,
            context: None,
            finish: None,
            mode: None,
            is_contextual: false,
            needs_care: false,
            origin,
        }
    }
}

/// The matchers, and the number of start states.
pub(super) fn matchers(
    model: &Model,
    diagnostics: &mut Diagnostics,
) -> (IdVec<MatcherId, Matcher>, usize) {
    let lexicon = &model.lexicon;
    let (ranked, contexts) = ranked(model, diagnostics);
    let mut matchers = IdVec::default();
    for (start, own_mode) in lexicon.modes.iter().enumerate() {
        for (matcher, skipped_in) in &ranked {
            let mode = match matcher.terminal {
                Some(terminal) => lexicon.in_mode(start, terminal),
                None => (*skipped_in == own_mode.name).then_some(matcher.mode),
            };
            let Some(mode) = mode else { continue };
            let is = |test: &dyn Fn(TerminalId) -> bool| matcher.terminal.is_some_and(test);
            let mut matcher = Matcher {
                start,
                mode,
                is_contextual: is(&|it| lexicon.contextual.contains(&it)),
                ..matcher.clone()
            };
            matcher.needs_care = matcher.is_conditional()
                || matcher.finish.is_some()
                || matcher.mode.is_some()
                || is(&|it| lexicon.soft.iter().any(|&[keyword, _]| keyword == it));
            matchers.push(matcher);
        }
    }
    let starts = lexicon.modes.len() + contexts.len();
    contexts.into_iter().for_each(|context| _ = matchers.push(context));
    (matchers, starts)
}

/// The matchers of all modes, each with the mode that it is in if it is skipped; and the contexts.
fn ranked<'a>(
    model: &'a Model,
    diagnostics: &mut Diagnostics,
) -> (Vec<(Matcher, &'a str)>, Vec<Matcher>) {
    let grammar = &model.grammar;
    let lexicon = &model.lexicon;
    let implied = |expression, terminal| {
        (Matcher::new(Rc::new(expression), terminal, Role::Implied, grammar.origin), "main")
    };
    let mut ranked = Vec::new();
    let mut contexts = Vec::new();
    ranked.extend(
        lexicon.layout.map(|[newline, ..]| implied(Expression::line_break(), Some(newline))),
    );
    for ignores_case in [false, true] {
        for (id, terminal) in grammar.terminals.entries() {
            if let TerminalKind::Literal(literal) = &terminal.kind
                && literal.ignores_case() == ignores_case
            {
                let exact = || Rc::new(Expression::Text(literal.text.clone()));
                let matcher = Matcher::new(
                    literal.in_any_case.clone().unwrap_or_else(exact),
                    Some(id),
                    Role::Literal,
                    terminal.origin,
                );
                ranked.push((matcher, "main"));
            }
        }
    }
    for (index, (pattern, terminal)) in lexicon.patterns.iter().enumerate() {
        let name = terminal.map_or("%skip", |terminal| &grammar.terminals[terminal].name);
        let Ok(expression) =
            as_token(pattern, name).map_err(|fault| diagnostics.report(pattern.origin, fault))
        else {
            continue;
        };
        let context = pattern.context.as_ref().map(|(context, is_wanted)| {
            let start = lexicon.modes.len() + contexts.len();
            let expression =
                as_context(context).map_err(|fault| diagnostics.report(context.origin, fault));
            let matcher = Matcher::new(
                expression.unwrap_or_else(|()| Rc::new(Expression::Class(Vec::new()))),
                None,
                Role::Context,
                context.origin,
            );
            contexts.push(Matcher { start, ..matcher });
            (start, *is_wanted)
        });
        let matcher = Matcher::new(expression, *terminal, Role::Pattern, pattern.origin);
        let mode = lexicon.skip_changes.get(&index).copied();
        ranked.push((
            Matcher { context, mode, finish: pattern.finish.clone(), ..matcher },
            pattern.mode.as_deref().unwrap_or("main"),
        ));
    }
    ranked
        .extend((!model.settings.keep_whitespace).then(|| implied(Expression::whitespace(), None)));
    (ranked, contexts)
}
