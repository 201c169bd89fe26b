//! Finding `$$`, `$1`, `$name` and their `@` twins in an action.
//!
//! The work is on tokens, not on parsed Rust, so it reaches into macro calls and copes with
//! half-typed code.

use super::cursor::{group, is_punct, starts_with, word};
use super::{Code, Piece, Placeholder, Reader};
use grammar_core::diagnostic::{Fault, Origin, closest};
use grammar_core::syntax::{Action, Atom, Read, SnippetId, Term, TermKind};
use proc_macro2::{Delimiter, Group, Literal, Punct, Spacing, Span, TokenTree};

/// The words after which an expression can start. After any other word, `@` binds a pattern.
const BEFORE_EXPRESSION: [&str; 9] =
    ["return", "break", "in", "if", "while", "match", "else", "mut", "yield"];

/// What an action can refer to.
#[derive(Clone, Copy)]
pub(super) enum Scope<'a> {
    Token,
    External(SnippetId),
    Terms(&'a [Term]),
}

impl Reader<'_> {
    pub(super) fn action(&mut self, body: &Group, scope: Scope<'_>) -> Action {
        let mut scan = Scan {
            reader: self,
            scope,
            reads: Vec::new(),
            result: None,
            assigns_result: false,
            takes_notes: false,
        };
        let pattern = if let Scope::External(pattern) = scope { Some(pattern) } else { None };
        if pattern.is_some() {
            scan.read(Read::Value(0), Span::call_site());
        }
        let mut pieces = scan.pieces(body, false);
        // `…; $$` is the same as `…;`.
        if let [.., before, Piece::Placeholder(Placeholder::Result, _)] = pieces.as_slice()
            && ends_statement(before)
        {
            pieces.pop();
        }
        let reads_first = scan.reads.iter().any(|&(read, _)| read == Read::Value(0));
        let has_first = matches!(scope, Scope::Terms([_, ..]));
        let unassigned = scan.result.filter(|_| !scan.assigns_result && !reads_first && has_first);
        if let Some(span) = unassigned {
            scan.read(Read::Value(0), span);
        }
        let Scan { reads, result, takes_notes, .. } = scan;
        let code = Code {
            span: body.span(),
            pieces,
            result,
            starts_with_first: unassigned.is_some(),
            pattern,
            takes_notes,
        };
        Action { code: self.fragments.code.push(code), reads }
    }
}

struct Scan<'a, 'diagnostics> {
    reader: &'a mut Reader<'diagnostics>,
    scope: Scope<'a>,
    reads: Vec<(Read, Origin)>,
    result: Option<Span>,
    assigns_result: bool,
    takes_notes: bool,
}

impl Scan<'_, '_> {
    fn pieces(&mut self, brackets: &Group, in_macro: bool) -> Vec<Piece> {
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
                    let mut nested = self.pieces(inner, in_macro);
                    if ends_with(before, &["return", "Err"]) && is_string(inner) {
                        nested = vec![Piece::Message(nested)];
                    }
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
        let [TokenTree::Punct(sigil), target, after @ ..] = rest else { return false };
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
                self.assigns_result |= is_assigned(before, after);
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

    fn read(&mut self, read: Read, span: Span) -> Placeholder {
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

/// Whether a `$$` between these tokens may be the target of an assignment, alone or in a tuple.
fn is_assigned(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_alone =
        |neighbour: Option<&TokenTree>| neighbour.is_none_or(|token| is_punct(token, ','));
    let in_tuple =
        is_alone(before.last()) && is_alone(after.first()) && before.len() + after.len() > 0;
    in_tuple || (starts_with(after, "=") && !starts_with(after, "=="))
}

fn ends_statement(piece: &Piece) -> bool {
    match piece {
        Piece::Token(token) => is_punct(token, ';'),
        piece => matches!(piece, Piece::Group(Delimiter::Brace, ..)),
    }
}

/// Whether `argument` plainly is a string: a literal, `format!(…)` or `….to_string()`.
fn is_string(argument: &Group) -> bool {
    let tokens: Vec<_> = argument.stream().into_iter().collect();
    match tokens.as_slice() {
        [TokenTree::Literal(literal)] => literal.to_string().ends_with(['"', '#']),
        [before @ .., last] if group(last, Delimiter::Parenthesis).is_some() => {
            (before.len() == 2 && ends_with(before, &["format", "!"]))
                || ends_with(before, &[".", "to_string"])
        }
        _ => false,
    }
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
