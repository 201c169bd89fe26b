use grammar_tests::loaded::analyse;
use grammar_tests::random::Random;

const SOUND: &str = r#"pub struct P ; %token N as "n" -> i64 = "[0-9]+" { $text . parse ( ) ? } ;
    %token W = "[a-z]+" ; %skip "_" ; %left '+' '-' ; %right U ; %start s e ; %param p : & mut u8 ;
    %spans s ; %derive ( Eq , ! Clone ) ; %max_depth 9 ; %expect 0 ;
    s : "let" W [ name ] ( '=' e ) ? ';' => Let | '{' list ( s , ',' ) '}' | two ( W , N ) + ;
    two ( a , b ) -> ( a , Vec < b > ) : a b * ':' { ( $1 , $2 ) } ;
    %inline op -> bool : '+' { true } | '-' { false } ;
    e -> i64 : e op e [ r ] { $$ = $1 + $r ; } | '-' e %prec U { @$ ; - $2 } | N | '(' e ')' ;"#;

/// Types of every form, with their tokens apart.
const TYPES: [&str; 10] = [
    "& 'a mut [ ( u8 , * const T , ) ; 4 ]",
    ":: std :: collections :: HashMap :: < K , Vec < V > , >",
    "< T as a :: Iterator > :: Item < 'a >",
    "Box < dyn for < 'b > Fn ( & 'b str , [ u8 ] ) -> T + Send + 'static >",
    "for < 'b > unsafe extern \"C\" fn ( name : T , _ : ( ) ) -> !",
    "impl Iterator < Item = u8 , Other : Copy + Eq > + ? Sized",
    "Array < 3 , - 1 , { N } , true , 'c' >",
    "Rc < dyn Alias ( ) + Trait < Item : :: core :: Eq + > >",
    "m ! [ any ]",
    "crate :: r#type :: T < _ >",
];

#[test]
fn every_type_that_syn_reads_is_taken() {
    let is_taken = |text: &str| analyse(&format!("%error {text}; s : 'x';")).1.is_empty();
    assert_eq!(TYPES.iter().find(|text| !is_taken(text)), None);
    let words: Vec<_> = TYPES.iter().flat_map(|text| text.split(' ')).collect();
    let (mut taken, mut refused) = (0, 0);
    for seed in 0..3000 {
        let mut random = Random::new(seed);
        let mut mangled: Vec<_> = random.pick(&TYPES).split(' ').collect();
        let (place, replacement) = (random.below(mangled.len()), *random.pick(&words));
        mangled
            .splice(place..place + random.below(2), (random.below(2) == 0).then_some(replacement));
        let text = mangled.join(" ");
        if text.parse::<proc_macro2::TokenStream>().is_ok() {
            let (ours, theirs) = (is_taken(&text), syn::parse_str::<syn::Type>(&text).is_ok());
            // syn also takes a trait object without `dyn`, which Rust no longer does.
            assert!(ours || !theirs || text.contains('+'), "{text}");
            *(if ours { &mut taken } else { &mut refused }) += 1;
        }
    }
    assert!(taken > 500 && refused > 500, "{taken} {refused}");
}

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
