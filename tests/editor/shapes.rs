//! A lossless tree tells which alternative a node is, and which child has which name.

use crate::lua::{Lua, LuaSyntaxKind};
use crate::reflect;
use grammar_runtime::SyntaxNode;

fn named<K: Copy>(node: SyntaxNode<'_, '_, K>) -> String {
    let children = node.named_children().map(|(name, child)| format!("{name}={}", child.text()));
    children.collect::<Vec<_>>().join(" ")
}

fn named_in_root(grammar: &str, text: &str) -> String {
    named((reflect(grammar).tree)(text).root())
}

#[test]
fn a_call_and_a_sum_are_told_apart() {
    let tree = Lua::syntax_tree("return f(1) + -x");
    let exprs = tree.root().descendants().filter(|node| node.kind() == LuaSyntaxKind::Expr);
    let exprs: Vec<_> = exprs.collect();
    let alternatives: Vec<_> = exprs.iter().filter_map(|node| node.alternative()).collect();
    assert_eq!(alternatives, ["Binary", "Prefix", "Number", "Unary", "Prefix"]);
    assert_eq!(named(exprs[0]), "left=f(1) op=+ right=-x");
    assert_eq!(exprs[0].child("right").unwrap().child("operand").unwrap().text(), "x");
    assert!(exprs[0].child("operand").is_none());
    assert_eq!(tree.root().alternative(), None);
}

#[test]
fn names_reach_through_lists_options_and_groups() {
    let statement = |text| {
        let tree = Lua::syntax_tree(text);
        named(tree.root().child("stmts").unwrap())
    };
    assert_eq!(statement("a, b = 1, --[[ c ]] 2"), "targets=a targets=b values=1 values=2");
    assert_eq!(statement("for i = 1, 2, 3 do x() end"), "name=i from=1 to=2 step=3 body=x()");
    assert_eq!(statement("for i = 1, 2 do x() end"), "name=i from=1 to=2 body=x()");
    assert_eq!(statement("if a then else b() end"), "branches=a then otherwise=b()");
}

#[test]
fn equal_lists_are_told_apart_by_their_place() {
    let grammar = "%token N = \"[a-z]\"; s : N*[before] (';' N[one] | ',' N*[after] '.'[end]) ;";
    assert_eq!(named_in_root(grammar, "a b ; c"), "before=a before=b one=c");
    assert_eq!(named_in_root(grammar, "a , b c ."), "before=a after=b after=c end=.");
    let needs_lookback = "%token N = \"[a-z]\"; s : (N ',')*[some] N[last] ','? ;";
    assert_eq!(named_in_root(needs_lookback, "a, b, c,"), "some=a some=b last=c has_comma=,");
}

#[test]
fn an_alternative_that_became_a_chain_keeps_its_names() {
    let options: String = ('a'..='h').map(|it| format!("'{it}'?[{it}] ")).collect();
    assert_eq!(named_in_root(&format!("s : {options} ;"), "b e h"), "b=b e=e h=h");
}

#[test]
fn alternatives_with_actions_and_templates_have_names_too() {
    let grammar = "%token N = \"[a-z]\"; %left '+';
        s -> () : s[l] '+' s[r] { } | pair(N, N)[p] { } ; pair(k, v) : k[key] '=' v[value] ;";
    let tree = (reflect(grammar).tree)("a = b + c = d");
    assert_eq!(tree.root().alternative(), Some("Plus"));
    assert_eq!(named(tree.root().child("r").unwrap().child("p").unwrap()), "key=c value=d");
}

#[test]
fn errors_between_children_leave_their_names() {
    let tree = Lua::syntax_tree("while x ) do f() end");
    assert_eq!(named(tree.root().child("stmts").unwrap()).split('=').count(), 3);
    let grammar = "%token N = \"[a-z]\"; s : (N[good] ';' | error[bad] ';')* ;";
    assert_eq!(named_in_root(grammar, "a; b b; c;"), "good=a bad=b b good=c");
}

#[test]
fn an_inline_rule_that_holds_itself_is_matched() {
    let grammar = "s : nest[all] '.'[end] ; %inline nest : '(' nest* ')' ;";
    assert!(named_in_root(grammar, "(()(())).").ends_with("end=."));
}

#[test]
fn a_long_list_that_could_split_in_many_ways_is_matched_at_once() {
    let grammar = "%algorithm glr; %ambiguous; s : ('a' | 'a' 'a')* 'b'[end] | 'c' ;";
    assert_eq!(named_in_root(grammar, &("a".repeat(60) + "b")).rsplit(' ').next(), Some("end=b"));
}
