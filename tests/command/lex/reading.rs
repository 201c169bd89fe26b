//! What each form of a Lex file becomes, and what is said of those that become nothing.

use super::{ANY_TOKENS, Imported, Pair};
use grammar_tests::command::{grammar, scratch};

#[test]
fn texts_are_cut_as_lex_cuts_them() {
    for (lex, cases) in [
        // The earlier rule wins a tie, even against a character.
        ("%%\n[a-z]+ return A;\nif return B;\na return 'a';", &[("if a", "A A")][..]),
        ("%%\nif return B;\n[a-z]+ return A;\n[0-9a-z]+ return B;", &[("if iff 1f", "B A B")]),
        // What no rule matches is skipped, white space like anything else.
        ("%%\nx return A;\n. return B;", &[("x x\n", "A B A")]),
        ("%option nodefault\n%%\nx return A;", &[("xx", "A A"), ("x x", "error")]),
        ("%%\n\"+\"+|[a-c] return yytext[0];", &[("++a", "'+' 'a'"), ("b", "error")]),
        ("%%\nplus return '+';\n\\43 return 97;", &[("plus#+", "'+' 'a'")]),
        ("%%\n[^a] return A;", &[("\né", "A A")]),
        ("%%\n[]^-] return A;\n[a-z]{-}[b-y]{2} return B;", &[("]^-azab", "A A A B")]),
        ("%%\n(?i:if)|(?xs: x . ) return A;\n\\xC3\\xA9 return B;", &[("IFx\né", "A A B")]),
        ("%option caseless\n%%\n[^s] return B;\nask return A;", &[("AsK Sſ", "A B B")]),
        ("N x|y\nL ^z\n%%\n{N}+ return A;\n{L} return B;", &[("zxyz\nz", "B A B")]),
        ("%%\nx$ return A;\nx return B;", &[("xx\nx", "B A B")]),
        (
            "%%\n[a-z]+ return A;\nf/\\( return B;\n1/xy return C;\n1x return A;",
            &[("f(f 1xy 1x", "B A C A A")],
        ),
        (
            "%x S\n%%\n\\< BEGIN S;\n<S>> BEGIN 0;\n<S>x return B;\nx return A;",
            &[("x<xx>x", "A B B A")],
        ),
        ("%s S\n%%\n<S>y return B;\nx { BEGIN S; return A; }\ny return C;", &[("yxxy", "C A A B")]),
        (
            "%x S\n%%\n\\( BEGIN S;\n<S>\\) BEGIN 0;\n<S><<EOF>> exit(1);",
            &[("(x)", ""), ("(x", "error")],
        ),
        ("%%\nx { auto f = [&] { return B; }; return A; }", &[("x", "A")]),
        ("%%\nx return A;\n\\n return 0;", &[("x\nx", "A")]),
        (
            "%{\n#define T(x) return pass(x##_)\n#define B_ B\n%}\n%%\nx T(B);\n%%\nint pass(int t) { return t; }",
            &[("x", "B")],
        ),
        (
            "%%\nx { if (!p) abort(); puts(\"return B; }\"); return yy::parser::make_A(at); }",
            &[("x", "A")],
        ),
    ] {
        let run = Pair::of("cut", ANY_TOKENS, lex).run("import", &[]);
        assert_eq!(run.errors, "", "{lex}");
        let imported = Imported::of(&run);
        for (text, tokens) in cases {
            assert_eq!(imported.tokens(text), *tokens, "{text:?} under\n{lex}\n{}", run.out);
        }
    }
}

#[test]
fn a_token_has_the_text_that_lex_gives_it() {
    let string = "\\\" BEGIN(S);\n<S>[^\"]+ return B;\n<S>\\\" BEGIN(INITIAL);\n";
    let comment = "\"/*\" BEGIN(C);\n<C>\"*/\" BEGIN(INITIAL);\n";
    let gathered =
        "\\< { BEGIN(S); yymore(); }\n<S>[a-z] yymore();\n<S>! ;\n<S>> { BEGIN(0); return B; }\n";
    for (rules, cases) in [
        (
            format!("{string}{comment}"),
            &[("a \"b c\" /* d */ e\"\"f", "A(a) B(b c) A(e) A(f)")][..],
        ),
        (
            format!("{string}<S><<EOF>> exit(1);\n"),
            &[("\"b\"", "B(b)"), ("\"b", "error"), ("\"", "error")],
        ),
        (
            "# BEGIN(S);\n<S>[a-z]+ { BEGIN(0); return B; }\n".to_owned(),
            &[("#  if x", "B(if) A(x)")],
        ),
        ("# BEGIN(C);\n<C>: BEGIN(S);\n<S>x return B;\n".to_owned(), &[("a#x:x", "A(a) B(x)")]),
        ("#/x BEGIN(S);\n<S>x return B;\n".to_owned(), &[("#a#x", "A(a) B(x)")]),
        ("^x return B;\n".to_owned(), &[("x x \n\nx", "B(x) A(x) B(x)")]),
        (gathered.to_owned(), &[(" <ab> c", "B(<ab>) A(c)"), ("<a!b>", "B(b>)")]),
    ] {
        let lex = format!("%x S C\n%%\n{rules}[a-z] return A;");
        let run = Pair::of("text", ANY_TOKENS, &lex).run("import", &[]);
        assert_eq!(run.errors, "", "{lex}");
        let imported = Imported::of(&run);
        for (text, tokens) in cases {
            let shown = imported.shown(text, |name, text| format!("{name}({text})"));
            assert_eq!(shown, *tokens, "{text:?} under\n{lex}\n{}", run.out);
        }
    }
}

#[test]
fn sentences_have_the_skipped_text_that_leads_to_their_tokens() {
    let lex = "%x S\n%%\n\\\" BEGIN(S);\n<S>[^\"]+ return B;\n<S>\\\" BEGIN(0);\n[a-z]+ return A;";
    let pair = Pair::of("leads", "%token A B\n%%\ns : A A B A ;", lex);
    assert_eq!(pair.run("generate", &["--json"]).strings().len(), 10);
}

#[test]
fn a_begin_in_the_bison_file_is_listed_with_its_line_there() {
    let bison = "%{\n#define BEGIN yy_start = 1 + 2 *\n#define RAW() BEGIN(S)\n%}\n%token A\n%%\n\
        s : A { BEGIN(S); }\n  | A A { if ($1) RAW(); } A\n  | %empty { puts(\"BEGIN(S)\"); } ;\n%%\n\n\
        void raw(void) { BEGIN(S); }\n";
    let run = Pair::of("begin", bison, "%x S\n%%\nx { BEGIN(S); return A; }").run("import", &[]);
    assert_eq!(run.errors.lines().count(), 3, "{}", run.errors);
    for (line, reason) in
        [(7, "an action of the parser"), (8, "an action of the parser"), (12, "`raw`")]
    {
        let warning = format!("begin.y:{line}: not translated: {reason}");
        assert!(run.errors.contains(&warning), "{}", run.errors);
        assert!(run.out.contains(&format!("//   line {line} of the Bison file: {reason}")));
    }
}

#[test]
fn a_yyerror_that_exits_is_seen_anywhere_in_the_bison_file() {
    let function = "void yyerror(const char *message) { puts(message); exit(1); }";
    for bison in [
        format!("%{{\n{function}\n%}}\n{ANY_TOKENS}"),
        format!("%code {{ {function} }}\n{ANY_TOKENS}"),
        format!("%code provides {{ {function} }}\n{ANY_TOKENS}"),
        format!("/*\n%% */\n{ANY_TOKENS}%%\n{function}"),
    ] {
        let run =
            Pair::of("yyerror", &bison, "%%\nx return A;\n. yyerror(\"?\");").run("import", &[]);
        let imported = Imported::of(&run);
        assert_eq!([imported.tokens("x"), imported.tokens("x?")], ["A", "error"], "{bison}");
    }
}

#[test]
fn an_action_that_fails_on_every_branch_refuses_its_text() {
    for (action, tokens) in [
        ("if (a) exit(1); else exit(2);", "error"),
        ("if (a) { exit(1); } else if (b) return YYerror; else { puts(s); abort(); }", "error"),
        ("if (a) if (b) exit(1); else exit(2); else exit(3);", "error"),
        ("switch (a) { case 1: case 2: exit(1); break; default: abort(); }", "error"),
        ("die();", "error"),
        ("if (a) exit(1); else if (b) exit(2);", ""),
        ("if (a) { if (b) exit(1); } else exit(2);", ""),
        ("if (a) exit(1); if (b) exit(2); else puts(s);", ""),
        ("while (a) if (b) exit(1); else exit(2);", ""),
        ("switch (a) { case 1: exit(1); case 2: exit(2); }", ""),
        ("switch (a) { case 1: break; default: exit(2); }", ""),
        ("switch (a) { case 1: if (b) break; exit(1); default: exit(2); }", ""),
    ] {
        let lex =
            format!("%%\nx {{ {action} }}\n%%\nvoid die() {{ if (a) exit(1); else abort(); }}");
        let run = Pair::of("branches", ANY_TOKENS, &lex).run("import", &[]);
        assert_eq!(run.errors, "", "{action}");
        assert_eq!(Imported::of(&run).tokens("x"), tokens, "{action}");
    }
}

#[test]
fn a_token_for_the_end_and_a_prefix_are_understood() {
    let bison = "%define api.token.prefix {T_}\n%token X LAST\n%%\ns : X LAST ;";
    let pair = Pair::of("last", bison, "%%\nx return T_X;\n<<EOF>> return T_LAST;");
    assert_eq!(Imported::of(&pair.run("import", &[])).tokens("x"), "X");
    assert_eq!(pair.run("trace", &["--input", "x"]).status, 0);
}

#[test]
fn a_token_with_a_number_is_returned_by_that_too() {
    let bison = "%token PLUS 43 BIG 0x12C\n%%\ns : PLUS BIG ;";
    let pair = Pair::of("numbers", bison, "%%\nbig return 300;\n. return *yytext;");
    assert_eq!(Imported::of(&pair.run("import", &[])).tokens("+big"), "PLUS BIG");
}

#[test]
fn what_cannot_be_translated_is_listed_and_never_guessed() {
    for (action, reason) in [
        ("REJECT;", "`REJECT`"),
        ("{ yyless(1); return A; }", "`yyless`"),
        ("{ yymore(); }", "`yymore`"),
        ("{ BEGIN(S); if (flag) yymore(); }", "`yymore`"),
        ("{ if (flag) return A; return B; }", "depends on a condition"),
        ("{ if (flag) break; return B; }", "depends on a condition"),
        ("{ do { if (flag) break; return A; } while (0); return B; }", "depends on a condition"),
        ("return next(A);", "`t`"),
        ("return flag ? A : B;", "depends on a condition"),
        ("{\n#ifdef X\nreturn A;\n#endif\n}", "depends on a condition"),
        ("{ if (--depth == 0) BEGIN(S); }", "depends on a condition"),
        ("BEGIN(saved);", "computes the start condition"),
        ("return lookup(yytext);", "computes the token"),
        ("{ yytext[0] = yytext[0] + 32; return yytext[0]; }", "computes the token"),
        ("{ yytext++; return *yytext; }", "computes the token"),
        ("return D;", "`D`"),
        ("TOKEN(A);", "`TOKEN`"),
        ("comment();", "`input`"),
        ("yy_pop_state();", "none was pushed"),
    ] {
        let functions = "void comment() { input(); }\nint next(int t) { t++; return t; }";
        let lex = format!("%x S\n%%\ny return C;\nx {action}\n%%\n{functions}");
        let run = Pair::of("gap", ANY_TOKENS, &lex).run("import", &[]);
        let listed = run.out.lines().find(|line| line.starts_with("//   line 4: "));
        assert!(listed.is_some_and(|line| line.contains(reason)), "{action}\n{}", run.out);
        assert!(run.errors.contains("gap.l:4: not translated") && run.errors.contains(reason));
        let imported = Imported::of(&run);
        assert_eq!([imported.tokens("y"), imported.tokens("xx")], ["C", "error"], "{action}");
    }
}

#[test]
fn a_check_that_can_only_refuse_is_listed_and_its_rule_kept() {
    let run = Pair::of("check", ANY_TOKENS, "%%\nx { if (!p) return YYerror; return A; }")
        .run("import", &[]);
    assert!(run.errors.contains("check.l:2: not translated: a check"), "{}", run.errors);
    assert_eq!(Imported::of(&run).tokens("x"), "A");
}

#[test]
fn a_broken_file_gets_one_error_with_its_line() {
    let doubling: String = (1..30).map(|it| format!("D{it} {{D{0}}}{{D{0}}}\n", it - 1)).collect();
    for (lex, message) in [
        ("x return A;".to_owned(), ":1: this is no Lex file"),
        ("%%\n\n[a-z return A;".to_owned(), ":3: this class is never closed"),
        ("%%\nx { return A;\ny ;".to_owned(), ":2: this action is never closed"),
        ("%%\n{NAME} ;".to_owned(), ":2: no definition is named `NAME`"),
        ("%%\n<S>x ;".to_owned(), ":2: no start condition is named `S`"),
        ("%%\n[[:word:]] ;".to_owned(), ":2: no class of characters"),
        ("%%\nx |".to_owned(), ":2: expected another rule"),
        ("A x{A}\n%%\n{A} ;".to_owned(), ":3: this pattern nests"),
        (format!("%%\n{}x ;", "(".repeat(100_000)), ":2: this pattern nests"),
        (format!("D0 x\n{doubling}%%\n{{D29}} ;"), ":32: this pattern is too large"),
        ("%%\nx ;\n(a|b)*a(a|b){30} ;".to_owned(), ":3: this pattern is too large"),
    ] {
        let run = Pair::of("broken", ANY_TOKENS, &lex).run("check", &[]);
        assert!(run.status == 1 && run.errors.contains(message), "{message}\n{}", run.errors);
    }
    let Pair { bison, lex } = Pair::named("tiny");
    assert!(grammar("check", &lex, &[]).errors.contains("give its Bison file first"));
    assert!(Pair { bison: lex, lex: bison }.run("check", &[]).errors.contains("give that first"));
    let rust = scratch("lexed.rs", "grammar! { s : 'x' ; }");
    assert!(grammar("check", rust, &["any.l"]).errors.contains("goes with a Bison file"));
}
