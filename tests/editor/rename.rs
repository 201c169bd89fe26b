use crate::lox::Lox;
use crate::lua::Lua;
use crate::{analyse, at_cursor};
use grammar_ide::{Edit, RenameError};

fn rename(text: &str, new: &str) -> Result<String, String> {
    let (file, cursor) = at_cursor::<Lua>(text);
    let edits = file.rename(cursor, new).map_err(|error| error.to_string())?;
    Ok(Edit::apply(file.text(), &edits))
}

#[test]
fn only_the_uses_of_one_definition_change() {
    let text = "local x = x do local x = ‸x end return x, t.x, 'x' -- x";
    assert_eq!(
        rename(text, "y").unwrap(),
        "local y = x do local x = y end return y, t.x, 'x' -- x"
    );
    assert_eq!(rename("local ‸x", "x").unwrap(), "local x");
    // The outer name is hidden, but nothing in there uses it.
    assert_eq!(rename("local y do local ‸x end", "y").unwrap(), "local y do local y end");
}

#[test]
fn what_would_change_the_meaning_is_refused_with_the_reason() {
    for (text, new, reason) in [
        ("local ‸x", "end", "`end` is a keyword"),
        ("local ‸x", "a b", "`a b` is not a name that can stand here"),
        ("local ‸x", "a,b", "`a,b` is not a name that can stand here"),
        ("local ‸x", "a ", "`a ` is not a name that can stand here"),
        ("local ‸x", "a--", "`a--` is not a name that can stand here"),
        ("local ‸x", "", "`` is not a name that can stand here"),
        ("local ‸x", "1", "`1` is not a name that can stand here"),
        ("local y\nlocal ‸x", "y", "`y` is defined in the same scope, on line 1"),
        (
            "local ‸x\nprint(x)",
            "print",
            "the `print` on line 2 would then stand for something else",
        ),
        (
            "local ‸x do local y\nf(x) end",
            "y",
            "the `x` on line 2 would then stand for something else",
        ),
        (
            "local ‸x function t:m() f(x) end",
            "self",
            "the `x` on line 1 would then stand for something else",
        ),
        ("function t:m() f(‸self) end", "me", "`self` is not defined in this file"),
        ("‸print(1)", "p", "`print` is not defined in this file"),
        ("t.‸x = 1", "y", "there is no name here that can be renamed"),
        ("local ‸x = (", "y", "the file has syntax errors, which may hide uses of the name"),
    ] {
        assert_eq!(rename(text, new), Err(reason.to_owned()), "{text} → {new}");
    }
}

#[test]
fn two_globals_do_not_become_one() {
    let (file, cursor) = at_cursor::<Lox>("var ‸a; var b;");
    assert_eq!(file.rename(cursor, "b"), Err(RenameError::Taken("b".into(), 1)));
}

#[test]
fn a_keyword_in_another_case_and_a_name_without_known_uses_are_refused() {
    let grammar = r#"%token N = "[a-zA-Z]+";
        s : "let"i @define(variable) N @reference N @define(field, in fields) N ;"#;
    let file = analyse(grammar, "let a a f");
    assert_eq!(file.rename(4, "LET"), Err(RenameError::Keyword("LET".into())));
    assert_eq!(file.renamable(8), Err(RenameError::UsesUnknown("f".into())));
}

#[test]
fn names_in_another_case_are_the_same_or_stop_the_rename() {
    let grammar =
        r#"%token N = "[a-zA-Z]+"; s : "var"i @define(variable, any_case) N* ';' @reference N* ;"#;
    let file = analyse(grammar, "var a Z; A a");
    assert_eq!(Edit::apply(file.text(), &file.rename(4, "b").unwrap()), "var b Z; b b");
    assert_eq!(file.rename(4, "z"), Err(RenameError::Taken("z".into(), 1)));
    assert!(file.rename(4, "A").is_ok());
    let unmarked = analyse(&grammar.replace(", any_case", ""), "var a Z; A a");
    assert_eq!(unmarked.rename(4, "b"), Err(RenameError::OtherCase("A".into(), 1)));
}
