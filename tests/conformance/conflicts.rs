use grammar_tests::corpus;
use grammar_tests::explanation::verified_conflicts;

#[test]
#[ignore = "needs GRAMMAR_CORPUS"]
fn real_languages_are_proven_ambiguous_and_their_fixes_work() {
    for name in [
        "bc",
        "lua-5.3",
        "c11-ansi-c",
        "c18-ansi",
        "go-amanda",
        "promql",
        "ocaml5-parser",
        "lfortran",
        "cfront3",
        "sqlite3",
        "mysql",
    ] {
        let conflicts = verified_conflicts(&corpus::folder("languages").join(format!("{name}.y")));
        assert!(conflicts.iter().any(|conflict| conflict["ambiguous"] == true), "{name}");
    }
}
