//! The generic parameters and the `where` clause of `struct Name<…>;`.

use super::cursor::{Cursor, is_punct, word};
use super::types::split_at_commas;
use super::{Generic, GenericKind, Parsed, Reader};
use grammar_core::limits;
use proc_macro2::TokenTree;

impl Reader<'_> {
    pub(super) fn generics(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        if !cursor.at("<") {
            return Ok(());
        }
        let rest = cursor.rest();
        let end = rest.iter().position(|token| is_punct(token, ';')).unwrap_or(rest.len());
        let clause =
            rest[..end].iter().position(|token| word(token).is_some_and(|word| word == "where"));
        let list = &rest[1..clause.unwrap_or(end).max(1)];
        let parts = list
            .split_last()
            .filter(|(last, _)| is_punct(last, '>'))
            .map(|(_, list)| split_at_commas(list));
        let generics: Option<Vec<_>> =
            parts.and_then(|parts| parts.into_iter().map(generic).collect());
        self.fragments.where_clause = rest[clause.unwrap_or(end)..end].iter().cloned().collect();
        let generics = generics.filter(|all| all.len() < limits::GENERICS);
        let generics = generics.ok_or_else(|| {
            self.expected(cursor, "up to 31 generic parameters without defaults, and `;`")
        });
        cursor.skip(end);
        for generic in generics? {
            match generic.name.to_string().replace(' ', "") {
                name if name == "'input" => {
                    self.fragments.input_lifetime = Some(generic.declaration)
                }
                name => {
                    self.grammar.generics.push(name);
                    self.fragments.generics.push(generic);
                }
            }
        }
        Ok(())
    }
}

fn generic(tokens: &[TokenTree]) -> Option<Generic> {
    let (kind, name) = match tokens {
        [quote, TokenTree::Ident(_), ..] if is_punct(quote, '\'') => {
            (GenericKind::Lifetime, &tokens[..2])
        }
        [TokenTree::Ident(keyword), TokenTree::Ident(_), ..] if keyword == "const" => {
            (GenericKind::Const, &tokens[1..2])
        }
        [TokenTree::Ident(_), after @ ..]
            if after.first().is_none_or(|next| is_punct(next, ':')) =>
        {
            (GenericKind::Type, &tokens[..1])
        }
        _ => return None,
    };
    Some(Generic {
        kind,
        name: name.iter().cloned().collect(),
        declaration: tokens.iter().cloned().collect(),
    })
}
