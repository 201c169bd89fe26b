//! Derived types take the generic parameters and the bounds that they need, and no others.

use grammar_runtime::grammar;
use std::collections::HashSet;
use std::fmt::Debug;
use std::hash::Hash;

pub trait Make {
    type Leaf: Debug + Clone + PartialEq;
    fn leaf(text: &str) -> Self::Leaf;
}

#[derive(Debug, Clone, PartialEq)]
struct Length;

impl Make for Length {
    type Leaf = usize;
    fn leaf(text: &str) -> usize {
        text.len()
    }
}

#[test]
fn a_bound_in_the_where_clause_reaches_every_type_that_needs_it() {
    #[derive(Debug, Clone, PartialEq)]
    pub struct Held<M: Make>(M::Leaf);
    grammar! {
        pub struct P<M> where M: Make;
        %spans outer;
        %token WORD -> M::Leaf = "[a-z]+" { M::leaf($text) };
        %token NUM -> Held<M> = "[0-9]+" { Held(M::leaf($text)) };
        %token SIGN -> <M as Make>::Leaf = "[-+]+" { M::leaf($text) };
        outer : tree[tree] number[number] sign[sign] ;
        tree : WORD => Leaf | '(' tree ')' => Nest ;
        number : NUM ;
        sign : SIGN ;
    }
    let outer = P::<Length>::parse("ab 123 +").unwrap();
    assert_eq!(outer.span().len(), 8);
    assert_eq!((outer.tree, outer.number, outer.sign), (Tree::Leaf(2), Number(Held(3)), Sign(1)));
}

#[test]
fn a_set_keeps_the_bounds_that_comparing_it_needs() {
    grammar! {
        struct P<K> where K: Eq + Hash + Default;
        %token SET -> HashSet<K> = "s" { HashSet::from([K::default()]) };
        keys : SET ;
    }
    assert_eq!(P::<u8>::parse("s"), Ok(Keys(HashSet::from([0]))));
}

#[test]
fn a_type_that_needs_no_bound_has_none_from_the_where_clause() {
    #[derive(Debug, Clone, PartialEq)]
    struct Tagged<T>(T);
    grammar! {
        struct P<M, T> where M: Make + Default, T: Clone + Default;
        %token M_ -> Vec<M> = "m" { vec![M::default()] };
        %token T_ -> Tagged<T> = "t" { Tagged(T::default()) };
        both : M_ T_ ;
    }
    let unbounded: Both<(), std::sync::Mutex<u8>> = Both(vec![()], Tagged(1.into()));
    assert_eq!(unbounded.0.len(), 1);
}

#[test]
fn a_bound_that_names_another_parameter_is_left_out() {
    grammar! {
        struct P<'input, 'a, 'b: 'a, S: Default, T: From<&'input str> + From<S> + Clone>;
        %param outer: &'a &'b str;
        %token WORD -> T = "[a-z]+" { $text.into() };
        %token ZERO -> T = "0" { S::default().into() };
        %token REF -> &'b str = "&" { *outer };
        name : WORD ZERO REF ;
    }
    assert_eq!(P::<Box<str>, String>::parse("ab 0 &", &"c"), Ok(Name("ab".into(), "".into(), "c")));
}

#[test]
fn an_associated_type_brings_the_arguments_of_its_trait() {
    trait Read<'a> {
        type Word: Debug + Clone + PartialEq;
        fn word(text: &'a str) -> Self::Word;
    }
    impl<'a> Read<'a> for Length {
        type Word = &'a str;
        fn word(text: &'a str) -> &'a str {
            &text[1..]
        }
    }
    grammar! {
        struct P<'input, R: Read<'input> + Clone>;
        %token WORD -> R::Word = "[a-z]+" { R::word($text) };
        name : WORD ;
    }
    assert_eq!(P::<Length>::parse("abc"), Ok(Name("bc")));
}

#[test]
fn unsized_and_const_parameters_reach_derived_types() {
    grammar! {
        struct P<'t, T, const N: usize> where T: ?Sized;
        %param whole: &'t T;
        %token ALL -> &'t T = "a" { whole };
        %token ROW -> [u8; N] = "r" { [7; N] };
        pair : ALL ROW ;
    }
    assert_eq!(P::<str, 2>::parse("a r", "text"), Ok(Pair("text", [7, 7])));
}

#[test]
fn generics_without_a_semicolon_end_before_a_long_action() {
    let action = "if a < b {} ".repeat(100);
    let text = format!("struct P<T> where T: Clone start : 'x' {{ {action} }}");
    assert_eq!(grammar_tests::loaded::analyse(&text).1, [""; 0]);
}
