//! What Rust allows as a name.

/// The words that some edition reserves, and that can be raw identifiers.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// Whether `word` is a name only with `r#` before it.
pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

/// Whether `word` is no name even then.
pub fn is_reserved(word: &str) -> bool {
    matches!(word, "self" | "Self" | "super" | "crate" | "_")
}

/// Whether `letter` can start an identifier. The library's test leaves out the letters that are
/// newer than the compiler.
pub(crate) fn starts_identifier(letter: char) -> bool {
    unicode_ident::is_xid_start(letter) && letter.is_alphabetic()
}
