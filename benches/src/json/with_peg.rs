use super::Value;

peg::parser! {
    pub grammar json() for str {
        pub rule all() -> Value<'input> = _ value:value() { value }

        rule _ = quiet! { [' ' | '\t' | '\r' | '\n']* }

        rule value() -> Value<'input> = value:(
            text:string() { Value::String(text) }
            / number:number() { Value::Number(number) }
            / "{" _ members:member() ** ("," _) "}" { Value::Object(members) }
            / "[" _ items:value() ** ("," _) "]" { Value::Array(items) }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }
            / "null" { Value::Null }
        ) _ { value }

        rule member() -> (&'input str, Value<'input>) = key:string() _ ":" _ value:value() { (key, value) }

        rule string() -> &'input str = $("\"" ([^ '"' | '\\' | '\0'..='\x1F'] / "\\" escape())* "\"")

        rule escape()
            = ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't']
            / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>

        rule digits() = ['0'..='9']+

        rule number() -> f64
            = text:$("-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?)
            {? text.parse().or(Err("a number")) }
    }
}
