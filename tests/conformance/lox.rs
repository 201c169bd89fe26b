use grammar_tests::corpus;
use std::process::Command;

#[test]
#[ignore = "needs GRAMMAR_CORPUS"]
fn the_lox_example_prints_and_exits_as_the_programs_expect() {
    let (files, program) = (corpus::files(&corpus::folder("lox"), "lox"), corpus::example("lox"));
    assert_eq!(files.len(), 240);
    for file in files {
        let source = std::fs::read_to_string(&file).unwrap();
        let printed: Vec<_> =
            source.lines().filter_map(|line| Some(line.split_once("// expect: ")?.1)).collect();
        let status =
            if ["// Error", "// [line", "// [java line"].iter().any(|mark| source.contains(mark)) {
                65
            } else if source.contains("// expect runtime error") {
                70
            } else {
                0
            };
        let output = Command::new(&program).arg(&file).output().unwrap();
        let found: Vec<_> = std::str::from_utf8(&output.stdout).unwrap().lines().collect();
        assert_eq!((output.status.code(), found), (Some(status), printed), "{file:?}");
    }
}
