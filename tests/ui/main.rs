//! What a build says about each kind of faulty grammar. `TRYBUILD=overwrite` renews the files.

#[test]
fn faults_are_reported_on_the_users_tokens() {
    trybuild::TestCases::new().compile_fail("ui/cases/*.rs");
}
