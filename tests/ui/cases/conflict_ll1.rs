use grammar_runtime::grammar;

grammar! {
    %algorithm ll1;
    start : left | right | flag 'y' ;
    left : '(' left ')' | 'l' ;
    right : '(' right ')' | 'r' ;
    flag : 'x' | 'x' 'y' 'z' ;
}

fn main() {}
