//! The command line.

use crate::outcome::WrongCall;
use clap::{Args, Parser, Subcommand, ValueEnum};
use grammar_core::syntax::Algorithm;
use std::path::PathBuf;

/// Checks, explains and shows a grammar: a Rust file that holds `grammar!`, a Bison file, or rules as
/// a course prints them.
#[derive(Parser)]
#[command(name = "grammar", version, after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

const EXAMPLES: &str = "\
Examples:
  grammar check src/parser.rs
  grammar check --algorithm ll1 expr.y
  grammar explain parser.y
  grammar fix src/parser.rs --write
  grammar table expr.y --algorithm slr --format markdown
  grammar states expr.y --dot | dot -Tsvg > states.svg
  grammar trace expr.y --input 'id + id * id'
  grammar trees expr.y --input 'id + id + id' --svg > trees.svg
  grammar transform expr.y --step left-recursion
  grammar sets exercise.txt --steps
  grammar transform exercise.txt --steps
  grammar trace exercise.txt --input 'id + * id' --method panic
  grammar generate src/parser.rs --cover
  grammar report src/parser.rs -o grammar.html
  grammar editor src/parser.rs -o editor --name Lox --server 'lox --lsp'
  grammar import parser.y > src/parser.rs

Exit status: 0 fine, 1 the grammar or the input has faults, 2 unreadable file or wrong call.";

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Reports the grammar's faults, as a build would
    Check {
        #[command(flatten)]
        grammar: Built,
        /// Print the numbers of states and conflicts as JSON
        #[arg(long)]
        json: bool,
    },
    /// Explains every conflict, with examples and the fixes that work
    Explain {
        #[command(flatten)]
        grammar: Built,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Prints the file with the first fix of each conflict applied
    Fix {
        #[command(flatten)]
        grammar: Source,
        /// Rewrite the file instead
        #[arg(long)]
        write: bool,
    },
    /// Prints FIRST and FOLLOW of each rule
    Sets {
        #[command(flatten)]
        grammar: Source,
        /// Show them round by round, with the production that adds each member
        #[arg(long)]
        steps: bool,
        /// Print FIRST of this string of symbols instead
        #[arg(long, value_name = "STRING", allow_hyphen_values = true, conflicts_with = "steps")]
        of: Option<String>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Says whether the grammar is LL(1), LR(0), SLR(1), LALR(1) and LR(1), and if not, why
    Class {
        #[command(flatten)]
        grammar: Source,
        /// Also find the least k, up to 4, for which it is LL(k)
        #[arg(long)]
        least_k: bool,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Prints the parse table
    Table {
        #[command(flatten)]
        grammar: Driven,
        /// For LL(1): show the grammar as written, even if it needs rewriting
        #[arg(long)]
        as_written: bool,
        #[arg(long, value_enum, default_value = "text")]
        format: Format,
    },
    /// Prints the states of the LR automaton, or of a token's
    States {
        #[command(flatten)]
        grammar: Built,
        #[command(flatten)]
        view: StatesView,
    },
    /// Prints each step of parsing an input
    Trace {
        #[command(flatten)]
        grammar: Driven,
        #[command(flatten)]
        input: Text,
        #[command(flatten)]
        view: TraceView,
    },
    /// Prints the parse trees of an input, under any grammar
    Trees {
        #[command(flatten)]
        grammar: Source,
        #[command(flatten)]
        input: Text,
        /// The most trees to print
        #[arg(long, default_value = "8", value_parser = clap::value_parser!(u8).range(1..=100))]
        most: u8,
        /// Draw them as SVG
        #[arg(long)]
        svg: bool,
    },
    /// Prints the grammar after rewriting, in the language that it was read in
    Transform {
        #[command(flatten)]
        grammar: Source,
        /// The rewriting. With --steps the default is ll1
        #[arg(long, value_enum, default_value = "ebnf", default_value_if("steps", "true", "ll1"))]
        step: Rewriting,
        /// Rewrite as a textbook does, and show each step
        #[arg(long)]
        steps: bool,
    },
    /// Prints random sentences that the parser accepts
    Generate {
        #[command(flatten)]
        grammar: Source,
        #[command(flatten)]
        options: Generation,
    },
    /// Writes one HTML page about the grammar
    Report {
        #[command(flatten)]
        grammar: Built,
        /// The page to write
        #[arg(short, long, value_name = "PAGE.html")]
        output: PathBuf,
        #[command(flatten)]
        input: Text,
    },
    /// Writes a VS Code extension for the grammar's language, and the lines for Neovim and Helix
    Editor(Editor),
    /// Turns a Bison file, with its Lex file, or the rules of a course into a Rust module
    Import {
        #[command(flatten)]
        grammar: Source,
    },
}

/// Which grammar to read.
#[derive(Args)]
pub(crate) struct Source {
    /// A Rust file that holds `grammar!`, a Bison file, or rules in a textbook's notation or in EBNF.
    /// `-` is the standard input
    #[arg(default_value = "-")]
    pub(crate) file: PathBuf,
    /// The Lex file that goes with a Bison file
    #[arg(value_name = "LEX_FILE")]
    pub(crate) lexer: Option<PathBuf>,
    /// The parser's name, where a Rust file holds several grammars
    #[arg(long)]
    pub(crate) name: Option<String>,
}

/// Which grammar to read, and how to build its table.
#[derive(Args)]
pub(crate) struct Built {
    #[command(flatten)]
    pub(crate) source: Source,
    /// Overrides the grammar's `%algorithm`: lalr, ielr, lr1 (or clr), slr, lr0, glr, ll1 or descent
    #[arg(long, value_parser = algorithm)]
    pub(crate) algorithm: Option<Algorithm>,
}

/// Which grammar to read, and which parser to show.
#[derive(Args)]
pub(crate) struct Driven {
    #[command(flatten)]
    pub(crate) built: Built,
    /// Use operator-precedence parsing
    #[arg(long, conflicts_with = "algorithm")]
    pub(crate) operator_precedence: bool,
}

/// What `editor` reads and writes.
#[derive(Args)]
pub(crate) struct Editor {
    /// A Rust file that holds `grammar!`, or a Bison file. `-` is the standard input
    #[arg(default_value = "-")]
    pub(crate) file: PathBuf,
    /// The Lex file that goes with a Bison file
    #[arg(value_name = "LEX_FILE")]
    pub(crate) lexer: Option<PathBuf>,
    /// The folder to write
    #[arg(short, long, value_name = "FOLDER")]
    pub(crate) output: PathBuf,
    /// The language's name, by default the parser's. Among several grammars it also picks one
    #[arg(long)]
    pub(crate) name: Option<String>,
    /// An ending of the language's files, by default its name. It can be given several times
    #[arg(long = "extension", value_name = "ENDING")]
    pub(crate) extensions: Vec<String>,
    /// What starts the language server, by default the language's name and `--lsp`
    #[arg(long, value_name = "COMMAND ARGS")]
    pub(crate) server: Option<String>,
    /// Also overwrite files that this command did not write, or that have been edited
    #[arg(long)]
    pub(crate) force: bool,
}

/// An input to parse.
#[derive(Args)]
pub(crate) struct Text {
    /// Text, or token names with spaces between if the grammar has no lexer
    #[arg(long, allow_hyphen_values = true)]
    pub(crate) input: Option<String>,
    /// A file that holds the input
    #[arg(long, conflicts_with = "input")]
    pub(crate) input_file: Option<PathBuf>,
}

/// What `states` shows.
#[derive(Args)]
pub(crate) struct StatesView {
    /// Print a graph in Graphviz's DOT
    #[arg(long, conflicts_with_all = ["merges", "prefix"])]
    pub(crate) dot: bool,
    /// Print which LR(1) states merge into each LALR(1) state
    #[arg(long, conflicts_with_all = ["prefix", "token"])]
    pub(crate) merges: bool,
    /// Print the items that are valid for this string of symbols
    #[arg(long, value_name = "STRING", allow_hyphen_values = true, conflicts_with = "token")]
    pub(crate) prefix: Option<String>,
    /// Print the smallest automaton of this token's pattern
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    pub(crate) token: Option<String>,
    /// Draw the token's automaton as SVG
    #[arg(long, requires = "token", conflicts_with_all = ["dot", "merges", "prefix"])]
    pub(crate) svg: bool,
}

/// What `trace` shows.
#[derive(Args)]
pub(crate) struct TraceView {
    /// Print this derivation instead of the steps
    #[arg(long, value_enum, conflicts_with = "operator_precedence")]
    pub(crate) derivation: Option<Order>,
    /// Print each sentential form with its handle, from the input to the start rule
    #[arg(long, conflicts_with = "operator_precedence")]
    pub(crate) handles: bool,
    /// Parse by this method instead of the grammar's algorithm
    #[arg(long, value_enum, conflicts_with_all = ["operator_precedence", "derivation", "handles"])]
    pub(crate) method: Option<Method>,
    /// Print the input's tokens with their lexemes, and do not parse
    #[arg(long, conflicts_with_all = ["operator_precedence", "derivation", "handles", "method"])]
    pub(crate) tokens: bool,
    #[arg(long, value_enum, default_value = "text")]
    pub(crate) format: Format,
}

#[derive(Args)]
pub(crate) struct Generation {
    /// How many sentences
    #[arg(long, default_value = "10", conflicts_with = "cover")]
    pub(crate) count: usize,
    /// The same seed gives the same sentences
    #[arg(long, default_value = "0")]
    pub(crate) seed: u64,
    /// The most tokens that a sentence has beyond the fewest possible
    #[arg(long, default_value = "30", value_parser = clap::value_parser!(u16).range(..=20_000))]
    pub(crate) size: u16,
    /// Print as many short sentences as it takes to use every production
    #[arg(long)]
    pub(crate) cover: bool,
    /// Print each as a JSON string, which keeps one that has line breaks on one line
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Format {
    Text,
    Markdown,
    Csv,
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Order {
    Leftmost,
    Rightmost,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Rewriting {
    /// Expand `?`, `*`, `+`, groups and templates. Every step begins with this
    Ebnf,
    /// Remove left recursion
    LeftRecursion,
    /// Factor common prefixes
    LeftFactor,
    /// Both, and unfold rules where that helps
    Ll1,
    /// Chomsky normal form
    Cnf,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Method {
    /// The LL(1) table, with recovery at its `sync` entries
    Panic,
    /// Recursive descent that picks an alternative by the next token
    Descent,
    /// Recursive descent that tries every alternative
    Backtracking,
    /// Recursive descent that keeps the first alternative that matches
    Peg,
    /// Earley's chart
    Earley,
    /// CYK's table, on the grammar in Chomsky normal form
    Cyk,
}

/// Courses write `SLR`, `LL(1)`, `LALR(1)` and `clr`.
fn algorithm(written: &str) -> Result<Algorithm, WrongCall> {
    let name = written.to_lowercase().replace(['(', ')', '-', ' '], "");
    let name = match name.as_str() {
        "clr" | "clr1" | "canonical" | "canonicallr" => "lr1",
        "slr1" | "lalr1" | "ielr1" => name.trim_end_matches('1'),
        other => other,
    };
    Algorithm::named(name).ok_or(WrongCall::UnknownAlgorithm)
}
