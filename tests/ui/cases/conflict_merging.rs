use grammar_runtime::grammar;

grammar! {
    start : '(' item ')' | '[' kind ')' | '(' kind ']' | '[' item ']' ;
    item : 'x' ;
    kind : 'x' ;
}

grammar! {
    struct Weak;
    %algorithm lr0;
    word : 'x' | 'x' 'y' ;
}

fn main() {}
