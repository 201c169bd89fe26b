//! Runs a program by walking its tree.

use crate::Problem;
use crate::resolver::Place;
use crate::syntax::{
    Declaration, Expr, ExprBinaryOp as Binary, ExprLogicalOp as Logical, ExprUnaryOp as Unary,
    Name, Program, Setup, Stmt, Var,
};
use crate::value::{Class, Closure, Instance, Scope, Source, Value};
use grammar_runtime::Span;
use std::cell::RefCell;
use std::collections::HashMap;
use std::io::Write;
use std::rc::Rc;
use std::time::Instant;

/// The most statements and expressions in progress at once. `main` sizes the stack to suit.
pub const MOST_NESTED: usize = 100_000;

pub struct Interpreter {
    /// That of the code in hand, and after an error that of its place.
    pub source: Rc<Source>,
    globals: HashMap<Rc<str>, Value>,
    started: Instant,
    depth: usize,
}

/// What ends a statement early.
enum Exit {
    Return(Value),
    Error(Problem),
}

type Outcome<T = ()> = Result<T, Exit>;

fn fail<T>(span: Span, message: impl Into<String>) -> Outcome<T> {
    Err(Exit::Error(Problem::new(span, message)))
}

impl Interpreter {
    pub fn new() -> Self {
        let globals = HashMap::from([("clock".into(), Value::Clock)]);
        Self { source: Rc::default(), globals, started: Instant::now(), depth: 0 }
    }

    pub fn run(&mut self, program: &Program, source: Source) -> Result<(), Problem> {
        self.source = Rc::new(source);
        match self.block(&program.body, &Scope::default()) {
            Err(Exit::Error(problem)) => Err(problem),
            _ => Ok(()),
        }
    }

    fn block(&mut self, body: &[Declaration], scope: &Scope) -> Outcome {
        body.iter().try_for_each(|declaration| self.declare(declaration, scope))
    }

    fn declare(&mut self, declaration: &Declaration, scope: &Scope) -> Outcome {
        let (name, value) = match declaration {
            Declaration::Stmt(stmt) => return self.execute(stmt, scope),
            Declaration::Var(var) => return self.var(var, scope),
            Declaration::Function(code) => {
                let closure = Closure {
                    code: code.clone(),
                    source: self.source.clone(),
                    scope: scope.clone(),
                    initializes: None,
                };
                (&code.name, Value::Function(Rc::new(closure)))
            }
            Declaration::Class { name, superclass, methods } => {
                let superclass = superclass.as_ref().map(|name| {
                    match self.variable(name, scope, |it| it.clone())? {
                        Value::Class(class) => Ok(class),
                        _ => fail(name.span, "a superclass must be a class"),
                    }
                });
                let class = Class {
                    name: name.text.clone(),
                    superclass: superclass.transpose()?,
                    methods: methods.clone(),
                    source: self.source.clone(),
                    scope: scope.clone(),
                };
                (name, Value::Class(Rc::new(class)))
            }
        };
        self.define(name, value, scope);
        Ok(())
    }

    fn var(&mut self, var: &Var, scope: &Scope) -> Outcome {
        let value = self.evaluate_or(Value::Nil, var.value.as_ref(), scope)?;
        self.define(&var.name, value, scope);
        Ok(())
    }

    fn define(&mut self, name: &Name, value: Value, scope: &Scope) {
        match scope.locals() {
            Some(locals) => locals.borrow_mut().push(value),
            None => drop(self.globals.insert(name.text.clone(), value)),
        }
    }

    fn variable<T>(
        &mut self,
        name: &Name,
        scope: &Scope,
        access: impl FnOnce(&mut Value) -> T,
    ) -> Outcome<T> {
        match self.source.places.get(&name.span) {
            Some(&place) => Ok(scope.with(place, access)),
            None => match self.globals.get_mut(&name.text) {
                Some(value) => Ok(access(value)),
                None => fail(name.span, format!("there is no variable `{}`", name.text)),
            },
        }
    }

    fn nested<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.depth == MOST_NESTED {
            return fail(span, "stack overflow");
        }
        self.depth += 1;
        let outcome = work(self);
        self.depth -= 1;
        outcome
    }

    fn execute(&mut self, stmt: &Stmt, scope: &Scope) -> Outcome {
        self.nested(stmt.span(), |this| match stmt {
            Stmt::Expr(expr, _) => this.evaluate(expr, scope).map(drop),
            Stmt::Print(expr, span) => {
                let value = this.evaluate(expr, scope)?;
                writeln!(std::io::stdout(), "{value}")
                    .or_else(|error| fail(*span, error.to_string()))
            }
            Stmt::Return { value, .. } => {
                Err(Exit::Return(this.evaluate_or(Value::Nil, value.as_ref(), scope)?))
            }
            Stmt::Block(body, _) => this.block(body, &scope.inner(Vec::new())),
            Stmt::If { test, then, otherwise, .. } => {
                let branch = if this.evaluate(test, scope)?.is_truthy() {
                    Some(then)
                } else {
                    otherwise.as_ref()
                };
                branch.map_or(Ok(()), |branch| this.execute(branch, scope))
            }
            Stmt::While { test, body, .. } => this.repeat(Some(test), body, None, scope),
            Stmt::For { setup, test, step, body, .. } => {
                let scope = &scope.inner(Vec::new());
                match setup {
                    Setup::Var(var) => this.var(var, scope)?,
                    Setup::Expr(expr) => drop(this.evaluate(expr, scope)?),
                    Setup::Nothing => {}
                }
                this.repeat(test.as_ref(), body, step.as_ref(), scope)
            }
        })
    }

    fn repeat(
        &mut self,
        test: Option<&Expr>,
        body: &Stmt,
        step: Option<&Expr>,
        scope: &Scope,
    ) -> Outcome {
        while self.evaluate_or(Value::Bool(true), test, scope)?.is_truthy() {
            self.execute(body, scope)?;
            self.evaluate_or(Value::Nil, step, scope)?;
        }
        Ok(())
    }

    fn evaluate_or(
        &mut self,
        default: Value,
        expr: Option<&Expr>,
        scope: &Scope,
    ) -> Outcome<Value> {
        expr.map_or(Ok(default), |expr| self.evaluate(expr, scope))
    }

    fn evaluate(&mut self, expr: &Expr, scope: &Scope) -> Outcome<Value> {
        self.nested(expr.span(), |this| match expr {
            Expr::Nil { .. } => Ok(Value::Nil),
            Expr::True { .. } => Ok(Value::Bool(true)),
            Expr::False { .. } => Ok(Value::Bool(false)),
            Expr::Number(number, _) => Ok(Value::Number(*number)),
            Expr::String(text, _) => Ok(Value::String(text.clone())),
            Expr::Group(inner, _) => this.evaluate(inner, scope),
            Expr::Variable(name, _) => this.variable(name, scope, |value| value.clone()),
            Expr::This { span } => Ok(scope.with(this.source.places[span], |value| value.clone())),
            Expr::Assign { target, value, .. } => this.assign(target, value, scope),
            Expr::Unary { op, operand, span } => match (op, this.evaluate(operand, scope)?) {
                (Unary::Bang, value) => Ok(Value::Bool(!value.is_truthy())),
                (Unary::Minus, Value::Number(number)) => Ok(Value::Number(-number)),
                (Unary::Minus, _) => fail(*span, "only a number can be negated"),
            },
            Expr::Logical { left, op, right, .. } => match this.evaluate(left, scope)? {
                left if left.is_truthy() == (*op == Logical::Or) => Ok(left),
                _ => this.evaluate(right, scope),
            },
            Expr::Binary { left, op, right, span } => {
                let value = binary(this.evaluate(left, scope)?, *op, this.evaluate(right, scope)?);
                value.map_or_else(
                    || fail(*span, format!("`{}` does not take these operands", op.as_str())),
                    Ok,
                )
            }
            Expr::Call { callee, arguments, span } => {
                let callee = this.evaluate(callee, scope)?;
                let arguments = arguments
                    .iter()
                    .map(|it| this.evaluate(it, scope))
                    .collect::<Result<_, _>>()?;
                this.call(callee, arguments, *span)
            }
            Expr::Get { object, name, .. } => {
                let instance = this.instance(object, scope)?;
                let field = instance.fields.borrow().get(&name.text).cloned();
                field.map_or_else(
                    || method(&instance.class, name, &Value::Instance(instance.clone())),
                    Ok,
                )
            }
            Expr::Super { method: name, span } => {
                let place = this.source.places[span];
                let instance = scope.with(Place { slot: 0, ..place }, |value| value.clone());
                match scope.with(place, |value| value.clone()) {
                    Value::Class(superclass) => method(&superclass, name, &instance),
                    _ => fail(*span, "this class has no superclass"),
                }
            }
        })
    }

    fn instance(&mut self, expr: &Expr, scope: &Scope) -> Outcome<Rc<Instance>> {
        match self.evaluate(expr, scope)? {
            Value::Instance(instance) => Ok(instance),
            _ => fail(expr.span(), "only an instance has properties"),
        }
    }

    fn assign(&mut self, target: &Expr, value: &Expr, scope: &Scope) -> Outcome<Value> {
        match target {
            Expr::Variable(name, _) => {
                let value = self.evaluate(value, scope)?;
                self.variable(name, scope, |slot| std::mem::replace(slot, value.clone()))?;
                Ok(value)
            }
            Expr::Get { object, name, .. } => {
                let (instance, value) =
                    (self.instance(object, scope)?, self.evaluate(value, scope)?);
                instance.fields.borrow_mut().insert(name.text.clone(), value.clone());
                Ok(value)
            }
            _ => fail(target.span(), "this cannot be assigned"),
        }
    }

    fn call(&mut self, callee: Value, arguments: Vec<Value>, span: Span) -> Outcome<Value> {
        let takes = |count: usize| match arguments.len() {
            given if given == count => Ok(()),
            given => fail(span, format!("expected {count} arguments, found {given}")),
        };
        match callee {
            Value::Clock => takes(0).map(|()| Value::Number(self.started.elapsed().as_secs_f64())),
            Value::Function(closure) => {
                takes(closure.code.parameters.len())?;
                let caller = std::mem::replace(&mut self.source, closure.source.clone());
                let returned = match self.block(&closure.code.body, &closure.scope.inner(arguments))
                {
                    Ok(()) => Value::Nil,
                    Err(Exit::Return(value)) => value,
                    Err(error) => return Err(error),
                };
                self.source = caller;
                Ok(closure.initializes.clone().unwrap_or(returned))
            }
            Value::Class(class) => {
                let instance = Instance { class: class.clone(), fields: RefCell::default() };
                let instance = Value::Instance(Rc::new(instance));
                match class.method("init", &instance) {
                    Some(initializer) => {
                        self.call(Value::Function(Rc::new(initializer)), arguments, span)
                    }
                    None => takes(0).map(|()| instance),
                }
            }
            _ => fail(span, "only a function or a class can be called"),
        }
    }
}

fn method(class: &Class, name: &Name, this: &Value) -> Outcome<Value> {
    match class.method(&name.text, this) {
        Some(closure) => Ok(Value::Function(Rc::new(closure))),
        None => fail(name.span, format!("there is no property `{}`", name.text)),
    }
}

fn binary(left: Value, op: Binary, right: Value) -> Option<Value> {
    use Value::{Bool, Number};
    Some(match (left, op, right) {
        (left, Binary::EqualEqual, right) => Bool(left == right),
        (left, Binary::BangEqual, right) => Bool(left != right),
        (Value::String(left), Binary::Plus, Value::String(right)) => {
            Value::String([left, right].concat().into())
        }
        (Number(left), Binary::Plus, Number(right)) => Number(left + right),
        (Number(left), Binary::Minus, Number(right)) => Number(left - right),
        (Number(left), Binary::Star, Number(right)) => Number(left * right),
        (Number(left), Binary::Slash, Number(right)) => Number(left / right),
        (Number(left), Binary::Less, Number(right)) => Bool(left < right),
        (Number(left), Binary::LessEqual, Number(right)) => Bool(left <= right),
        (Number(left), Binary::Greater, Number(right)) => Bool(left > right),
        (Number(left), Binary::GreaterEqual, Number(right)) => Bool(left >= right),
        _ => return None,
    })
}
