use grammar_runtime::grammar;

grammar! {
    %token NAME = "[a-z]+";
    stmt : label ':' "loop" | place ':' '=' NAME ;
    label : NAME ;
    place : NAME ;
}

fn main() {}
