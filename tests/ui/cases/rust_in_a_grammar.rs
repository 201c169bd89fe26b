use grammar_runtime::grammar;

grammar! {
    start -> usize : pair broken { @1.start } ;
    pair -> () : 'a' 'b' { @$ = @2; } ;
    broken -> Vec<(u8 u8)> : 'c' { Vec::new() } ;
}

grammar! {
    struct HalfTyped;
    list -> Vec<u8> : list 'x' { $$.push(1); $$. } | 'y' { $1. } ;
}

fn main() {}
