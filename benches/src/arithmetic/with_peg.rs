peg::parser! {
    pub grammar arithmetic() for str {
        pub rule all() -> i64 = _ value:expr() { value }

        rule _ = quiet! { [' ' | '\t' | '\r' | '\n']* }

        rule number() -> i64 = digits:$(['0'..='9']+) {? digits.parse().or(Err("a number")) }

        rule expr() -> i64 = precedence! {
            left:(@) "+" _ right:@ { left.wrapping_add(right) }
            left:(@) "-" _ right:@ { left.wrapping_sub(right) }
            --
            left:(@) "*" _ right:@ { left.wrapping_mul(right) }
            --
            "-" _ operand:(@) { operand.wrapping_neg() }
            value:number() _ { value }
            "(" _ value:expr() ")" _ { value }
        }
    }
}
