//! Each fault gives one message. How the messages look in a build is tested in `ui`.

use grammar_tests::loaded::{analyse, warnings};

fn assert_one_error(grammar: &str, part: &str) {
    let (_, errors) = analyse(grammar);
    let shown: String = grammar.chars().take(200).collect();
    assert!(matches!(errors.as_slice(), [only] if only.contains(part)), "{shown}\n{errors:#?}");
}

#[test]
fn a_mistake_in_the_syntax_has_no_follow_on_errors() {
    for (grammar, part) in [
        ("", "needs a rule"),
        ("s : t; t 'x';", "expected `:`"),
        ("%lefft '+'; e : e '+' e | 'x';", "did you mean `%left`"),
        ("%token A B C; s : A B C;", "expected `=`"),
        ("s : t '+' t; t : 'x' , | t 'y';", "expected a symbol"),
        ("s -> Vec< : 'x' t; t : 'y';", "invalid type"),
        ("s -> (u8 u8) : 'x';", "expected `,` or `)`, found `u8`"),
        ("s -> [u8, 4] : 'x';", "expected `;` and a length"),
        ("s -> *u8 : 'x';", "expected `const` or `mut`"),
        ("s -> Vec<u8 : 'x' { vec![] };", "invalid type"),
        ("s : t; t ->", "expected a type"),
        ("s : 'x' {} 'y';", "ends its alternative"),
        ("s : ('x' {});", "cannot stand in a group"),
        ("s : \"\";", "cannot be empty"),
        ("s : \"a\"b;", "after the closing quote"),
        ("%mode m { 'x' => %pop } %left '+'; e : e '+' e | 'x';", "expected `:`"),
        ("%arena; %param arena: u8; s : 'x';", "more than once"),
        ("%max_depth 0; s : 'x';", "at least 1"),
        ("%expect 0; %expect 0; s : 'x';", "more than once"),
        ("%param type: u8; s : 'x';", "does not allow the name"),
    ] {
        assert_one_error(grammar, part);
    }
}

#[test]
fn a_mistake_in_the_meaning_has_no_follow_on_errors() {
    for (grammar, part) in [
        ("s -> u8 : missing missing;", "no rule or token is named `missing`"),
        ("s : lst('x', ',');", "did you mean `list`"),
        ("s : t; t : u 'x'; u : u 'y';", "`u` matches no input"),
        ("%token A = \"a\"; A : 'x'; s : A;", "defined twice"),
        ("%left P; s : P;", "matches no text"),
        ("%left '+'; e : e '+' e | '-' e %prec NEG | 'x';", "named `NEG`"),
        ("%token A -> u8 = \"a\"; s : A;", "needs an action"),
        ("s : pair('x'); pair(a, b) : a b;", "takes 2 arguments, not 1"),
        ("s : t; %inline t : 'x' t | 'y';", "contains itself"),
        ("s : ('x'?)+;", "`'x'?+` repeats something that can be empty"),
        ("s : a_b aB; a_b : 'x'; aB : 'y';", "two types would be named `AB`"),
        ("parser : 'x';", "two types would be named `Parser`"),
        ("self : 'x';", "does not allow the name `Self`"),
        (
            "%token N = \"[a-z]+\"; %token K = \"if|do\"; s : N K;",
            "`K` can never win: \"do\" matches it, but goes to `N`",
        ),
        ("%fragment DIGIT = \"[0-9]\"; %token N = \"{DIGT}+\"; s : N;", "did you mean `DIGIT`"),
        ("%fragment D = \"[0-9\"; %token N = \"{D}+\"; s : N;", "unclosed character class"),
        ("%token N = \"a\" / \"b+\"; s : N;", "1024 bytes"),
        (
            "%mode main : 'x' => strng | 'y' => %pop; %mode string : 'y'; s : 'x' 'y';",
            "did you mean `string`",
        ),
        ("%indent N I D; %skip r\"\\s+\"; s : 'x' N I D;", "hides it from `%indent`"),
        ("%token N = \"[0-9]+\"; %sample N \"1x\"; s : N;", "does not match the sample"),
        ("%extern T; s : '+';", "`%token '+' = PATTERN;`"),
        ("s : 'x'[a] 'y'[a];", "two fields"),
        ("s : 'x' s => A | 'y' => A;", "with other fields"),
        ("%expect 2; e : e '+' e | 'x';", "has 1 shift/reduce conflict, but `%expect` says 2"),
    ] {
        assert_one_error(grammar, part);
    }
}

#[test]
fn a_mistake_in_a_piece_of_rust_is_one_error() {
    for (grammar, part) in [
        ("s -> Vec<,> : 'x' { vec![] };", "expected a type, found `,`"),
        ("struct P<T: >>; s : 'x';", "expected `;`"),
        ("struct P<T U> where T: Clone; s : 'x';", "invalid generics: expected `,`, found `U`"),
        ("struct P<T = u8>; s : 'x';", "without defaults"),
        ("%token A = \"a\" then f::; s : A;", "invalid path"),
        ("%derive(a::); s : 'x';", "invalid path"),
        ("%expect 1.5; s : 'x';", "expected a number"),
        ("%expect 2f32; s : 'x';", "expected a number"),
        ("s : b'x';", "expected a symbol"),
    ] {
        assert_one_error(grammar, part);
    }
}

#[test]
fn changing_the_whole_span_is_never_ignored() {
    for action in ["@$ = @2;", "@$.end = 1;", "@$.start += 1;", "(@$, _) = (@1, 0);"] {
        assert_one_error(&format!("s : 'a' 'b' {{ {action} }};"), "changing `@$` has no effect");
    }
    let in_loop = "let mut n = 0; while @$.len() > 0 { n += 1; @$.start += 1; } n";
    for action in ["@$.end = @1.end; @$.len()", "widened(&mut @$)", in_loop] {
        let found = warnings(&format!("s -> usize : 'a' 'b' {{ {action} }};"));
        assert!(
            matches!(found.as_slice(), [only] if only.contains("own copy of `@$`")),
            "{action}"
        );
    }
    assert_eq!(warnings("s -> usize : 'a' { let mut it = @$; it.end = 1; it.len() };"), [""; 0]);
}

#[test]
fn a_derived_type_may_not_hide_a_type_that_is_needed() {
    let token = |action| format!("%token STR -> String = \"s\" {{ {action} }};");
    for (grammar, part) in [
        (token("make($text)") + "s : string*; string : STR;", "the rule `string`"),
        (token("make($text)") + "string : STR | string '+' STR;", "`std::string::String`"),
        (token("$text[1..].trim().to_owned()") + "string : STR | 'n';", "the rule `string`"),
        ("s -> String : string { format!(\"a\") }; string : 'x';".into(), "the rule `string`"),
        ("s -> Result<u8, ()> : result { Ok(1) }; result : 'x';".into(), "the rule `result`"),
        ("s -> Rc<Option<u8>> : option { f() }; option : 'x';".into(), "the rule `option`"),
        ("%param log: &mut Vec<u8>; vec : 'x';".into(), "the rule `vec`"),
        ("struct P<T>; s : t; t : 'x';".into(), "the rule `t` derives a type `T`"),
        ("struct P<const N: usize>; n : 'x';".into(), "a generic parameter"),
        ("struct P<SOp>; s : ('+' | '-')[op];".into(), "the group `('+' | '-')`"),
    ] {
        assert_one_error(&grammar, part);
    }
}

#[test]
fn rust_that_nests_without_end_fits_half_of_the_compilers_stack() {
    let thread = std::thread::Builder::new().stack_size(4 << 20);
    thread.spawn(read_nested_rust).unwrap().join().unwrap();
}

fn read_nested_rust() {
    let nested = |open: &str, close: &str, count: usize| {
        format!("{} x {}", open.repeat(count), close.repeat(count))
    };
    let chains =
        ["- ", "&", "|a, b| ", "a = ", "a + ", "return ", "..", "if a {} else ", "a.", "if "];
    let in_types =
        [("& ", ""), ("A<B, ", ">"), ("fn() -> ", ""), ("<", " as T>::U"), ("*const ", "")];
    let brackets = [("(", ")"), ("{", "}"), ("m![", "]"), ("if a { ", "}"), ("fn f() { ", "}")];
    // Some of the counts are just below what syn is given.
    for count in [30, 42, 62, 125] {
        for (open, close) in brackets {
            let action = nested(open, close, count);
            assert_eq!(analyse(&format!("s : 'x' {{ {action} }};")).1, [""; 0]);
        }
    }
    for count in [42, 66, 74, 148, 1_190, 5_000] {
        for chain in chains {
            let action = nested(chain, "", count);
            assert_eq!(analyse(&format!("s : 'x' {{ {action} }};")).1, [""; 0]);
        }
        for (open, close) in in_types {
            let written = nested(open, close, count);
            assert_one_error(&format!("s -> {written} : 'x' {{}};"), "40 references");
            assert_eq!(analyse(&format!("s : 'x' {{ let a: {written}; }};")).1, [""; 0]);
        }
    }
    for (open, close) in [("& ", ""), ("A<B, ", ">"), ("[", "]")] {
        let written = nested(open, close, 40);
        assert_eq!(analyse(&format!("s -> {written} : 'x' {{}};")).1, [""; 0], "{open}");
    }
}

#[test]
fn a_template_that_grows_for_ever_is_refused() {
    for body in ["f((x x))", "f(x?)", "f(f(x))", "f(g(x)) 'a' | f(h(x)) 'b'"] {
        assert_one_error(
            &format!("s : f('x'); f(x) : x | {body}; g(x) : 'g' x; h(x) : 'h' x;"),
            "`f` expands for ever",
        );
    }
    assert_one_error("s : f('x'); f(x) -> (x, x) : f(f(x)) { todo!() };", "`f` expands for ever");
}

#[test]
fn past_each_limit_comes_a_refusal_that_names_it() {
    let chain = |count: usize, link: fn(usize) -> String| (1..=count).map(link).collect::<String>();
    for (grammar, part) in [
        (format!("s : {}'x'{};", "(".repeat(200), ")".repeat(200)), "128 levels"),
        (format!("s : 'x'{};", "?".repeat(100_000)), "64 levels"),
        (format!("s -> {}u8 : 'x' {{}};", "& ".repeat(100_000)), "40 references"),
        (format!("s : {};", "'x' ".repeat(257)), "256 symbols"),
        (
            format!(
                "s : r1; {} r5001 : 'x';",
                chain(5000, |n| format!("%inline r{n} : r{};", n + 1))
            ),
            "64 levels",
        ),
        (
            format!(
                "s : r1; {} r41 : 'x';",
                chain(40, |n| format!("%inline r{n} : r{0} r{0};", n + 1))
            ),
            "expands too far",
        ),
        (
            format!(
                "s : t1('x'); {} t41(x) : x;",
                chain(40, |n| format!("t{n}(x) : t{0}(x) t{0}(x);", n + 1))
            ),
            "expands too far",
        ),
        (
            format!("%type (); s : 'x' {};", chain(10_000, |n| format!("| \"k{n}\""))),
            "10000 tokens",
        ),
        ("%token A = \"((a{1000}){1000}){1000}\"; s : A;".to_owned(), "20000 parts"),
        ("%token A = \"(a|b)*a(a|b){30}\"; s : A;".to_owned(), "explode"),
        ("%token A = \"a\" / \"b{1025}\"; s : A;".to_owned(), "1024 bytes"),
        (format!("%contextual {0}; s : {0};", chain(65, |n| format!("\"k{n}\" "))), "64 tokens"),
        (
            // The automaton must remember which of the last 17 tokens were 'a'.
            format!(
                "%type (); s : 'a' s | 'b' s | 'a' r1; {} r17 : 'c';",
                chain(16, |n| format!("r{n} : 'a' r{0} | 'b' r{0};", n + 1))
            ),
            "50000 states",
        ),
        ("%max_depth 99999999999999999999999; s : 'x';".to_owned(), "100000000 levels"),
    ] {
        assert_one_error(&grammar, part);
    }
}

/// The error of a grammar with one pattern that never wins.
fn never_wins(grammar: &str) -> String {
    let (_, errors) = analyse(grammar);
    assert!(matches!(&errors[..], [only] if only.contains("can never win")), "{errors:?}");
    errors[0].clone()
}

#[test]
fn contextual_is_offered_for_tokens_that_never_compete_and_then_they_parse() {
    let tokens = r#"%token ID = "[a-zA-Z]+"; %token CAPS = "[A-Z]+";"#;
    let three = r#"%token ID = "[a-zA-Z]+"; %token HEX = "[A-F0-9]+"; %token CAPS = "[A-Z]+";"#;
    for (tokens, rules, line, inputs) in [
        (tokens, "s : '1' ID | '2' CAPS;", "%contextual ID;", ["1 AB", "2 AB"]),
        (tokens, "s : ID CAPS ';' \"IF\";", "%contextual ID;", ["A B; IF", "a B; IF"]),
        (three, "s : '+' ID | '-' CAPS | '*' HEX;", "%contextual ID HEX;", ["- AB", "* AB"]),
        ("%token X = \"x\";", "s : 'x' X;", "%contextual 'x';", ["x x", "xx"]),
    ] {
        let error = never_wins(&format!("{tokens} {rules}"));
        assert!(error.ends_with(&format!("add `{line}`")), "{error}");
        let parser = grammar_tests::loaded::load(&format!("{tokens} {line} {rules}")).expect(line);
        assert!(inputs.iter().all(|input| parser.parse(input).is_ok()), "{rules}");
    }
}

#[test]
fn tokens_that_compete_are_offered_another_order_if_that_works() {
    let tokens = r#"%token ID = "[a-zA-Z]+"; %token CAPS = "[A-Z]+";"#;
    let refined = "%token TYPE = ID if { true }; s : ID (TYPE | CAPS);";
    for rules in ["s : ID | CAPS;", "s : '1' ID | '2' ID? CAPS;", "s : ID;", refined] {
        let error = never_wins(&format!("{tokens} {rules}"));
        assert!(error.contains("declare it before `ID`") && !error.contains("%contextual"));
    }
    for grammar in [
        r#"%token A = "[a-z]+"; %token B = "[a-z][a-z]*"; s : A | B;"#,
        r#"%token X = "x"; %type (); s : 'x' | X;"#,
    ] {
        assert!(never_wins(grammar).ends_with("the earlier pattern"), "{grammar}");
    }
}
