//! The types that a user writes mean what they mean to Rust.

use grammar_runtime::grammar;
use std::any::type_name;
use std::borrow::Cow;
use std::collections::HashMap;
use std::rc::Rc;

macro_rules! many {
    ($item:ty) => { Vec<$item> };
    ($key:ty => $value:ty) => { HashMap<$key, $value> };
}

struct Array<const N: i8, const B: bool>;

/// Each type is the result of a rule, and must be the one that Rust gives a function of `&str`.
macro_rules! assert_as_in_rust {
    ($([$($written:tt)*])*) => {$({
        grammar! { start -> $($written)* : 'x' { return Err("no value") } ; }
        fn same(input: &str) -> Result<$($written)*, grammar_runtime::ParseError> {
            Parser::parse(input)
        }
        let error = same("x").err().map(|error| error.message());
        assert_eq!(error.as_deref(), Some("no value"), "{}", type_name::<$($written)*>());
    })*};
}

#[test]
#[expect(unused_parens, clippy::type_complexity, reason = "the types are odd on purpose")]
fn types_of_every_form_are_read_and_get_the_lifetimes_that_rust_gives_them() {
    assert_as_in_rust! {
        [&&[&str]]
        [&mut [(u8, *const u8,); 4]]
        [(&str,)]
        [(&str)]
        [Cow<'_, str>]
        [::std::collections::HashMap::<&str, Vec<&str>,>]
        [<&str as ToOwned>::Owned]
        [<<Vec<&str> as IntoIterator>::IntoIter as Iterator>::Item]
        [fn(&str) -> &str]
        [(fn(u8) -> u8, &str)]
        [Result<fn(&str), &str>]
        [for<'a> unsafe extern "C" fn(name: &'a u8, _: u8, ...) -> !]
        [Box<dyn Fn(&str) -> &str>]
        [Box<dyn Fn() -> usize + '_>]
        [(Box<dyn FnMut(&str)>, &str)]
        [&(dyn std::fmt::Debug + Send)]
        [Box<dyn '_ + Iterator<Item = &str>>]
        [Box<dyn for<'a> Fn(&'a str) + Send + 'static +>]
        [[u8; 7 & 3]]
        [[&str; 1 << 2]]
        [[u8; size_of::<&str>()]]
        [[u8; { const N: &str = "ab"; N.len() }]]
        [Array<-1, true>]
        [Array<{ 7 & 3 }, { 1 < 2 }>]
        [many!(&str)]
        [many![Cow<'_, str>]]
        [many!{&str}]
        [many!(&str => fn(&str))]
        [many!([u8; 7 & 3])]
    }
}

#[test]
fn a_borrowed_value_has_the_text_of_the_input() {
    grammar! {
        %start pair closure;
        pair -> (fn(u8) -> u8, &str) : 'x' { (|n| n + 1, $1) } ;
        closure -> Box<dyn Fn() -> usize + '_> : "abc" { Box::new(move || $1.len()) } ;
    }
    assert_eq!(Parser::parse_pair("x").unwrap().1, "x");
    assert_eq!(Parser::parse_closure("abc").unwrap()(), 3);
}

#[test]
fn only_a_whole_path_names_a_derived_type() {
    grammar! {
        %derive(!Debug, !Clone, !PartialEq);
        %token SECS -> std::time::Duration = "[0-9]+s" {
            std::time::Duration::from_secs($text.trim_end_matches('s').parse()?)
        };
        %token STR -> std::string::String = "'[^']*'" { $text.trim_matches('\'').to_owned() };
        %token NAME = "[a-z]+";
        job : timeout string numbers item duration ;
        timeout : '!' SECS ;
        string : STR ;
        numbers : digits ;
        digits -> Box<dyn Iterator<Item = u8>> : '#' { Box::new(0..2) } ;
        item : NAME ;
        duration : SECS => Fixed | NAME => Named ;
    }
    // Neither a lifetime nor a box is added.
    let Job(timeout, String(text), numbers, ..) = Parser::parse("!1s 'a' # b c").ok().unwrap();
    let (timeout, numbers): (Timeout, Numbers) = (timeout, numbers);
    let text: std::string::String = text;
    assert_eq!((timeout.0.as_secs(), text.as_str(), numbers.0.count()), (1, "a", 2));
}

#[test]
fn a_derived_type_gets_its_lifetime_inside_any_type() {
    grammar! {
        %token NAME = "[a-z]+";
        table : entries ;
        entries -> HashMap<&str, Rc<Value>> : (NAME '=' value)* {
            $1.into_iter().map(|(key, value)| (key, Rc::new(value))).collect()
        } ;
        value : NAME => Name | '{' table '}' => Table ;
    }
    assert_eq!(*Parser::parse("a = b").unwrap().0["a"], Value::Name("b"));
}

#[test]
fn a_templates_parameter_is_replaced_wherever_a_type_can_stand() {
    grammar! {
        %token NUM -> u8 = "[0-9]+" { $text.parse()? };
        start -> u8 : each(NUM) with(NUM) { $2.0($1.sum()) + $2.1[0] } ;
        each(Item) -> Box<dyn Iterator<Item = Item>> : '[' Item* ']' { Box::new($2.into_iter()) } ;
        with(x) -> (fn(arg: x) -> x, many!(x)) : x { (|n| n * 2, vec![$1]) } ;
    }
    assert_eq!(Parser::parse("[1 2] 4"), Ok(10));
}

#[test]
fn a_derived_type_may_hide_a_standard_one_that_is_not_needed() {
    grammar! {
        %token STR = "'[^']*'";
        start -> (Vec<String>, Option<u8>) : pick* option? { ($1, $2.map(|_| 1)) } ;
        pick -> String : string | '-' { String("none") } ;
        string : STR ;
        option : '?' ;
    }
    assert_eq!(Parser::parse("'a' - ?"), Ok((vec![String("'a'"), String("none")], Some(1))));
}

#[test]
fn literals_and_paths_mean_what_they_mean_to_rust() {
    fn take<const N: usize>(_: &str, _: &str) -> Option<usize> {
        Some(N)
    }
    grammar! {
        %max_depth 0x1_0usize;
        %token TWO = '<' then take::<1>;
        all -> Vec<&str> : one* ;
        one -> &str : "\x41\u{1F_600}" | r##"a"#b"## | '\'' | TWO | "c\
            d" ;
    }
    let texts = ["A😀", "a\"#b", "'", "<x", "cd"];
    assert_eq!(Parser::parse(&texts.join(" ")).unwrap(), texts);
}

#[test]
fn an_and_after_a_number_in_a_macro_is_no_reference() {
    macro_rules! bytes {
        ($length:expr) => {
            [u8; $length]
        };
    }
    const MASK: usize = 3;
    grammar! { start -> bytes! { 6 & MASK } : 'x' { [1, 2] } ; }
    assert_eq!(Parser::parse("x"), Ok([1, 2]));
}

#[test]
fn a_function_that_returns_a_box_needs_no_box() {
    grammar! {
        %derive(!PartialEq);
        expr : later | 'x' ;
        later -> fn() -> Box<Expr> : '?' { || Box::new(Expr::X) } ;
    }
    let Ok(Expr::Later(later)) = Parser::parse("?") else { panic!("not a function") };
    let later: fn() -> Box<Expr> = later;
    assert!(matches!(*later(), Expr::X));
}
