//! What an action does with `$$` and `@$`, and which of its `return`s are its own.
//!
//! syn parses a stand-in for the action, in which each placeholder is a variable. The stand-in is
//! only looked at: the generated code is made of the user's own tokens.
//!
//! Some code has no syntax tree: an action that is half typed, or the arguments of a macro with a
//! syntax of its own. There the tokens next to a placeholder decide, and each pair of brackets
//! inside gets another try.

use super::strings::{is_message, is_standard_string};
use crate::rust::cursor::{group, is_punct, starts_with};
use crate::rust::phrase::parse_whole;
use crate::rust::{Piece, Placeholder};
use grammar_core::collections::Set;
use grammar_core::syntax::Read;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident};
use syn::parse::Parse;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Expr, Stmt, Token};

// The variables of the stand-in.
const RESULT: &str = "__result";
const WHOLE_SPAN: &str = "__whole_span";
const FIRST_VALUE: &str = "__first_value";
const OTHER: &str = "__other";
/// Each `Err` has its number after this, since a syntax tree does not say which token it came from.
const ERR: &str = "__err_";

/// What happens to a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    /// Its value is needed, if only to change it.
    Read,
    /// It gets a new value.
    Assigned,
    /// It is one of several arguments of a macro, so it may be either.
    MacroArgument,
    /// It seems to be read, but in a macro, whose syntax may mean otherwise: `set!($$ <- $1)`.
    ReadInMacro,
}

/// The last change to `@$`.
#[derive(Clone, Copy)]
pub(super) struct SpanChange {
    pub(super) place: Span,
    pub(super) may_be_read: bool,
}

#[derive(Default)]
pub(super) struct Meaning {
    /// In the order of evaluation, so in `$$ = $$ + 1` it is read.
    pub(super) first_use_of_result: Option<Use>,
    pub(super) span_change: Option<SpanChange>,
    /// The dot after which the action breaks off, as it does while a method is being typed.
    pub(super) final_dot: Option<Span>,
    /// The `Err`s that the action itself returns with a string.
    messages: Set<String>,
    /// The expression that it ends in.
    tail: Option<Expr>,
    /// Whether the walk is in a closure, an `async` block or an item, whose `return` is its own.
    is_nested: bool,
    /// Whether the walk is in a loop, where code that stands earlier can run later.
    is_in_loop: bool,
}

impl Meaning {
    pub(super) fn of(pieces: &[Piece]) -> Self {
        let code = stand_in(pieces, &mut 0);
        let mut meaning = Self::default();
        let Some(mut statements) = parse_whole(syn::Block::parse_within, &code) else {
            meaning.final_dot = final_dot(pieces);
            meaning.visit_tokens(code);
            return meaning;
        };
        for statement in &mut statements {
            meaning.visit_stmt_mut(statement);
        }
        meaning.tail = match statements.pop() {
            Some(Stmt::Expr(tail, None)) => Some(tail),
            _ => None,
        };
        meaning
    }

    /// Marks the strings that the action returns as errors.
    pub(super) fn mark_messages(&self, pieces: &mut [Piece]) {
        self.mark_from(pieces, &mut 0);
    }

    /// Counts each `Err` as `stand_in` does.
    fn mark_from(&self, pieces: &mut [Piece], errs: &mut usize) {
        let mut follows_err = false;
        for piece in pieces {
            let is_message = std::mem::take(&mut follows_err);
            match piece {
                Piece::Token(token) if is_err(token) => {
                    follows_err = self.messages.contains(&next_err(errs).to_string());
                }
                Piece::Group(_, _, inner) => {
                    self.mark_from(inner, errs);
                    if is_message {
                        *inner = vec![Piece::Message(std::mem::take(inner))];
                    }
                }
                _ => {}
            }
        }
    }

    /// Whether the action plainly ends in the standard `String`.
    pub(super) fn gives_string(&self, is_of_token: bool) -> bool {
        let is_text = |it: &Expr| is_of_token && variable(it).is_some_and(|it| it == FIRST_VALUE);
        self.tail.as_ref().is_some_and(|tail| is_standard_string(tail, &is_text))
    }

    fn note(&mut self, variable: &Ident, usage: Use) {
        if variable == RESULT {
            self.first_use_of_result.get_or_insert(usage);
        } else if variable == WHOLE_SPAN && usage == Use::Assigned {
            let may_be_read = self.is_in_loop || self.is_nested;
            self.span_change = Some(SpanChange { place: variable.span(), may_be_read });
        } else if let Some(change) = self.span_change.as_mut().filter(|_| variable == WHOLE_SPAN) {
            change.may_be_read = true;
        }
    }

    /// Visits the left side of `=`, which may take a value apart.
    fn visit_assignee(&mut self, target: &mut Expr) {
        if let Some(variable) = variable(target) {
            return self.note(variable, Use::Assigned);
        }
        let parts: Vec<_> = match target {
            Expr::Tuple(tuple) => tuple.elems.iter_mut().collect(),
            Expr::Array(array) => array.elems.iter_mut().collect(),
            Expr::Call(constructor) => constructor.args.iter_mut().collect(),
            Expr::Struct(structure) => structure.fields.iter_mut().map(|it| &mut it.expr).collect(),
            Expr::Paren(inner) => vec![&mut inner.expr],
            place => return self.visit_changed(place),
        };
        for part in parts {
            self.visit_assignee(part);
        }
    }

    /// Visits a place that is changed where it lies, as in `*$$ = 1` or `@$.end += 1`.
    fn visit_changed(&mut self, place: &mut Expr) {
        self.visit_expr_mut(place);
        if let Some(span) = whole_span_in(place) {
            self.note(span, Use::Assigned);
        }
    }

    fn visit_nested(&mut self, visit: impl FnOnce(&mut Self)) {
        let was_nested = std::mem::replace(&mut self.is_nested, true);
        visit(self);
        self.is_nested = was_nested;
    }

    /// Notes `return err(argument)`.
    fn note_return(&mut self, err: &Ident, argument: &Expr) {
        if !self.is_nested && is_message(argument) {
            self.messages.insert(err.to_string());
        }
    }

    /// Visits what stands between brackets whose syntax is not known.
    fn visit_unknown(&mut self, code: TokenStream) {
        if let Some(mut list) = parse_whole(Punctuated::<Expr, Token![,]>::parse_terminated, &code)
        {
            // With several arguments, a macro may well assign one to another.
            let usage = if list.len() > 1 { Use::MacroArgument } else { Use::Read };
            for argument in &mut list {
                match variable(argument) {
                    Some(variable) => self.note(variable, usage),
                    None => self.visit_expr_mut(argument),
                }
            }
        } else if let Some(mut statements) = parse_whole(syn::Block::parse_within, &code) {
            statements.iter_mut().for_each(|statement| self.visit_stmt_mut(statement));
        } else {
            self.visit_tokens(code);
        }
    }

    /// Visits code that has no syntax tree.
    fn visit_tokens(&mut self, code: TokenStream) {
        let tokens: Vec<_> = code.into_iter().collect();
        for index in 0..tokens.len() {
            match &tokens[index..] {
                [TokenTree::Group(group), ..] => self.visit_unknown(group.stream()),
                [TokenTree::Ident(keyword), TokenTree::Ident(err), list, ..]
                    if keyword == "return" =>
                {
                    let argument = group(list, Delimiter::Parenthesis)
                        .and_then(|list| parse_whole(Expr::parse, &list.stream()));
                    argument.inspect(|argument| self.note_return(err, argument));
                }
                [TokenTree::Ident(name), after @ ..] => self.note(name, use_before(after)),
                _ => {}
            }
        }
    }
}

impl VisitMut for Meaning {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        if let Some(variable) = variable(expression) {
            return self.note(variable, Use::Read);
        }
        match expression {
            Expr::Assign(assignment) => {
                self.visit_expr_mut(&mut assignment.right);
                self.visit_assignee(&mut assignment.left);
            }
            Expr::Binary(binary)
                if matches!(binary.op, BinOp::AddAssign(_) | BinOp::SubAssign(_)) =>
            {
                self.visit_expr_mut(&mut binary.right);
                self.visit_changed(&mut binary.left);
            }
            Expr::Reference(reference) if reference.mutability.is_some() => {
                self.visit_changed(&mut reference.expr);
                // Whoever borrows it can read it after the change.
                if let Some(span) = whole_span_in(&reference.expr) {
                    self.note(span, Use::Read);
                }
            }
            Expr::Loop(_) | Expr::While(_) | Expr::ForLoop(_) => {
                let was_in_loop = std::mem::replace(&mut self.is_in_loop, true);
                visit_mut::visit_expr_mut(self, expression);
                self.is_in_loop = was_in_loop;
            }
            Expr::Closure(_) | Expr::Async(_) => {
                self.visit_nested(|meaning| visit_mut::visit_expr_mut(meaning, expression));
            }
            _ => visit_mut::visit_expr_mut(self, expression),
        }
    }

    fn visit_expr_return_mut(&mut self, exit: &mut syn::ExprReturn) {
        if let Some(Expr::Call(call)) = exit.expr.as_deref()
            && let Expr::Path(function) = &*call.func
            && let (Some(err), Some(argument)) = (function.path.segments.last(), call.args.first())
        {
            self.note_return(&err.ident, argument);
        }
        visit_mut::visit_expr_return_mut(self, exit);
    }

    // An item sees no placeholder, and its `return` is its own.
    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let was_unused = self.first_use_of_result.is_none();
        self.visit_unknown(call.tokens.clone());
        if was_unused && self.first_use_of_result == Some(Use::Read) {
            self.first_use_of_result = Some(Use::ReadInMacro);
        }
    }
}

/// The code of `pieces` with a variable for each placeholder.
fn stand_in(pieces: &[Piece], errs: &mut usize) -> TokenStream {
    let mut code = TokenStream::new();
    for piece in pieces {
        match piece {
            Piece::Token(token) if is_err(token) => next_err(errs).to_tokens(&mut code),
            Piece::Token(token) => token.to_tokens(&mut code),
            Piece::Group(delimiter, _, inner) => {
                Group::new(*delimiter, stand_in(inner, errs)).to_tokens(&mut code);
            }
            Piece::Message(inner) => code.extend(stand_in(inner, errs)),
            Piece::Placeholder(placeholder, place) => {
                let name = match placeholder {
                    Placeholder::Result => RESULT,
                    Placeholder::Read(Read::WholeSpan) => WHOLE_SPAN,
                    Placeholder::Read(Read::Value(0)) => FIRST_VALUE,
                    _ => OTHER,
                };
                Ident::new(name, *place).to_tokens(&mut code);
            }
        }
    }
    code
}

fn is_err(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(name) if name == "Err")
}

/// A last dot that is no part of `..`.
fn final_dot(pieces: &[Piece]) -> Option<Span> {
    match pieces {
        [.., Piece::Token(before), _] if is_punct(before, '.') => None,
        [.., Piece::Token(last)] if is_punct(last, '.') => Some(last.span()),
        _ => None,
    }
}

fn next_err(errs: &mut usize) -> Ident {
    *errs += 1;
    format_ident!("{ERR}{errs}")
}

fn variable(expression: &Expr) -> Option<&Ident> {
    match expression {
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    }
}

/// The `@$` that `place` is, or is a field of.
fn whole_span_in(place: &Expr) -> Option<&Ident> {
    let whole = if let Expr::Field(field) = place { &field.base } else { place };
    variable(whole).filter(|&name| name == WHOLE_SPAN)
}

/// What seems to happen to a variable that `after` follows.
fn use_before(after: &[TokenTree]) -> Use {
    if starts_with(after, ",") || starts_with(after, "=>") {
        Use::MacroArgument
    } else if starts_with(after, "=") && !starts_with(after, "==") {
        Use::Assigned
    } else {
        Use::Read
    }
}
