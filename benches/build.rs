//! Generates the peers' parsers.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for language in ["json", "arithmetic"] {
        lalrpop_variants(language, &out)?;
        bison(language, &out)?;
        our_variants(language, &out)?;
    }
    for language in ["lox", "lua"] {
        let panic = read(&format!("../examples/{language}/syntax.rs"))?
            .replace("%spans", "%recover panic; %spans");
        fs::write(out.join(format!("{language}_panic.rs")), panic.replace("//!", "//"))?;
    }
    for language in ["lua", "python"] {
        let in_arena =
            read(&format!("../examples/{language}/syntax.rs"))?.replace("%spans", "%arena; %spans");
        fs::write(out.join(format!("{language}_arena.rs")), in_arena.replace("//!", "//"))?;
    }
    bison("glr", &out)?;
    let lua = read("../examples/lua/syntax.rs")?.replace("%spans", "%algorithm glr; %spans");
    fs::write(out.join("lua_glr.rs"), lua.replace("//!", "//"))?;
    fs::write(out.join("python_lalr.rs"), python_for_lalr()?)?;
    Ok(())
}

/// The Python example, rewritten in the usual way: a target is read as an expression. It builds the
/// same trees. It is spared the check that they are targets, `match`, and `with (…)`.
fn python_for_lalr() -> std::io::Result<String> {
    let mut source = read("../examples/python/syntax.rs")?.replace("//!", "//");
    // Each edit replaces what lies from its first text up to its second.
    for (from, up_to, rewritten) in [
        ("%algorithm glr", "\n", ""),
        ("%soft", "\n", ""),
        (" capture pattern_argument", ";", ""),
        ("| \"match\"", "\n", ""),
        ("| '(' list1_trailing(with_item", ";", ""),
        ("subject ->", "decorator :", ""),
        ("(target_list '=')", "+", "(expr_list '=')"),
        (" target ->", "// Expressions", "target -> Expr : or_expr; single_target -> Expr : expr;"),
        ("// Patterns", "// It is the comma", ""),
    ] {
        let start = source.find(from).unwrap_or_else(|| panic!("the example has no `{from}`"));
        let length = source[start..].find(up_to).expect("the end of an edit");
        source.replace_range(start..start + length, rewritten);
    }
    Ok(source)
}

fn read(path: &str) -> std::io::Result<String> {
    println!("cargo::rerun-if-changed={path}");
    fs::read_to_string(path)
}

/// Our grammar under the other algorithms.
fn our_variants(language: &str, out: &Path) -> std::io::Result<()> {
    let source = read(&format!("src/{language}/ours.rs"))?;
    let (imports, body) = source.split_once("grammar! {").expect("a grammar");
    let named = |head: &str| body.replace("Lalr;", head);
    let variants = format!(
        "{imports} grammar! {{ {} grammar! {{ {}",
        named("Ll1; %algorithm ll1;"),
        named("Descent; %algorithm descent;"),
    );
    fs::write(out.join(format!("{language}_variants.rs")), variants)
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

fn bison(language: &str, out: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let generated = |tool| out.join(format!("{language}_{tool}.c"));
    for (tool, extension) in [("flex", "l"), ("bison", "y")] {
        let source = format!("src/{language}/{tool}.{extension}");
        println!("cargo::rerun-if-changed={source}");
        if !Command::new(tool).arg("-o").arg(generated(tool)).arg(source).status()?.success() {
            return Err(format!("{tool} failed").into());
        }
    }
    cc::Build::new().file(generated("bison")).warnings(false).try_compile(language)?;
    Ok(())
}
