#[path = "../../examples/lox/syntax.rs"]
mod lox;
#[expect(dead_code, reason = "only the grammar is needed")]
#[path = "../../examples/lua/syntax.rs"]
mod lua;

use grammar_runtime::{SyntaxTree, grammar};
use grammar_tests::random::Random;

grammar! {
    struct Blocks;
    %token NAME = "[a-z]+";
    %token TEXT = "[^\"$]+";
    %skip nested("/*", "*/");
    %indent NEWLINE INDENT DEDENT;
    %soft "say" -> NAME;
    %contextual "))";
    %mode main : '"' => string | '}' => %pop ;
    %mode string : TEXT | "${" => main | '"' => %pop ;
    %spans;
    lines : line* ;
    line : "say" word* NEWLINE | word ':' NEWLINE INDENT lines DEDENT | error NEWLINE => Broken ;
    word : NAME | '(' word* ')' | "((" word "))" | '"' (TEXT | "${" word '}')* '"' => Text | '[' error ']' => Odd ;
}

/// `sound` with some pieces deleted, copied or replaced.
fn mangled(sound: &str, random: &mut Random) -> String {
    let mut pieces: Vec<_> = sound.split_inclusive(|it: char| !it.is_alphanumeric()).collect();
    for _ in 0..*random.pick(&[0, 1, 1, 2, 3, 6, 40]) {
        let (place, other) = (random.below(pieces.len()), *random.pick(&pieces));
        let replacement = [
            None,
            Some(other),
            Some(other),
            Some(*random.pick(&["§", "\"", "\u{FEFF}", "\t", "\r\n"])),
        ][random.below(4)];
        pieces.splice(place..place + random.below(2), replacement);
    }
    pieces.truncate(if random.below(5) == 0 { random.below(pieces.len()) } else { usize::MAX });
    pieces.concat()
}

fn assert_whole<K: Copy + std::fmt::Debug>(tree: &SyntaxTree<'_, K>, input: &str) {
    assert_eq!(tree.text(), input);
    for node in tree.root().descendants().filter(|node| !node.is_leaf()) {
        assert_eq!(node.children().map(|child| child.text()).collect::<String>(), node.text());
        assert!(node.children().all(|child| child.parent().unwrap().span() == node.span()));
    }
}

macro_rules! check {
    ($parser:ty, $sound:expr) => {
        assert!(<$parser>::parse($sound).is_ok());
        let mut values = 0;
        for seed in 0..200 {
            let input = mangled($sound, &mut Random::new(seed));
            let (parsed, (value, errors), tree) = (
                <$parser>::parse(&input),
                <$parser>::recover(&input),
                <$parser>::syntax_tree(&input),
            );
            assert_eq!(errors.is_empty(), parsed.is_ok(), "{input:?}");
            assert!(parsed.is_err() || value == parsed.ok(), "{input:?}");
            assert_eq!(tree.errors(), errors, "{input:?}");
            assert!(
                errors
                    .iter()
                    .all(|error| input.get(error.span().start..error.span().end).is_some()
                        && !error.render("f", &input).is_empty())
            );
            assert_whole(&tree, &input);
            values += usize::from(value.is_some());
        }
        assert!(values >= 198, "{values}");
    };
}

#[test]
fn lox_recovers_from_anything() {
    check!(
        lox::Lox,
        "class A < B { init(a, b) { this.a = super.f(-a * (b + 1.5)); } } // c\nfor (var i = 0; i < 9; i = i + 1) if (!i or nil) print \"é\"; else { return; }"
    );
}

#[test]
fn lua_recovers_from_anything() {
    check!(
        lua::Lua,
        "local t <const> = {1, [2] = 'a\\n', b = [==[ ]] ]==]} --[[ c ]]\nfor k, v in pairs(t) do if #v > 0x1p2 then f(k):g \"s\" elseif ... then goto e end ::e:: end return function(...) end"
    );
}

#[test]
fn a_language_with_every_lexer_feature_recovers_from_anything() {
    check!(
        Blocks,
        "say say (a (b)) ((c))\nx:\n  say \"a ${(b \"c\")} d\" /* e /* f */ */\n  y:\n    say (\n g)\n\n  say\nsay z"
    );
}
