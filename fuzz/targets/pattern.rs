//! The first line is a pattern, and the rest is text for it.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &str| {
    let (pattern, text) = data.split_once('\n').unwrap_or((data, data));
    let parser = grammar_fuzz::build_macro(&format!("%token T = {pattern:?}; s : T* 'a';"));
    if let Some(Err(error)) = parser.map(|parser| parser.parse(text)) {
        assert!(!error.render("input", text).is_empty());
    }
});
