//! Imported parsers against the programs that flex and Bison make of the same files.

use super::{ANY_TOKENS, Imported, Pair};
use grammar_tests::command::scratch;
use grammar_tests::random::Random;
use std::fs::File;
use std::process::Command;

/// What the real program says of each text, with its tokens in the form of [`with_text`].
fn verdicts(name: &str, pair: &Pair, texts: &[String]) -> Vec<String> {
    let driver = scratch(&format!("flex/{name}/driver.c"), include_str!("driver.c"));
    let folder = driver.parent().unwrap();
    let run = |command: &mut Command| {
        let output =
            command.current_dir(folder).output().expect("flex, Bison and cc are installed");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    run(Command::new("bison").args(["-d", "--token-table", "-o", "y.tab.c"]).arg(&pair.bison));
    run(Command::new("flex").arg(&pair.lex));
    let definitions = ["-DYY_DECL=int scan(void)", "-DECHO=", "-DYY_FATAL_ERROR(message)=_exit(1)"];
    run(Command::new("cc").args(definitions).args(["-w", "-o", "parser", "driver.c", "lex.yy.c"]));
    let input = scratch(&format!("flex/{name}/texts"), texts.join("\0") + "\0");
    let printed = run(Command::new(folder.join("parser")).stdin(File::open(input).unwrap()));
    printed.lines().map(|line| line.trim().to_owned()).collect()
}

fn with_text(name: String, text: &str) -> String {
    text.bytes().fold(name + "=", |shown, byte| format!("{shown}{byte:02x}"))
}

/// Returns how many of `texts` are accepted.
fn compare(name: &str, pair: &Pair, imported: &Imported, texts: &[String]) -> usize {
    let verdicts = verdicts(name, pair, texts);
    assert_eq!(verdicts.len(), texts.len());
    for (text, verdict) in texts.iter().zip(&verdicts) {
        let files = || std::fs::read_to_string(&pair.lex).unwrap() + &pair.run("import", &[]).out;
        assert_eq!(imported.shown(text, with_text), *verdict, "{text:?} under\n{}", files());
    }
    verdicts.iter().filter(|verdict| *verdict != "error").count()
}

#[test]
#[ignore = "needs flex, Bison and a C compiler"]
fn sentences_and_their_mutations_get_the_same_tokens_and_verdict() {
    let pieces =
        "/* */ * / \" ' \\ # [a] .. . ( <!-- --> < > { } + ++ @ ? ${ ; ! = 1 a On print NEVER";
    let pieces: Vec<_> =
        pieces.split(' ').chain([" ", "\n", "\t", "\r", "\n# x\n", "/**/"]).collect();
    let mut random = Random::new(0);
    for name in ["tiny", "config", "markup", "template"] {
        let pair = Pair::named(name);
        let mut texts =
            pair.run("generate", &["--json", "--count", "200", "--size", "12"]).strings();
        assert_eq!(texts.len(), 200);
        // Later mutations start from earlier ones, so some texts have several.
        while texts.len() < 2_000 {
            let mut text = random.pick(&texts).clone();
            let start = random.below(text.len() + 1);
            let end = text.len().min(start + random.below(3));
            let piece = *random.pick(&pieces);
            text.replace_range(start..end, if random.below(4) == 0 { "" } else { piece });
            texts.push(text);
        }
        let accepted = compare(name, &pair, &Imported::of(&pair.run("import", &[])), &texts);
        assert!((300..1_800).contains(&accepted), "{name}: {accepted}");
    }
}

fn random_pattern(random: &mut Random, depth: usize) -> String {
    let mut part = || random_pattern(random, depth - 1);
    if depth == 0 {
        return random
            .pick(&["a", "b", "c", "\\n", "\"+\"", "[ab]", "[^a]", ".", "ab"])
            .to_string();
    }
    let (left, right) = (part(), part());
    match random.below(7) {
        0 | 1 => left + &right,
        2 => format!("({left}|{right})"),
        3 => format!("({left}){}", random.pick(&["*", "+", "+", "?", "{2}"])),
        _ => left,
    }
}

fn random_lexer(random: &mut Random) -> String {
    let mut lex = "%option noyywrap\n%{\n#include \"y.tab.h\"\n%}\n%s S\n%x X\n%%\n".to_owned();
    lex.insert_str(0, if random.below(4) == 0 { "%option nodefault\n" } else { "" });
    for _ in 0..2 + random.below(6) {
        lex += *random.pick(&["", "", "", "<S>", "<X>", "<X>", "<*>", "<INITIAL>"]);
        lex += if random.below(8) == 0 { "^" } else { "" };
        lex += &random_pattern(random, 2);
        lex += *random
            .pick(&["$", "/b", "/ca", "/[ab]*c", "", "", "", "", "", "", "", "", "", "", ""]);
        let begin = *random.pick(&["BEGIN S;", "BEGIN X;", "BEGIN 0;", "", "", "", ""]);
        let value = *random.pick(&[
            "A",
            "A",
            "B",
            "C",
            "'a'",
            "yytext[0]",
            "yytext[0]",
            "B",
            "C",
            "0",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
        ]);
        let keyword = if value.is_empty() { "" } else { "return" };
        let keeps_text = value.is_empty() && begin == "BEGIN X;" && random.below(2) == 0;
        let more = if keeps_text { "yymore();" } else { "" };
        lex += &format!(" {{ {begin} {more} {keyword} {value}; }}\n");
    }
    lex + *random.pick(&[
        "",
        "",
        "<X><<EOF>> return YYUNDEF;\n",
        "<X><<EOF>> { BEGIN S; return B; }\n",
    ])
}

#[test]
#[ignore = "needs flex, Bison and a C compiler"]
fn random_lexers_cut_random_texts_alike() {
    const LEXERS: u64 = 60;
    let mut compared = 0;
    for seed in 0..LEXERS {
        let mut random = Random::new(seed);
        let lex = random_lexer(&mut random);
        let pair = Pair::of("random", ANY_TOKENS, &lex);
        let run = pair.run("import", &[]);
        assert_eq!(run.status, 0, "{}\n{lex}", run.errors);
        let imported = Imported::of(&run);
        if run.errors.is_empty() {
            let mut text = || {
                (0..random.below(12))
                    .map(|_| *random.pick(&['a', 'a', 'b', 'b', 'c', '+', '\n']))
                    .collect()
            };
            compare("random", &pair, &imported, &(0..200).map(|_| text()).collect::<Vec<_>>());
            compared += 1;
        }
    }
    assert!(compared > LEXERS / 3, "{compared}");
}
