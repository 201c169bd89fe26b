//! The time from a keystroke to its diagnostics, in the Lua example's language server.
//!
//! `editor` prints the table. `editor LINES` types only so many lines into the smaller file, without
//! the check hook, for a profiler.

#[path = "../../../examples/lua/checks.rs"]
mod checks;
#[expect(dead_code, reason = "only Lua is typed here")]
#[path = "../programs.rs"]
mod programs;
#[expect(dead_code, reason = "no input is made up here")]
#[path = "../random.rs"]
mod random;
#[expect(dead_code, reason = "only the grammar is needed")]
#[path = "../../../examples/lua/syntax.rs"]
mod syntax;
mod typing;
mod with_server;
mod with_tree_sitter;

use grammar_ide::{Analysis, Diagnostic, Server};
use std::time::Duration;
use syntax::Lua;
use typing::Keystroke;

const FILE_LINES: usize = 5_000;
const TYPED_LINES: usize = 40;

fn main() {
    let file = typing::file(FILE_LINES);
    if let Some(lines) = std::env::args().nth(1) {
        let keys = typing::keystrokes(&file, lines.parse().expect("a number of lines"), 1);
        report("server", &file, &keys, &with_server::times(Server::new::<Lua>(), &file, &keys));
        return;
    }
    println!("| lines | contestant | file | keystrokes | median, ms | 95%, ms | worst, ms |");
    println!("|--:|---|---|--:|--:|--:|--:|");
    for copies in [1, 10] {
        let file = file.repeat(copies);
        // The larger file gets a sample of the keystrokes, so that both take about as long.
        let keys = typing::keystrokes(&file, TYPED_LINES, copies);
        let plain = Server::new::<Lua>();
        let checking = Server::new::<Lua>().check(diagnose);
        report("server", &file, &keys, &with_server::times(plain, &file, &keys));
        report("with the hook", &file, &keys, &with_server::times(checking, &file, &keys));
        report("tree-sitter", &file, &keys, &with_tree_sitter::times(&file, &keys));
    }
}

/// The hook of the example.
fn diagnose(file: &Analysis) -> Result<Vec<Diagnostic>, Diagnostic> {
    let problems = checks::check(&Lua::parse(file.source())?);
    Ok(problems.into_iter().map(|(span, message)| Diagnostic::error(span, message)).collect())
}

fn report(contestant: &str, file: &str, keys: &[Keystroke], times: &[Duration]) {
    for (state, is_valid) in [("valid", true), ("broken", false)] {
        let own = keys.iter().zip(times).filter(|(key, _)| key.leaves_valid == is_valid);
        let mut times: Vec<_> = own.map(|(_, time)| time.as_secs_f64() * 1e3).collect();
        times.sort_by(f64::total_cmp);
        let Some(worst) = times.last() else { continue };
        let percentile = |share: usize| times[(times.len() * share).div_ceil(100) - 1];
        println!(
            "| {} | {contestant} | {state} | {} | {:.1} | {:.1} | {worst:.1} |",
            file.lines().count(),
            times.len(),
            percentile(50),
            percentile(95),
        );
    }
}
