use crate::lox::Lox;
use crate::lua::Lua;
use crate::{analyse, at_cursor};
use grammar_ide::{Analysis, Kind};
use grammar_runtime::Syntax;

fn texts(file: &Analysis, cursor: usize, is_wanted: fn(Kind) -> bool) -> String {
    let wanted = file.completions(cursor).into_iter().filter(|it| is_wanted(it.kind));
    wanted.map(|it| it.text).collect::<Vec<_>>().join(" ")
}

fn all<P: Syntax>(text: &str) -> String {
    let (file, cursor) = at_cursor::<P>(text);
    texts(&file, cursor, |_| true)
}

fn names<P: Syntax>(text: &str) -> String {
    let (file, cursor) = at_cursor::<P>(text);
    texts(&file, cursor, Kind::is_name)
}

#[test]
fn a_half_typed_word_is_completed_to_what_can_come() {
    assert_eq!(all::<Lua>("if x th‸"), "then");
    assert_eq!(all::<Lua>("if x then f() e‸"), "end elseif else");
    assert_eq!(all::<Lua>("f() e‸"), "");
    assert_eq!(all::<Lua>("local index\nf(in‸)"), "index");
    assert_eq!(all::<Lua>("local World\nw‸xyz"), "World while");
    assert_eq!(all::<Lua>("for i ‸"), "in , =");
    let (file, cursor) = at_cursor::<Lua>("x = 1 whi‸le");
    assert_eq!(&file.text()[file.completions(cursor)[0].typed], "whi");
}

#[test]
fn the_names_in_scope_come_innermost_first() {
    assert_eq!(
        names::<Lua>("local a, b do local c end local function f(a) return ‸ end local z"),
        "a f b"
    );
    assert_eq!(names::<Lua>("local a local b = ‸"), "a");
    assert_eq!(names::<Lox>("fun f(p) { print ‸; } var later;"), "p later f");
    assert_eq!(names::<Lua>("local a ::top:: goto ‸"), "top");
}

#[test]
fn names_are_offered_where_a_name_alone_is_no_statement() {
    assert_eq!(names::<Lua>("local abc\n‸"), "abc");
    assert_eq!(names::<Lua>("if x then\n  local abc = 1\n  ab‸\nend\n"), "abc");
    assert_eq!(names::<Lua>("do local abc end\nab‸\nf()\n"), "");
    assert_eq!(names::<Lua>("local function f(abc)\n  ‸\n  return 1\nend\n"), "abc f");
    assert_eq!(names::<Lox>("{\n  var abc = 1;\n  ab‸\n}\n"), "abc");
}

#[test]
fn no_name_is_offered_for_a_field_or_a_new_name() {
    for text in ["local a f(a.‸)", "local a local ‸", "local ab local function f(a‸"] {
        assert_eq!(names::<Lua>(text), "", "{text}");
    }
}

#[test]
fn nothing_is_offered_inside_a_comment_a_string_or_a_number() {
    for text in ["-- wh‸", "--[[ wh‸ ]]", "x = 'wh‸'", "x = \"wh‸\n", "x = 1‸", "#!/bin/wh‸\n"]
    {
        assert_eq!(all::<Lua>(text), "", "{text}");
    }
    assert!(all::<Lua>("--[[ a ]]‸").contains("while"));
}

#[test]
fn an_earlier_error_is_no_obstacle() {
    assert_eq!(all::<Lua>("local value = = 1\nf(1\nif value th‸"), "then");
    assert_eq!(all::<Lox>("var value = 1\nprint 2;\nprint val‸"), "value");
}

#[test]
fn a_variable_that_assignments_define_is_offered_for_the_next() {
    let grammar = r#"%token NAME = r"\$[a-z]+"; %token NUM = "[0-9]+";
        program : (@define(variable, hoisted) NAME '=' (NUM | @reference NAME) ';')* ;"#;
    let text = "$total = 1; $to";
    assert_eq!(texts(&analyse(grammar, text), text.len(), Kind::is_name), "$total");
}

#[test]
fn the_indentation_of_the_line_counts() {
    let grammar = r#"%token N = "[a-z]+"; %indent NL IN OUT; file : stmt* ; suite : ':' NL IN stmt+ OUT ;
        stmt : @reference N NL | "def" @scope @define(parameter) N suite | "if" N suite ("else" suite)? ;"#;
    for (text, expected) in
        [("def abc:\n  a", "abc"), ("if a:\n  b\ne", "else"), ("if a:\n  b\n  e", "")]
    {
        assert_eq!(texts(&analyse(grammar, text), text.len(), |_| true), expected, "{text}");
    }
}

#[test]
fn a_keyword_of_any_case_goes_on_as_it_was_begun() {
    let complete = |text| texts(&analyse(r#"s : "while"i ;"#, text), 2, |_| true);
    assert_eq!([complete("WH"), complete("wh")], ["WHILE", "while"]);
}
