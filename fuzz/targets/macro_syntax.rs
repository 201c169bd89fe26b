#![no_main]

libfuzzer_sys::fuzz_target!(|body: &str| {
    grammar_fuzz::build_macro(body);
});
