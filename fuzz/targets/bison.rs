#![no_main]

libfuzzer_sys::fuzz_target!(|source: &str| {
    let mut diagnostics = Default::default();
    let (grammar, _) = grammar_reader::bison::read(source, &mut diagnostics);
    grammar_fuzz::build(&grammar, diagnostics);
});
