//! Each action as a function of what it reads.
//!
//! The user's tokens keep their spans, so Rust's errors and lints point into the action.

use crate::Emitter;
use crate::names::numbered;
use grammar_core::model::{Action, ActionId};
use grammar_core::syntax::Read;
use grammar_reader::rust::{Code, Parameter, Passing, Piece, Placeholder, ResultStart};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

impl Emitter<'_> {
    pub(crate) fn actions(&self) -> TokenStream {
        self.model.values.actions.entries().map(|(id, action)| self.action(id, action)).collect()
    }

    /// What every hidden function takes: the `%param`s, and the notes if any action needs them.
    pub(crate) fn inner_parameters(&self) -> TokenStream {
        let (private, parameters, (error, _)) =
            (&self.private, self.declared_parameters(), self.error_types());
        let notes = self.takes_notes.then(|| quote!(__notes: &mut #private::Notes<#error>,));
        quote!(#parameters #notes)
    }

    /// The same as arguments.
    pub(crate) fn inner_arguments(&self) -> TokenStream {
        let (arguments, notes) =
            (self.parameter_arguments(), self.takes_notes.then(|| quote!(__notes,)));
        quote!(#arguments #notes)
    }

    /// The `%param`s as hidden functions take them.
    pub(crate) fn declared_parameters(&self) -> TokenStream {
        let declare = |Parameter { name, value_type, passing }: &Parameter| match passing {
            Passing::Reborrowed => quote!(#[allow(unused_variables)] #name: #value_type,),
            Passing::Lent => {
                let slot = slot(name);
                quote!(#slot: &mut ::core::option::Option<#value_type>,)
            }
        };
        self.fragments.parameters.iter().map(declare).collect()
    }

    /// The `%param`s as one hidden function passes them to another.
    pub(crate) fn parameter_arguments(&self) -> TokenStream {
        let names = self.fragments.parameters.iter().map(|parameter| match parameter.passing {
            Passing::Reborrowed => parameter.name.clone(),
            Passing::Lent => slot(&parameter.name),
        });
        quote!(#(#names,)*)
    }

    fn action(&self, id: ActionId, action: &Action) -> TokenStream {
        let code = &self.fragments.code[action.code];
        let body = Body { emitter: self, action, code };
        let reads = action.reads.iter().map(|(read, _, value_type)| {
            let (variable, value_type) = (body.variable(*read, None), self.rust_type(value_type));
            quote!(#[allow(unused_mut)] mut #variable: #value_type)
        });
        let (result, (_, error)) = (self.rust_type(&action.result), self.error_types());
        let returns = quote!(::core::result::Result<#result, #error>);
        let statements = self.with_lent_parameters(body.statements(&result), &returns);
        let head = self.signature(&numbered("action", id), &quote!(#(#reads),*), &returns);
        let lints = self.action_lints(action);
        let inline = crate::driver::inline_among(self.model.values.actions.len());
        quote! {
            #lints
            #inline
            #head { #statements }
        }
    }

    /// An owned `%param` has its declared type in the action, and goes back however that ends.
    fn with_lent_parameters(&self, statements: TokenStream, returns: &TokenStream) -> TokenStream {
        let private = &self.private;
        let lent = self.fragments.parameters.iter().filter(|it| it.passing == Passing::Lent);
        let (names, slots): (Vec<_>, Vec<_>) = lent.map(|it| (&it.name, slot(&it.name))).unzip();
        if names.is_empty() {
            return statements;
        }
        quote! {
            #(#[allow(unused_mut)] let mut #names = #private::lend(#slots);)*
            let __outcome = (|| -> #returns { #statements })();
            #(*#slots = ::core::option::Option::Some(#names);)*
            __outcome
        }
    }
}

pub(crate) fn slot(parameter: &Ident) -> Ident {
    format_ident!("__slot_{}", parameter, span = Span::call_site())
}

struct Body<'a> {
    emitter: &'a Emitter<'a>,
    action: &'a Action,
    code: &'a Code,
}

impl Body<'_> {
    fn statements(&self, result_type: &TokenStream) -> TokenStream {
        let mut tokens = self.tokens(&self.code.pieces);
        if let Some(dot) = self.code.final_dot {
            // Rust reports the syntax error, and a wrong type would be its consequence. All before
            // the dot must stay as it is, since an editor compares it with the code for `.name`.
            let private = &self.emitter.private;
            tokens.extend(quote_spanned!(Span::call_site().located_at(dot)=> ;));
            tokens.extend(quote!(return #private::faulty_grammar()));
        }
        let mut block = Group::new(Delimiter::Brace, tokens);
        // Marked as generated, or Rust would call the braces unnecessary.
        block.set_span(Span::call_site().located_at(self.code.span));
        let result = self.result(None);
        let run = if self.code.result.is_some() {
            let first = self.starts_with_first().then(|| self.variable(Read::Value(0), None));
            let first = first.into_iter();
            quote! {
                #[allow(unused_mut, unused_assignments)]
                let mut #result: #result_type #(= #first)*;
                let _: () = #block;
            }
        } else {
            quote!(let #result: #result_type = #block;)
        };
        let bindings = self.code.pattern.map(|pattern| {
            let is_guard = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "if");
            let pattern = self.emitter.fragments.snippets[pattern].clone().into_iter().take_while(|token| !is_guard(token));
            let (token, private) = (self.variable(Read::Value(0), None), &self.emitter.private);
            quote!(#[allow(irrefutable_let_patterns, unused_parens)] let (#(#pattern)*) = #token else { #private::out_of_step() };)
        });
        quote!(#bindings #run #[allow(unreachable_code)] return ::core::result::Result::Ok(#result);)
    }

    fn starts_with_first(&self) -> bool {
        match self.code.result_start {
            ResultStart::Unset => false,
            ResultStart::First => true,
            ResultStart::FirstIfItFits => (self.action.reads.iter())
                .any(|(read, _, first)| *read == Read::Value(0) && *first == self.action.result),
        }
    }

    fn tokens(&self, pieces: &[Piece]) -> TokenStream {
        let mut tokens = TokenStream::new();
        for piece in pieces {
            match *piece {
                Piece::Token(ref token) => token.to_tokens(&mut tokens),
                Piece::Group(delimiter, span, ref inner) => {
                    let mut group = Group::new(delimiter, self.tokens(inner));
                    group.set_span(span);
                    group.to_tokens(&mut tokens);
                }
                Piece::Message(ref message) => {
                    let message = self.tokens(message);
                    tokens.extend(quote!(::core::convert::From::from(#message)));
                }
                Piece::Placeholder(Placeholder::Result, at) => {
                    self.result(Some(at)).to_tokens(&mut tokens)
                }
                Piece::Placeholder(Placeholder::Read(read), at) => {
                    self.variable(read, Some(at)).to_tokens(&mut tokens)
                }
                Piece::Placeholder(which @ (Placeholder::Report | Placeholder::Resume), at) => {
                    let method = match (which, &self.emitter.fragments.error_type) {
                        (Placeholder::Report, Some(_)) => "report",
                        (Placeholder::Report, None) => "report_message",
                        _ => "resume",
                    };
                    let (notes, method) = (
                        Ident::new("__notes", Span::call_site().located_at(at)),
                        Ident::new(method, at),
                    );
                    tokens.extend(quote!(#notes.#method));
                }
                Piece::Placeholder(Placeholder::Unresolved, _) => {
                    let (private, unknown) = (&self.emitter.private, self.emitter.unknown_type());
                    tokens.extend(quote!(#private::faulty_grammar::<#unknown>()));
                }
            }
        }
        tokens
    }

    fn result(&self, at: Option<Span>) -> Ident {
        let first_use = self.code.result.unwrap_or_else(Span::call_site);
        Ident::new("__result", at.map_or(first_use, |at| first_use.located_at(at)))
    }

    /// Every mention takes the hygiene of the first, since a `macro_rules!` may mix contexts.
    fn variable(&self, read: Read, at: Option<Span>) -> Ident {
        let first_use = self.action.reads.iter().find(|(known, ..)| *known == read);
        let first_use = first_use
            .map_or(self.code.span, |&(_, origin, _)| self.emitter.fragments.spans(origin).0);
        let name = match read {
            Read::Value(position) => format!("__value_{}", position + 1),
            Read::Span(position) => format!("__span_{}", position + 1),
            Read::WholeSpan => "__span".to_owned(),
        };
        Ident::new(&name, at.map_or(first_use, |at| first_use.located_at(at)))
    }
}
