//! The generic parameters and the `where` clause of `struct Name<…>;`.

use super::cursor::Cursor;
use super::phrase::Phrase;
use super::types::{mentions_in, named_type};
use super::{Parsed, Reader};
use grammar_core::limits;
use grammar_core::model::Generics;
use grammar_core::syntax::{self, Mention};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::visit_mut::VisitMut;
use syn::{GenericParam, TypeParamBound, WherePredicate};

/// Standard traits that have no associated type, and that no type asks of its parameters in order
/// to exist or to be compared.
const INCIDENTAL_TRAITS: [&str; 12] = [
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Display",
    "PartialEq",
    "PartialOrd",
    "Send",
    "Sync",
    "From",
    "Into",
    "AsRef",
];

/// A generic parameter.
#[derive(Debug)]
pub struct Generic {
    /// Its kind.
    pub kind: GenericKind,
    /// Its name.
    pub name: TokenStream,
    /// Its declaration, without bounds.
    pub unbounded: TokenStream,
    /// Its declaration as written.
    pub declaration: TokenStream,
}

/// A kind of generic parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GenericKind {
    /// `'a`.
    Lifetime,
    /// `T`.
    Type,
    /// `const N`.
    Const,
}

/// One bound, so that `T: A + B` is two.
#[derive(Debug)]
pub struct Bound {
    /// As a `where` clause has it.
    pub predicate: TokenStream,
    /// The generic parameters in it, on both sides of its colon.
    pub generics: Generics,
    /// Which of the derived types that take its parameters keep it.
    pub kept_by: KeptBy,
}

/// The derived types that keep a bound. Whoever uses such a type must repeat the bound, so one from
/// the `where` clause is kept only where it may be needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeptBy {
    /// All.
    All,
    /// Those with a field whose type may need it.
    ThoseInNeed,
    /// None.
    Nothing,
}

/// Where a bound is written.
#[derive(Clone, Copy)]
enum Position {
    Inline,
    WhereClause,
}

impl Reader<'_> {
    pub(super) fn generics(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        if !cursor.at("<") {
            return Ok(());
        }
        let start = cursor.clone();
        let Ok(generics) = self.phrase(cursor, Phrase::Generics, with_where_clause) else {
            // Otherwise `T: Bound` would be taken for a rule.
            while !(cursor.is_at_end() || cursor.at(";")) {
                cursor.advance();
            }
            return Err(super::Reported);
        };
        if generics.params.len() >= limits::GENERICS || generics.params.iter().any(has_default) {
            return Err(self.expected(&start, "up to 31 generic parameters without defaults"));
        }
        for parameter in &generics.params {
            self.generic_parameter(parameter);
        }
        // A bound can name a later parameter.
        for parameter in &generics.params {
            self.inline_bounds(parameter);
        }
        for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
            if let WherePredicate::Type(syn::PredicateType {
                lifetimes, bounded_ty, bounds, ..
            }) = predicate
            {
                for bound in bounds {
                    self.bound(lifetimes.as_ref(), bounded_ty, bound, Position::WhereClause);
                }
            }
        }
        self.fragments.where_clause = generics.where_clause.into_token_stream();
        Ok(())
    }

    fn generic_parameter(&mut self, parameter: &GenericParam) {
        let declaration = parameter.to_token_stream();
        let (kind, name, text) = match parameter {
            GenericParam::Lifetime(it) if it.lifetime.ident == "input" => {
                self.fragments.input_lifetime = Some(declaration);
                return;
            }
            GenericParam::Lifetime(it) => {
                (GenericKind::Lifetime, it.lifetime.to_token_stream(), it.lifetime.to_string())
            }
            GenericParam::Type(it) => {
                (GenericKind::Type, it.ident.to_token_stream(), it.ident.unraw().to_string())
            }
            GenericParam::Const(it) => {
                (GenericKind::Const, it.ident.to_token_stream(), it.ident.unraw().to_string())
            }
        };
        let unbounded = if kind == GenericKind::Const { declaration.clone() } else { name.clone() };
        self.grammar.generics.push(syntax::Generic { name: text, trait_arguments: Vec::new() });
        self.fragments.generics.push(Generic { kind, name, unbounded, declaration });
    }

    fn inline_bounds(&mut self, parameter: &GenericParam) {
        match parameter {
            // What `'input` outlives concerns the parse, and not its result.
            GenericParam::Lifetime(it) if it.lifetime.ident == "input" => {}
            GenericParam::Lifetime(syn::LifetimeParam { lifetime, bounds, .. }) => {
                for outlived in bounds {
                    let mentions = mentions_in(|names| {
                        names.visit_lifetime_mut(&mut lifetime.clone());
                        names.visit_lifetime_mut(&mut outlived.clone());
                    });
                    let predicate = quote!(#lifetime: #outlived);
                    let generics = self.generics_among(&mentions);
                    self.fragments.bounds.push(Bound { predicate, generics, kept_by: KeptBy::All });
                }
            }
            GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                let subject = named_type(ident.clone());
                for bound in bounds {
                    self.bound(None, &subject, bound, Position::Inline);
                }
            }
            GenericParam::Const(_) => {}
        }
    }

    /// Notes `for<binder> subject: bound`.
    fn bound(
        &mut self,
        binder: Option<&syn::BoundLifetimes>,
        subject: &syn::Type,
        bound: &TypeParamBound,
        position: Position,
    ) {
        let in_subject = mentions_in(|names| names.visit_type_mut(&mut subject.clone()));
        let in_bound = mentions_in(|names| names.visit_type_param_bound_mut(&mut bound.clone()));
        let need = match bound {
            // Without `?Sized` a derived type would ask more than the parser does.
            TypeParamBound::Trait(it) if it.maybe.is_some() => KeptBy::All,
            TypeParamBound::Trait(it) if !is_incidental(&it.path) => KeptBy::ThoseInNeed,
            // Rust infers what a field's type must outlive.
            _ => KeptBy::Nothing,
        };
        if let ([only], KeptBy::ThoseInNeed) = (in_subject.as_slice(), need)
            && let Some(generic) = self.grammar.generics.iter_mut().find(|it| it.name == only.name)
        {
            generic.trait_arguments.extend(in_bound.iter().map(|it| it.name.clone()));
        }
        self.fragments.bounds.push(Bound {
            predicate: quote!(#binder #subject: #bound),
            generics: self.generics_among(&[in_subject, in_bound].concat()),
            kept_by: match position {
                Position::Inline => KeptBy::All,
                Position::WhereClause => need,
            },
        });
    }

    fn generics_among(&self, mentions: &[Mention]) -> Generics {
        let named =
            mentions.iter().filter_map(|it| Generics::named(&it.name, &self.grammar.generics));
        named.fold(Generics::default(), Generics::union)
    }
}

fn with_where_clause(input: ParseStream<'_>) -> syn::Result<syn::Generics> {
    let mut generics: syn::Generics = input.parse()?;
    generics.where_clause = input.parse()?;
    Ok(generics)
}

fn has_default(parameter: &GenericParam) -> bool {
    match parameter {
        GenericParam::Lifetime(_) => false,
        GenericParam::Type(it) => it.default.is_some(),
        GenericParam::Const(it) => it.default.is_some(),
    }
}

fn is_incidental(path: &syn::Path) -> bool {
    path.segments.last().is_some_and(|last| INCIDENTAL_TRAITS.iter().any(|name| last.ident == name))
}
