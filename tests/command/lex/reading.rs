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
