//! The tables, the stacks, and the glue between the runtime's driver and the reductions.

use crate::Emitter;
use crate::names::numbered;
use crate::types::choice_enum;
use grammar_core::collections::BitSet;
use grammar_core::lexer::Dfa;
use grammar_core::model::{ProductionId, Symbol, Terminal, TerminalId, TerminalKind, Type};
use grammar_core::pack::{Program, number, pack_lexer, pack_lr};
use grammar_core::storage::Storage;
use grammar_core::syntax::Algorithm;
use grammar_core::{Parser, limits};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::BTreeSet;

/// Up to this many reductions with work are all inlined into the driver's loop. Beyond it the
/// optimiser decides, which keeps large grammars quick to build.
const ALWAYS_INLINED: usize = 64;

/// The part of the output that only a sound grammar has.
pub(crate) struct Driver<'a> {
    pub(crate) emitter: &'a Emitter<'a>,
    pub(crate) storage: Storage<'a>,
    silent: BitSet<ProductionId>,
    lexer: &'a Dfa,
    parser: Tables<'a>,
}

enum Tables<'a> {
    Lr(&'a grammar_core::lr::Table),
    Ll(Program),
}

impl<'a> Driver<'a> {
    pub(crate) fn new(emitter: &'a Emitter<'a>, lexer: &'a Dfa, parser: &'a Parser) -> Self {
        let parser = parser
            .ll
            .as_ref()
            .map_or(Tables::Lr(&parser.lr), |table| Tables::Ll(Program::of(table)));
        let storage = Storage::plan(emitter.model);
        Self { emitter, silent: storage.silent_productions(), storage, lexer, parser }
    }

    pub(crate) fn items(&self) -> TokenStream {
        [self.tables(), self.stacks(), self.run()].into_iter().collect()
    }

    /// The body of an entry function.
    pub(crate) fn parse(&self, entry: usize, arguments: &TokenStream) -> TokenStream {
        let private = &self.emitter.private;
        let rule = self.emitter.model.grammar.entries[entry].rule;
        let value = self.pop(Symbol::Rule(rule)).unwrap_or_else(|| quote!(()));
        let entry = entry as u32;
        quote! {
            let mut __stacks = <__Stacks<'input> as ::core::default::Default>::default();
            __run(#private::Entry(#entry), input, &mut __stacks, #arguments)?;
            ::core::result::Result::Ok(#value)
        }
    }

    /// The body of `tokens`.
    pub(crate) fn tokens(&self) -> TokenStream {
        quote!(__LANGUAGE.vocabulary.tokens(input))
    }

    /// The expression that takes `symbol`'s value off its stack, if it is on one.
    pub(crate) fn pop(&self, symbol: Symbol) -> Option<TokenStream> {
        let stack = numbered("stack", self.storage.slots(symbol).stack?);
        Some(quote!(__stacks.#stack.pop()))
    }

    /// The bytes are statics, so that they exist once. The rest is a constant, so that each use
    /// sees the tables' sizes.
    fn tables(&self) -> TokenStream {
        let Emitter { private, model, .. } = self.emitter;
        let lexer = bytes(&format_ident!("__LEXER"), &pack_lexer(&model.grammar, self.lexer));
        let (table, parser) = match &self.parser {
            Tables::Lr(table) => {
                (quote!(#private::LrTable), pack_lr(&model.grammar, table, &self.silent))
            }
            Tables::Ll(program) => (quote!(#private::LlTable), program.pack(&model.grammar)),
        };
        let parser = bytes(&format_ident!("__PARSER"), &parser);
        let names =
            model.grammar.terminals.entries().map(|(id, terminal)| terminal_name(id, terminal));
        let (count, max_depth) = (model.grammar.terminals.len(), model.max_depth());
        quote! {
            #lexer
            #parser
            static __NAMES: [#private::TerminalName; #count] = {
                use #private::TerminalName as Name;
                [#(#names),*]
            };
            const __LANGUAGE: &#private::Language<#table<'static>> = &#private::Language {
                vocabulary: #private::Vocabulary { lexer: #private::LexerTable::read(&__LEXER), names: &__NAMES },
                parser: #table::read(&__PARSER),
                max_depth: #max_depth,
            };
        }
    }

    fn stacks(&self) -> TokenStream {
        let private = &self.emitter.private;
        let fields = self.storage.stacks.entries().map(|(id, value_type)| {
            let (name, value_type) = (numbered("stack", id), self.emitter.rust_type(value_type));
            quote!(#name: #private::Stack<#value_type>)
        });
        let mut choices = BTreeSet::new();
        let mut pending: Vec<_> = self.storage.stacks.iter().collect();
        while let Some(value_type) = pending.pop() {
            choices
                .extend(matches!(value_type, Type::Choice(_)).then_some(value_type.parts().len()));
            pending.extend(value_type.parts());
        }
        let choices = choices.into_iter().map(choice_enum);
        quote! {
            #(#choices)*
            #[derive(::core::default::Default)]
            struct __Stacks<'input> {
                #(#fields,)*
                spans: #private::Spans,
                heights: #private::Heights,
                input: ::core::marker::PhantomData<&'input ()>,
            }
        }
    }

    /// A function for each step that has work, and one that hands them to the runtime's driver.
    fn run(&self) -> TokenStream {
        let Emitter { runtime, private, model, .. } = self.emitter;
        let (parameters, arguments) =
            (self.emitter.inner_parameters(), self.emitter.inner_arguments());
        let (error, _) = self.emitter.error_types();
        let working: Vec<_> =
            self.storage.productions.iter().filter(|&&id| !self.silent.contains(id)).collect();
        let always = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
        let inline =
            if working.len() <= ALWAYS_INLINED { always.clone() } else { quote!(#[inline]) };
        let function = |name: &Ident, own_parameters: TokenStream, body: TokenStream| {
            quote! {
                #inline
                fn #name<'input>(__stacks: &mut __Stacks<'input>, #own_parameters #parameters)
                    -> ::core::result::Result<(), #private::Refusal<#error>>
                {
                    #body
                    ::core::result::Result::Ok(())
                }
            }
        };
        let (mut functions, mut shifts, mut reductions) = (Vec::new(), Vec::new(), Vec::new());
        for id in model.grammar.terminals.ids() {
            let Some(body) = self.shift(id) else { continue };
            let (name, number) = (numbered("shift", id), number(id));
            let own_parameters =
                quote!(__input: &'input ::core::primitive::str, __span: #runtime::Span,);
            functions.push(function(&name, own_parameters, body));
            shifts.push(quote!(#number => #name(__stacks, __input, __span, #arguments),));
        }
        for &id in working {
            let (name, number) = (numbered("reduce", id), number(id));
            functions.push(function(&name, TokenStream::new(), self.reduction(id)));
            reductions.push(quote!(#number => #name(__stacks, #arguments),));
        }
        let consume = self.storage.has_spans.then(|| quote!(__stacks.spans.consumed = __span.end;));
        let act = quote! {
            #always |__step| match __step {
                #private::Step::Shift(__terminal, __span) => {
                    #consume
                    match __terminal.0 {
                        #(#shifts)*
                        _ => ::core::result::Result::Ok(()),
                    }
                }
                #private::Step::Reduce(__production) => match __production.0 {
                    #(#reductions)*
                    _ => ::core::result::Result::Ok(()),
                },
            }
        };
        let drive = self.drive(&act);
        quote! {
            #(#functions)*
            fn __run<'input>(
                __entry: #private::Entry,
                __input: &'input ::core::primitive::str,
                __stacks: &mut __Stacks<'input>,
                #parameters
            ) -> ::core::result::Result<(), #runtime::ParseError<#error>> {
                #drive
            }
        }
    }

    /// The call of the algorithm's driver.
    fn drive(&self, act: &TokenStream) -> TokenStream {
        let Emitter { private, model, .. } = self.emitter;
        let program = match (&self.parser, model.settings.algorithm()) {
            (Tables::Lr(_), _) => {
                return quote!(#private::parse_lr(__LANGUAGE, __entry, __input, #act));
            }
            (Tables::Ll(program), Algorithm::Descent) => program,
            (Tables::Ll(_), _) => {
                return quote!(#private::parse_ll(__LANGUAGE, __entry, __input, #act));
            }
        };
        let functions = self.emitter.descent_functions(program);
        let max_calls =
            model.settings.max_depth.map_or(limits::DEFAULT_DESCENT_DEPTH, |depth| depth.value);
        let (numbers, rules) =
            (0_u32.., program.entries.iter().copied().map(crate::descent::function_name));
        let entries = numbers.zip(rules).map(|(number, rule)| quote!(#number => #rule(__parser),));
        quote! {
            #functions
            #private::descend(__LANGUAGE, __entry, __input, #max_calls, #act, |__parser| match __entry.0 {
                #(#entries)*
                _ => false,
            })
        }
    }
}

fn bytes(name: &Ident, bytes: &[u8]) -> TokenStream {
    let (length, literal) = (bytes.len(), Literal::byte_string(bytes));
    quote!(static #name: [::core::primitive::u8; #length] = *#literal;)
}

fn terminal_name(id: TerminalId, terminal: &Terminal) -> TokenStream {
    let name = if id == TerminalId::END { "end of input" } else { &terminal.name };
    let label = terminal.label.as_deref().unwrap_or(name);
    match terminal.kind {
        TerminalKind::Named => quote!(Name::Pattern(#name, #label)),
        _ => quote!(Name::Fixed(#name)),
    }
}
