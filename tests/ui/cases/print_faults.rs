mod not_undone {
    grammar_runtime::grammar! {
        %print;
        %print missing = str::to_owned;
        %token NAME = "[a-z]+";
        %token COMMA = ",+";
        call : length '(' list(NAME, COMMA) ')' ;
        length -> usize : NAME { $1.len() } ;
    }
}

mod no_display {
    #[derive(Clone, Debug, PartialEq)]
    pub struct Id(usize);

    grammar_runtime::grammar! {
        %print;
        %token ID -> Id = "[a-z]+" { Id($text.len()) };
        start : ID ;
    }
}

mod not_asked_for {
    grammar_runtime::grammar! {
        start : 'x' ;
    }

    pub fn text() -> String {
        grammar_ide::print::<Parser>(&Start, grammar_ide::Style::default()).unwrap()
    }
}

fn main() {}
