//! How marks are read, and what is wrong with them.

use grammar_tests::loaded::analyse;

fn errors(rules: &str) -> Vec<String> {
    analyse(&format!("%token N = \"[a-z]+\"; {rules}")).1
}

#[test]
fn a_faulty_mark_is_named_with_its_remedy() {
    for (rules, message) in [
        ("s : @scop N ;", "unknown mark `scop`; did you mean `scope`?"),
        ("s : @define N ;", "a kind in parentheses"),
        ("s : @define(fnction) N ;", "did you mean `function`?"),
        ("s : @define(keyword) N ;", "here it can be `name`, `variable`"),
        ("s : @define(variable, hoist) N ;", "did you mean `hoisted`?"),
        ("s : @scope(later) N ;", "here it can be `hoisted`"),
        (
            "s : @define(variable, later, inner) N @scope N ;",
            "where a name is visible is given more",
        ),
        ("s : @scope @define(variable, inner) N ;", "`inner` needs a `@scope` later"),
        ("s : @define(variable) @reference N ;", "contradicts or repeats"),
        ("s : @define(type, in types) N @reference(in type) N ;", "did you mean `types`?"),
        ("s : p '=' N ; p : @define(variable, later) N ;", "`later` has no effect"),
        ("s : N @scope ;", "expected the symbol that the mark is about"),
        ("s : two(@reference N) ; two(x) : x x ;", "cannot stand on a template's argument"),
        ("%highlight string M; s : N ;", "no rule or token is named `M`"),
        ("%highlight text N; s : N ;", "unknown kind `text`"),
    ] {
        let errors = errors(rules);
        assert!(errors.len() == 1 && errors[0].contains(message), "{rules}\n{errors:#?}");
    }
}

#[test]
fn parentheses_after_a_mark_may_be_its_symbol() {
    for rules in ["s : @scope (N ',')* ;", "s : @reference (N | 'x') ;", "s : @scope (N)+ ;"] {
        assert_eq!(errors(rules), [""; 0], "{rules}");
    }
}

#[test]
fn marks_change_no_type_and_no_table() {
    let marks =
        regex::Regex::new(r"@(scope|define|reference|outline|highlight)(\([^)]*\))?").unwrap();
    for source in
        [include_str!("../../examples/lua/syntax.rs"), include_str!("../../examples/lox/syntax.rs")]
    {
        let body = source.split_once("grammar! {").unwrap().1.split_once("\n}\n").unwrap().0;
        let built = |body: &str| {
            let compiled = analyse(body).0;
            let variants = compiled.model.tree.variants.iter();
            let fields = variants.map(|it| {
                let fields = it
                    .fields
                    .iter()
                    .map(|it| (it.name.as_ref().map(|it| &it.text), &it.value_type));
                format!("{} {:?}", it.name.text, fields.collect::<Vec<_>>())
            });
            let table =
                grammar_core::pack::pack_whole_lr(&compiled.model, &compiled.parser.unwrap().lr);
            (fields.collect::<Vec<_>>(), table.bytes)
        };
        assert!(marks.is_match(body));
        assert_eq!(built(body), built(&marks.replace_all(body, "")));
    }
}
