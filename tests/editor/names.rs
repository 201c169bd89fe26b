//! Which definition each name stands for, and what follows from that.

use crate::lox::Lox;
use crate::lua::Lua;
use crate::{analyse, at_cursor};
use grammar_ide::{Analysis, Edit, Kind};

/// The text with the number of its definition after each name, or `?`.
fn bound(file: &Analysis) -> String {
    assert_eq!(file.diagnostics(), []);
    let mut text = file.text().to_owned();
    for occurrence in file.names().occurrences().iter().rev() {
        let number = occurrence.definition.map_or("?".to_owned(), |id| id.index().to_string());
        text.insert_str(occurrence.span.end, &format!("#{number}"));
    }
    text
}

/// Checks a text that is written as [`bound`] gives it.
#[track_caller]
fn check(analyse: impl Fn(String) -> Analysis, expected: &str) {
    let plain = regex::Regex::new(r"#(\d+|\?)").unwrap().replace_all(expected, "");
    assert_eq!(bound(&analyse(plain.into_owned())), expected);
}

#[test]
fn lua_binds_as_its_manual_says() {
    for expected in [
        "local x#0 = x#? local x#1, y#2 = x#0, y#? return x#1, y#2",
        "local function f#0(f#1) return f#1 end return f#0",
        "local function f#0() return f#0 end local g#1 = function() return g#? end",
        "do local a#0 end return a#?",
        "local i#0 for i#1 = i#0, function() return i#0 end do f#?(i#1) end return i#0",
        "for k#0, v#1 in k#? do f#?(k#0, v#1) end return v#?",
        "repeat local done#0 until done#0 return done#?",
        "if a#? then local a#0 elseif a#? then local b#1 else f#?(a#?, b#?) end",
        "local t#0, k#1 = {k = k#?, [k#?] = 1} t#0.k:k(k#1) function t#0.k.t:t() end",
        "local self#0 function t#?:m() return self#1 end function t#?.f() return self#0 end",
        "local x#0 <const>, const#1 = 1 return const#1",
        "local a#0 goto a#1 ::a#1:: do goto a#2 ::a#2:: end goto b#?",
    ] {
        check(Analysis::of::<Lua>, expected);
    }
}

#[test]
fn lox_hoists_its_globals_but_not_its_locals() {
    for expected in [
        "fun f#0() { return g#1; } var g#1; var g#1 = g#1;",
        "{ fun f#0() { return g#?; } var g#1; print g#1; }",
        "fun f#0(f#1) { print f#1; } print f#0;",
        "class A#0 < B#? { m(a#1) { return m#? + a#1 + A#0 + this.a; } }",
        "for (var i#0; i#0; i#0) print i#0; print i#?;",
    ] {
        check(Analysis::of::<Lox>, expected);
    }
}

const ML: &str = r#"
    %token NAME = "[a-z]+"; %token NUM = "[0-9]+";
    expr : "let" @define(variable, inner) pattern '=' expr "in" @scope expr => Let
         | "type" @define(type, inner, in types) NAME "in" @scope expr      => Type
         | "match" atom ('|' @scope @define(variable) pattern "->" atom)+   => Match
         | "both" (@scope bind) atom                                        => Both
         | atom ':' @reference(in types) NAME
         | atom ;
    bind : @define(constant) NAME '=' atom ;
    pattern : NAME | NUM | '(' list(pattern, ',') ')' ;
    atom : @reference NAME | '(' expr ')' ;
"#;

#[test]
fn marks_reach_into_patterns_and_scopes_end_with_their_groups() {
    for expected in [
        "let (a#0, (1, b#1)) = a#? in let a#2 = a#0 in match b#1 | b#3 -> b#3 | c#4 -> b#1",
        "type t#0 in let t#1 = t#? in t#1 : t#0",
        "both a#0 = a#0 a#?",
    ] {
        check(|text| analyse(ML, &text), expected);
    }
}

#[test]
fn a_definition_tells_its_kind_its_depth_and_its_uses() {
    let (file, cursor) = at_cursor::<Lox>("fun f(a) { { print ‸a + a; } }");
    let names = file.names();
    let definition = names.definition_at(cursor).unwrap();
    assert_eq!(
        (definition.name.as_str(), definition.kind, definition.depth),
        ("a", Kind::Parameter, 2)
    );
    let uses = names.occurrences_of(names.at(cursor + 1).unwrap().definition.unwrap());
    assert_eq!(
        uses.map(|it| (it.span.start, it.is_definition)).collect::<Vec<_>>(),
        [(6, true), (19, false), (23, false)]
    );
    assert!(names.at(cursor + 2).is_none());
}

#[test]
fn names_are_bound_around_a_syntax_error() {
    let (file, cursor) = at_cursor::<Lua>("local a = 1\nif a then\n  f(a, \nend\nreturn ‸a\n");
    assert!(!file.diagnostics().is_empty());
    assert_eq!(file.names().definition_at(cursor).unwrap().span.start, 6);
}

fn outline(file: &Analysis) -> Vec<String> {
    let line = |it: &grammar_ide::Heading| {
        format!("{}{} {}", "  ".repeat(it.depth), it.kind.as_str(), &file.text()[it.name])
    };
    file.outline().iter().map(line).collect()
}

#[test]
fn an_outline_nests_and_leaves_out_parameters() {
    let lox = Analysis::of::<Lox>("class A { m(p) { var v; } n() {} } var x; var x; fun f() {}");
    let expected =
        ["class A", "  method m", "    variable v", "  method n", "variable x", "function f"];
    assert_eq!(outline(&lox), expected);
    let lua =
        "local a, b = 1\nfunction M.f(p) for i = 1, 2 do local v end end\nfunction M.c:m() end";
    let expected = ["variable a", "variable b", "function M.f", "  variable v", "method M.c:m"];
    assert_eq!(outline(&Analysis::of::<Lua>(lua)), expected);
    assert_eq!(
        outline(&Analysis::of::<Lua>("function f() local v end")),
        ["function f", "  variable v"]
    );
}

fn highlights(file: &Analysis) -> String {
    let kinds = file.highlights().into_iter().map(|it| it.kind.as_str());
    kinds.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_name_looks_like_its_definition() {
    let file = Analysis::of::<Lox>("fun f(a) { return f(a.b) + c; } // x");
    let expected = "keyword function punctuation parameter punctuation punctuation keyword function \
        punctuation parameter operator field punctuation operator name punctuation punctuation comment";
    assert_eq!(highlights(&file), expected);
    let definitions = file.highlights().into_iter().filter(|it| it.is_definition);
    assert_eq!(definitions.map(|it| &file.text()[it.span]).collect::<Vec<_>>(), ["f", "a"]);
}

#[test]
fn inferred_kinds_can_be_overridden() {
    let grammar = r#"%token NAME = "[a-z]+"; %token COLOUR = "~[a-f]+"; %highlight number COLOUR;
        %highlight constant "nil";
        s : COLOUR "nil" @highlight(type) ("int" '<' NAME '>') @highlight(string) ('/' NAME '/') ;"#;
    let file = analyse(grammar, "~fa nil int<t> /a/");
    assert_eq!(
        highlights(&file),
        "number constant type operator type operator string string string"
    );
}

#[test]
fn a_first_line_for_the_shell_is_a_comment() {
    let (file, cursor) = at_cursor::<Lua>("#!/usr/bin/lua é\nlocal ‸a");
    assert_eq!(
        (file.diagnostics(), highlights(&file).as_str()),
        (vec![], "comment keyword variable")
    );
    assert_eq!(
        Edit::apply(file.text(), &file.rename(cursor, "b").unwrap()),
        "#!/usr/bin/lua é\nlocal b"
    );
}
