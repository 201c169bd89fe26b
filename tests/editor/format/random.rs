//! Sentences with random white space and comments keep their tokens, and format stably.

use crate::lox::Lox;
use crate::lua::Lua;
use grammar_ide::{Analysis, Kind, Style};
use grammar_runtime::__private::Reflection;
use grammar_runtime::Syntax;
use grammar_tests::random::Random;

const TOKENS: [&str; 22] = [
    "NAME", "NAME", "NUM", "';'", "';'", "','", "'-'", "\"--\"", "'.'", "\"...\"", "'='", "\"==\"",
    "':'", "'/'", "'*'", "'<'", "'>'", "'|'", "\"if\"", "\"else\"", "\"end\"", "'?'",
];
const HINTS: [&str; 8] =
    ["tight", "space", "break", "newline", "blank", "indent", "lines", "inline"];
const RULES: usize = 3;

enum Term {
    Token(&'static str),
    Rule(usize),
    Row(Vec<Term>),
    Optional(Box<Term>),
    List(Box<Term>, Option<&'static str>),
    Hinted(&'static str, Box<Term>),
}

impl Term {
    fn random(random: &mut Random, depth: usize) -> Self {
        let inner = |random: &mut Random| Box::new(Self::random(random, depth + 1));
        match random.below(if depth < 2 { 14 } else { 7 }) {
            0..4 => Self::Token(TOKENS[random.below(TOKENS.len())]),
            4..7 => Self::Rule(random.below(RULES)),
            7 => Self::Optional(inner(random)),
            8 | 9 => {
                Self::List(inner(random), *random.pick(&[None, None, Some("','"), Some("';'")]))
            }
            10 => Self::Hinted(HINTS[random.below(HINTS.len())], inner(random)),
            11 => Self::Row(vec![*inner(random), *inner(random)]),
            _ => {
                let pairs = [["'('", "')'"], ["'{'", "'}'"], ["'['", "']'"], ["\"do\"", "\"end\""]];
                let [opener, closer] = *random.pick(&pairs);
                let separator = *random.pick(&[None, Some("','")]);
                Self::Row(vec![
                    Self::Token(opener),
                    Self::List(inner(random), separator),
                    Self::Token(closer),
                ])
            }
        }
    }

    fn written(&self) -> String {
        match self {
            Self::Token(token) => (*token).to_owned(),
            Self::Rule(rule) => format!("r{rule}"),
            Self::Row(terms) => {
                format!("({})", terms.iter().map(Self::written).collect::<Vec<_>>().join(" "))
            }
            Self::Optional(inner) => format!("({})?", inner.written()),
            Self::List(item, None) => format!("({})*", item.written()),
            Self::List(item, Some(separator)) => format!("list({}, {separator})", item.written()),
            Self::Hinted(hint, inner) => format!("(@{hint} {})", inner.written()),
        }
    }

    /// Adds a sentence of it. A rule's first alternative uses no rule, and ends a deep derivation.
    fn derive(
        &self,
        rules: &[Vec<Vec<Term>>],
        random: &mut Random,
        depth: usize,
        out: &mut Vec<String>,
    ) {
        match self {
            Self::Token("NAME") => {
                out.push((*random.pick(&["x", "name", "averylongname"])).to_owned())
            }
            Self::Token("NUM") => out.push((*random.pick(&["1", "2.5"])).to_owned()),
            Self::Token(token) => out.push(token[1..token.len() - 1].to_owned()),
            Self::Rule(rule) => {
                let is_deep = depth > 4 || out.len() > 60;
                let alternative =
                    if is_deep { &rules[*rule][0] } else { random.pick(&rules[*rule]) };
                alternative.iter().for_each(|term| term.derive(rules, random, depth + 1, out));
            }
            Self::Row(terms) => {
                terms.iter().for_each(|term| term.derive(rules, random, depth, out))
            }
            Self::Optional(inner) if random.below(3) > 0 => inner.derive(rules, random, depth, out),
            Self::Optional(_) => {}
            Self::Hinted(_, inner) => inner.derive(rules, random, depth, out),
            Self::List(item, separator) => {
                for index in 0..random.below(4) {
                    separator
                        .filter(|_| index > 0)
                        .iter()
                        .for_each(|it| Self::Token(it).derive(rules, random, depth, out));
                    item.derive(rules, random, depth, out);
                }
            }
        }
    }
}

/// `tokens` with random white space between them, and now and then one of the `comments`.
fn scattered(tokens: &[String], comments: [&str; 2], random: &mut Random) -> String {
    let comment_rate = *random.pick(&[4, 12, 1000]);
    let mut text = String::new();
    for token in tokens.iter().map(String::as_str).chain([""]) {
        loop {
            text +=
                *random.pick(&[" ", " ", " ", " ", "  ", "\t", "\n", "\n  ", "\n      ", " \n"]);
            if random.below(comment_rate) > 0 {
                break;
            }
            text += *random.pick(&[comments[0], comments[1], comments[1], "\n\n"]);
        }
        text += token;
    }
    if random.below(4) == 0 { text.replace('\n', "\r\n") } else { text }
}

fn pieces(file: &Analysis) -> Vec<(Kind, &str)> {
    file.highlights().iter().map(|it| (it.kind, file.text()[it.span].trim_end())).collect()
}

/// The number of places between tokens and comments that have a blank line.
fn blank_lines(file: &Analysis) -> usize {
    let spans: Vec<_> = file.highlights().iter().map(|it| it.span).collect();
    spans
        .windows(2)
        .filter(|it| file.text()[it[0].end..it[1].start].matches('\n').count() > 1)
        .count()
}

fn check(grammar: Reflection, text: String, random: &mut Random, context: &str) {
    let style = Style::default().width(*random.pick(&[10, 30, 60, 100]));
    let before = Analysis::new(grammar, text);
    let context = format!("{context}\n{style:?}\n{}", before.text());
    let once = before.format(style).unwrap_or_else(|error| panic!("{context}\n{error}"));
    let after = Analysis::new(grammar, once.clone());
    assert_eq!(pieces(&after), pieces(&before), "{context}");
    assert!(blank_lines(&after) >= blank_lines(&before), "{context}\n{once}");
    assert!(once.lines().all(|line| line == line.trim_end()), "{context}\n{once:?}");
    if before.text().contains('\r') {
        assert_eq!(once.matches("\r\n").count(), once.matches('\n').count(), "{context}");
    }
    let twice = after.format(style).unwrap();
    assert!(twice == once, "{context}\n=== once\n{once}\n=== twice\n{twice}");
}

fn rounds(default: u64) -> u64 {
    std::env::var("GRAMMAR_ROUNDS").map_or(default, |rounds| rounds.parse().unwrap())
}

#[test]
fn sentences_of_random_grammars() {
    let mut tried = 0;
    for seed in 0..rounds(250) {
        let random = &mut Random::new(seed);
        let alternative = |random: &mut Random, rule: usize, number: usize| match number {
            0 => vec![Term::Token(["NAME", "NUM", "\"nil\""][rule])],
            _ => (0..=random.below(4)).map(|_| Term::random(random, 0)).collect(),
        };
        let rule = |rule| {
            (0..2 + usize::from(rule == 0)).map(|it| alternative(random, rule, it)).collect()
        };
        let rules: Vec<Vec<Vec<Term>>> = (0..RULES).map(rule).collect();
        let mut grammar = r#"%type (); %token NAME = "[a-z]+"; %token NUM = r"[0-9]+(\.[0-9]+)?";
            %skip "//[^\n]*"; %skip r"/\*(?s:.*?)\*/";"#
            .to_owned();
        for (number, alternatives) in rules.iter().enumerate() {
            let row =
                |terms: &Vec<Term>| terms.iter().map(Term::written).collect::<Vec<_>>().join(" ");
            grammar += &format!(
                "\nr{number} : {} ;",
                alternatives.iter().map(row).collect::<Vec<_>>().join(" | ")
            );
        }
        let Some(tables) = grammar_tests::loaded::load(&grammar) else { continue };
        let reflection = Box::leak(Box::new(tables)).reflection();
        for _ in 0..12 {
            let mut tokens = Vec::new();
            Term::Rule(0).derive(&rules, random, 0, &mut tokens);
            check(reflection, scattered(&tokens, ["// c\n", "/* c */"], random), random, &grammar);
        }
        tried += 1;
    }
    assert!(tried > 30, "{tried}");
}

fn scatter<P: Syntax>(program: &str, comments: [&str; 2]) {
    let file = Analysis::of::<P>(program);
    let tokens: Vec<_> = pieces(&file).iter().map(|(_, text)| (*text).to_owned()).collect();
    for seed in 0..rounds(60) {
        let random = &mut Random::new(seed);
        check(P::__reflection(), scattered(&tokens, comments, random), random, "");
    }
}

#[test]
fn lua_with_random_gaps() {
    let program = "local a <const>, b = - -1, t[ [[s]] ] .. 2 if a then elseif b then f(a, function(x) return x, 1 end) \
        else end for i = 1, 2 do g { 1, k = { 2 }; } ; ::l:: end repeat x:m(1, { a, b }) until a and (b or not c) return";
    scatter::<Lua>(program, ["-- c\n", "--[[ c ]]"]);
}

#[test]
fn lox_with_random_gaps() {
    let program = "class A < B { m(a, b) { if (a) return; else if (b) { } else print a + f(b, 1) * -2; } } \
        for (var i = 0; ; ) while (i) { i = super.m; }";
    scatter::<Lox>(program, ["// c\n", "// d\n"]);
}
