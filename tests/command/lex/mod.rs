//! A Lex file beside a Bison file.

mod flex;
mod reading;

use grammar_cli::interpreter::Interpreter;
use grammar_core::model::Grammar;
use grammar_runtime::__private::Step;
use grammar_tests::command::{Run, grammar, run_program, scratch};
use grammar_tests::corpus::workspace;
use grammar_tests::loaded::{analyse, load};
use std::path::PathBuf;

/// Takes any tokens, so that a test sees just how a text is cut.
const ANY_TOKENS: &str = "%token A B C\n%%\ns : %empty | s A | s B | s C | s 'a' | s '+' ;\n";

struct Pair {
    bison: PathBuf,
    lex: PathBuf,
}

impl Pair {
    fn named(name: &str) -> Self {
        let path = workspace().join("tests/command/lex/pairs").join(name);
        Self { bison: path.with_extension("y"), lex: path.with_extension("l") }
    }

    fn of(name: &str, bison: &str, lex: &str) -> Self {
        Self {
            bison: scratch(&format!("lex/{name}.y"), bison),
            lex: scratch(&format!("lex/{name}.l"), lex),
        }
    }

    fn run(&self, subcommand: &str, options: &[&str]) -> Run {
        grammar(subcommand, &self.bison, &[&[self.lex.to_str().unwrap()], options].concat())
    }
}

/// The parser that `import` writes.
struct Imported {
    grammar: Grammar,
    interpreter: Interpreter,
}

impl Imported {
    fn of(run: &Run) -> Self {
        assert_eq!(run.status, 0, "{}", run.errors);
        let body = run.out.split_once("\ngrammar_runtime::grammar! {").unwrap().1;
        let body = body.rsplit_once('}').unwrap().0;
        let (compiled, errors) = analyse(body);
        assert!(errors.is_empty(), "{errors:?}\n{body}");
        Self { grammar: compiled.model.grammar, interpreter: load(body).unwrap() }
    }

    /// The tokens of `text` as Bison names them, or `error`.
    fn tokens(&self, text: &str) -> String {
        self.shown(text, |name, _| name)
    }

    /// The same, where `show` is given each token's name and text.
    fn shown(&self, text: &str, show: impl Fn(String, &str) -> String) -> String {
        let Ok(steps) = self.interpreter.parse(text) else { return "error".to_owned() };
        let shown = |step| match step {
            Step::Shift(terminal, span) if !span.is_empty() => {
                let terminal =
                    &self.grammar.terminals[grammar_core::model::TerminalId::from(terminal)];
                let name =
                    terminal.label.as_ref().map_or(terminal.name.clone(), |it| format!("{it:?}"));
                Some(show(name, &text[span]))
            }
            _ => None,
        };
        steps.into_iter().filter_map(shown).collect::<Vec<_>>().join(" ")
    }
}

#[test]
fn imported_pairs_compile_without_warnings_and_parse_real_text() {
    let mut program = "#![deny(warnings)]\n".to_owned();
    for name in ["tiny", "config", "markup", "template"] {
        let run = Pair::named(name).run("import", &[]);
        assert_eq!((run.status, run.errors.as_str()), (0, ""));
        program += &format!("mod {name} {{\n{}}}\n", run.out);
    }
    program += r##"fn main() {
        assert!(tiny::Parser::parse("printer = 1; /* print */ print (a <= 2);").is_ok());
        assert!(tiny::Parser::parse("print = 1;").is_err());
        assert!(config::Parser::parse("[main]\n # note\nsize = 1..2, f (\"a\\\"\"); b = ON\n").is_ok());
        assert!(config::Parser::parse(" [main]\n").is_err());
        assert!(markup::Parser::parse("a <b c={1 + <!-- } --> x} d=\"e\"> {2}").is_ok());
        assert!(template::Parser::parse(r#""a${{"b${"${x}"}"}}c""#).is_ok());
        print!("{}", markup::Parser::parse("{1 2}").is_ok());
    }"##;
    assert_eq!(run_program("lexed", &program), "false");
}

#[test]
fn the_other_subcommands_take_the_lex_file() {
    let pair = Pair::named("config");
    let text = "[a]\nb = 'c', \"d\"; e = 1..2\n";
    let trace = pair.run("trace", &["--input", text]);
    assert!(
        trace.status == 0 && trace.out.contains("NAME '=' STRING ',' STRING '\\n'"),
        "{trace:?}"
    );
    assert_eq!(pair.run("trees", &["--input", text]).status, 0);
    assert_eq!(pair.run("trace", &["--input", "NAME = STRING STRING"]).status, 1);
    let [with, without] = [pair.run("check", &[]), grammar("check", &pair.bison, &[])];
    assert_eq!((with.status, with.out), (0, without.out));

    let imported = Imported::of(&pair.run("import", &[]));
    let sentences = pair.run("generate", &["--json"]).strings();
    assert_eq!(sentences.len(), 10);
    sentences.iter().for_each(|text| assert_ne!(imported.tokens(text), "error", "{text}"));
}

#[test]
fn an_alias_is_input_for_its_token() {
    let file = scratch(
        "alias.y",
        "%token PLUS \"+\" NUM \"number\" X \"NUM\"\n%%\ne : e \"+\" NUM | NUM ;",
    );
    let imported = Imported::of(&grammar("import", &file, &[]));
    for text in ["NUM + NUM", "number PLUS NUM"] {
        assert_eq!(grammar("trace", &file, &["--input", text]).status, 0);
        assert_eq!(grammar("trees", &file, &["--input", text]).status, 0);
        assert_eq!(imported.tokens(text), r#""number" "+" "number""#);
    }
    assert!(!grammar("generate", &file, &[]).out.contains('+'));
}

#[test]
fn an_input_may_close_with_a_dollar_unless_that_is_a_token() {
    let status =
        |rules: &str, text| grammar("trace", scratch("dollar.y", rules), &["--input", text]).status;
    assert_eq!(
        ["a a $", "aa$\n", "a $ a", "a a $ $"].map(|it| status("%%\ns : 'a' 'a' ;", it)),
        [0, 0, 1, 1]
    );
    assert_eq!(["a $", "a", "a $ $"].map(|it| status("%%\ns : 'a' '$' ;", it)), [0, 1, 1]);
}

#[test]
fn rules_from_a_course_are_imported_too() {
    let file = scratch("course.txt", "E → T E'\nE' → + T E' | ε\nT → id | ( E )\n");
    let run = grammar("import", &file, &[]);
    assert!(!run.out.contains("Bison"), "{}", run.out);
    assert_ne!(Imported::of(&run).tokens("id + (id)"), "error");
    assert_eq!(grammar("trace", &file, &["--input", "id + id $"]).status, 0);
}

#[test]
fn an_input_file_keeps_its_line_ends() {
    let pair = Pair::of("crlf", "%token CRLF\n%%\ns : CRLF ;", "%%\n\\r\\n return CRLF;\n");
    let input = scratch("crlf.txt", "\r\n");
    assert_eq!(pair.run("trace", &["--input-file", input.to_str().unwrap()]).status, 0);
}
