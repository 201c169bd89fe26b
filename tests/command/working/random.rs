//! Seeded random grammars, against Earley's recogniser.

use super::{column, file, named, squeezed, trace};
use grammar_tests::command::grammar;
use grammar_tests::earley::recognise;
use grammar_tests::random::{Bnf, Letter, Random};
use std::collections::{BTreeSet, HashSet};

/// Grammars in which every rule is reachable and derives some text, each with its rules for Bison.
fn grammars(count: usize) -> impl Iterator<Item = (Bnf, String, Random)> {
    let made = (0..).map(|seed| {
        let mut random = Random::new(seed);
        let bnf = Bnf::random(&mut random);
        let rules = bnf.rules(|_| String::new());
        (bnf, rules, random)
    });
    made.filter(|(bnf, ..)| bnf.0.len() > 1 && is_reduced(bnf)).take(count)
}

fn is_reduced(bnf: &Bnf) -> bool {
    let mut productive = HashSet::new();
    let mut reached = HashSet::from([0]);
    for _ in &bnf.0 {
        for (rule, alternatives) in bnf.0.iter().enumerate() {
            for alternative in alternatives {
                let used: Vec<_> = alternative.iter().filter_map(rule_of).collect();
                if used.iter().all(|it| productive.contains(it)) {
                    productive.insert(rule);
                }
                if reached.contains(&rule) {
                    reached.extend(used);
                }
            }
        }
    }
    productive.len() == bnf.0.len() && reached.len() == bnf.0.len()
}

fn rule_of(letter: &Letter) -> Option<usize> {
    if let Letter::Rule(rule) = *letter { Some(rule) } else { None }
}

fn is_left_recursive(bnf: &Bnf) -> bool {
    let is_nullable = |letter: &Letter| recognise(&starting_with(bnf, &[*letter]), "").is_ok();
    let corners = |rule: usize| -> Vec<usize> {
        let opening = |it: &Vec<Letter>| {
            let length = it.iter().take_while(|letter| is_nullable(letter)).count() + 1;
            it.iter().take(length).filter_map(rule_of).collect::<Vec<_>>()
        };
        bnf.0[rule].iter().flat_map(opening).collect()
    };
    let corners: Vec<_> = (0..bnf.0.len()).map(corners).collect();
    // Only a cycle has paths that are as long as there are rules.
    let mut ends: BTreeSet<_> = (0..bnf.0.len()).collect();
    for _ in &bnf.0 {
        ends = ends.iter().flat_map(|&rule| corners[rule].clone()).collect();
    }
    !ends.is_empty()
}

/// `bnf` with a new first rule that derives `letters`.
fn starting_with(bnf: &Bnf, letters: &[Letter]) -> Bnf {
    let moved = |letter: &Letter| rule_of(letter).map_or(*letter, |rule| Letter::Rule(rule + 1));
    let start = vec![letters.to_vec()];
    let rules = [&start].into_iter().chain(&bnf.0);
    Bnf(rules.map(|rule| rule.iter().map(|it| it.iter().map(moved).collect()).collect()).collect())
}

/// The first `k` tokens of each sentence, where `$` stands for its end.
fn beginnings(bnf: &Bnf, prefix: &str, k: usize) -> BTreeSet<String> {
    if prefix.len() == k {
        return [prefix.to_owned()].into();
    }
    let expected = recognise(bnf, &format!("{prefix}?")).unwrap_err().expected;
    let longer = |token: &String| match token.as_str() {
        "end of input" => [format!("{prefix}$")].into(),
        _ => beginnings(bnf, &format!("{prefix}{}", &token[1..2]), k),
    };
    expected.iter().flat_map(longer).collect()
}

fn short_input(bnf: &Bnf, random: &mut Random) -> String {
    bnf.input(random).chars().take(8).collect()
}

#[test]
fn each_method_agrees_with_earley_as_far_as_it_can() {
    let mut accepted = [0; 6];
    for (bnf, rules, mut random) in grammars(40) {
        let is_ll1 = grammar("class", file(&rules), &["--json"]).json()["ll1"] == true;
        let methods = ["earley", "cyk", "backtracking", "peg", "descent", "panic"];
        for input in [(); 3].map(|()| short_input(&bnf, &mut random)) {
            let is_sentence = recognise(&bnf, &input).is_ok();
            for (method, accepted) in methods.into_iter().zip(&mut accepted) {
                let run = trace(&rules, method, &input);
                let context = format!("{method} on {input:?} of\n{rules}{run:?}");
                let is_exact = match method {
                    "peg" => false,
                    "descent" | "panic" => is_ll1,
                    _ => true,
                };
                if run.errors.contains("is left-recursive") {
                    assert!(is_left_recursive(&bnf), "{context}");
                } else if run.out.contains("The rules do derive this input") {
                    assert!(is_sentence && !is_exact, "{context}");
                } else {
                    assert_eq!(run.status, i32::from(!is_sentence), "{context}");
                }
                *accepted += usize::from(run.status == 0);
            }
        }
    }
    assert!(accepted.iter().all(|&count| count >= 15), "{accepted:?}");
}

/// The rules that `transform` has printed for Bison, with the start first.
fn read_back(printed: &str) -> Bnf {
    let (declarations, rules) = printed.split_once("%%").unwrap();
    let start = declarations.split_whitespace().last().unwrap();
    let mut rules: Vec<_> =
        rules.split(';').filter_map(|rule| rule.trim().split_once(':')).collect();
    rules.sort_by_key(|(name, _)| name.trim() != start);
    let letter = |word: &str| match rules.iter().position(|(name, _)| name.trim() == word) {
        Some(rule) => Letter::Rule(rule),
        None => Letter::Token(word.trim_matches('\'').parse().unwrap()),
    };
    let alternative =
        |it: &str| it.split_whitespace().filter(|&it| it != "%empty").map(letter).collect();
    Bnf(rules.iter().map(|(_, body)| body.split('|').map(alternative).collect()).collect())
}

#[test]
fn each_rewriting_keeps_the_sentences_and_reaches_its_form() {
    let is_factored = |bnf: &Bnf| {
        bnf.0.iter().all(|rule| {
            rule.iter().map(|it| it.first()).collect::<HashSet<_>>().len() == rule.len()
        })
    };
    let is_normal = |bnf: &Bnf| {
        let is_start_used = bnf.0.iter().flatten().flatten().any(|&it| it == Letter::Rule(0));
        let fits = |rule: usize, alternative: &[Letter]| match alternative {
            [] => rule == 0 && !is_start_used,
            _ => matches!(alternative, [Letter::Token(_)] | [Letter::Rule(_), Letter::Rule(_)]),
        };
        bnf.0.iter().enumerate().all(|(rule, all)| all.iter().all(|it| fits(rule, it)))
    };
    for (bnf, rules, mut random) in grammars(60) {
        for step in ["left-recursion", "left-factor", "cnf"] {
            let run = grammar("transform", file(&rules), &["--steps", "--step", step]);
            let context = format!("{step} of\n{rules}{}{}", run.out, run.errors);
            let result = read_back(run.out.split_once("Result:").expect(&context).1);
            let has_form = match step {
                "left-recursion" => !is_left_recursive(&result),
                "left-factor" => is_factored(&result),
                _ => is_normal(&result),
            };
            assert!(has_form, "{context}");
            for source in [&bnf, &result, &bnf, &result] {
                let input = short_input(source, &mut random);
                assert_eq!(
                    recognise(&result, &input),
                    recognise(&bnf, &input),
                    "{input:?} {context}"
                );
            }
        }
    }
}

#[test]
fn the_rounds_end_with_the_sets_that_earley_and_the_core_find() {
    for (bnf, rules, _) in grammars(60) {
        let run = grammar("sets", file(&rules), &["--steps", "--json"]);
        let gains: Vec<_> = column(&run, "set").into_iter().zip(column(&run, "gains")).collect();
        let members = |set: String| {
            let own = gains.iter().filter(|(name, _)| *name == set);
            let mut members: Vec<_> = own.flat_map(|(_, it)| it.split(' ')).collect();
            members.sort_unstable();
            members
        };
        let sets = grammar("sets", file(&rules), &["--json"]).json();
        for rule in 0..bnf.0.len() {
            let name = |it: String| if it == "$" { "%empty".to_owned() } else { format!("'{it}'") };
            let first = beginnings(&starting_with(&bnf, &[Letter::Rule(rule)]), "", 1);
            let first: Vec<_> = first.into_iter().map(name).collect();
            assert_eq!(members(format!("FIRST(r{rule})")), first, "{rules}");
            let follow = serde_json::json!(members(format!("FOLLOW(r{rule})")));
            assert_eq!(follow, sets["follow"][format!("r{rule}")], "{rules}");
        }
    }
}

/// The definition of LL(k), tried on the first stacks that a top-down parser can have.
fn is_ll(bnf: &Bnf, k: usize) -> bool {
    let mut stacks = vec![vec![Letter::Rule(0)]];
    for index in 0..25 {
        let Some(stack) = stacks.get(index).cloned() else { break };
        let mut seen = BTreeSet::new();
        for alternative in &bnf.0[rule_of(&stack[0]).unwrap()] {
            let expanded = [alternative, &stack[1..]].concat();
            if !beginnings(&starting_with(bnf, &expanded), "", k)
                .into_iter()
                .all(|it| seen.insert(it))
            {
                return false;
            }
            for at in (0..expanded.len()).filter(|&at| rule_of(&expanded[at]).is_some()) {
                if !stacks.iter().any(|known| *known == expanded[at..]) {
                    stacks.push(expanded[at..].to_vec());
                }
            }
        }
    }
    true
}

#[test]
fn the_least_k_is_that_of_the_definition() {
    let mut seen = BTreeSet::new();
    for (bnf, rules, _) in grammars(150).filter(|(bnf, ..)| !is_left_recursive(bnf)) {
        let least =
            grammar("class", file(&rules), &["--least-k", "--json"]).json()["least_k"].as_u64();
        assert_eq!(least, (1..=4).find(|&k| is_ll(&bnf, k as usize)), "{rules}");
        seen.insert(least);
    }
    assert!(seen.len() >= 4, "{seen:?}");
}

#[test]
fn merged_lookaheads_are_those_of_the_lalr_states() {
    for (_, rules, _) in grammars(40) {
        let sorted = |line: &str| {
            let set = line.rsplit_once('[').map_or("", |(_, set)| set.trim_end_matches(']'));
            set.split_whitespace().map(str::to_owned).collect::<BTreeSet<_>>()
        };
        let is_root = |line: &str| line.contains("$accept");
        let merges = grammar("states", file(&rules), &["--merges"]).out;
        let merged = merges.lines().filter(|line| line.contains('•') && !is_root(line)).map(sorted);
        let states = grammar("states", file(&rules), &[]).out;
        let direct = states
            .lines()
            .filter(|line| line.starts_with("  kernel") && !is_root(line))
            .map(sorted);
        assert!(merged.eq(direct), "{merges}{states}");
    }
}

#[test]
fn each_handle_ends_a_viable_prefix_for_which_its_item_is_valid() {
    let mut handles = 0;
    for (bnf, rules, mut random) in grammars(40) {
        let input = short_input(&bnf, &mut random);
        let run =
            grammar("trace", file(&rules), &["--handles", "--format", "json", "--input", &input]);
        if run.status != 0 {
            continue;
        }
        assert!(recognise(&bnf, &input).is_ok(), "{input:?} of {rules}");
        for (form, production) in
            column(&run, "sentential form").iter().zip(column(&run, "production"))
        {
            let Some((prefix, rest)) = form.split_once('⟧') else { continue };
            assert!(!rest.contains('r'), "only terminals follow a handle: {form}");
            let options = ["--algorithm", "slr", "--prefix", &prefix.replace('⟦', "")];
            let items = squeezed(&grammar("states", file(&rules), &options).out);
            assert!(
                items.iter().any(|it| it.ends_with(&format!("{production} •"))),
                "{form}: {items:?}"
            );
            handles += 1;
        }
    }
    assert!(handles > 30, "{handles}");
}

fn pattern(random: &mut Random, depth: usize) -> String {
    let kind = if depth == 0 { 0 } else { random.below(6) };
    if kind == 0 {
        return (*random.pick(&["a", "b", "[ab]"])).to_owned();
    }
    let inner = pattern(random, depth - 1);
    match kind {
        1 => format!("({inner})*"),
        2 => format!("({inner}|{})", pattern(random, depth - 1)),
        _ => inner + &pattern(random, depth - 1),
    }
}

#[test]
fn a_tokens_automaton_matches_what_its_pattern_does_and_has_no_state_to_spare() {
    let mut words = vec![String::new()];
    for index in 0..255 {
        words.extend(["a", "b"].map(|letter| words[index].clone() + letter));
    }
    for seed in 0..30 {
        let pattern = pattern(&mut Random::new(seed), 3) + "b+";
        let source = format!("grammar! {{ %type (); %token T = r\"{pattern}\"; s : T | \"ab\"; }}");
        let table = squeezed(&grammar("states", named("rs", &source), &["--token", "T"]).out);
        let rows: Vec<Vec<_>> = table[1..].iter().map(|line| line.split(' ').collect()).collect();
        let accepts_from = |start: &str, word: &str| {
            let last = word.chars().try_fold(start, |state, letter| {
                let fits = |row: &&Vec<&str>| {
                    row[0] == state && row.get(2).is_some_and(|on| on.contains(letter))
                };
                rows.iter().find(fits).map(|row| row[3])
            });
            rows.iter().any(|row| Some(row[0]) == last && row[1] == "yes")
        };
        let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for word in &words {
            assert_eq!(accepts_from("0", word), regex.is_match(word), "{pattern} on {word}");
        }
        let states: BTreeSet<_> = rows.iter().map(|row| row[0]).collect();
        let language =
            |state: &&str| words.iter().map(|it| accepts_from(state, it)).collect::<Vec<_>>();
        assert_eq!(
            states.iter().map(language).collect::<HashSet<_>>().len(),
            states.len(),
            "{pattern}"
        );
    }
}
