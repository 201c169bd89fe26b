use grammar_tests::loaded::analyse;
use grammar_tests::random::Random;

const SOUND: &str = r#"pub struct P ; %token N as "n" -> i64 = "[0-9]+" { $text . parse ( ) ? } ;
    %token W = "[a-z]+" ; %skip "_" ; %left '+' '-' ; %right U ; %start s e ; %param p : & mut u8 ;
    %spans s ; %derive ( Eq , ! Clone ) ; %max_depth 9 ; %expect 0 ;
    s : "let" W [ name ] ( '=' e ) ? ';' => Let | '{' list ( s , ',' ) '}' | two ( W , N ) + ;
    two ( a , b ) -> ( a , Vec < b > ) : a b * ':' { ( $1 , $2 ) } ;
    %inline op -> bool : '+' { true } | '-' { false } ;
    e -> i64 : e op e [ r ] { $$ = $1 + $r ; } | '-' e %prec U { @$ ; - $2 } | N | '(' e ')' ;"#;

#[test]
fn a_mangled_grammar_is_built_or_gets_an_error() {
    assert_eq!(analyse(SOUND).1, [""; 0]);
    let words: Vec<_> = SOUND.split_whitespace().collect();
    let mut faulty = 0;
    for seed in 0..1500 {
        let (mut random, mut mangled) = (Random::new(seed), words.clone());
        for _ in 0..=random.below(3) {
            let place = random.below(mangled.len());
            let replacement = (random.below(2) == 0).then(|| *random.pick(&words));
            mangled.splice(place..place + random.below(2), replacement);
        }
        let text = mangled.join(" ");
        if text.parse::<proc_macro2::TokenStream>().is_ok() {
            let (compiled, errors) = analyse(&text);
            assert!(
                !errors.is_empty() || (compiled.lexer.is_some() && compiled.parser.is_some()),
                "{text}"
            );
            faulty += usize::from(!errors.is_empty());
        }
    }
    assert!(faulty > 500, "{faulty}");
}
