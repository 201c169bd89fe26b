//! Seeded random texts, for lexers that a pattern-by-pattern translation gets wrong.

use crate::compare::{differences, listed, tokenised, written};
use grammar_ide::Analysis;
use grammar_runtime::__private::Finisher;
use grammar_tests::command::scratch;
use grammar_tests::random::Random;
use grammar_tests::{corpus, loaded};
use std::path::PathBuf;

const TEXTS: usize = 3_000;
const MOST_PIECES: usize = 12;

/// A name, the declarations, the tokens, and the pieces of texts with `¦` between them.
const LEXERS: [[&str; 4]; 15] = [
    [
        "keywords",
        r#"%token NAME = "[a-z_][a-z0-9_]*(-[a-z]+)*[?]?"; %token NUM = "[0-9]+";"#,
        r#"NAME | NUM | "if" | "in" | "int" | "else if" | "else" | "is-a" | '-' | '?'"#,
        "if¦in¦t¦else¦is¦-¦a¦?¦1¦_¦ ¦\n",
    ],
    [
        "operators",
        r#"%token OP = "[<>=]{3,}|<|<-|<->"; %skip "--.*"; %skip "//.*"; %highlight keyword "->" "..";"#,
        r#"OP | '-' | "->" | "-->" | '/' | "/=" | '>' | ">>" | '=' | '.' | ".." | "..." | "==""#,
        // TextMate sees no CR, which right after `-->` would make the comment the longer match.
        "<¦>¦=¦-¦/¦.¦ ¦\n¦ \r\n",
    ],
    [
        "numbers",
        r#"%token NUM = r"[0-9]+|[0-9]+\.[0-9]+|[0-9]+(\.[0-9]+)?e[+-]?[0-9]+|0x[0-9a-f]+";
           %token NAME = "[a-z]+";"#,
        "NUM | NAME | '.' | '+'",
        "0¦1¦.¦e¦x¦+¦f¦ ",
    ],
    [
        "contexts",
        r#"%token FLOAT = r"[0-9]+\.[0-9]*" / !r"[.a-z]"; %token INT = "[0-9]+";
           %token CALL = "[a-z]+" / r" {0,200}\("; %token NAME = "[a-z]+";
           %token LAST = "!" / r"\n"; %highlight keyword CALL LAST;"#,
        r#"FLOAT | INT | CALL | NAME | LAST | ".." | '.' | '(' | "f(" "#,
        "1¦.¦f¦g¦(¦ ¦!\n¦\n",
    ],
    [
        "cases",
        r#"%token NAME = r"\p{L}[\p{L}\p{N}]*"; %token FACE = r"[😀-🙏]+"; %highlight number "Ask";"#,
        r#"NAME | FACE | "ask"i | "Ask" | "é"i | "→" "#,
        "a¦A¦sk¦SK¦ſ¦\u{212A}¦é¦É¦𝒳¦٣¦😀¦→¦ ¦\u{A0}",
    ],
    [
        "block-comments",
        r#"%skip r"/\*(?s:.*?)\*/"; %skip r"\{([^}]|\}\})*\}!"; %token NAME = "[a-z]+";"#,
        "NAME | '*'",
        "/*¦*/¦/* a\n*\n/ **/¦*¦a¦\n¦ ¦{}}\n\n}!¦{¦}!¦\r\n",
    ],
    [
        "nested",
        r#"%skip nested("(*", "*)"); %token NAME = "[a-z]+";"#,
        r#"NAME | '(' | ')' | '*' | "(*)""#,
        "(*¦*)¦(¦)¦*¦a¦\n¦ ",
    ],
    [
        "strings",
        r##"%token STRING = r#"b?("([^"\\]|\\(?s:.))*"|'([^']|'')*')"#; %token NAME = "[a-z]+";"##,
        "STRING | NAME",
        "\"¦'¦\\¦\\\"¦b¦a¦\n¦ ¦\r\n",
    ],
    [
        "gaps-in-strings",
        r##"%token STRING = r#""([^"\\\n]|\\[ \n]+\\|\\\n?a)*""#; %token NAME = "[a-z]+";"##,
        "STRING | NAME",
        "\"\\\n¦\\\"¦a\"¦\"\\\n \n\\a\\ \n\\\"¦\"\\\na\\ \n\\\\\na\"¦a¦\n¦ ",
    ],
    [
        "mixed-skips",
        r##"%skip r"([ \n]|;[^\n]*)+"; %skip r"#(\\\n|[^\n])*"; %token NAME = "[a-z]+";"##,
        r"NAME | '\\'",
        ";¦#¦\\¦\\\n¦a¦\n¦ ",
    ],
    [
        "modes",
        r##"%token NAME = "[a-z]+"; %token TEXT = r#"[^"$]+|\$"#;
            %mode main : '"' => string | '{' => main | '}' => %pop ;
            %mode string : TEXT | "${" => main | "\"\"" | '"' => %pop ;"##,
        r#"NAME | TEXT | '"' | "\"\"" | "${" | '{' | '}' | "if""#,
        "\"¦${¦$¦{¦}¦if¦a¦\n¦ ",
    ],
    [
        "skipped-modes",
        r#"%token NAME = "[a-z]+"; %token PATH = "[^>]+";
           %mode main : %skip "<" => path ; %mode path : PATH | ">>" | %skip ">" => %pop ;"#,
        r#"NAME | PATH | ">>" | "<=""#,
        "<¦>¦<=¦a¦\n¦ ",
    ],
    [
        "signs",
        r#"%token SIGNS = r"[\]\[^&\-]{2}&&"; %mode main : "(?#" => inner ;
           %mode inner : "\\G" | "\\1" => %pop ;"#,
        r#"SIGNS | "(?#" | "\\1" | "\\G" | "$1" | "\\" | '[' | ']' | '^' | '&' | '-' | "a{2}" | "\0""#,
        "(?#\\G\\1¦(?#\\1¦\\¦$1¦[¦]¦^¦&¦&&¦-¦a{2}¦\0",
    ],
    [
        "ambiguous",
        r#"%token NUM = "(a|aa|a*)*b"; %token NAME = "a";"#,
        "NUM | NAME",
        "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa¦a¦b¦ ",
    ],
    [
        "raw-strings",
        r##"%token RAW = r#"r#*""# then raw; %token NAME = "[a-z]+";"##,
        "RAW | NAME | '#'",
        "r\"¦r#\"¦r##\"¦\"¦\"#¦#¦r¦\\¦\n¦ ",
    ],
];

fn raw(opening: &str, rest: &str) -> Option<usize> {
    let closer: String = opening[1..].chars().rev().collect();
    Some(rest.find(&closer)? + closer.len())
}

fn grammar_file(name: &str, body: &str) -> PathBuf {
    scratch(&format!("textmate/{name}/tokens.rs"), format!("grammar! {{ {body} }}"))
}

fn analyses(body: &str, texts: impl Iterator<Item = String>) -> Vec<Analysis> {
    const FINISHERS: &[Finisher] = &[raw];
    let parser = loaded::load_with_finishers(body, FINISHERS);
    let parser = parser.unwrap_or_else(|| panic!("{:?}", loaded::analyse(body).1));
    let reflection = Box::leak(Box::new(parser)).reflection();
    texts.map(|text| Analysis::new(reflection, text)).collect()
}

fn random_texts(pieces: &str) -> impl Iterator<Item = String> {
    let pieces: Vec<_> = pieces.split('¦').collect();
    let mut random = Random::new(1);
    (0..TEXTS)
        .map(move |_| (0..=random.below(MOST_PIECES)).map(|_| *random.pick(&pieces)).collect())
}

#[test]
#[ignore = "needs Node"]
fn random_texts_have_the_colours_of_their_tokens() {
    let mut report = String::new();
    for [name, declarations, tokens, pieces] in LEXERS {
        let body = format!("{declarations} all -> () : ({tokens})* {{}} ;");
        let texts = analyses(&body, random_texts(pieces));
        report += &listed(&differences(name, &grammar_file(name, &body), texts, TEXTS / 10));
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
#[ignore = "needs Node"]
fn the_greet_example_has_the_colours_of_its_modes() {
    let file = corpus::workspace().join("examples/greet.rs");
    let source = std::fs::read_to_string(&file).unwrap();
    let between = |start, end| source.split_once(start).unwrap().1.split_once(end).unwrap().0;
    let program = between("SOURCE: &str = r#\"", "\"#;").to_owned();
    let strings =
        random_texts("a¦ ¦$¦#¦say¦${a}¦${upper(\"¦\")}¦}").map(|it| format!("say \"{it}\" # \"\n"));
    let texts = analyses(between("grammar! {", "\n}\n"), strings.chain([program]));
    assert_eq!(listed(&differences("greet", &file, texts, TEXTS / 10)), "");
}

#[test]
#[ignore = "needs Node"]
fn the_guesses_are_right_for_usual_texts() {
    let body = r#"
        %token NAME = "[a-z]+"; %token REGEX = "/[^/\n]+/"; %contextual REGEX; %skip "//.*";
        %token HERE = "<<[A-Z]+" then here; %token CPP = "R\"[a-z]*\\(" then cpp;
        %token REST = "%" then rest; %token NUM = "[0-9]{1,300}";
        all : (NAME '/' NAME | '=' REGEX | HERE | CPP | REST | NUM)* ;"#;
    let cases = [
        ("a / b / c = /d/ // e", "n o n o n o rrr cccc"),
        ("<<END\nENDS\nEND\na", "sssss ssss sss n"),
        ("R\"x()\")x\" a", "sssssssss n"),
        ("% a\na 12", "sss n 00"),
        ("a ? b", "n   n"),
    ];
    let folder = written("guesses", &grammar_file("guesses", body), &[]);
    assert_eq!(tokenised(&folder, &cases.map(|it| it.0)), cases.map(|it| it.1));
}
