//! The bodies of the public functions, and the call of the algorithm's driver.

use super::Driver;
use super::descent::function_name;
use super::steps::always_inline;
use crate::Emitter;
use crate::action::slot;
use crate::interface::Function;
use grammar_core::limits;
use grammar_core::model::{External, Generics, Symbol};
use grammar_core::pack::number;
use grammar_core::syntax::Algorithm;
use grammar_reader::rust::Passing;
use proc_macro2::TokenStream;
use quote::quote;

impl Driver<'_> {
    /// The body of `function` for the entry rule at `index`.
    pub(crate) fn entry(&self, function: Function, index: usize) -> TokenStream {
        let Emitter { private, model, fragments, .. } = self.emitter;
        let value =
            self.pop(Symbol::Rule(model.grammar.entries[index].rule)).unwrap_or_else(|| quote!(()));
        let index = index as u32;
        let stacks = self.stacks_type();
        let event = self.event_call();
        let entry = quote!(#private::Entry(#index));
        let lent = || fragments.parameters.iter().filter(|it| it.passing == Passing::Lent);
        let (names, slots): (Vec<_>, Vec<_>) = lent().map(|it| (&it.name, slot(&it.name))).unzip();
        let lend = quote!(#(let mut #slots = ::core::option::Option::Some(#names);)*);
        let new_stacks = quote!(let mut __stacks = <#stacks>::new(););
        let own = quote!(#new_stacks #lend);
        let borrow = quote!(let __stacks = &mut __stacks; #(let #slots = &mut #slots;)*);
        let turbofish = self.emitter.turbofish();
        let message = fragments.error_type.is_none().then(|| quote!(.0));
        let (_, returned) = self.emitter.error_types();
        let tokens = quote! {
            ::core::iter::Iterator::map(::core::iter::IntoIterator::into_iter(tokens), |(__token, __span)| {
                (__token.map_err(|__error| ::core::convert::Into::<#returned>::into(__error) #message), ::core::convert::Into::into(__span))
            })
        };
        let session_language = self.session_language();
        let push = quote! {
            #private::push_parser(#session_language, #entry, input, __classify #turbofish, move |__event, __notes| {
                #borrow
                match __event {
                    ::core::option::Option::Some(__event) => #event.map(|()| ::core::option::Option::None),
                    ::core::option::Option::None => ::core::result::Result::Ok(::core::option::Option::Some(#value)),
                }
            })
        };
        let is_external = model.lexicon.external.is_some();
        let source = if is_external {
            quote!(#private::ExternalSource::new(#tokens, __classify #turbofish, input))
        } else {
            quote!(#private::TextSource::new(&__LANGUAGE.vocabulary, input))
        };
        match (function, is_external) {
            (Function::Push, _) => quote!(#own #push),
            (Function::Parse, true) => quote!(#own #push.run(#tokens)),
            (Function::Recover, _) => {
                let run = match is_external {
                    true => {
                        quote!(run(#entry, input, &mut #source, &mut |__event, __notes| #event))
                    }
                    false => {
                        quote!(run_on_text(__BOTTOM_UP, #entry, input, &mut |__event, __notes| #event))
                    }
                };
                quote! {
                    #own #borrow
                    let (__is_complete, __errors) = __RECOVERY.#run;
                    (if __is_complete { ::core::option::Option::Some(#value) } else { ::core::option::Option::None }, __errors)
                }
            }
            (Function::Readings, _) => {
                let again =
                    is_external.then(|| quote!(let tokens = ::core::clone::Clone::clone(&tokens);));
                quote! {
                    #lend
                    #private::readings(move |__odometer| {
                        #new_stacks #borrow #again
                        #private::parse_reading(__LANGUAGE, #entry, input, &mut #source, __odometer, &mut |__event, __notes| #event)?;
                        ::core::result::Result::Ok(#value)
                    })
                }
            }
            (Function::Parse, false) => {
                let run = if model.lexicon.refinements.is_empty() {
                    let arguments = self.emitter.parameter_arguments();
                    quote!(__run #turbofish(#arguments __stacks, #entry, input))
                } else {
                    quote!(#private::parse_with_feedback(#session_language, #entry, input, &mut |__event, __notes| #event))
                };
                quote!(#own #borrow #run?; ::core::result::Result::Ok(#value))
            }
        }
    }

    /// The bodies of `tokens`, `syntax_tree`, `completions` and `Syntax`'s function.
    pub(crate) fn text_bodies(&self) -> [TokenStream; 4] {
        let Emitter { private, model, .. } = self.emitter;
        let root = number(model.grammar.entries[0].rule);
        [
            quote!(__LANGUAGE.vocabulary.tokens(input)),
            quote!(__RECOVERY.syntax_tree(__BOTTOM_UP, #private::Rule(#root), input, &__KINDS, &__SHAPES)),
            quote!(__LANGUAGE.completions(#private::Entry(0), input)),
            self.emitter.reflection(0),
        ]
    }

    /// The function that holds the driver's loop, or that tells the user's own tokens apart.
    pub(super) fn run(&self) -> TokenStream {
        let Emitter { runtime, private, model, fragments, .. } = self.emitter;
        let generics = self.emitter.parameters(Generics::ALL);
        let clause = &fragments.where_clause;
        if let Some(External { token_type, patterns }) = &model.lexicon.external {
            let token = self.emitter.rust_type(token_type);
            let (patterns, numbers): (Vec<_>, Vec<_>) =
                patterns.iter().map(|&(id, it)| (&fragments.snippets[id], number(it))).unzip();
            return quote! {
                #[allow(unused_variables)]
                fn __classify #generics(__token: &#token) -> #private::Terminal #clause {
                    match __token {
                        #(#patterns => #private::Terminal(#numbers),)*
                        #[allow(unreachable_patterns)]
                        _ => #private::Terminal::INVALID,
                    }
                }
            };
        } else if !model.lexicon.refinements.is_empty() {
            return TokenStream::new();
        }
        let outcome = self.checked(self.step_call(&quote!(__input)));
        let notes = self.emitter.takes_notes.then(|| {
            quote!(let __notes = &mut <#private::Notes<_> as ::core::default::Default>::default();)
        });
        let always = always_inline();
        let drive = self.drive(&quote!(#always |__step| #outcome));
        let parameters = self.emitter.declared_parameters();
        let stacks = self.stacks_type();
        let (error, _) = self.emitter.error_types();
        quote! {
            fn __run #generics(#parameters __stacks: &mut #stacks, __entry: #private::Entry, __input: &'input ::core::primitive::str)
                -> ::core::result::Result<(), #runtime::ParseError<#error>> #clause
            {
                #notes
                #drive
            }
        }
    }

    /// The `outcome` of a step, where an error that an action reports ends the parse.
    fn checked(&self, outcome: TokenStream) -> TokenStream {
        if self.emitter.takes_notes {
            quote!({ let __outcome = #outcome; __notes.first_refusal(__outcome) })
        } else {
            outcome
        }
    }

    /// A lexer that consults the parser needs a stack to look at, which functions do not have.
    fn drive(&self, act: &TokenStream) -> TokenStream {
        let Emitter { private, model, .. } = self.emitter;
        let program = match (&self.program, model.settings.algorithm()) {
            (None, _) if self.packed_lr.forks.is_some() => {
                return quote!(#private::parse_glr(__LANGUAGE, __entry, __input, #act));
            }
            (None, _) => return quote!(#private::parse_lr(__LANGUAGE, __entry, __input, #act)),
            (Some(program), Algorithm::Descent) if !model.lexicon.consults_parser() => program,
            (Some(_), _) => return quote!(#private::parse_ll(__LANGUAGE, __entry, __input, #act)),
        };
        let functions = self.emitter.descent_functions(program);
        let max_calls =
            model.settings.max_depth.map_or(limits::DEFAULT_DESCENT_DEPTH, |depth| depth.value);
        let rules = program.entries.iter().copied().map(function_name);
        let entries =
            (0_u32..).zip(rules).map(|(number, rule)| quote!(#number => #rule(__parser),));
        quote! {
            #functions
            #private::descend(__LANGUAGE, __entry, __input, #max_calls, #act, |__parser| match __entry.0 {
                #(#entries)*
                _ => false,
            })
        }
    }
}

impl Emitter<'_> {
    /// The grammar as `grammar-ide` takes it, for the entry rule at `index`.
    pub(crate) fn reflection(&self, index: usize) -> TokenStream {
        let private = &self.private;
        let rule = number(self.model.grammar.entries[index].rule);
        let index = index as u32;
        let entry = quote!(#private::Entry(#index));
        quote! {
            #private::Reflection {
                tree: &|input| __RECOVERY.syntax_tree_from(
                    __BOTTOM_UP, (#entry, #private::Rule(#rule)), input, #private::Reflection::NO_KINDS, &__SHAPES,
                ),
                completions: &|text, offset| __LANGUAGE.completions_at(#entry, text, offset),
                recovery: &__RECOVERY,
                shapes: &__SHAPES,
            }
        }
    }
}
