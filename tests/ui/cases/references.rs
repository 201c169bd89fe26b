use grammar_runtime::grammar;

grammar! {
    sum -> usize
        : sum '+' 'x' { $1 + $4 }
        | sum[left] '-' 'x' { $lfet - 1 }
        | 'x' { @0.len() }
        | '(' sum sum ')'
        ;
}

fn main() {}
