//! The front end for grammars as courses and standards print them: textbook notation, BNF, and ISO
//! and W3C EBNF. Its origins are byte offsets.
//!
//! These notations use the same signs for different things, and a file does not say which it is in.
//! So each pass settles one question from the whole file, and leaves a [`Guess`] where another
//! reading was possible.

mod class;
mod declaration;
mod ends;
mod guess;
mod head;
mod layout;
mod operators;
mod quote;
mod rule;
mod scanner;
mod signs;
mod start;
mod symbols;
mod title;
mod token;
mod words;

pub use guess::Guess;
pub use rule::needs_quotes;

use grammar_core::diagnostic::{Diagnostic, Diagnostics, Fault, Origin};
use grammar_core::syntax::{Dialect, Grammar, Notation, Type};
use guess::Guesses;
use head::ArrowKind;
use symbols::Symbols;

/// What is known of a file beside its grammar.
#[derive(Debug, Default)]
pub struct Reading {
    /// The name of the rule that augments the grammar, such as `E'`.
    pub root: String,
    /// Where the file could also have been read in another way, in its order.
    pub guesses: Vec<Guess>,
}

/// Reading stops at the first fault.
type Read<T> = Result<T, Box<Diagnostic>>;

fn refuse<T>(origin: Origin, fault: Fault) -> Read<T> {
    Err(Box::new(Diagnostic { origin, fault }))
}

/// Whether `source` has a rule with an arrow or `::=`, which neither Bison nor `grammar!` starts
/// a line with, and no `%%`.
pub fn has_arrows(source: &str) -> bool {
    let has_sections = source.lines().any(|line| line.trim_start().starts_with("%%"));
    let tokens = scanner::scan(source, &mut Guesses::default()).unwrap_or_default();
    !has_sections && ArrowKind::of(&layout::lines(&tokens)) == Some(ArrowKind::Arrow)
}

/// Whether `source` is rather for this front end than for Bison's, even if it is faulty.
pub fn recognises(source: &str) -> bool {
    let is_bison_only = |(at, _): (usize, _)| {
        let keyword = source[at + 1..].split(|it: char| !it.is_ascii_alphabetic()).next();
        let starts_line = source[..at].trim_end_matches([' ', '\t']).ends_with('\n') || at == 0;
        let is_ours = |word| word != "token" && declaration::is_keyword(word);
        starts_line && keyword.is_some_and(|word| !word.is_empty() && !is_ours(word))
    };
    let has_bison_marks = ["%%", "%{", "$$"].iter().any(|mark| source.contains(mark))
        || source.match_indices('%').any(is_bison_only);
    !has_bison_marks || has_arrows(source)
}

/// Reads a grammar.
pub fn read(source: &str, diagnostics: &mut Diagnostics) -> (Grammar, Reading) {
    let mut grammar =
        Grammar { dialect: Dialect::Bison, default_type: Some(Type::unit()), ..Grammar::default() };
    let mut guesses = Guesses::default();
    match passes(source, &mut grammar, &mut guesses) {
        Ok(root) => (grammar, Reading { root, guesses: guesses.in_order() }),
        Err(refusal) => {
            diagnostics.report(refusal.origin, refusal.fault);
            // Whatever later passes would say of half a file is noise.
            diagnostics.close();
            grammar.rules.clear();
            (grammar, Reading::default())
        }
    }
}

/// Fills in `grammar`, and returns the name of its root.
fn passes(source: &str, grammar: &mut Grammar, guesses: &mut Guesses) -> Read<String> {
    let tokens = scanner::scan(source, guesses)?;
    let mut page = layout::page(&tokens, guesses)?;
    grammar.origin = page.rules[0].name.origin;
    grammar.declarations = page.opening;
    grammar.notation = Notation::Course(page.arrow);

    // From here on a body holds only its symbols, its bars and its operators.
    let are_closed = ends::remove(&mut page.rules, guesses);
    let mut symbols = Symbols::of(&page.rules);
    let stated = declaration::read(&page.declarations, &mut symbols, grammar)?;
    for rule in &mut page.rules {
        words::join(&mut rule.body, &symbols);
        declaration::fold_annotations(&mut rule.body)?;
    }
    words::check_context_free(&page.rules, &symbols)?;

    // Then each token is one operator or one symbol.
    operators::mark(source, &mut page, are_closed, stated, &symbols, guesses)?;
    words::split(&mut page.rules, &symbols, guesses);

    rule::read(&page, &mut symbols, grammar, guesses)?;
    Ok(start::settle(&page, &symbols, grammar, guesses))
}
