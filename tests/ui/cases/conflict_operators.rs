use grammar_runtime::grammar;

grammar! {
    expr : expr '+' expr | expr '*' expr | 'x' ;
}

fn main() {}
