//! Attributes reach the types and the actions beneath them. A lint that got past one would stop
//! this file from compiling.

#![deny(unused_variables, unfulfilled_lint_expectations, deprecated)]

use grammar_runtime::grammar;

#[test]
fn every_way_to_allow_a_lint_reaches_the_actions() {
    grammar! {
        #[allow(unused_variables)]
        %token ONE -> u8 = "1" { let idle = 0; 1 };
        start -> u8 : ONE | one | several | conditional | '(' derived ')' { 6 } ;
        #[expect(unused_variables)]
        one -> u8 : 'a' { let idle = 1; 2 } ;
        #[expect(unused_variables, reason = "only one of the actions earns it")]
        several -> u8 : 'b' { let idle = 1; 3 } | 'c' { 4 } ;
        #[cfg_attr(all(), doc = "Text.", cfg_attr(not(any()), allow(unused_variables)))]
        #[cfg_attr(any(), forbid(unused_variables))]
        conditional -> u8 : 'd' { let idle = 1; 5 } ;
        #[expect(unused_variables)]
        derived : 'e' => E | 'f' { let idle = 1; Derived::E } ;
        #[expect(unused)]
        spare -> u8 : 'g' { 0 } ;
    }
    assert_eq!(["1", "a", "b", "c", "d", "(f)"].map(Parser::parse), [1, 2, 3, 4, 5, 6].map(Ok));
}

#[test]
fn an_expectation_on_the_parser_is_met_by_any_action() {
    grammar! {
        #[expect(unused_variables)]
        struct Lang;
        start -> u8 : 'a' { let idle = 1; 2 } | 'b' { 3 } ;
    }
    assert_eq!(Lang::parse("a"), Ok(2));
}

#[test]
fn a_rule_may_repeat_a_derive() {
    grammar! {
        #[cfg_attr(all(), derive(Debug, Default))]
        struct Lang;
        %derive(PartialOrd);
        #[cfg_attr(all(), derive(Clone))]
        #[cfg_attr(any(), derive(Debug))]
        start : op op ;
        #[derive(std::fmt::Debug, Eq, PartialOrd, Ord)]
        op : '+' | '-' ;
    }
    let start = Lang::parse("+-").unwrap();
    assert_eq!(start.0.cmp(&start.1), std::cmp::Ordering::Less);
    assert_eq!(format!("{:?} {:?}", start.clone(), Lang), "Start(Plus, Minus) Lang");
}

#[test]
fn a_rules_own_serde_derive_skips_the_span() {
    grammar! {
        %spans;
        %token NAME = "[a-z]+";
        #[derive(serde::Serialize)]
        name : NAME[text] ;
    }
    assert_eq!(serde_json::to_string(&Parser::parse("a").unwrap()).unwrap(), r#"{"text":"a"}"#);
}

#[test]
fn a_condition_may_be_a_boolean() {
    grammar! {
        #[cfg_attr(true, derive(Eq, PartialOrd))]
        sign : '+' => Plus | #[cfg_attr(true, allow(unused_variables))] '-' { let idle = 0; Sign::Plus } ;
    }
    assert!(Parser::parse("-").unwrap() <= Sign::Plus);
}

#[test]
fn derives_of_one_name_from_two_places_both_apply() {
    mod hashing {
        pub use std::hash::Hash as Key;
    }
    mod ordering {
        pub use std::cmp::PartialOrd as Key;
    }
    grammar! {
        %derive(hashing::Key, Eq);
        #[derive(ordering::Key)]
        flag : 'x'? ;
    }
    assert!(Parser::parse("").unwrap() < Flag(true));
    assert!(std::collections::HashSet::from([Flag(true)]).contains(&Flag(true)));
}
