//! A tiny language with indented blocks and interpolated strings: `cargo run --example greet`.

use grammar_runtime::grammar;
use std::collections::HashMap;

grammar! {
    struct Greet;

    %token NAME = "[a-z]+";
    %token TEXT = r#"[^"$\n]+|\$"#;
    %skip "#[^\n]*";
    %indent NEWLINE INDENT DEDENT;
    %mode main   : '"' => string | '}' => %pop ;
    %mode string : TEXT | "${" => main | '"' => %pop ;

    block : stmt+ ;
    stmt : "say" expr NEWLINE                                             => Say
         | "for" NAME[name] "in" '[' list_trailing(expr, ',')[values] ']' ':'
               NEWLINE INDENT block[body] DEDENT                              => For ;
    expr : NAME | "upper" '(' expr ')' | '"' part* '"' => String ;
    part : TEXT | "${" expr '}' => Hole ;
}

const SOURCE: &str = r#"
for time in ["morning", "night"]:
    # Brackets join lines.
    for who in ["world",
                "moon"]:
        say "Good ${time}, ${upper("dear ${who}")}!"
say "That was all."
"#;

fn run<'a>(Block(stmts): &Block<'a>, variables: &mut HashMap<&'a str, String>) {
    for stmt in stmts {
        match stmt {
            Stmt::Say(expr) => println!("{}", evaluate(expr, variables)),
            Stmt::For { name, values, body } => {
                for value in values {
                    variables.insert(name, evaluate(value, variables));
                    run(body, variables);
                }
            }
        }
    }
}

fn evaluate(expr: &Expr<'_>, variables: &HashMap<&str, String>) -> String {
    let part = |part: &Part<'_>| match part {
        Part::Text(text) => (*text).to_owned(),
        Part::Hole(expr) => evaluate(expr, variables),
    };
    match expr {
        Expr::Name(name) => variables.get(name).cloned().unwrap_or_default(),
        Expr::Upper(inner) => evaluate(inner, variables).to_uppercase(),
        Expr::String(parts) => parts.iter().map(part).collect(),
    }
}

fn main() {
    match Greet::parse(SOURCE) {
        Ok(program) => run(&program, &mut HashMap::new()),
        Err(error) => eprint!("{}", error.render("program", SOURCE)),
    }
}
