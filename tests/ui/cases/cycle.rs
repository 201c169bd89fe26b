use grammar_runtime::grammar;

grammar! {
    %expect 2;
    b : f | f b ;
    f : 'a' | ;
}

fn main() {}
