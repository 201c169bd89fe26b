//! Keeping syn from overflowing the stack.
//!
//! syn recurses once for each level of a syntax tree, when it parses, walks and drops one. Brackets
//! are not the only levels: `- - - x` and `a + b + c` nest too. So before syn sees any code, one
//! pass over its tokens finds an upper bound on the stack that it will take.

use grammar_core::limits;
use grammar_core::syntax::words::is_keyword;
use proc_macro2::{Spacing, TokenStream, TokenTree};

// The kilobytes of stack that a token can cost an unoptimised syn, in an expression or in a type.
const ANGLE_BRACKET: usize = 56;
const TYPE_PREFIX: usize = 36;
const BRACKET: usize = 38;
const PREFIX: usize = 16;
const SUFFIX: usize = 2;

/// Whether syn can safely be given `code`.
pub(super) fn is_shallow(code: &TokenStream) -> bool {
    stack_for(code.clone()) <= limits::SYN_STACK_KILOBYTES
}

/// The reader has refused brackets that nest deeply, so this may recurse.
fn stack_for(code: TokenStream) -> usize {
    let mut deepest = 0;
    // The cost of the tokens that may still be open, which is those of the phrase in hand.
    let mut open = 0;
    // Its value at each `<` and `|`. A comma after one of these may not end the phrase.
    let mut lists = Vec::new();
    // The character before this token, if the two are one operator.
    let mut joined = None;
    for token in code {
        match &token {
            TokenTree::Group(group) => {
                deepest = deepest.max(open + BRACKET + stack_for(group.stream()));
                open += SUFFIX;
            }
            TokenTree::Ident(word) if is_keyword(&word.to_string()) => open += PREFIX,
            TokenTree::Ident(_) | TokenTree::Literal(_) => {}
            TokenTree::Punct(punct) => match (joined, punct.as_char()) {
                (_, ';') | (Some('='), '>') => {
                    open = 0;
                    lists.clear();
                }
                (_, ',') => open = lists.last().copied().unwrap_or(0),
                (Some('-'), '>') | (_, '&' | '*') => open += TYPE_PREFIX,
                (_, '>') if lists.is_empty() => open += SUFFIX,
                (_, '>') => _ = lists.pop(),
                (_, '<') => {
                    open += ANGLE_BRACKET;
                    lists.push(open);
                }
                (_, '|') => {
                    open += PREFIX;
                    lists.push(open);
                }
                (_, ':' | '\'' | '#') => {}
                (Some('.'), '.') => open += PREFIX,
                (_, '.' | '?' | '+' | '/') => open += SUFFIX,
                _ => open += PREFIX,
            },
        }
        deepest = deepest.max(open);
        joined = match token {
            TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint => Some(punct.as_char()),
            _ => None,
        };
    }
    deepest
}
