//! Finding `$$`, `$1`, `$name` and their `@` twins among the tokens of an action.

use super::Scope;
use crate::rust::cursor::{is_punct, starts_with, word};
use crate::rust::{Piece, Placeholder, Reader};
use grammar_core::diagnostic::{Fault, Origin, closest};
use grammar_core::syntax::{Atom, Read, Term, TermKind};
use proc_macro2::{Delimiter, Group, Literal, Punct, Spacing, Span, TokenTree};

/// The words after which an expression can start. After any other word, `@` binds a pattern.
const BEFORE_EXPRESSION: [&str; 9] =
    ["return", "break", "in", "if", "while", "match", "else", "mut", "yield"];

/// A pass over one action.
pub(super) struct Scan<'a, 'diagnostics> {
    reader: &'a mut Reader<'diagnostics>,
    scope: Scope<'a>,
    /// What the action reads, each with its first mention.
    pub(super) reads: Vec<(Read, Origin)>,
    /// Its first `$$`.
    pub(super) result: Option<Span>,
    /// Whether it has `$report` or `$resume`.
    pub(super) takes_notes: bool,
}

impl<'a, 'diagnostics> Scan<'a, 'diagnostics> {
    pub(super) fn new(reader: &'a mut Reader<'diagnostics>, scope: Scope<'a>) -> Self {
        Self { reader, scope, reads: Vec::new(), result: None, takes_notes: false }
    }

    pub(super) fn pieces(&mut self, body: &Group) -> Vec<Piece> {
        self.pieces_in(body, false)
    }

    fn pieces_in(&mut self, brackets: &Group, in_macro: bool) -> Vec<Piece> {
        let tokens: Vec<_> = brackets.stream().into_iter().collect();
        let mut pieces = Vec::new();
        let mut index = 0;
        while index < tokens.len() {
            let (before, rest) = tokens.split_at(index);
            if self.placeholder(before, rest, in_macro, &mut pieces) {
                index += 2;
                continue;
            }
            pieces.push(match &rest[0] {
                // A macro that is defined here has `$` names of its own.
                TokenTree::Group(inner) if !ends_with(before, &["macro_rules", "!", ""]) => {
                    let in_macro = in_macro || ends_with(before, &["", "!"]);
                    let nested = self.pieces_in(inner, in_macro);
                    if needs_parentheses(inner) {
                        Piece::Group(
                            Delimiter::Parenthesis,
                            Span::call_site().located_at(inner.span()),
                            nested,
                        )
                    } else {
                        Piece::Group(inner.delimiter(), inner.span(), nested)
                    }
                }
                token => Piece::Token(token.clone()),
            });
            index += 1;
        }
        pieces
    }

    /// If `rest` starts with the two tokens of a placeholder, adds it to `pieces`.
    fn placeholder(
        &mut self,
        before: &[TokenTree],
        rest: &[TokenTree],
        in_macro: bool,
        pieces: &mut Vec<Piece>,
    ) -> bool {
        let [TokenTree::Punct(sigil), target, ..] = rest else { return false };
        let (sigil, span) = (sigil.as_char(), target.span());
        let read = match sigil {
            '$' => Read::Value,
            '@' if !binds_pattern(before) => Read::Span,
            _ => return false,
        };
        let mut field = Vec::new();
        let found = match target {
            _ if is_punct(target, '$') && sigil == '$' => {
                self.result.get_or_insert(span);
                pieces.push(Piece::Placeholder(Placeholder::Result, span));
                return true;
            }
            _ if is_punct(target, '$') => Ok(Read::WholeSpan),
            TokenTree::Literal(literal) => {
                let text = literal.to_string();
                // Rust reads `$1.0` as `$` and a float.
                let (number, index) =
                    text.split_once('.').map_or((&*text, None), |(a, b)| (a, Some(b)));
                field = index.map(|index| field_access(index, span)).unwrap_or_default();
                self.numbered(sigil, number).map(read)
            }
            TokenTree::Ident(name) => match self.named(sigil, &word(target).unwrap_or_default()) {
                // Macros use `@word` to mark their internal rules.
                Err(_) if sigil == '@' && in_macro => return false,
                Err(_) if sigil == '$' && (name == "report" || name == "resume") => {
                    self.takes_notes = true;
                    let placeholder =
                        if name == "report" { Placeholder::Report } else { Placeholder::Resume };
                    pieces.push(Piece::Placeholder(placeholder, span));
                    return true;
                }
                found => found.map(read),
            },
            _ => return false,
        };
        let placeholder = match found {
            Ok(read) => self.read(read, span),
            Err(fault) => {
                let start = self.reader.fragments.origin(rest[0].span());
                let origin = start.to(self.reader.fragments.origin(span));
                self.reader.fail_at(origin, fault);
                Placeholder::Unresolved
            }
        };
        pieces.push(Piece::Placeholder(placeholder, span));
        pieces.append(&mut field);
        true
    }

    pub(super) fn read(&mut self, read: Read, span: Span) -> Placeholder {
        if !self.reads.iter().any(|&(known, _)| known == read) {
            self.reads.push((read, self.reader.fragments.origin(span)));
        }
        Placeholder::Read(read)
    }

    fn numbered(&self, sigil: char, number: &str) -> Result<usize, Fault> {
        let reference = format!("{sigil}{number}");
        match (self.scope, number.parse::<usize>()) {
            (Scope::Terms(terms), Ok(position @ 1..)) if position <= terms.len() => {
                Ok(position - 1)
            }
            (Scope::Terms(terms), _) => {
                Err(Fault::NoSuchPosition { reference, symbols: terms.len() })
            }
            (Scope::External(_), _) => Err(Fault::NoSuchName { reference, suggestion: None }),
            (Scope::Token, _) => {
                Err(Fault::NoSuchName { reference, suggestion: Some(format!("{sigil}text")) })
            }
        }
    }

    /// A name in brackets, or else, as in Bison, the name of the symbol itself.
    fn named(&self, sigil: char, name: &str) -> Result<usize, Fault> {
        let names: Vec<Option<&str>> = match self.scope {
            Scope::External(_) => Vec::new(),
            Scope::Token => vec![Some("text")],
            Scope::Terms(terms) if terms.iter().any(|term| given_name(term) == Some(name)) => {
                terms.iter().map(given_name).collect()
            }
            Scope::Terms(terms) => {
                terms.iter().map(|term| given_name(term).or_else(|| own_name(term))).collect()
            }
        };
        let reference = format!("{sigil}{name}");
        let mut positions = (0..names.len()).filter(|&position| names[position] == Some(name));
        match (positions.next(), positions.next()) {
            (Some(position), None) => Ok(position),
            (Some(_), Some(_)) => Err(Fault::AmbiguousName { reference }),
            (None, _) => {
                let suggestion = closest(name, names.iter().flatten().copied());
                let suggestion = suggestion.map(|name| format!("{sigil}{name}"));
                Err(Fault::NoSuchName { reference, suggestion })
            }
        }
    }
}

fn given_name(term: &Term) -> Option<&str> {
    term.name.as_ref().map(|name| name.text.as_str())
}

fn own_name(term: &Term) -> Option<&str> {
    match &term.kind {
        TermKind::Atom(Atom::Name(name)) => Some(&name.text),
        _ => None,
    }
}

/// Whether `tokens` end in these words, where `""` is any identifier.
fn ends_with(tokens: &[TokenTree], words: &[&str]) -> bool {
    let matches = |(token, &wanted): (&TokenTree, &&str)| match token {
        TokenTree::Ident(ident) => wanted.is_empty() || ident == wanted,
        TokenTree::Punct(punct) => wanted.starts_with(punct.as_char()),
        _ => false,
    };
    tokens.len() >= words.len()
        && tokens[tokens.len() - words.len()..].iter().zip(words).all(matches)
}

fn binds_pattern(before: &[TokenTree]) -> bool {
    ends_with(before, &[""])
        && !ends_with(before, &["'", ""])
        && !BEFORE_EXPRESSION.iter().any(|keyword| ends_with(before, &[keyword]))
}

/// `.index`, or just the dot where Rust read `1.` as a float.
fn field_access(index: &str, span: Span) -> Vec<Piece> {
    let dot = TokenTree::from(Punct::new('.', Spacing::Alone));
    let index = index.parse().ok().map(|index| TokenTree::from(Literal::usize_unsuffixed(index)));
    let located = |mut token: TokenTree| {
        token.set_span(span);
        Piece::Token(token)
    };
    [dot].into_iter().chain(index).map(located).collect()
}

/// Whether `fragment` comes from a `macro_rules!` and has an operator. Rust ignores the invisible
/// brackets around it once they have been through a procedural macro.
fn needs_parentheses(fragment: &Group) -> bool {
    let tokens: Vec<_> = fragment.stream().into_iter().collect();
    let count = |wanted: &str| {
        tokens.iter().filter(|it| wanted.chars().any(|one| is_punct(it, one))).count()
    };
    let has_word =
        |wanted: &[&str]| tokens.iter().filter_map(word).any(|it| wanted.contains(&&*it));
    let has_operator = count("+-*/%^|&=") > 0
        || count("<") != count(">")
        || has_word(&["as"])
        || starts_with(&tokens, "!")
        || tokens.windows(2).any(|pair| starts_with(pair, ".."));
    let is_statement = count(";#") > 0 || has_word(&["let", "fn", "impl"]);
    fragment.delimiter() == Delimiter::None && has_operator && !is_statement
}
