//! The Language Server Protocol, as a thin layer over [`Analysis`].
//!
//! Bytes become frames in `framing`, and those become messages in `message`. A `connection` takes the
//! messages in order. It keeps the `documents`, and passes each request to its handler in `requests`.

mod capabilities;
mod completion;
mod connection;
mod diagnostics;
mod documents;
mod failure;
mod framing;
mod hover;
mod message;
mod navigation;
mod positions;
mod requests;
mod semantic_tokens;
mod structure;

use crate::{Analysis, Diagnostic};
use grammar_runtime::__private::Reflection;
use grammar_runtime::Syntax;
use std::io::{self, Read, Write};
use std::process::ExitCode;
use std::thread;

/// Hooks recurse over the deepest tree that a parser allows, perhaps in a debug build. Untouched
/// pages cost nothing.
const STACK_BYTES: usize = 256 << 20;

type CheckHook = dyn Fn(&Analysis) -> Result<Vec<Diagnostic>, Diagnostic> + Send;
type HoverHook = dyn Fn(&Analysis, usize) -> Option<String> + Send;

/// A language server for the language of one parser. Each file is analysed on its own.
///
/// ```no_run
/// grammar_runtime::grammar! {
///     pub struct Sums;
///     %token NUMBER = r"[0-9]+";
///     sum : list1(NUMBER, '+') ;
/// }
///
/// fn main() -> std::process::ExitCode {
///     grammar_ide::Server::new::<Sums>().run()
/// }
/// ```
///
/// A panic in a hook is logged in the editor, and the server goes on. A hook must not print to
/// standard output, which carries the protocol.
#[must_use = "a server does nothing until it is run"]
pub struct Server {
    grammar: Reflection,
    check: Option<Box<CheckHook>>,
    hover: Option<Box<HoverHook>>,
    /// The names that need no definition, if the others are reported.
    builtins: Option<Vec<String>>,
}

impl Server {
    /// A server for files that the parser `P` reads as its first entry rule.
    pub fn new<P: Syntax>() -> Self {
        Self { grammar: P::__reflection(), check: None, hover: None, builtins: None }
    }

    /// Adds the diagnostics that `hook` finds in a file without syntax errors.
    ///
    /// It can begin with `let tree = Parser::parse(file.source())?;`, which also shows the error of
    /// an action.
    pub fn check(
        mut self,
        hook: impl Fn(&Analysis) -> Result<Vec<Diagnostic>, Diagnostic> + Send + 'static,
    ) -> Self {
        self.check = Some(Box::new(hook));
        self
    }

    /// Shows the Markdown that `hook` gives for an offset. The file may have syntax errors.
    ///
    /// Where it gives none, a name shows its kind and the line that defines it.
    pub fn hover(
        mut self,
        hook: impl Fn(&Analysis, usize) -> Option<String> + Send + 'static,
    ) -> Self {
        self.hover = Some(Box::new(hook));
        self
    }

    /// Warns of each name that has no definition and is not among the `builtins`, in a file without
    /// syntax errors. The builtins are also offered as completions.
    pub fn report_unknown_names(mut self, builtins: &[&str]) -> Self {
        self.builtins = Some(builtins.iter().map(|&name| name.to_owned()).collect());
        self
    }

    /// Serves on standard input and output, until the editor sends `exit` or closes the input.
    /// The status is a success if it has sent `shutdown` before that.
    #[must_use = "`main` should return the status"]
    pub fn run(self) -> ExitCode {
        self.serve(io::stdin(), io::stdout()).unwrap_or_else(|error| {
            // The editor may have closed this stream too, and then `eprintln!` would panic.
            _ = writeln!(io::stderr(), "error: the language server has stopped: {error}");
            ExitCode::FAILURE
        })
    }

    /// The same on any two streams. A thread reads `input`, and may still wait for it after `exit`.
    ///
    /// # Errors
    ///
    /// If a stream fails, or a thread cannot be started.
    pub fn serve(
        self,
        input: impl Read + Send + 'static,
        mut output: impl Write + Send,
    ) -> io::Result<ExitCode> {
        let chunks = framing::read_in_background(input)?;
        thread::scope(|scope| {
            let work = move || connection::serve(&self, &chunks, &mut output);
            let builder = thread::Builder::new().name("server".to_owned()).stack_size(STACK_BYTES);
            let worker = builder.spawn_scoped(scope, work)?;
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }
}

impl std::fmt::Debug for Server {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Server").field("builtins", &self.builtins).finish_non_exhaustive()
    }
}
