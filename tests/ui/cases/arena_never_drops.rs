grammar_runtime::grammar! {
    %arena;
    %token TEXT -> String = "[a-z]+" { $text.to_owned() };
    line : TEXT[kept_outside] word*[words] ;
    word : TEXT[text] ;
}

fn main() {}
