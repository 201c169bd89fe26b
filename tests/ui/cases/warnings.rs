use grammar_runtime::grammar;

#[deny(deprecated)]
mod strict {
    super::grammar! {
        %token SPARE = "[0-9]+";
        #[allow(unused)]
        %token RESERVED = "goto";
        %left '+';
        %expect_rr 1;
        start : first | second ;
        first : 'x' ;
        second : 'x' ;
        forgotten : 'y' ;
    }
}

fn main() {}
