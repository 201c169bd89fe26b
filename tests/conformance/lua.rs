use grammar_tests::command::scratch;
use grammar_tests::corpus;
use grammar_tests::random::Random;
use std::path::Path;
use std::process::Command;

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and luarocks"]
fn the_lua_example_agrees_with_luac_on_real_files_and_on_broken_ones() {
    let (files, program) =
        (corpus::files(Path::new("/usr/share/lua/5.1"), "lua"), corpus::example("lua"));
    assert!(files.len() > 100);
    let agree = |file: &Path| {
        let verdict = Command::new("luac5.4").arg("-p").arg(file).output().unwrap();
        let own = Command::new(&program).arg(file).output().unwrap();
        assert_eq!(own.status.code(), verdict.status.code(), "{file:?}\n{own:?}\n{verdict:?}");
        verdict.status.success()
    };
    let (mut random, mut refused) = (Random::new(0), 0);
    for file in &files {
        agree(file);
        let bytes = std::fs::read(file).unwrap();
        for _ in 0..5 {
            let (mut broken, place) = (bytes.clone(), random.below(bytes.len()));
            let pieces = [
                "", "(", "\\", "\\256", "...", " break ", "1", ".", "[[", "\"", " goto x ", "e+",
                " end ", "--[=",
            ];
            broken.splice(
                place..(place + random.below(3)).min(bytes.len()),
                random.pick(&pieces).bytes(),
            );
            refused += usize::from(!agree(&scratch("broken.lua", broken)));
        }
    }
    assert!(refused > 100, "{refused}");
}
