use grammar_tests::{browser::visit, corpus};

#[test]
#[ignore = "needs the corpus and Chromium"]
fn the_report_on_a_huge_grammar_shows_one_page_of_states_and_finds_the_rest() {
    let script = "
        await follow('nav a[href=\"#table\"]');
        const rows = all('#table-rows tr').length;
        await follow('nav a[href=\"#states\"]');
        const cards = all('#state-list article').length;
        press('/'); type('6000');
        return [rows, cards, text('#state-list h3')];";
    let seen = visit("postgres", &corpus::folder("languages").join("postgres16.y"), &[], script);
    assert_eq!(seen, serde_json::json!([51, 50, "State 6000"]));
}
