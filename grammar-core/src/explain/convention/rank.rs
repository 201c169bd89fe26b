//! The table of operators that most languages share.
//!
//! Where languages disagree on a spelling, the grammar's other tokens tell which family it is of:
//! `^` is a power, unless there is a `**` or a `&` beside it.

use super::spelling::is_among;
use crate::collections::Set;
use crate::syntax::Associativity;

/// How tightly a construct usually binds, from the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::explain) enum Rank {
    /// `let … in e` and `\x. e`, which take all that follows.
    Binder,
    Sequence,
    /// `if … then e` and `return e`, which take all up to a `;`.
    Control,
    /// A token that goes on with an inner construct, as `else` does.
    Tail,
    /// `e if e` in Ruby and Perl.
    Modifier,
    /// `or`, `and` and `not` stand here beside `||` and `&&`, as in Ruby, Perl and PHP.
    LooseOr,
    LooseAnd,
    LooseNot,
    Comma,
    Assignment,
    /// `e rescue e`.
    Fallback,
    Conditional,
    Pipe,
    Equivalence,
    Implication,
    Range,
    Or,
    Xor,
    And,
    Not,
    /// `|`, `^` and `&` stand here in C and in logic.
    LooseBitOr,
    LooseBitXor,
    LooseBitAnd,
    Equality,
    Comparison,
    /// They stand here in Rust, Python and Lua.
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Concatenation,
    Sum,
    Product,
    /// An infix operator that the table lacks.
    Unfamiliar,
    Cast,
    Prefix,
    Power,
    /// Two operands side by side.
    Application,
    Postfix,
}

/// The infix operators on which languages agree.
const INFIX: [(Rank, &str); 19] = [
    (Rank::Sequence, ";"),
    (Rank::Comma, ","),
    (Rank::Assignment, "= := <- += -= *= /= %= &= |= ^= <<= >>= >>>= **= //= &&= ||= ??="),
    (Rank::Fallback, "rescue"),
    (Rank::Conditional, "? ?: : if unless $ <|"),
    (Rank::Pipe, "|> ?? where"),
    (Rank::Equivalence, "<-> <=> <==> iff ↔ ⇔"),
    (Rank::Implication, "-> => ==> --> implies imp → ⇒"),
    (Rank::Range, "..= ... ..< to"),
    (Rank::Or, "|| or orelse \\/ ∨ union except"),
    (Rank::Xor, "xor ^^"),
    (Rank::And, "&& and andalso /\\ ∧ intersect"),
    (Rank::Equality, "== != === !== <> ~= =~ !~ ≠"),
    (Rank::Comparison, "< <= > >= ≤ ≥ in is not like ilike between instanceof isnull notnull"),
    (Rank::Shift, "<< >> >>>"),
    (Rank::Concatenation, ":: ++ @ .."),
    (Rank::Sum, "+ - +. -."),
    (Rank::Product, "* / % // *. /. div mod rem × ÷"),
    (Rank::Power, "^ **"),
];

impl Rank {
    /// How two operators of this rank usually group.
    pub(in crate::explain) fn side(self) -> Associativity {
        match self {
            Self::Binder
            | Self::Control
            | Self::Tail
            | Self::LooseNot
            | Self::Not
            | Self::Prefix => Associativity::Unspecified,
            Self::Sequence
            | Self::Assignment
            | Self::Conditional
            | Self::Equivalence
            | Self::Implication
            | Self::Range
            | Self::Concatenation
            | Self::Power => Associativity::Right,
            _ => Associativity::Left,
        }
    }

    /// Whether it is the rank of an operator that stands between two operands.
    pub(in crate::explain) fn is_infix(self) -> bool {
        self.side() != Associativity::Unspecified && self < Self::Application
    }
}

/// The spellings of all a grammar's tokens, and of those that are infix operators.
#[derive(Default)]
pub(super) struct Vocabulary {
    pub(super) tokens: Set<String>,
    pub(super) infixes: Set<String>,
}

impl Vocabulary {
    fn has_token(&self, spellings: &str) -> bool {
        spellings.split(' ').any(|spelling| self.tokens.contains(spelling))
    }

    fn has_infix(&self, spellings: &str) -> bool {
        spellings.split(' ').any(|spelling| self.infixes.contains(spelling))
    }

    fn is_like_lua(&self) -> bool {
        let joins_with_dots = self.has_infix("..") && self.has_token("and or not #");
        self.has_infix("~=") || (joins_with_dots && !self.has_infix("&&"))
    }

    /// Whether the operators of logic come both as signs and as words.
    fn is_like_ruby(&self) -> bool {
        self.has_infix("&&") && self.has_infix("and") && self.has_infix("==")
    }

    /// Whether `=` compares, as in ML and SQL, and does not assign.
    fn equals_compares(&self) -> bool {
        let has_other_assignment = self.has_infix(":= <-");
        let is_like_c = self.has_infix("== += ? ++") || self.has_token("sizeof");
        let has_conditions = self.has_infix("< > <> != && || & and or") || self.has_token("then");
        has_other_assignment || (has_conditions && !is_like_c)
    }

    /// The rank of `spelling` between two operands, if it is a familiar one.
    pub(super) fn infix(&self, spelling: &str) -> Option<Rank> {
        let bitwise = |loose, tight| {
            let is_like_rust = self.has_infix("&& ||") && self.has_infix("as ..");
            if is_like_rust || self.has_infix("and or") { tight } else { loose }
        };
        let rank = match spelling {
            "=" if self.equals_compares() => Rank::Equality,
            "<=>" if self.has_infix("==") => Rank::Equality,
            "if" | "unless" | "while" | "until" if self.has_infix("? unless") => Rank::Modifier,
            "or" if self.is_like_ruby() => Rank::LooseOr,
            "and" if self.is_like_ruby() => Rank::LooseAnd,
            "/=" if !self.has_infix("+= *=") => Rank::Equality,
            ">>=" if !self.has_infix("+= <<=") => Rank::Pipe,
            ":" if self.has_infix("++") => Rank::Concatenation,
            "||" if self.has_infix("or") && !self.has_infix("&&") => Rank::Concatenation,
            ".." if !self.is_like_lua() && self.has_infix("&& || as ..=") => Rank::Range,
            "@" if self.has_infix("** //") => Rank::Product,
            "|" => bitwise(Rank::LooseBitOr, Rank::BitOr),
            "&" => bitwise(Rank::LooseBitAnd, Rank::BitAnd),
            "^" if self.has_infix("** &") && !self.is_like_lua() => {
                bitwise(Rank::LooseBitXor, Rank::BitXor)
            }
            "~" if self.is_like_lua() => Rank::BitXor,
            "as" => Rank::Cast,
            _ => INFIX.iter().find(|(_, spellings)| is_among(spelling, spellings))?.0,
        };
        Some(rank)
    }

    /// The rank of a construct that opens with `spelling` and ends in an operand, if that is enough
    /// to tell.
    pub(super) fn opening(&self, spelling: &str) -> Option<Rank> {
        const BINDERS: &str = "\\ λ Λ ∀ ∃ | || fun fn lambda function forall exists";
        const CONTROL: &str = "if unless while until for foreach when repeat loop do return break \
            yield throw raise print assert ...";
        const UNARY: &str = "sizeof typeof new delete void await ref deref box lazy neg abs sqrt \
            sin cos tan log ln exp succ pred iszero fst snd head tail len";
        match spelling {
            "not" if self.is_like_lua() => Some(Rank::Prefix),
            "not" if self.is_like_ruby() => Some(Rank::LooseNot),
            "not" => Some(Rank::Not),
            ".." | "..=" => self.infix(spelling),
            _ if is_among(spelling, BINDERS) => Some(Rank::Binder),
            _ if is_among(spelling, CONTROL) => Some(Rank::Control),
            _ if is_among(spelling, UNARY) => Some(Rank::Prefix),
            _ => None,
        }
    }
}
