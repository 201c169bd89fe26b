//! A random grammar with realistic tokens, skipped text, precedence, actions and a depth limit.

use crate::random::{Bnf, Random};

/// How a token is declared, if it has a pattern; how it is written; and texts for it, a few of them
/// faulty.
type Token = (&'static str, &'static str, &'static [&'static str]);

/// Those on one line begin alike, or in bytes of one kind.
const TOKENS: [[Token; 3]; 4] = [
    [
        (
            r#"%token N -> u8 = r"[0-9]+(\.[0-9]+)?" { $text.parse()? };"#,
            "N",
            &["1", "23", "200", "45", "7.", "1.5"],
        ),
        ("", "'.'", &["."]),
        ("", "'\\n'", &["\n"]),
    ],
    [
        (
            r#"%token S = r"`([^`\\\n]|\\.)*`";"#,
            "S",
            &["``", "`a long text, with é and \\` in it`", "`a\tb`", "`"],
        ),
        (r#"%token U = r"\p{Lu}[a-zé]*";"#, "U", &["A", "École", "Café"]),
        ("", "'→'", &["→"]),
    ],
    [("", "'/'", &["/"]), ("", "\"//=\"", &["//=", "//=", "//"]), ("", "'('", &["("])],
    [
        (r#"%token W = "[a-z]+" { log.push((0, @$)); $text };"#, "W", &["i", "iffy", "x"]),
        ("", "\"if\"i", &["if", "IF"]),
        (r#"%token C = "c+" / r"[ (]";"#, "C", &["c ", "cc"]),
    ],
];

const SKIPS: [&str; 5] = [
    "",
    r#"%skip r"\s+"; %skip r"/\*(?s:.*?)\*/";"#,
    r#"%keep_whitespace; %skip r"[ \t]+";"#,
    r#"%keep_whitespace; %skip r" +_?";"#,
    r#"%skip nested("(*", "*)");"#,
];

const GAPS: [&str; 8] = ["\t", "  _", " \u{A0}", "/* c */", "/* ", "(* (* *) *)", "\r\n", "§"];

/// Its actions write to `log: &mut Vec<(usize, Span)>`.
#[derive(Debug)]
pub struct Spelled {
    bnf: Bnf,
    tokens: [Token; 4],
    declarations: String,
    seed: usize,
}

impl Spelled {
    /// A small grammar, which may have any fault.
    pub fn random(random: &mut Random) -> Self {
        let bnf = Bnf::random(random);
        let tokens = TOKENS.map(|line| line[random.below(4).saturating_sub(1)]);
        let mut declarations =
            format!("{} %max_depth {};", random.pick(&SKIPS), random.pick(&[3, 6, 100]));
        for (declaration, name, _) in tokens {
            declarations += declaration;
            declarations +=
                &random.pick(&["", "%left @;", "%right @;", "%nonassoc @;"]).replace('@', name);
        }
        Self { bnf, tokens, declarations, seed: random.below(100) }
    }

    /// The body of its `grammar!`.
    pub fn text(&self) -> String {
        let mut rules = self.bnf.rules(|number| match (self.seed + number) % 5 {
            0 | 1 => String::new(),
            2 => format!(" {{ log.push(({number}, Span::default())); }}"),
            3 => format!(" {{ log.push(({number}, @$)); }}"),
            _ => format!(
                " {{ log.push(({number}, @$)); if log.len() == 6 {{ return Err(\"six\"); }} }}"
            ),
        });
        for (letter, (_, name, _)) in Bnf::TOKENS.iter().zip(self.tokens) {
            rules = rules.replace(&format!("'{letter}'"), name);
        }
        let header =
            "#[allow(unused)] struct Parser; %type (); %param log: &mut Vec<(usize, Span)>;";
        format!("{header} {}\n{rules}", self.declarations)
    }

    /// A text that is often a sentence.
    pub fn input(&self, random: &mut Random) -> String {
        let mut text = String::from(*random.pick(&["", "", " ", "\u{FEFF}"]));
        for letter in self.bnf.input(random).bytes() {
            text += *random.pick(self.tokens[usize::from(letter - b'a')].2);
            let gaps: &[_] = if random.below(12) == 0 { &GAPS } else { &[" ", " ", "  ", ""] };
            text += *random.pick(gaps);
        }
        text
    }
}
