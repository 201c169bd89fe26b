use grammar_runtime::grammar;

grammar! {
    start : nest('x') ;
    nest(item) : item | nest(('(' item ')')) ;
}

fn main() {}
