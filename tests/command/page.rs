//! The HTML report, as a reader uses it.

use grammar_tests::browser::visit;
use grammar_tests::command::{grammar, scratch};
use serde_json::json;

const MARKUP: &str = r#"grammar! { struct S; %type ();
    /// <b>bold</b> @@data@@
    s : "<b>" "\"" "</script>" "<!--" | s s; }"#;
const MARKUP_INPUT: [&str; 2] = ["--input", r#"<b> " </script> <!--"#];

#[test]
fn the_page_is_whole_and_holds_no_markup_of_the_grammar() {
    let page = scratch("whole.html", "");
    let options = [&MARKUP_INPUT[..], &["-o", page.to_str().unwrap()]].concat();
    grammar("report", scratch("whole.rs", MARKUP), &options);
    let page = std::fs::read_to_string(page).unwrap();
    assert!(page.contains("&lt;b&gt;bold&lt;/b&gt; @@data@@"));
    assert_eq!(page.matches("</script>").count(), 2);
    for absent in ["<b>", "<!--", " src=", "href=\"http", "@import"] {
        assert!(!page.contains(absent), "{absent}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_reader_steps_searches_and_follows_links() {
    let file = scratch("reader.y", "%token id\n%%\nE : E '+' T | T; T : T '*' id | id;");
    let script = "
        const seen = [];
        press('ArrowRight'); press('ArrowRight'); seen.push(text('#forest span'));
        press('ArrowLeft'); seen.push(text('#forest span'));
        press('End'); seen.push(text('#forest span'), text('#action'));
        await follow('nav a[href=\"#states\"]');
        seen.push(all('#states svg').length);
        press('/'); type(\"'*' •\"); seen.push(all('#state-list article').length);
        await follow('#state-list a[href^=\"#rule-\"]');
        seen.push(document.activeElement.firstChild.textContent);
        const background = () => getComputedStyle(document.body).backgroundColor;
        const before = background();
        all('#theme')[0].click();
        return [...seen, before !== background()];";
    assert_eq!(
        visit("reader", &file, &["--input", "id + id"], script),
        json!(["T|id", "id", "E|E|T|id|+|T|id", "accept", 1, 1, "T", true])
    );
}

#[test]
#[ignore = "needs Chromium"]
fn markup_is_shown_as_text_and_a_conflict_as_two_trees() {
    let script = "
        press('End');
        for (const section of ['states', 'table']) await follow(`nav a[href='#${section}']`);
        return [all('b').length, text('#table-rows th').includes('\"<b>\"'), all('#conflicts svg').length];";
    let seen = visit("markup", &scratch("markup-page.rs", MARKUP), &MARKUP_INPUT, script);
    assert_eq!(seen, json!([0, true, 2]));
}
