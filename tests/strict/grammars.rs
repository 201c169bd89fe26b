//! Grammars that use every feature, in hostile surroundings.

use alloc::{boxed::Box, string::String, vec::Vec};
use renamed::grammar;

/// Shadows the prelude.
#[derive(Debug)]
pub struct Result;
/// Shadows the prelude.
#[derive(Debug)]
pub enum Option {
    /// Shadows the prelude.
    Some,
}

#[derive(Debug, PartialEq)]
struct Private(u8);

grammar! {
    /// Sums.
    pub struct Sums;

    %token NUM -> i64 = "[0-9]+" { $text.parse()? };
    %param scale: i64;
    %param seen: &mut usize;
    %param unused: String;
    %left '+';
    %start sum width;

    sum -> i64
        : sum '+' sum { $$ = $1 + $3; }
        | NUM { *seen += 1; $1 * scale }
        | '(' sum ')'
        | '!' { return Err("no".into()) }
        ;
    width -> usize : sum ('+' '+' | '-')* NUM? ';' { @$.len() + $2.len() + usize::from($3.is_some()) };
}

grammar! {
    pub struct Tree;

    %token NAME = "[a-z]+";
    %left '+' '-';
    %spans expr;
    %print;

    program : item*[items] ;
    item : "let" "mut"? NAME[type] ('=' expr)?[value] ';' => Let
         | "map" list((NAME[key] ':' expr[value]), ',')[pairs] ';' => Map
         | "pairs" pair(NAME, expr)+ ';'
         | "any" (NAME | '(' expr ')')* ';'
         | "all" 'a'? 'b'? 'c'? 'd'? 'e'? 'f'? NAME? ';' ;
    pair(a, b) : a ':' b ',' ;
    expr : expr[left] ('+' | '-')[op] expr[right] => Binary | '(' expr ')' { $2 } | NAME ;
}

grammar! {
    hidden -> Private : 'x' { Private(1) } ;
}

grammar! {
    pub struct Shapes;

    %error &'static str;
    %token WORD -> () = "[a-z]+" { log.push($text.into()) };
    %param log: &mut Vec<String>;
    %param small: &u8;
    %param a: u8; %param b: u8; %param c: u8; %param d: u8; %param e: u8;

    all -> Vec<(u8, u8)> : { Vec::new() } | all boxed { $$ = $1; $$.push((*$2, a + b + c + d + e)); };
    boxed -> Box<u8> : WORD { $$ = Box::new(*small); }
        | '-' boxed unit { if *$2 == 0 { return Err("zero"); } Box::new(*$2 - 1) }
        | '(' boxed ')' { $$ = $2; }
        | '[' boxed ']' { $2 }
        | '?' { unimplemented!() } ;
    unit : '.' {} | ',' { log.clear() } | ';' { $$ = (); } ;
}

grammar! {
    pub struct Printed;

    %token NUM -> u8 = "[0-9]+" { $text.parse()? };
    %token WORD -> String = "'[a-z]*'" { $text.trim_matches('\'').into() };
    %print WORD = quoted;
    %start cells cell;

    cells -> Vec<Cell> : cell* ;
    cell : NUM | WORD | '.' | '[' nothing[inner] ']' ;
    nothing -> () : '-' | nothing '-' ;
}

fn quoted(word: &str) -> String {
    alloc::format!("'{word}'")
}

/// A grammar inside a function sees the items around it.
#[must_use]
pub fn doubled(text: &str) -> u32 {
    fn double(number: u32) -> u32 {
        number * 2
    }
    grammar! {
        struct Local;
        %token NUM -> u32 = "[0-9]+" { $text.parse()? };
        start -> u32 : NUM { double($1) };
    }
    Local::parse(text).unwrap_or(0)
}

macro_rules! counter {
    ($visibility:vis $name:ident, $literal:literal, $count:ty, $step:expr, $($more:tt)*) => {
        grammar! {
            $visibility struct $name;
            count -> $count : $literal { $step * 3 } | count $literal $($more)* ;
        }
    };
}

counter!(pub Counter, "x", u8, 1 + 1, { $1 + 1 });

#[test]
fn the_grammars_parse() {
    let mut seen = 0;
    assert_eq!(Sums::parse("1 + (2)", 10, &mut seen, String::new()), Ok(30));
    assert_eq!(seen, 2);
    assert_eq!(Tree::parse("let mut x = y + z;").map(|program| program.items.len()), Ok(1));
    assert_eq!(Parser::parse("x"), Ok(Private(1)));
    assert_eq!(doubled("21"), 42);
    assert_eq!(Counter::parse("xxx"), Ok(8));
}
