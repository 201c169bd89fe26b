//! Finding the `grammar!`s in a Rust file.

use proc_macro2::{LexError, Span, TokenStream, TokenTree};

/// The place and the body of each invocation, in order.
pub(super) fn invocations(text: &str) -> Result<Vec<(Span, TokenStream)>, LexError> {
    // A `#!` line becomes a comment of the same length.
    let text = match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => &format!("//{rest}"),
        _ => text,
    };
    let mut found = Vec::new();
    let mut pending = vec![text.parse::<TokenStream>()?];
    while let Some(stream) = pending.pop() {
        let tokens: Vec<_> = stream.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            match &tokens[..index] {
                [.., TokenTree::Ident(name), TokenTree::Punct(bang)]
                    if name == "grammar" && bang.as_char() == '!' =>
                {
                    found.push((name.span(), group.stream()));
                }
                // A grammar in a macro's definition is not complete until that macro is used.
                [.., TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Ident(_)]
                    if name == "macro_rules" => {}
                _ => pending.push(group.stream()),
            }
        }
    }
    found.sort_by_key(|(span, _)| span.byte_range().start);
    Ok(found)
}
