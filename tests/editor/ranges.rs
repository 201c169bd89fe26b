//! Folds and selections.

use crate::lox::Lox;
use crate::lua::Lua;
use crate::{analyse, at_cursor};
use grammar_ide::Analysis;

/// The first and the last line of each fold, from 1.
fn folds(file: &Analysis) -> Vec<(usize, usize)> {
    let line = |offset| file.text()[..offset].matches('\n').count() + 1;
    file.folds().iter().map(|fold| (line(fold.span.start), line(fold.span.end))).collect()
}

#[test]
fn a_construct_folds_and_its_closer_stays_visible() {
    let lua = "local function f()\n  a()\n  if x then\n    b()\n    c()\n  end\n  return {\n    1,\n  }\nend\n";
    assert_eq!(folds(&Analysis::of::<Lua>(lua)), [(1, 9), (3, 5), (7, 8)]);
    let lox = "if (a) {\n  b;\n} else {\n  c;\n  // last\n}\nfun f() {\n}\n";
    assert_eq!(folds(&Analysis::of::<Lox>(lox)), [(1, 2), (3, 5)]);
}

#[test]
fn comments_and_long_strings_fold() {
    let file = Analysis::of::<Lua>("-- a\n-- b\n\n-- c\nx = 1 -- d\n-- e\ny = [[\n\n]]\n--[[\n]]");
    assert_eq!(folds(&file), [(1, 2), (7, 9), (10, 11)]);
    assert_eq!(
        file.folds().iter().map(|it| it.is_comment).collect::<Vec<_>>(),
        [true, false, true]
    );
}

#[test]
fn an_indented_block_ends_with_its_last_line() {
    let grammar = r#"%token N = "[a-z]+"; %indent NL IN OUT;
        file : stmt* ; stmt : N NL => Plain | N ':' NL IN stmt+ OUT => Block ;"#;
    assert_eq!(folds(&analyse(grammar, "a:\n  b:\n    c\n\n  d\n\ne\n")), [(1, 5), (2, 3)]);
}

#[test]
fn a_list_that_is_written_with_recursion_does_not_fold() {
    let grammar = r#"%token N = "[a-z]+";
        left : | left stmt ; right : | stmt right ; stmt : N ';' | '{' left '}' | '[' right ']' ;"#;
    assert_eq!(
        folds(&analyse(grammar, "a;\nb;\n{\nc;\nd;\n}\n[\ne;\nf;\ng;\n]")),
        [(3, 5), (7, 10)]
    );
}

#[test]
fn a_selection_grows_from_the_word_to_the_file() {
    let (file, cursor) = at_cursor::<Lua>(" f(a * bc‸) ");
    let texts: Vec<_> =
        file.selections(cursor).into_iter().map(|span| &file.text()[span]).collect();
    assert_eq!(texts, ["bc", "a * bc", "(a * bc)", "f(a * bc)", " f(a * bc) "]);
}
