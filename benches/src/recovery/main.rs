//! Measures how often recovery gives back the tree that was meant, on real programs with seeded
//! mistakes. The only argument is the seed.
//!
//! A tree is restored if it has the shape of the unbroken file's tree, and the same kind at every
//! node and token. White space, comments and skipped tokens are left out. Texts are not compared,
//! since nothing can know a deleted name.

#[path = "../../../examples/lox/syntax.rs"]
mod lox;
mod lox_panic {
    include!(concat!(env!("OUT_DIR"), "/lox_panic.rs"));
}
#[expect(dead_code, reason = "only the grammar is needed")]
#[path = "../../../examples/lua/syntax.rs"]
mod lua;
#[expect(dead_code, reason = "only the grammar is needed")]
mod lua_panic {
    include!(concat!(env!("OUT_DIR"), "/lua_panic.rs"));
}
mod mistakes;
#[expect(dead_code, reason = "the programs are broken one by one")]
#[path = "../programs.rs"]
mod programs;
#[expect(dead_code, reason = "no numbers are needed")]
#[path = "../random.rs"]
mod random;
mod with_lrpar;

use grammar_runtime::{SyntaxTree, Tokens};
use mistakes::{Mistake, Program};
use random::Random;
use std::collections::HashMap;
use std::fmt::Debug;
use std::mem::discriminant;
use std::path::PathBuf;
use std::rc::Rc;
use std::time::Instant;

const TRIALS: usize = 300;
/// Shorter programs have no room for three mistakes.
const FEWEST_TOKENS: usize = 10;

type Row = (&'static str, &'static [Mistake]);

const LUA_ROWS: [Row; 3] = [
    ("`end` deleted", &[Mistake::DeletedOneOf(&["end"])]),
    ("`)`, `}` or `]` deleted", &[Mistake::DeletedOneOf(&[")", "}", "]"])]),
    (
        "`then`, `do`, `,`, `=`, `(` or `{` deleted",
        &[Mistake::DeletedOneOf(&["then", "do", ",", "=", "(", "{"])],
    ),
];
const LOX_ROWS: [Row; 3] = [
    ("`}` deleted", &[Mistake::DeletedOneOf(&["}"])]),
    ("`)` or `;` deleted", &[Mistake::DeletedOneOf(&[")", ";"])]),
    ("`,`, `=`, `(` or `{` deleted", &[Mistake::DeletedOneOf(&[",", "=", "(", "{"])]),
];
const COMMON_ROWS: [Row; 3] = [
    ("a token inserted", &[Mistake::Inserted]),
    ("a token replaced", &[Mistake::Replaced]),
    ("three mistakes", &[Mistake::Any; 3]),
];

/// The nodes of a tree in a fixed order, each as its kind and its number of children.
type Shape = Vec<(Rc<str>, usize)>;

const LEFT_OUT: [&str; 3] = ["Whitespace", "Comment", "Error"];

/// A way to recover, and its name.
type Contestant<'a> = (&'a str, &'a dyn Fn(&str) -> Shape);

struct Corpus {
    programs: Vec<Program>,
    parses: fn(&str) -> bool,
}

fn main() {
    let seed = std::env::args().nth(1).map_or(1, |seed| seed.parse().expect("a seed"));
    let folder = PathBuf::from(
        std::env::var_os("GRAMMAR_CORPUS").expect("GRAMMAR_CORPUS names the corpus folder"),
    );

    let lua = Corpus::new(programs::lua(), lua::Lua::tokens, |text| lua::Lua::parse(text).is_ok());
    let repair: Contestant = ("repair", &|text| shape(&lua::Lua::syntax_tree(text)));
    let flat: Contestant =
        ("repair, without indentation", &|text| shape(&lua::Lua::syntax_tree(&unindented(text))));
    let panic: Contestant = ("panic mode", &|text| shape(&lua_panic::Lua::syntax_tree(text)));
    lua.measure("Lua", &LUA_ROWS, &[repair, flat, panic], seed);

    let texts = programs::under(&folder.join("lox"), "lox");
    let lox = Corpus::new(texts, lox::Lox::tokens, |text| lox::Lox::parse(text).is_ok());
    let peer = with_lrpar::Lrpar::of(include_str!("../../../examples/lox/syntax.rs"));
    let repair: Contestant = ("repair", &|text| shape(&lox::Lox::syntax_tree(text)));
    let panic: Contestant = ("panic mode", &|text| shape(&lox_panic::Lox::syntax_tree(text)));
    lox.measure("Lox", &LOX_ROWS, &[repair, panic, ("lrpar", &|text| peer.shape(text))], seed);

    let junk = junk(&lua.programs[0], seed);
    let start = Instant::now();
    let errors = lua::Lua::recover(&junk).1.len();
    println!("A megabyte of random Lua tokens: {errors} errors in {:.2?}", start.elapsed());
}

impl Corpus {
    fn new(texts: Vec<String>, tokens: fn(&str) -> Tokens<'_>, parses: fn(&str) -> bool) -> Self {
        let program = |text: String| {
            let tokens = tokens(&text).map_while(Result::ok).map(|token| token.span).collect();
            Program { text, tokens }
        };
        let valid = texts.into_iter().filter(|text| parses(text)).map(program);
        Self { programs: valid.filter(|it| it.tokens.len() >= FEWEST_TOKENS).collect(), parses }
    }

    /// Prints a table of the shares of trees that are restored.
    fn measure(&self, language: &str, rows: &[Row], contestants: &[Contestant], seed: u64) {
        let names: Vec<_> = contestants.iter().map(|(name, _)| *name).collect();
        println!("| {language} | {} |\n|---|{}", names.join(" | "), "--:|".repeat(names.len()));
        let mut random = Random(seed);
        for (name, mistakes) in rows.iter().chain(&COMMON_ROWS) {
            let trials = self.trials(mistakes, &mut random);
            print!("| {name} |");
            for (_, shape) in contestants {
                let restored = trials.iter().filter(|(meant, typed)| shape(meant) == shape(typed));
                print!(" {:.1}% |", 100.0 * restored.count() as f64 / TRIALS as f64);
            }
            println!();
        }
        println!();
    }

    /// Random programs, each as it was meant and with `mistakes`.
    fn trials(&self, mistakes: &[Mistake], random: &mut Random) -> Vec<(&str, String)> {
        let attempt = || {
            let program = &self.programs[random.below(self.programs.len())];
            Some((program.text.as_str(), program.broken(mistakes, self.parses, random)?))
        };
        std::iter::repeat_with(attempt).flatten().take(TRIALS).collect()
    }
}

fn shape<K: Copy + Debug>(tree: &SyntaxTree<'_, K>) -> Shape {
    // A kind is known by its name, which is worked out only once.
    let mut names = HashMap::<_, Rc<str>>::new();
    let mut name = |kind: K| -> Rc<str> {
        names.entry(discriminant(&kind)).or_insert_with(|| Rc::from(format!("{kind:?}"))).clone()
    };
    let mut shape = Shape::new();
    let mut pending = vec![tree.root()];
    while let Some(node) = pending.pop() {
        let before = pending.len();
        let children = node.children();
        pending.extend(children.filter(|child| !LEFT_OUT.contains(&&*name(child.kind()))));
        shape.push((name(node.kind()), pending.len() - before));
    }
    shape
}

fn unindented(text: &str) -> String {
    text.lines().flat_map(|line| [line.trim_start(), "\n"]).collect()
}

/// A megabyte of the tokens of `program`, in a random order.
fn junk(program: &Program, seed: u64) -> String {
    let mut random = Random(seed);
    let words = std::iter::repeat_with(|| [&program.text[random.pick(&program.tokens)], " "]);
    words.flatten().flat_map(str::chars).take(1 << 20).collect()
}
