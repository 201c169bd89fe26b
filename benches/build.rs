//! Generates the peers' parsers.

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for language in ["json", "arithmetic"] {
        lalrpop_variants(language, &out)?;
    }
    for language in ["lox", "lua"] {
        let panic = read(&format!("../examples/{language}/syntax.rs"))?
            .replace("%spans", "%recover panic; %spans");
        fs::write(out.join(format!("{language}_panic.rs")), panic.replace("//!", "//"))?;
    }
    Ok(())
}

fn read(path: &str) -> std::io::Result<String> {
    println!("cargo::rerun-if-changed={path}");
    fs::read_to_string(path)
}

/// One set of rules, with LALRPOP's own lexer, with logos, and with logos and recursive ascent.
fn lalrpop_variants(language: &str, out: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let read = |part: &str| read(&format!("src/{language}/{part}.lalrpop"));
    let (own, logos, rules) = (read("own_lexer")?, read("logos")?, read("rules")?);
    let ascent = logos.replace("grammar<", "#[recursive_ascent]\ngrammar<");
    for (variant, head) in [("own", own), ("logos", logos), ("ascent", ascent)] {
        let path = out.join(format!("{language}_{variant}.lalrpop"));
        fs::write(&path, head + &rules)?;
        lalrpop::Configuration::new().force_build(true).process_file(path)?;
    }
    Ok(())
}
