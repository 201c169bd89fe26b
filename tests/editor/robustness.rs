//! Every question has an answer on every text.

use crate::lua::Lua;
use grammar_ide::{Analysis, Edit};
use grammar_runtime::Span;
use grammar_tests::random::Random;

const PROGRAM: &str = "\u{FEFF}local t = {a = 1, 'é😀'} -- note\r\nfunction t:m(x, ...)\n  for i = 1, x do\n    \
    if i then goto out end\n  end\n  ::out:: return self, [[\n]]\nend\n";

#[test]
fn mangled_programs_get_answers_that_lie_in_the_text() {
    let pieces = ["", "(", "'", "end", " local ", "\n", "😀", "--[[", "x", "=", "}", "\r"];
    let mut random = Random::new(18);
    let mut fixed = 0;
    for _ in 0..120 {
        let mut characters: Vec<_> = PROGRAM.chars().collect();
        for _ in 0..=random.below(3) {
            let at = random.below(characters.len());
            let end = (at + random.below(6)).min(characters.len());
            characters.splice(at..end, random.pick(&pieces).chars());
        }
        let text = String::from_iter(characters);
        let file = Analysis::of::<Lua>(&text);
        let offset = random.below(text.len() + 3);
        let mut spans = file.selections(offset);
        assert!(
            spans.is_sorted_by(|inner, outer| outer.start <= inner.start && inner.end <= outer.end)
        );
        spans.extend(file.completions(offset).iter().map(|it| it.typed));
        spans.extend(file.folds().iter().map(|it| it.span));
        spans.extend(file.outline().iter().flat_map(|it| [it.name, it.span]));
        let highlights: Vec<_> = file.highlights().iter().map(|it| it.span).collect();
        assert!(highlights.is_sorted_by(|first, second| first.end <= second.start), "{text}");
        assert!(
            spans.iter().chain(&highlights).all(|it| text.get(it.start..it.end).is_some()),
            "{text}"
        );
        for fix in file.fixes(Span { start: 0, end: text.len() }) {
            let after = Analysis::of::<Lua>(Edit::apply(&text, &fix.edits));
            assert!(after.diagnostics().len() < file.diagnostics().len(), "{text}");
            fixed += 1;
        }
    }
    assert!(fixed > 20, "{fixed}");
}

#[test]
fn nothing_recurses_on_the_depth_of_a_file() {
    let depth = 3_000;
    let text = format!(
        "local a {}a = a{}{}",
        "do\n".repeat(depth),
        " + a".repeat(20_000),
        "\nend".repeat(depth)
    );
    let ask = move || {
        let file = Analysis::of::<Lua>(text);
        assert_eq!(file.folds().len(), depth);
        assert_eq!(file.rename(6, "b").unwrap().len(), 20_003);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(ask).unwrap().join().unwrap();
}
