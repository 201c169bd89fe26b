//! What `%print` adds: a table, and functions that show a typed tree to the printer as plain values.

use crate::Emitter;
use crate::names::numbered;
use grammar_core::collections::{Id, Set};
use grammar_core::model::{Generics, NodeId, Symbol, TerminalId, Type};
use grammar_core::pack::number;
use grammar_core::print::{Aliases, Printer};
use grammar_core::syntax::Read;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

impl Emitter<'_> {
    /// Without a `printer`, the grammar is faulty, and gets only the signatures.
    pub(crate) fn printer(&self, printer: Option<&Printer>) -> TokenStream {
        let Some(printer) = printer else {
            let private = &self.private;
            let stub = quote!(#private::faulty_grammar());
            return self.printables(&Aliases::default(), |_, _| [stub.clone(), stub.clone()]);
        };
        Glue { emitter: self, printer, nodes: Vec::new(), known: Set::default() }.items()
    }

    /// `Printable` for the type of each entry rule, with the two `bodies` of its functions.
    fn printables(
        &self,
        aliases: &Aliases,
        mut bodies: impl FnMut(usize, &Type) -> [TokenStream; 2],
    ) -> TokenStream {
        let Self { runtime, private, parser, model, .. } = self;
        let generics = self.parameters(Generics::ALL);
        let arguments = self.arguments(self.struct_generics());
        let clause = &self.fragments.where_clause;
        let mut seen = Set::default();
        let mut items = TokenStream::new();
        for (index, entry) in model.grammar.entries.iter().enumerate() {
            let value_type = &model.values.rule_types[entry.rule];
            if !seen.insert(aliases.resolve(value_type)) {
                continue;
            }
            let [printer, view] = bodies(index, value_type);
            let value_type = self.rust_type(value_type);
            items.extend(quote! {
                impl #generics #runtime::Printable<#parser #arguments> for #value_type #clause {
                    #[inline]
                    fn __printer() -> #private::Printer { #printer }
                    #[inline]
                    fn __view<'__tree>(&'__tree self, __values: &mut #private::Values<'__tree>) -> #private::ValueId {
                        let __value = self;
                        #view
                    }
                }
            });
        }
        items
    }
}

struct Glue<'a> {
    emitter: &'a Emitter<'a>,
    printer: &'a Printer,
    /// The derived types whose functions are called, but not made yet.
    nodes: Vec<NodeId>,
    known: Set<NodeId>,
}

impl Glue<'_> {
    fn items(mut self) -> TokenStream {
        let Self { emitter, printer, .. } = self;
        let mut items = emitter.printables(&printer.aliases, |entry, value_type| {
            [self.entry(entry), self.view(value_type)]
        });
        while let Some(node) = self.nodes.pop() {
            items.extend(self.node(node));
        }
        let table = Literal::byte_string(&printer.bytes);
        let reads_back = self.reads_back();
        quote! {
            static __PRINT: &[::core::primitive::u8] = #table;
            #reads_back
            #items
        }
    }

    fn entry(&self, index: usize) -> TokenStream {
        let Emitter { private, .. } = self.emitter;
        let reflection = self.emitter.reflection(index);
        let forks = match self.printer.has_forks {
            true => quote!(Some(__BOTTOM_UP.parser.packed())),
            false => quote!(None),
        };
        let index = index as u32;
        let entry = quote!(#private::Entry(#index));
        quote! {
            #private::Printer {
                grammar: #reflection,
                entry: #entry,
                forks: ::core::option::Option::#forks,
                table: __PRINT,
                reads_back: __reads_back,
            }
        }
    }

    /// The function that adds one node, and leaves the nodes in it for later.
    fn node(&mut self, id: NodeId) -> TokenStream {
        let emitter = self.emitter;
        let Emitter { private, model, .. } = emitter;
        let mut arms = Vec::new();
        for &variant in &model.tree.nodes[id].variants {
            let fields = model.tree.variants[variant].fields.iter();
            let number = number(variant);
            let (names, value) =
                self.built(&quote!(Variant(#number)), fields.map(|it| &it.value_type));
            let pattern = emitter.shape(variant, names.into_iter());
            arms.push(quote!(#pattern => #value));
        }
        let name = numbered("view", id);
        let generics = emitter.parameters(Generics::ALL).into_iter().skip(1);
        let node_type = emitter.node_type(id);
        let clause = &emitter.fragments.where_clause;
        quote! {
            #[inline]
            fn #name<'__tree, #(#generics)*(
                __value: &'__tree #node_type,
                __values: &mut #private::Values<'__tree>,
            ) -> #private::ValueId #clause {
                match __value { #(#arms,)* }
            }
        }
    }

    /// A variable for each of the `parts`, and the expression that adds a value made of them.
    fn built<'t>(
        &mut self,
        constructor: &TokenStream,
        parts: impl Iterator<Item = &'t Type>,
    ) -> (Vec<TokenStream>, TokenStream) {
        let private = &self.emitter.private;
        let views: Vec<_> = parts.map(|part| self.view(part)).collect();
        let names = (0..views.len()).map(|index| format_ident!("__part_{index}"));
        let names: Vec<_> = names.map(|name| quote!(#name)).collect();
        let value = quote!({
            let __parts = [#({ let __value = #names; #views }),*];
            __values.add(#private::ValueKind::Built(#private::Constructor::#constructor), &__parts)
        });
        (names, value)
    }

    /// The expression that adds `__value`, which is a reference to a `value_type`.
    fn view(&mut self, value_type: &Type) -> TokenStream {
        let Self { emitter, printer, .. } = *self;
        let private = &emitter.private;
        let value_type = printer.aliases.resolve(value_type);
        let structure = match value_type {
            Type::Node(node) => {
                if self.known.insert(*node) {
                    self.nodes.push(*node);
                }
                let function = numbered("view", *node);
                let turbofish = emitter.turbofish();
                quote!(__values.node(__value, #function #turbofish))
            }
            Type::Boxed(inner) => {
                let inner = self.view(inner);
                quote!({ let __value = &**__value; #inner })
            }
            Type::List(item) => {
                let item = self.view(item);
                quote!(__values.list(__value, |__value, __values| #item))
            }
            Type::Bool => self.built(&quote!(Bool(*__value)), [].into_iter()).1,
            Type::Option(_) => {
                let (_, none) = self.built(&quote!(Tuple), [].into_iter());
                let (names, some) = self.built(&quote!(Tuple), value_type.parts().iter());
                quote!(match __value {
                    ::core::option::Option::Some(#(#names)*) => #some,
                    ::core::option::Option::None => #none,
                })
            }
            Type::Tuple(parts) => {
                let (names, tuple) = self.built(&quote!(Tuple), parts.iter());
                quote!({ let (#(#names,)*) = __value; #tuple })
            }
            _ => quote!(__values.add(#private::ValueKind::Opaque, &[])),
        };
        let arms = self.spellings(value_type);
        if arms.is_empty() {
            return structure;
        }
        quote!({
            let __id = #structure;
            __values.spelled(__id, move |__step| match __step { #(#arms,)* })
        })
    }

    /// The arms of a `match` that gives the text of a `value_type`, if any symbol has that type.
    fn spellings(&self, value_type: &Type) -> Vec<TokenStream> {
        let Emitter { private, model, .. } = self.emitter;
        let is_same = |other: &Type| self.printer.aliases.resolve(other) == value_type;
        // A literal that is kept has its text, in one of these types.
        let is_text = is_same(&Type::Text) || model.values.text_type.as_ref().is_some_and(is_same);
        let mut arms = Vec::new();
        for (&symbol, function) in self.printer.spelled.iter() {
            if !is_same(model.values.type_of(symbol)) || is_text && function.is_none() {
                continue;
            }
            let step = match symbol {
                Symbol::Terminal(terminal) => {
                    let number = number(terminal);
                    quote!(Token(#private::Terminal(#number)))
                }
                Symbol::Rule(rule) => {
                    let number = number(rule);
                    quote!(Written(#private::Rule(#number)))
                }
            };
            let text = self.text(symbol);
            arms.push(quote!(#private::PrintStep::#step => #text));
        }
        if is_text {
            arms.push(quote!(_ => #private::spell(__value)));
        } else if !arms.is_empty() {
            arms.push(quote!(_ => ::core::option::Option::None));
        }
        arms
    }

    /// The text of `__value` as `symbol`. If it has none, Rust says so where the symbol is declared.
    fn text(&self, symbol: Symbol) -> TokenStream {
        let Emitter { private, model, fragments, .. } = self.emitter;
        if let Some(&Some(function)) = self.printer.spelled.get(&symbol) {
            let function = &fragments.snippets[function];
            return quote!(#private::spell(&#function(__value)));
        }
        let origin = symbol.terminal().map(|terminal| model.grammar.terminals[terminal].origin);
        let place = fragments.spans(origin.unwrap_or(model.grammar.origin)).0;
        let value = Ident::new("token_value", place);
        let arguments = quote_spanned!(place=> (#value));
        quote!({ let #value = __value; #private::spell #arguments })
    }

    /// The function that runs a token's action on its printed text, and prints the result again.
    fn reads_back(&self) -> TokenStream {
        let Emitter { private, model, fragments, .. } = self.emitter;
        // The printer has no arguments to give to an action, but it can make an arena.
        let has_arena = model.settings.arena.is_some();
        let can_act = fragments.generics.is_empty()
            && fragments.input_lifetime.is_none()
            && fragments.parameters.len() == usize::from(has_arena);
        let terminals = self.printer.spelled.keys().filter_map(|symbol| symbol.terminal());
        let arms = terminals.filter(|_| can_act).filter_map(|terminal| self.reading(terminal));
        quote! {
            #[inline]
            fn __reads_back(__terminal: #private::Terminal, __text: &::core::primitive::str) -> ::core::primitive::bool {
                match __terminal.0 { #(#arms)* _ => true }
            }
        }
    }

    fn reading(&self, terminal: TerminalId) -> Option<TokenStream> {
        let emitter = self.emitter;
        let Emitter { runtime, private, model, fragments, .. } = emitter;
        let action = model.values.terminal_actions[terminal]?;
        let arguments = model.values.actions[action].reads.iter().map(|(read, ..)| match read {
            Read::Value(_) => quote!(__text),
            Read::Span(_) | Read::WholeSpan => {
                quote!(#runtime::Span { start: 0, end: __text.len() })
            }
        });
        let call = emitter.invocation(&numbered("action", action), &quote!(#(#arguments),*));
        let arena = fragments.parameters.iter().map(|parameter| &parameter.name);
        let notes = emitter.takes_notes.then(|| {
            quote!(let __notes = &mut <#private::Notes<_> as ::core::default::Default>::default();)
        });
        let number = terminal.index() as u32;
        let text = self.text(Symbol::Terminal(terminal));
        Some(quote! {
            #number => {
                #(let #arena = &__Arena::new();)*
                #notes
                let ::core::result::Result::Ok(__value) = &#call else { return false };
                ::core::option::Option::is_some_and(#text, |__again| __again == __text)
            }
        })
    }
}
