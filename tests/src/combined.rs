//! A random grammar that combines several features of the lexer and of recovery.
//!
//! Its tests and actions call `probe: &Probe`, and its `then` function is [`to_full_stop`].

use crate::random::{Bnf, Letter, Random};

/// What a grammar may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feature {
    /// `%mode`.
    Modes,
    /// `%soft`.
    Soft,
    /// `%contextual`.
    Contextual,
    /// Tokens with `if`.
    Refinements,
    /// `%indent`.
    Indent,
    /// `/ "context"`.
    TrailingContext,
    /// `nested`.
    Nested,
    /// `then`.
    Finisher,
    /// `"…"i`.
    AnyCase,
    /// A comment whose opener is also two tokens.
    Comments,
    /// The `error` token.
    ErrorToken,
}

/// What a feature adds to a grammar. In its phrases, each character is one of the [`TOKENS`].
pub struct Kit {
    /// The feature.
    pub feature: Feature,
    declarations: &'static str,
    /// They stand where a token could.
    phrases: &'static [&'static str],
    /// An opening and a closing phrase, which go round an alternative.
    frames: &'static [[&'static str; 2]],
    /// Text that is strewn over an input, and often makes it invalid.
    noise: &'static [&'static str],
    /// The tokens that an input has only if it uses the feature.
    pub telltales: &'static [&'static str],
}

/// A kit for each feature. Earlier patterns win ties, so those that look like a name come first.
pub const KITS: [Kit; 11] = [
    Kit {
        feature: Feature::TrailingContext,
        declarations: r#"%token CALL = "[a-z]+" / r"\("; %token NUM = "[0-9]+" / !"[a-z]";"#,
        phrases: &["c()", "1"],
        frames: &[["c(", ")"]],
        noise: &["1a"],
        telltales: &["CALL", "NUM"],
    },
    Kit {
        feature: Feature::Modes,
        declarations: r#"%token TEXT = "[a-z ]+";
            %mode main : '`' => quoted | '}' => %pop ; %mode quoted : TEXT | "${" => main | '`' => %pop ;"#,
        phrases: &["`x`"],
        frames: &[["`$", "}x`"]],
        noise: &["`", "}"],
        telltales: &["TEXT"],
    },
    Kit {
        feature: Feature::Soft,
        declarations: r#"%soft "if" "print" -> NAME;"#,
        phrases: &["i", "n", "pn"],
        frames: &[],
        noise: &[],
        telltales: &["\"if\""],
    },
    Kit {
        feature: Feature::Contextual,
        declarations: r#"%token REGEX = "/[a-z ]*/"; %contextual ">>" REGEX;"#,
        phrases: &[">>", "»", "/n/", "r"],
        frames: &[],
        noise: &["/"],
        telltales: &["\">>\"", "REGEX"],
    },
    Kit {
        feature: Feature::Refinements,
        declarations: "%token TYPE = NAME if { probe.ask(@$) }; %token CONST = NAME if { probe.ask(@$) };",
        phrases: &["t", "n", "k"],
        frames: &[],
        noise: &[],
        telltales: &["TYPE", "CONST"],
    },
    Kit {
        feature: Feature::Indent,
        declarations: r##"%indent NEWLINE INDENT DEDENT; %skip "#[0-9 \r]*";"##,
        phrases: &["nN"],
        frames: &[["nNIp", "ND"], ["nNI", "nND"], ["(", ")"]],
        noise: &["\n ", "\n\t", "\n\u{A0}", "\r"],
        telltales: &["INDENT"],
    },
    Kit {
        feature: Feature::Nested,
        declarations: r#"%token NOTE = nested("[:", ":]"); %skip nested("(*", "*)");"#,
        phrases: &["o"],
        frames: &[],
        noise: &["(* ", "[: ", "(* (* *) *)"],
        telltales: &["NOTE"],
    },
    Kit {
        feature: Feature::Finisher,
        declarations: r#"%token RAW = "<<" then to_full_stop;"#,
        phrases: &["w"],
        frames: &[],
        noise: &["<<"],
        telltales: &["RAW"],
    },
    Kit {
        feature: Feature::AnyCase,
        declarations: r#"%token HEX = "%[a-f]+"i;"#,
        phrases: &["d", "h"],
        frames: &[],
        noise: &[],
        telltales: &["\"do\"i", "HEX"],
    },
    Kit {
        feature: Feature::Comments,
        declarations: r#"%skip r"/\*(?s:.*?)\*/";"#,
        phrases: &["/", "*"],
        frames: &[],
        noise: &["/* ", "/* 0 */"],
        telltales: &["'*'"],
    },
    Kit {
        feature: Feature::ErrorToken,
        declarations: "",
        phrases: &["e;"],
        frames: &[],
        noise: &[],
        telltales: &[],
    },
];

/// Each token's character, how the grammar writes it, and texts for it.
const TOKENS: [(char, &str, &[&str]); 29] = [
    ('n', "NAME", &["a", "bc", "a", "bc", "if", "print"]),
    ('t', "TYPE", &["a", "bc", "if"]),
    ('k', "CONST", &["a", "bc"]),
    ('c', "CALL", &["f", "bc"]),
    ('1', "NUM", &["1", "23"]),
    ('i', "\"if\"", &["if"]),
    ('p', "\"print\"", &["print", "print", "print", "pritn"]),
    ('d', "\"do\"i", &["do", "DO", "Do"]),
    ('h', "HEX", &["%ff", "%Ab"]),
    ('x', "TEXT", &["if", "a b"]),
    ('r', "REGEX", &["/a/", "/ if /"]),
    ('o', "NOTE", &["[::]", "[: [: a :]\n :]"]),
    ('w', "RAW", &["<<.", "<< a\n (."]),
    ('»', "\">>\"", &[">>"]),
    ('$', "\"${\"", &["${"]),
    ('>', "'>'", &[">"]),
    ('/', "'/'", &["/"]),
    ('*', "'*'", &["*"]),
    ('(', "'('", &["("]),
    (')', "')'", &[")"]),
    ('}', "'}'", &["}"]),
    ('`', "'`'", &["`"]),
    (';', "';'", &[";"]),
    (',', "','", &[","]),
    ('=', "'='", &["="]),
    ('e', "error", &["= ="]),
    ('N', "NEWLINE", &["\n", "\r\n", "\r", " # 0\r\r"]),
    ('I', "INDENT", &[""]),
    ('D', "DEDENT", &[""]),
];

/// The function after `then`.
pub fn to_full_stop(_: &str, rest: &str) -> Option<usize> {
    Some(rest.find('.')? + 1)
}

fn token(letter: char) -> (&'static str, &'static [&'static str]) {
    let &(_, name, texts) = TOKENS.iter().find(|(own, ..)| *own == letter).expect("a token");
    (name, texts)
}

fn letters(phrase: &str) -> Vec<Letter> {
    phrase.chars().map(Letter::Token).collect()
}

/// A grammar, which may have any fault.
pub struct Combined {
    /// What it uses.
    pub kits: Vec<&'static Kit>,
    bnf: Bnf,
    phrases: Vec<&'static str>,
    extras: String,
    seed: usize,
}

impl Combined {
    /// A random skeleton, fleshed out with the phrases of some random features.
    pub fn random(random: &mut Random) -> Self {
        let kits: Vec<_> = KITS.iter().filter(|_| random.below(5) < 2).collect();
        let mut phrases = vec!["n", "p", "="];
        phrases.extend(kits.iter().flat_map(|kit| kit.phrases));
        let mut grammar =
            Self { kits, bnf: Bnf(Vec::new()), phrases, extras: String::new(), seed: 0 };

        // The first rule is a list of the skeleton's first, which makes for longer inputs.
        let (list, item) = (Letter::Rule(0), Letter::Rule(1));
        let end = letters(if grammar.uses(Feature::Indent) { ",N" } else { "," });
        grammar.bnf.0.push(vec![[&[item], &end[..]].concat(), [&[list, item], &end[..]].concat()]);
        for skeleton in Bnf::random(random).0 {
            let alternatives = skeleton.iter().flat_map(|bones| grammar.fleshed_out(bones, random));
            let alternatives = alternatives.collect();
            grammar.bnf.0.push(alternatives);
        }

        grammar.extras += *random.pick(&["", "", "", "%recover phrase;", "%recover panic;"]);
        if grammar.uses(Feature::Contextual) && random.below(3) == 0 {
            grammar.extras += "%contextual NAME;";
        }
        if grammar.uses(Feature::AnyCase) && grammar.uses(Feature::Soft) {
            grammar.extras += "%soft \"do\"i -> NAME;";
        }
        grammar.seed = random.below(100);
        grammar
    }

    /// One alternative for `bones`, or two between which only a test or a late token decides.
    fn fleshed_out(&self, bones: &[Letter], random: &mut Random) -> Vec<Vec<Letter>> {
        let phrase = |random: &mut Random| letters(random.pick::<&str>(&self.phrases));
        let mut body = Vec::new();
        for &bone in bones {
            match bone {
                Letter::Token(_) => body.extend(phrase(random)),
                Letter::Rule(rule) => body.push(Letter::Rule(rule + 1)),
            }
        }
        let frames: Vec<_> = self.kits.iter().flat_map(|kit| kit.frames).collect();
        if !frames.is_empty() && random.below(3) == 0 {
            let [opening, closing] = random.pick(&frames);
            body = [letters(opening), body, letters(closing)].concat();
        }
        if !self.uses(Feature::Refinements) || random.below(2) == 0 {
            return vec![body];
        }
        ["t", "n"].map(|name| [letters(name), body.clone(), phrase(random)].concat()).into()
    }

    /// Whether it has `feature`.
    pub fn uses(&self, feature: Feature) -> bool {
        self.kits.iter().any(|kit| kit.feature == feature)
    }

    /// The body of its `grammar!`. Only some actions read a span, so not all spans are kept.
    pub fn text(&self, algorithm: &str) -> String {
        let action = |number| match (self.seed + number) % 3 {
            0 => String::new(),
            _ => format!(" {{ probe.act({number}, @$)?; }}"),
        };
        let mut rules = self.bnf.rules_naming(|letter| token(letter).0.to_owned(), action);
        if self.seed.is_multiple_of(3) {
            rules = rules.replace("r2 :", "%inline r2 :");
        }
        let declarations: String = self.kits.iter().map(|kit| kit.declarations).collect();
        format!(
            "#[allow(unused)] struct Parser; %algorithm {algorithm}; %type (); %param probe: &Probe;\n\
             {declarations} %token NAME = \"[a-z]+\"; {}\n{rules}",
            self.extras
        )
    }

    /// A text that is often a sentence.
    pub fn input(&self, random: &mut Random) -> String {
        let mut letters = self.bnf.sentence(random);
        let place = random.below(letters.len() + 1);
        let mut noise_before = None;
        match random.below(8) {
            0 => drop(letters.splice(place..place, random.pick(&self.phrases).chars())),
            1 if place < letters.len() => drop(letters.remove(place)),
            2 | 3 => noise_before = Some(place),
            _ => {}
        }

        let mut text = String::new();
        let mut depth = 0_usize;
        for (index, &letter) in letters.iter().enumerate() {
            if noise_before == Some(index) {
                let noise = self.kits.iter().flat_map(|kit| kit.noise).chain(&["§"]);
                text += **random.pick(&noise.collect::<Vec<_>>());
            }
            match letter {
                'I' => depth += 1,
                'D' => depth = depth.saturating_sub(1),
                _ => {
                    if text.ends_with(['\n', '\r']) {
                        text += &"  ".repeat(depth);
                    }
                    text += *random.pick(token(letter).1);
                    // After these a space would be text, indentation, or in the way of a context.
                    let is_tight =
                        "`x}cN".contains(letter) || (letter == '>' && random.below(2) == 0);
                    text += if is_tight { "" } else { " " };
                }
            }
        }
        text
    }
}
