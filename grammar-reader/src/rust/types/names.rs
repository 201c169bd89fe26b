//! The names in a type that the grammar may have given a meaning: derived types, generic parameters
//! and the parameters of templates.
//!
//! As in Rust, only the first segment of a path is looked up in the scope. So neither
//! `time::Duration` nor `Iterator<Item = u8>` mentions a type `Duration` or `Item`.

use super::unparsed::visit_types_in;
use grammar_core::syntax::{Mention, Usage};
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};

/// The names in whatever `visit` sends the walk through, in order.
pub(in crate::rust) fn mentions_in(visit: impl FnOnce(&mut Names<'_>)) -> Vec<Mention> {
    let mut mentions = Vec::new();
    let note = &mut |mention| {
        mentions.push(mention);
        None
    };
    visit(&mut Names { found: note, is_verbatim: false });
    mentions
}

/// Puts the type that `replacement` gives for a name in its place.
pub(super) fn replace(
    written: &mut syn::Type,
    replacement: &dyn Fn(&Mention) -> Option<TokenStream>,
) {
    let found = &mut |mention| replacement(&mention);
    Names { found, is_verbatim: false }.visit_type_mut(written);
}

/// A walk through the names.
pub(in crate::rust) struct Names<'a> {
    /// Is told of each, and may give a type to put in its place.
    found: &'a mut dyn FnMut(Mention) -> Option<TokenStream>,
    /// Whether a name without arguments is complete here. A function's signature elides lifetimes
    /// in its own way, and a macro may want a plain name.
    is_verbatim: bool,
}

impl Names<'_> {
    fn mention(&self, written: &syn::TypePath) -> Option<Mention> {
        if written.qself.is_some() || written.path.leading_colon.is_some() {
            return None;
        }
        let segments: Vec<_> = written.path.segments.iter().collect();
        let (segment, usage) = match segments[..] {
            [only] if only.arguments.is_none() && !self.is_verbatim => (only, Usage::Bare),
            [only] => (only, Usage::Complete { arguments: count_arguments(only) }),
            [module, name] if module.ident == "self" => (name, Usage::InThisModule),
            [first, ..] => (first, Usage::Qualifier),
            [] => return None,
        };
        Some(Mention { name: segment.ident.unraw().to_string(), usage })
    }

    fn verbatim(&mut self, visit: impl FnOnce(&mut Self)) {
        let was_verbatim = std::mem::replace(&mut self.is_verbatim, true);
        visit(self);
        self.is_verbatim = was_verbatim;
    }
}

impl VisitMut for Names<'_> {
    fn visit_type_mut(&mut self, written: &mut syn::Type) {
        let syn::Type::Path(path) = written else {
            return visit_mut::visit_type_mut(self, written);
        };
        let replacement = self.mention(path).and_then(|mention| (self.found)(mention));
        self.visit_type_path_mut(path);
        let Some(replacement) = replacement else { return };
        let members: Vec<_> = path.path.segments.iter().skip(1).collect();
        *written = syn::Type::Verbatim(if members.is_empty() {
            Group::new(Delimiter::None, replacement).into_token_stream()
        } else {
            quote!(<#replacement> #(::#members)*)
        });
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut syn::Lifetime) {
        (self.found)(Mention { name: lifetime.to_string(), usage: Usage::Bare });
    }

    fn visit_type_fn_ptr_mut(&mut self, function: &mut syn::TypeFnPtr) {
        self.verbatim(|names| visit_mut::visit_type_fn_ptr_mut(names, function));
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        signature: &mut syn::ParenthesizedGenericArguments,
    ) {
        self.verbatim(|names| {
            visit_mut::visit_parenthesized_generic_arguments_mut(names, signature);
        });
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        self.verbatim(|names| call.tokens = visit_types_in(&call.tokens, names));
    }

    // A const parameter in an array's length reads as a type, and so does `size_of::<T>`.
    fn visit_expr_mut(&mut self, value: &mut syn::Expr) {
        self.verbatim(|names| {
            *value = syn::Expr::Verbatim(visit_types_in(&value.to_token_stream(), names));
        });
    }
}

/// The generic arguments of `segment`, lifetimes apart.
fn count_arguments(segment: &syn::PathSegment) -> usize {
    let syn::PathArguments::AngleBracketed(list) = &segment.arguments else { return 0 };
    list.args.iter().filter(|it| !matches!(it, syn::GenericArgument::Lifetime(_))).count()
}
