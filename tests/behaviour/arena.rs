//! `%arena` and `%text`: where a tree keeps its nodes and its text.

use grammar_runtime::{Bump, Span, grammar};
use std::rc::Rc;

grammar! {
    struct Calls;
    %arena;
    %spans name;
    %token NAME = "[a-z]+";
    %left '+';
    %left '(';
    block : (name '=' expr ';')*[bindings] expr?[result] ;
    expr : expr '+' expr => Add | expr '(' list(expr, ',') ')' => Call | name
         | '[' ('(' name* ')')* ']' => Rows | '<' pair '>' => Pair ;
    pair -> (Box<Expr>, Vec<Name>) : expr ':' name+ { (Box::new($1), $3) } ;
    name : NAME[text] ;
}

#[derive(Default)]
struct Names<'input>(Vec<&'input str>);

impl<'input> CallsVisitor<'input> for Names<'input> {
    fn visit_name(&mut self, name: &'input Name<'input>) {
        self.0.push(name.text);
    }
}

fn names(block: &Block<'_>) -> String {
    let mut names = Names::default();
    names.visit_block(block);
    names.0.join(" ")
}

#[test]
fn an_arena_holds_references_and_slices() {
    let arena = Bump::new();
    let block = Calls::parse("f(a, b + c)", &arena).unwrap();
    let Some(Expr::Call(Expr::Name(callee), arguments)) = block.result else { panic!() };
    let arguments: &[Expr<'_>] = arguments;
    assert_eq!((callee.span, arguments.len()), (Span { start: 0, end: 1 }, 2));
    assert!(block.bindings.is_empty() && !std::mem::needs_drop::<Block<'_>>());
}

#[test]
fn visitors_reach_all_that_lies_in_an_arena() {
    struct Rename<'input>(&'input Bump);
    impl<'input> CallsVisitorMut<'input> for Rename<'input> {
        fn arena(&self) -> &'input Bump {
            self.0
        }
        fn visit_name(&mut self, name: &mut Name<'input>) {
            name.text = self.0.alloc_str(&name.text.to_uppercase());
        }
    }
    let arena = Bump::new();
    let original = Calls::parse("x = [(a b) () (c)]; <d + e(f) : g h>", &arena).unwrap();
    let mut renamed = original.clone();
    Rename(&arena).visit_block(&mut renamed);
    assert_eq!([names(&original), names(&renamed)], ["x a b c d e f g h", "X A B C D E F G H"]);
}

#[test]
fn recovery_builds_its_tree_in_the_arena() {
    let arena = Bump::new();
    let (block, errors) = Calls::recover("x = f(a, b; y = c;", &arena);
    assert_eq!((names(&block.unwrap()).as_str(), errors.len()), ("x f a b y c", 1));
}

#[test]
fn actions_see_the_arena_and_what_stays_outside_it_is_dropped() {
    grammar! {
        struct Parser<T: Copy + Default>;
        %arena;
        %param alive: &Rc<()>;
        %token WORD -> &str = "[a-z]+" { arena.alloc_str(&$text.to_uppercase()) };
        %token MARK -> Rc<()> = "!" { alive.clone() };
        line : MARK[mark] item*[items] ;
        item : WORD[word] zero[value] ;
        zero -> T : '0' { T::default() } ;
    }
    let (arena, alive) = (Bump::new(), Rc::new(()));
    let line = Parser::<u8>::parse("! a 0", &arena, &alive).unwrap();
    assert_eq!((line.items, Rc::strong_count(&alive)), (&[Item { word: "A", value: 0 }][..], 2));
    drop(line);
    assert_eq!(Rc::strong_count(&alive), 1);
}

#[test]
fn a_tree_with_owned_text_outlives_its_source_and_crosses_threads() {
    grammar! {
        %text String;
        %token NAME = "[a-z]+";
        entry : key '='[sign] (NAME | "none"i)[value] NAME*[rest] ;
        key -> String : NAME | "self" | '$' NAME { $2 + "!" } ;
    }
    let parse = |text: &str| Parser::parse(&String::from(text)).unwrap();
    let entry: Entry = parse("$it = a b c");
    let entry = std::thread::spawn(move || entry).join().unwrap();
    assert_eq!([entry.key, entry.sign, entry.rest.concat()], ["it!", "=", "bc"]);
    assert_eq!([parse("self = a").key, parse("k = a").key], ["self", "k"]);
    assert_eq!(Parser::recover(&String::from("k a")).0.unwrap().sign, "=");
}

#[test]
fn a_token_with_an_action_or_a_type_keeps_it_under_text() {
    grammar! {
        %text Rc<str>;
        %token NAME = "[a-z]+";
        %token QUOTED = "'[a-z]'" { &$text[1..2] };
        %token NUMBER -> &str = "[0-9]+";
        all -> (Rc<str>, &str, &str, &str) : NAME QUOTED NUMBER ('+' | '-') { ($1, $2, $3, $4) } ;
    }
    assert_eq!(Parser::parse("a 'b' 1 -"), Ok((Rc::from("a"), "b", "1", "-")));
}

#[test]
fn a_list_has_no_room_to_spare_and_keeps_its_items_apart_from_their_neighbours() {
    grammar! {
        %token N -> u8 = "[0-9]" { $text.parse()? };
        rows -> (u8, Vec<Vec<u8>>, u8) : N '[' list(('(' list(N, N) ')'), ',') ']' N { ($1, $3, $5) } ;
    }
    let (first, rows, last) = Parser::parse("1 [(2 0 3), (), (4)] 5").unwrap();
    assert_eq!((first, last), (1, 5));
    assert_eq!(rows, [vec![2, 3], vec![], vec![4]]);
    assert!(rows.capacity() == 3 && rows.iter().all(|row| row.capacity() == row.len()));
}
