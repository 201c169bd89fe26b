use grammar_runtime::grammar;

grammar! {
    program : items ;
    items : items 'x' ;
}

fn main() {}
