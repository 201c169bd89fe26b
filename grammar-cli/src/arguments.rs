//! The command line.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use grammar_core::syntax::Algorithm;
use std::path::PathBuf;

/// Checks, explains and shows a grammar: a Rust file that holds `grammar!`, or a Bison file.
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
    /// Prints FIRST and FOLLOW of each rule
    Sets {
        #[command(flatten)]
        grammar: Source,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Says whether the grammar is LL(1), LR(0), SLR(1), LALR(1) and LR(1), and if not, why
    Class {
        #[command(flatten)]
        grammar: Source,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Turns a Bison file into a Rust module
    Import {
        /// A Bison file
        file: PathBuf,
    },
}

/// Which grammar to read.
#[derive(Args)]
pub(crate) struct Source {
    /// A Rust file that holds `grammar!`, or a Bison file
    pub(crate) file: PathBuf,
    /// The parser's name, where a Rust file holds several grammars
    #[arg(long)]
    pub(crate) name: Option<String>,
}

/// Which grammar to read, and how to build its table.
#[derive(Args)]
pub(crate) struct Built {
    #[command(flatten)]
    pub(crate) source: Source,
    /// Overrides the grammar's `%algorithm`
    #[arg(long, value_parser = algorithms())]
    pub(crate) algorithm: Option<Algorithm>,
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(|(name, _)| name))
        .try_map(|name| Algorithm::named(&name).ok_or("no such algorithm"))
}
