//! Looking at and stepping through Rust tokens.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use std::rc::Rc;
use syn::Lit;

/// The directives that stand in an alternative, and so begin no declaration.
pub(super) const IN_ALTERNATIVES: [&str; 6] =
    ["%prec", "%shift", "%reduce", "%prefer", "%avoid", "%empty"];

#[derive(Clone)]
pub(super) struct Cursor {
    tokens: Rc<[TokenTree]>,
    position: usize,
    /// What to point at when there is no token at all.
    enclosing: Span,
}

impl Cursor {
    pub(super) fn new(stream: TokenStream, enclosing: Span) -> Self {
        let mut tokens = Vec::new();
        flatten(stream, &mut tokens);
        Self { tokens: tokens.into(), position: 0, enclosing }
    }

    pub(super) fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span())
    }

    pub(super) fn position(&self) -> usize {
        self.position
    }

    pub(super) fn rest(&self) -> &[TokenTree] {
        &self.tokens[self.position..]
    }

    /// The tokens that were consumed since it was at `start`.
    pub(super) fn since(&self, start: &Self) -> &[TokenTree] {
        &self.tokens[start.position..self.position]
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.position == self.tokens.len()
    }

    pub(super) fn advance(&mut self) {
        self.skip(1);
    }

    pub(super) fn skip(&mut self, count: usize) {
        self.position = (self.position + count).min(self.tokens.len());
    }

    /// The place of the next token, or of the last one at the end.
    pub(super) fn span(&self) -> Span {
        self.rest().first().or(self.tokens.last()).map_or(self.enclosing, TokenTree::span)
    }

    /// The place of the token that was consumed last.
    pub(super) fn previous_span(&self) -> Span {
        self.tokens[..self.position].last().map_or(self.enclosing, TokenTree::span)
    }

    pub(super) fn describe(&self) -> String {
        match self.rest().first() {
            None => "nothing".to_owned(),
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Brace => "`{`".to_owned(),
                Delimiter::Bracket => "`[`".to_owned(),
                Delimiter::Parenthesis | Delimiter::None => "`(`".to_owned(),
            },
            Some(token) => format!("`{token}`"),
        }
    }

    /// Whether the next tokens are the characters of `punctuation`.
    pub(super) fn at(&self, punctuation: &str) -> bool {
        starts_with(self.rest(), punctuation)
    }

    pub(super) fn eat(&mut self, punctuation: &str) -> bool {
        let found = self.at(punctuation);
        self.skip(if found { punctuation.len() } else { 0 });
        found
    }

    pub(super) fn ident(&self) -> Option<Ident> {
        match self.rest().first() {
            Some(TokenTree::Ident(ident)) => Some(ident.clone()),
            _ => None,
        }
    }

    pub(super) fn word(&self) -> Option<String> {
        word(self.rest().first()?)
    }

    pub(super) fn eat_word(&mut self, wanted: &str) -> bool {
        let found = self.word().is_some_and(|word| word == wanted);
        self.skip(usize::from(found));
        found
    }

    /// The word after a `%`.
    pub(super) fn directive(&self) -> Option<String> {
        if self.at("%") { word(self.rest().get(1)?) } else { None }
    }

    pub(super) fn eat_directive(&mut self, wanted: &str) -> bool {
        let found = self.directive().is_some_and(|word| word == wanted);
        self.skip(if found { 2 } else { 0 });
        found
    }

    pub(super) fn literal(&self) -> Option<Lit> {
        match self.rest().first() {
            Some(TokenTree::Literal(literal)) => Some(Lit::new(literal.clone())),
            _ => None,
        }
    }

    pub(super) fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let group = group(self.rest().first()?, delimiter)?.clone();
        self.advance();
        Some(group)
    }

    pub(super) fn at_parentheses(&self) -> bool {
        self.rest().first().is_some_and(|token| group(token, Delimiter::Parenthesis).is_some())
    }

    /// Whether `name [(…)] [as "label"]` and then `:` or `->` come next.
    pub(super) fn at_rule(&self) -> bool {
        let mut rest = match self.rest() {
            [TokenTree::Ident(_), TokenTree::Group(parameters), rest @ ..]
                if parameters.delimiter() == Delimiter::Parenthesis =>
            {
                rest
            }
            [TokenTree::Ident(_), rest @ ..] => rest,
            _ => return false,
        };
        if let [TokenTree::Ident(keyword), TokenTree::Literal(_), after @ ..] = rest
            && keyword == "as"
        {
            rest = after;
        }
        starts_with(rest, "->") || (starts_with(rest, ":") && !starts_with_colons(rest))
    }

    pub(super) fn at_header(&self) -> bool {
        !self.at_rule() && self.word().is_some_and(|word| word == "pub" || word == "struct")
    }

    /// Whether the rule or declaration in hand is over, with or without its `;`.
    pub(super) fn at_item_end(&self) -> bool {
        let in_rule = |word: String| IN_ALTERNATIVES.iter().any(|known| known[1..] == word);
        let mut past_attributes = self.clone();
        while past_attributes.eat("#") && past_attributes.eat_group(Delimiter::Bracket).is_some() {}
        self.is_at_end()
            || self.at(";")
            || (past_attributes.at("%") && !past_attributes.directive().is_some_and(in_rule))
            || past_attributes.at_rule()
    }
}

pub(super) fn starts_with(tokens: &[TokenTree], punctuation: &str) -> bool {
    tokens.len() >= punctuation.len()
        && punctuation.chars().zip(tokens).all(|(wanted, token)| is_punct(token, wanted))
}

fn starts_with_colons(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(colon), ..] if colon.spacing() == Spacing::Joint)
        && starts_with(tokens, "::")
}

pub(super) fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// The text of an identifier, without any `r#`.
pub(super) fn word(token: &TokenTree) -> Option<String> {
    let TokenTree::Ident(ident) = token else { return None };
    let text = ident.to_string();
    Some(text.strip_prefix("r#").map(str::to_owned).unwrap_or(text))
}

pub(super) fn group(token: &TokenTree, delimiter: Delimiter) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

/// Opens the invisible groups that `macro_rules!` puts around its fragments.
fn flatten(stream: TokenStream, tokens: &mut Vec<TokenTree>) {
    for token in stream {
        match group(&token, Delimiter::None) {
            Some(group) => flatten(group.stream(), tokens),
            None => tokens.push(token),
        }
    }
}
