//! A hand-written Lua parser that builds the example's derived tree: recursive descent, with
//! precedence climbing for operators. It has no error messages and no depth limit.

use crate::lua::syntax::{
    Arguments, Block, Branch, Call, Expr, ExprBinaryOp as Operator, ExprUnaryOp, Field, Function,
    Jump, Local, Name, Parameters, Prefix, Stmt, Table, Var, Varargs,
};
use crate::lua_lexer::{Kind, Lexer};
use grammar_runtime::Span;

/// How tightly an operator binds.
type Level = u8;

const UNARY: Level = 12;

pub fn parse(input: &str) -> Option<Block<'_>> {
    let mut parser = Parser(Lexer::new(input));
    let block = parser.block()?;
    (parser.0.kind == Kind::EndOfInput).then_some(block)
}

/// The levels of `operator` towards its left and its right operand.
fn levels(operator: Operator) -> [Level; 2] {
    use Operator::*;
    match operator {
        Or => [1, 1],
        And => [2, 2],
        Less | Greater | LessEqual | GreaterEqual | TildeEqual | EqualEqual => [3, 3],
        Pipe => [4, 4],
        Tilde => [5, 5],
        Amp => [6, 6],
        LessLess | GreaterGreater => [7, 7],
        DotDot => [9, 8],
        Plus | Minus => [10, 10],
        Star | Slash | SlashSlash | Percent => [11, 11],
        Caret => [14, 13],
    }
}

struct Parser<'input>(Lexer<'input>);

impl<'input> Parser<'input> {
    fn take(&mut self) -> Span {
        let span = self.0.span;
        self.0.advance();
        span
    }

    fn text(&mut self) -> &'input str {
        &self.0.input[self.take()]
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let is_next = self.0.kind == kind;
        if is_next {
            self.0.advance();
        }
        is_next
    }

    fn expect(&mut self, kind: Kind) -> Option<()> {
        self.eat(kind).then_some(())
    }

    /// `item`, and then `closer`.
    fn before<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>, closer: Kind) -> Option<T> {
        let value = item(self)?;
        self.expect(closer)?;
        Some(value)
    }

    /// `item`, if `opener` comes next.
    fn after<T>(
        &mut self,
        opener: Kind,
        item: impl Fn(&mut Self) -> Option<T>,
    ) -> Option<Option<T>> {
        if self.eat(opener) { item(self).map(Some) } else { Some(None) }
    }

    fn list<T>(
        &mut self,
        item: impl Fn(&mut Self) -> Option<T>,
        separator: Kind,
    ) -> Option<Vec<T>> {
        let first = item(self)?;
        self.rest_of_list(first, item, separator)
    }

    fn rest_of_list<T>(
        &mut self,
        first: T,
        item: impl Fn(&mut Self) -> Option<T>,
        separator: Kind,
    ) -> Option<Vec<T>> {
        // Most lists have one item.
        let mut items = vec![first];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Some(items)
    }

    fn name(&mut self) -> Option<Name<'input>> {
        let span = self.0.span;
        (self.0.kind == Kind::Name).then(|| Name { text: self.text(), span })
    }

    fn is_at_end_of_block(&self) -> bool {
        matches!(
            self.0.kind,
            Kind::End | Kind::Else | Kind::Elseif | Kind::Until | Kind::EndOfInput
        )
    }

    fn block(&mut self) -> Option<Block<'input>> {
        let mut stmts = Vec::new();
        while !self.is_at_end_of_block() {
            if self.eat(Kind::Return) {
                let is_bare = self.is_at_end_of_block() || self.0.kind == Kind::Semicolon;
                let values = if is_bare { Vec::new() } else { self.exprs()? };
                return Some(Block { stmts, result: Some((values, self.eat(Kind::Semicolon))) });
            }
            stmts.push(self.stmt()?);
        }
        Some(Block { stmts, result: None })
    }

    fn body(&mut self) -> Option<Block<'input>> {
        self.before(Self::block, Kind::End)
    }

    fn stmt(&mut self) -> Option<Stmt<'input>> {
        let kind = self.0.kind;
        if matches!(kind, Kind::Name | Kind::Paren) {
            return self.assignment_or_call();
        }
        let span = self.take();
        Some(match kind {
            Kind::Semicolon => Stmt::Empty,
            Kind::Colons => Stmt::Label(self.before(Self::name, Kind::Colons)?),
            Kind::Break => Stmt::Jump(Jump::Break { span }),
            Kind::Goto => {
                let label = self.name()?;
                let span = span.to(label.span);
                Stmt::Jump(Jump::Goto(label, span))
            }
            Kind::Do => Stmt::Do(self.body()?),
            Kind::While => {
                Stmt::While { test: self.before(Self::expr, Kind::Do)?, body: self.body()? }
            }
            Kind::Repeat => {
                Stmt::Repeat { body: self.before(Self::block, Kind::Until)?, test: self.expr()? }
            }
            Kind::If => {
                let branches = self.list(Self::branch, Kind::Elseif)?;
                let otherwise = self.after(Kind::Else, Self::block)?;
                self.expect(Kind::End)?;
                Stmt::If { branches, otherwise }
            }
            Kind::For => self.for_loop()?,
            Kind::Function => Stmt::Function {
                path: self.list(Self::name, Kind::Dot)?,
                method: self.after(Kind::Colon, Self::name)?,
                function: self.function()?,
            },
            Kind::Local if self.eat(Kind::Function) => {
                Stmt::LocalFunction { name: self.name()?, function: self.function()? }
            }
            Kind::Local => Stmt::Local {
                names: self.list(Self::local, Kind::Comma)?,
                values: self.after(Kind::Assign, Self::exprs)?,
            },
            _ => return None,
        })
    }

    fn assignment_or_call(&mut self) -> Option<Stmt<'input>> {
        let var = |parser: &mut Self| match parser.prefix()? {
            Prefix::Var(var) => Some(var),
            _ => None,
        };
        match self.prefix()? {
            Prefix::Call(call) => Some(Stmt::Call(*call)),
            Prefix::Var(first) => {
                let targets = self.rest_of_list(first, var, Kind::Comma)?;
                self.expect(Kind::Assign)?;
                Some(Stmt::Assign { targets, values: self.exprs()? })
            }
            Prefix::Paren(_) => None,
        }
    }

    fn for_loop(&mut self) -> Option<Stmt<'input>> {
        let name = self.name()?;
        if self.eat(Kind::Assign) {
            let from = self.before(Self::expr, Kind::Comma)?;
            let to = self.expr()?;
            let step = self.after(Kind::Comma, Self::expr)?;
            self.expect(Kind::Do)?;
            return Some(Stmt::For { name, from, to, step, body: self.body()? });
        }
        let names = self.rest_of_list(name, Self::name, Kind::Comma)?;
        self.expect(Kind::In)?;
        Some(Stmt::ForIn { names, values: self.before(Self::exprs, Kind::Do)?, body: self.body()? })
    }

    fn branch(&mut self) -> Option<Branch<'input>> {
        Some(Branch { test: self.before(Self::expr, Kind::Then)?, body: self.block()? })
    }

    fn local(&mut self) -> Option<Local<'input>> {
        let attribute =
            |parser: &mut Self| parser.before(Self::name, Kind::Binary(Operator::Greater));
        Some(Local {
            name: self.name()?,
            attribute: self.after(Kind::Binary(Operator::Less), attribute)?,
        })
    }

    fn function(&mut self) -> Option<Function<'input>> {
        self.expect(Kind::Paren)?;
        Some(Function {
            parameters: self.before(Self::parameters, Kind::CloseParen)?,
            body: self.body()?,
        })
    }

    fn parameters(&mut self) -> Option<Parameters<'input>> {
        let mut names = Vec::new();
        let mut goes_on = self.0.kind != Kind::CloseParen;
        while goes_on {
            if self.eat(Kind::Dots) {
                return Some(Parameters::Variable((!names.is_empty()).then_some(names)));
            }
            names.push(self.name()?);
            goes_on = self.eat(Kind::Comma);
        }
        Some(Parameters::Fixed(names))
    }

    fn exprs(&mut self) -> Option<Vec<Expr<'input>>> {
        self.list(Self::expr, Kind::Comma)
    }

    fn expr(&mut self) -> Option<Expr<'input>> {
        self.expr_above(0)
    }

    fn expr_above(&mut self, floor: Level) -> Option<Expr<'input>> {
        let mut left = self.operand()?;
        while let Kind::Binary(op) = self.0.kind
            && let [towards_left, towards_right] = levels(op)
            && towards_left > floor
        {
            self.take();
            let right = Box::new(self.expr_above(towards_right)?);
            left = Expr::Binary { left: Box::new(left), op, right };
        }
        Some(left)
    }

    fn operand(&mut self) -> Option<Expr<'input>> {
        let kind = self.0.kind;
        match kind {
            Kind::Name | Kind::Paren => return Some(Expr::Prefix(Box::new(self.prefix()?))),
            Kind::Number => return Some(Expr::Number(self.text())),
            Kind::String => return Some(Expr::String(self.text())),
            Kind::Brace => return Some(Expr::Table(self.table()?)),
            _ => {}
        }
        let span = self.take();
        let op = match kind {
            Kind::Nil => return Some(Expr::Nil),
            Kind::False => return Some(Expr::False),
            Kind::True => return Some(Expr::True),
            Kind::Dots => return Some(Expr::Varargs(Varargs { span })),
            Kind::Function => return Some(Expr::Function(self.function()?)),
            Kind::Not => ExprUnaryOp::Not,
            Kind::Hash => ExprUnaryOp::Hash,
            Kind::Binary(Operator::Minus) => ExprUnaryOp::Minus,
            Kind::Binary(Operator::Tilde) => ExprUnaryOp::Tilde,
            _ => return None,
        };
        Some(Expr::Unary { op, operand: Box::new(self.expr_above(UNARY)?) })
    }

    fn prefix(&mut self) -> Option<Prefix<'input>> {
        let mut prefix = match self.eat(Kind::Paren) {
            true => Prefix::Paren(self.before(Self::expr, Kind::CloseParen)?),
            false => Prefix::Var(Var::Name(self.name()?)),
        };
        loop {
            prefix = match self.0.kind {
                Kind::Dot => {
                    self.take();
                    Prefix::Var(Var::Field(Box::new(prefix), self.name()?))
                }
                Kind::Bracket => {
                    self.take();
                    let key = self.before(Self::expr, Kind::CloseBracket)?;
                    Prefix::Var(Var::Index(Box::new(prefix), key))
                }
                Kind::Colon | Kind::Paren | Kind::Brace | Kind::String => {
                    let method = self.after(Kind::Colon, Self::name)?;
                    let arguments = self.arguments()?;
                    Prefix::Call(Box::new(Call { callee: prefix, method, arguments }))
                }
                _ => return Some(prefix),
            };
        }
    }

    fn arguments(&mut self) -> Option<Arguments<'input>> {
        match self.0.kind {
            Kind::Brace => return Some(Arguments::Table(self.table()?)),
            Kind::String => return Some(Arguments::String(self.text())),
            _ => self.expect(Kind::Paren)?,
        }
        if self.eat(Kind::CloseParen) {
            return Some(Arguments::List(Vec::new()));
        }
        self.before(Self::exprs, Kind::CloseParen).map(Arguments::List)
    }

    fn table(&mut self) -> Option<Table<'input>> {
        self.take();
        let mut fields = Vec::new();
        while self.0.kind != Kind::CloseBrace {
            fields.push(self.field()?);
            if !(self.eat(Kind::Comma) || self.eat(Kind::Semicolon)) {
                break;
            }
        }
        self.expect(Kind::CloseBrace)?;
        Some(Table(fields))
    }

    fn field(&mut self) -> Option<Field<'input>> {
        if self.eat(Kind::Bracket) {
            let key = self.before(Self::expr, Kind::CloseBracket)?;
            self.expect(Kind::Assign)?;
            return Some(Field::Keyed(key, self.expr()?));
        }
        if self.0.kind == Kind::Name {
            let before = self.0.clone();
            let name = self.name()?;
            if self.eat(Kind::Assign) {
                return Some(Field::Named(name, self.expr()?));
            }
            self.0 = before;
        }
        self.expr().map(Field::Item)
    }
}
