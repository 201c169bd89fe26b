//! Outer attributes, and what kind each is.

use super::cursor::Cursor;
use super::phrase::parse_whole;
use super::{Derive, Reader};
use grammar_core::diagnostic::Fault;
use grammar_core::syntax::AttributesId;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Meta, Token};

/// The lints that stand for the grammar's own warnings.
const GRAMMAR_LINTS: [&str; 4] = ["unused", "dead_code", "deprecated", "warnings"];

/// An outer attribute. A `cfg_attr` is taken apart into one for each that it holds.
#[derive(Clone, Debug)]
pub struct Attribute {
    /// What it does.
    pub kind: AttributeKind,
    /// The predicates of the `cfg_attr`s around it.
    conditions: Vec<TokenStream>,
    /// What stands between its brackets.
    content: TokenStream,
    /// The place of its brackets.
    span: Span,
}

/// What an attribute does.
#[derive(Clone, Debug)]
pub enum AttributeKind {
    /// It documents, with this line unless a macro gives the text.
    Doc(Option<String>),
    /// It derives these traits.
    Derive(Vec<Derive>),
    /// It sets the level of these lints.
    Lint(LintLevel, TokenStream),
    /// Anything else.
    Other,
}

/// The level of a lint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LintLevel {
    /// `allow`.
    Allow,
    /// `expect`.
    Expect,
    /// `warn`, `deny` or `forbid`.
    Report,
}

impl Attribute {
    /// Whether it stands in a `cfg_attr`.
    pub fn is_conditional(&self) -> bool {
        !self.conditions.is_empty()
    }

    /// Its line of documentation, if it is one.
    pub fn doc(&self) -> Option<String> {
        if let AttributeKind::Doc(line) = &self.kind { line.clone() } else { None }
    }

    /// The `cfg` predicate under which it applies.
    pub fn condition(&self) -> TokenStream {
        let conditions = &self.conditions;
        quote!(all(#(#conditions),*))
    }

    /// The same, but `allow` for `expect`. That is for an attribute that goes on several items,
    /// since Rust would expect the lint on each of them.
    pub fn without_expectation(&self) -> Self {
        let AttributeKind::Lint(LintLevel::Expect, lints) = &self.kind else { return self.clone() };
        let allow = Ident::new("allow", self.span);
        Self {
            kind: AttributeKind::Lint(LintLevel::Allow, lints.clone()),
            content: quote!(#allow(#lints)),
            ..self.clone()
        }
    }

    /// Whether it silences the grammar's own warnings. A macro cannot evaluate a condition, so any
    /// is taken to hold.
    pub(super) fn allows_warnings(&self) -> bool {
        let AttributeKind::Lint(LintLevel::Allow | LintLevel::Expect, lints) = &self.kind else {
            return false;
        };
        lints.clone().into_iter().any(|lint| GRAMMAR_LINTS.contains(&lint.to_string().as_str()))
    }

    /// Adds it to `all`, or else the attributes in it if it is a `cfg_attr`.
    fn classify(mut self, all: &mut Vec<Self>) {
        let meta = parse_whole(Meta::parse, &self.content);
        if let Some(Meta::List(list)) = &meta
            && list.path.is_ident("cfg_attr")
            && let Some((condition, inner)) = parse_whole(conditional, &list.tokens)
        {
            self.conditions.push(condition);
            for meta in inner {
                Self { content: meta.to_token_stream(), ..self.clone() }.classify(all);
            }
            return;
        }
        self.kind = meta.as_ref().map_or(AttributeKind::Other, kind_of);
        // Rust does not know that a warning of the grammar's has met the expectation.
        all.push(if self.allows_warnings() { self.without_expectation() } else { self });
    }
}

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut content = self.content.clone();
        for condition in self.conditions.iter().rev() {
            content = quote_spanned!(self.span=> cfg_attr(#condition, #content));
        }
        tokens.extend(quote_spanned!(self.span=> #[#content]));
    }
}

fn kind_of(meta: &Meta) -> AttributeKind {
    let name = meta.path().get_ident().map(Ident::to_string).unwrap_or_default();
    let lint = |level, list: &syn::MetaList| AttributeKind::Lint(level, list.tokens.clone());
    match (name.as_str(), meta) {
        ("doc", Meta::NameValue(syn::MetaNameValue { value: syn::Expr::Lit(value), .. })) => {
            AttributeKind::Doc(match &value.lit {
                syn::Lit::Str(line) => Some(line.value()),
                _ => None,
            })
        }
        ("doc", _) => AttributeKind::Doc(None),
        ("derive", Meta::List(list)) => {
            let paths = comma_separated::<syn::Path>(&list.tokens);
            AttributeKind::Derive(paths.iter().map(Derive::of).collect())
        }
        ("allow", Meta::List(list)) => lint(LintLevel::Allow, list),
        ("expect", Meta::List(list)) => lint(LintLevel::Expect, list),
        ("warn" | "deny" | "forbid", Meta::List(list)) => lint(LintLevel::Report, list),
        _ => AttributeKind::Other,
    }
}

/// The predicate of a `cfg_attr`, and its attributes. A predicate such as `true` is no [`Meta`].
fn conditional(input: ParseStream<'_>) -> syn::Result<(TokenStream, Punctuated<Meta, Token![,]>)> {
    let mut condition = TokenStream::new();
    while input.parse::<Option<Token![,]>>()?.is_none() {
        input.parse::<TokenTree>()?.to_tokens(&mut condition);
    }
    Ok((condition, Punctuated::parse_terminated(input)?))
}

/// Nothing if there is a mistake, which is then Rust's to report.
fn comma_separated<T: Parse>(code: &TokenStream) -> Vec<T> {
    let list = parse_whole(Punctuated::<T, Token![,]>::parse_terminated, code);
    list.into_iter().flatten().collect()
}

impl Reader<'_> {
    pub(super) fn attributes(&mut self, cursor: &mut Cursor) -> Vec<Attribute> {
        let mut attributes = Vec::new();
        while let Some(brackets) = eat_attribute(cursor) {
            if Cursor::inside(&brackets).eat_word("cfg") {
                let place = "goes on the whole `grammar!`, not on a part of it";
                self.fail(brackets.span(), Fault::Misplaced { what: "`cfg`", place });
                continue;
            }
            let written = Attribute {
                kind: AttributeKind::Other,
                conditions: Vec::new(),
                content: brackets.stream(),
                span: brackets.span(),
            };
            written.classify(&mut attributes);
        }
        attributes
    }

    pub(super) fn keep_attributes(&mut self, attributes: Vec<Attribute>) -> Option<AttributesId> {
        (!attributes.is_empty()).then(|| self.fragments.attributes.push(attributes))
    }
}

fn eat_attribute(cursor: &mut Cursor) -> Option<Group> {
    let mut ahead = cursor.clone();
    let brackets = if ahead.eat("#") { ahead.eat_group(Delimiter::Bracket)? } else { return None };
    *cursor = ahead;
    Some(brackets)
}
