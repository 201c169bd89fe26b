//! Each byte is one word of a grammar whose syntax is sound, so the time goes to tables, conflicts
//! and their fixes.

#![no_main]

use grammar_core::syntax::Algorithm;

const SYMBOLS: [&str; 12] =
    ["a", "a", "b", "c", "d", "'w'", "'x'", "'y'", "'z'", "'+'", "'*'", "error"];
const FORMS: [&str; 8] = ["@", "@", "@", "@", "@", "@?", "@*", "list(@, 'w')"];
const ENDINGS: [&str; 5] = ["|", "|", "|", "%prec '*' |", "%shift 'x' |"];
const LEVELS: [&str; 4] =
    ["", "%left '+';", "%right '+' 'x'; %left '*';", "%nonassoc '+'; %precedence '*' 'y';"];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [algorithm, levels, words @ ..] = data else { return };
    let pick = |byte: u8, count: usize| usize::from(byte) % count;
    let (name, _) = Algorithm::ALL[pick(*algorithm, Algorithm::ALL.len())];
    let mut body = format!("%algorithm {name}; {} %type (); a :", LEVELS[pick(*levels, 4)]);
    for &byte in words {
        body += " ";
        body += &match byte {
            0..192 => FORMS[pick(byte / 12, 8)].replace('@', SYMBOLS[pick(byte, 12)]),
            192..240 => ENDINGS[pick(byte, 5)].to_owned(),
            _ => format!("; {} :", SYMBOLS[1 + pick(byte, 4)]),
        };
    }
    if let Some(parser) = grammar_fuzz::build_macro(&(body + "; b : 'x'; c : 'y'; d : 'z';")) {
        for text in ["", "x", "x+y*z", "wxyzwxyz"] {
            assert!(parser.parse(text).err().is_none_or(|error| error.span().end <= text.len()));
        }
    }
});
