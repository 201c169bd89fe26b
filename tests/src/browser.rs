//! Using a report in headless Chromium.

use crate::command::{grammar, scratch};
use std::path::Path;
use std::process::Command;

const HELPERS: &str = "
    const all = (selector) => [...document.querySelectorAll(selector)];
    const text = (selector) => all(selector).map((it) => it.textContent).join('|');
    const press = (key) => document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
    const type = (value) => Object.assign(document.activeElement, { value }).dispatchEvent(new Event('input'));
    const follow = (selector) => new Promise((done) => {
        addEventListener('hashchange', done, { once: true });
        all(selector)[0].click();
    });";

/// Opens the report on `file`, and returns what `script`, an async function's body, returns there.
pub fn visit(name: &str, file: &Path, options: &[&str], script: &str) -> serde_json::Value {
    let path = scratch(&format!("{name}.html"), "");
    grammar("report", file, &[options, &["-o", path.to_str().expect("UTF-8")]].concat());
    let visitor = format!(
        "<script>(async () => {{ {HELPERS} {script} }})().catch(String).then((result) => {{
            const bytes = new TextEncoder().encode(JSON.stringify(result));
            document.documentElement.textContent = `result ${{bytes.join(' ')}} end`;
        }})</script></body>"
    );
    let page = std::fs::read_to_string(&path).expect("a page");
    scratch(&format!("{name}.html"), page.replace("</body>", &visitor));
    // As root, Chromium cannot start its sandbox.
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|it| it.stdout == b"0\n");
    let output = Command::new("chromium")
        .args(is_root.then_some("--no-sandbox"))
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .args(["--host-resolver-rules=MAP * ~NOTFOUND", "--virtual-time-budget=5000", "--dump-dom"])
        .arg(format!("--user-data-dir={}", path.with_extension("profile").display()))
        .arg(&path)
        .output()
        .expect("chromium is installed");
    let dom = String::from_utf8_lossy(&output.stdout);
    let words = dom.split_once(">result ").expect("a result").1.split(' ');
    serde_json::from_slice(&words.map_while(|it| it.parse().ok()).collect::<Vec<u8>>())
        .expect("JSON")
}
