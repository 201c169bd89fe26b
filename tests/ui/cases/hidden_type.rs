use grammar_runtime::grammar;

grammar! {
    %token STR -> String = "'[^']*'" { $text.to_owned() };
    value : string | '[' value* ']' ;
    string : STR ;
}

mod generic {
    grammar_runtime::grammar! {
        pub struct Lang<T>;
        start : t ;
        t : 'x' ;
    }
}

fn main() {}
