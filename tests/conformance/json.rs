use grammar_tests::corpus;
use std::process::Command;

#[test]
#[ignore = "needs GRAMMAR_CORPUS"]
fn the_json_example_judges_the_test_suite_rightly() {
    let (files, program) =
        (corpus::files(&corpus::folder("json"), "json"), corpus::example("json"));
    assert_eq!(files.len(), 318);
    for file in files {
        let status = Command::new(&program).arg(&file).output().unwrap().status.code();
        let allowed: &[i32] = match file.file_name().unwrap().as_encoded_bytes()[0] {
            b'y' => &[0],
            b'n' => &[1],
            _ => &[0, 1],
        };
        assert!(status.is_some_and(|status| allowed.contains(&status)), "{file:?}: {status:?}");
    }
}
