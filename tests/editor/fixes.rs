use crate::lox::Lox;
use crate::lua::Lua;
use grammar_ide::{Analysis, Edit};
use grammar_runtime::{Span, Syntax};

/// The title of each fix, and the text after it.
fn fixes<P: Syntax>(text: &str) -> Vec<(String, String)> {
    let fixes = Analysis::of::<P>(text).fixes(Span { start: 0, end: text.len() });
    fixes.into_iter().map(|fix| (fix.title, Edit::apply(text, &fix.edits))).collect()
}

#[track_caller]
fn check<P: Syntax>(text: &str, title: &str, fixed: &str) {
    assert_eq!(fixes::<P>(text), [(title.to_owned(), fixed.to_owned())]);
}

#[test]
fn a_repair_is_written_as_a_person_would_write_it() {
    check::<Lox>("print 1 // one\nprint 2;\n", "Insert `;`", "print 1; // one\nprint 2;\n");
    check::<Lox>("print (1;", "Insert `)`", "print (1);");
    check::<Lox>("var a = = 1;", "Remove `=`", "var a = 1;");
    check::<Lua>("if x\n  f()\nend\n", "Insert `then`", "if x then\n  f()\nend\n");
    check::<Lua>("whiel x do end", "Replace `whiel` with `while`", "while x do end");
    check::<Lua>(
        "do\r\n  if x then\r\n    f() -- call\r\n  g()\r\nend\r\n",
        "Insert `end`",
        "do\r\n  if x then\r\n    f() -- call\r\n  end\r\n  g()\r\nend\r\n",
    );
}

#[test]
fn no_fix_makes_up_a_name_or_a_number() {
    assert_eq!(fixes::<Lox>("var = 1;").iter().filter(|it| it.0.contains("Insert")).count(), 0);
    assert_eq!(fixes::<Lox>("print 1;"), []);
}

#[test]
fn each_error_has_its_own_fix() {
    let text = "print 1\nprint 2;\nprint 3;\nprint (4;\n";
    let file = Analysis::of::<Lox>(text);
    let titles = |at| file.fixes(Span { start: at, end: at }).into_iter().map(|it| it.title);
    assert_eq!(
        [0, 10, 28].map(|at| titles(at).collect::<String>()),
        ["Insert `;`", "", "Insert `)`"]
    );
    let diagnostics = file.diagnostics();
    assert_eq!(file.fixes(diagnostics[1].span)[0].error, diagnostics[1].span);
    assert_eq!(&text[diagnostics[1].notes[0].0], "(");
}
