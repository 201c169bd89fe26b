//! A graph of blocks as Rust, with labels for `goto`.

use crate::names::numbered;
use grammar_core::collections::{BitSet, Id};
use grammar_core::direct::{BlockId, Graph, Layout, Operation, Subject};
use proc_macro2::{Literal, Punct, Spacing, TokenStream};
use quote::quote;

/// How one function spells what its blocks do.
pub(super) struct Spelling<'a> {
    /// Its place in the input.
    pub(super) cursor: TokenStream,
    /// The index of the entry at which it begins.
    pub(super) entry: TokenStream,
    pub(super) operation: &'a dyn Fn(Operation) -> TokenStream,
}

/// The body of the function for `graph`.
pub(super) fn body(graph: &Graph, spelling: &Spelling<'_>) -> TokenStream {
    let layout = Layout::of(graph);
    let resumed = BitSet::of(graph.blocks.len(), graph.entries.iter().copied());
    let mut writer = Writer { graph, layout: &layout, spelling, resumed };
    let bodies: Vec<_> = layout.labelled.iter().map(|&id| writer.looped(id, id)).collect();
    let resumed: Vec<_> = writer.resumed.iter().collect();
    let arms = resumed.iter().enumerate().map(|(index, &id)| {
        let (number, label) = (number(id), label("to", id));
        if index + 1 < resumed.len() {
            quote!(#number => break #label,)
        } else {
            quote!(_ => break #label,)
        }
    });
    let mut code = quote!(match __block { #(#arms)* });
    for (&id, body) in layout.labelled.iter().zip(bodies) {
        let label = label("to", id);
        code = quote!(#label: { #code } #body);
    }
    let (entries, entry) = (graph.entries.iter().copied().map(number), &spelling.entry);
    quote! {
        let mut __block: ::core::primitive::u32 = [#(#entries),*][#entry];
        '__blocks: loop { #code }
    }
}

struct Writer<'a> {
    graph: &'a Graph,
    layout: &'a Layout,
    spelling: &'a Spelling<'a>,
    /// The entries, and the blocks that a jump backwards leads to.
    resumed: BitSet<BlockId>,
}

impl Writer<'_> {
    fn looped(&mut self, id: BlockId, root: BlockId) -> TokenStream {
        let (label, body) = (label("again", id), self.block(id, root));
        quote!(#label: loop { #body })
    }

    /// The code of `id`, which stands within the labelled block `root`. It never reaches its end.
    fn block(&mut self, id: BlockId, root: BlockId) -> TokenStream {
        let (block, Spelling { cursor, operation, .. }) = (&self.graph.blocks[id], self.spelling);
        let operations: TokenStream = block.operations.iter().copied().map(operation).collect();
        let default = block.default.map(|next| self.jump(id, next, root));
        if block.cases.is_empty() {
            return quote!(#operations #default);
        }
        let arms = block.cases.iter().map(|(values, next)| {
            let (pattern, jump) = (pattern(values), self.jump(id, *next, root));
            match block.subject {
                Subject::Byte => {
                    quote!(::core::option::Option::Some(#pattern) => { #cursor.position += 1; #jump })
                }
                _ => quote!(#pattern => { #jump }),
            }
        });
        let subject = match block.subject {
            Subject::Byte => quote!(#cursor.byte()),
            Subject::Terminal => quote!(__parser.terminal().0),
            Subject::Exposed => quote!(__parser.exposed().0),
        };
        quote!(#operations match #subject { #(#arms)* _ => { #default } })
    }

    fn jump(&mut self, from: BlockId, to: BlockId, root: BlockId) -> TokenStream {
        let places = &self.layout.places;
        if to == from || to == root {
            let label = label("again", to);
            quote!(continue #label;)
        } else if places[to].is_none() {
            let repeats = self.graph.blocks[to].successors().any(|next| next == to);
            if repeats { self.looped(to, root) } else { self.block(to, root) }
        } else if places[to] > places[root] {
            let label = label("to", to);
            quote!(break #label;)
        } else {
            self.resumed.insert(to);
            let number = number(to);
            quote!(__block = #number; continue '__blocks;)
        }
    }
}

fn number(id: BlockId) -> Literal {
    Literal::usize_unsuffixed(id.index())
}

fn label(stem: &str, id: BlockId) -> TokenStream {
    let (quote, name) = (Punct::new('\'', Spacing::Joint), numbered(stem, id));
    quote!(#quote #name)
}

/// The pattern for `values`, which ascend.
fn pattern(values: &[u32]) -> TokenStream {
    let runs = values.chunk_by(|&left, &right| left + 1 == right).map(|run| {
        let [first, last] = [run[0], run[run.len() - 1]].map(Literal::u32_unsuffixed);
        if run.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#runs)|*)
}
