//! The two examples as programs, driven by real clients.

use grammar_tests::corpus;
use std::path::Path;
use std::process::Command;

fn assert_succeeds(client: &mut Command) {
    client.current_dir(corpus::workspace().join("tests/server/clients"));
    client.env("LOX", corpus::example("lox")).env("LUA", corpus::example("lua"));
    let output = client.output().expect("the client is installed, as `.ci/run` does it");
    let printed = [output.stdout, output.stderr].concat();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&printed));
}

#[test]
#[ignore = "needs Neovim"]
fn neovim_edits_lox_and_lua() {
    let mut neovim = Command::new("nvim");
    neovim.env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"));
    // The script quits by itself, so the last command runs only if it does not load.
    neovim.args(["--headless", "--clean", "-n", "-c", "luafile neovim.lua", "-c", "cquit"]);
    assert_succeeds(&mut neovim);
}

#[test]
#[ignore = "needs pytest-lsp in target/venv"]
fn pytest_lsp_edits_lox_and_lua() {
    let mut python =
        Command::new(Path::new(env!("CARGO_TARGET_TMPDIR")).join("../venv/bin/python"));
    // The client warns of what the capabilities that it has sent do not allow.
    python.args(["-B", "-m", "pytest", "-p", "no:cacheprovider"]);
    assert_succeeds(python.args(["-W", "error::pytest_lsp.LspSpecificationWarning"]));
}
