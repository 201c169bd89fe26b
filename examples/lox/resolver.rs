//! Binds each use of a local variable to its place, and finds the errors that need no run.

use crate::Problem;
use crate::syntax::{Declaration, Expr, Function, LoxVisitor, Name, Program, Stmt, Var};
use grammar_runtime::Span;
use std::collections::HashMap;
use std::rc::Rc;

/// The most parameters or arguments of a call.
const MOST_ARGUMENTS: usize = 255;

/// Where a local variable lives.
#[derive(Clone, Copy)]
pub struct Place {
    /// How many scopes further out.
    pub hops: usize,
    pub slot: usize,
}

/// The places of local variables, by the span of each use. Any other is global.
pub type Places = HashMap<Span, Place>;

pub fn resolve(program: &Program) -> Result<Places, Vec<Problem>> {
    let mut resolver = Resolver::default();
    resolver.visit_program(program);
    if resolver.problems.is_empty() { Ok(resolver.places) } else { Err(resolver.problems) }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum InFunction {
    #[default]
    No,
    Plain,
    Initializer,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum InClass {
    #[default]
    No,
    Base,
    Derived,
}

#[derive(Default)]
struct Resolver<'ast> {
    scopes: Vec<Vec<&'ast str>>,
    /// The local variable whose initial value is being resolved.
    unready: Option<&'ast str>,
    function: InFunction,
    class: InClass,
    places: Places,
    problems: Vec<Problem>,
}

impl<'ast> Resolver<'ast> {
    fn require(&mut self, holds: bool, span: Span, message: &str) {
        if !holds {
            self.problems.push(Problem::new(span, message));
        }
    }

    fn scoped(&mut self, names: &[&'ast str], inside: impl FnOnce(&mut Self)) {
        self.scopes.push(names.to_vec());
        inside(self);
        self.scopes.pop();
    }

    fn declare(&mut self, name: &'ast Name) {
        let Some(scope) = self.scopes.last_mut() else { return };
        let is_new = !scope.contains(&&*name.text);
        scope.push(&name.text);
        self.require(is_new, name.span, "this scope already has a variable of this name");
    }

    fn bind(&mut self, name: &str, span: &Span) {
        let place = self.scopes.iter().rev().enumerate().find_map(|(hops, scope)| {
            Some(Place { hops, slot: scope.iter().position(|&known| known == name)? })
        });
        self.places.extend(place.map(|place| (*span, place)));
    }

    fn function(&mut self, function: &'ast Function, kind: InFunction) {
        if let Some(extra) = function.parameters.get(MOST_ARGUMENTS) {
            self.require(false, extra.span, "a function takes at most 255 parameters");
        }
        let outer = std::mem::replace(&mut self.function, kind);
        self.scoped(&[], |resolver| {
            function.parameters.iter().for_each(|parameter| resolver.declare(parameter));
            function.body.iter().for_each(|declaration| resolver.visit_declaration(declaration));
        });
        self.function = outer;
    }

    fn class(
        &mut self,
        name: &'ast Name,
        superclass: Option<&Name>,
        methods: &'ast [Rc<Function>],
    ) {
        self.declare(name);
        if let Some(superclass) = superclass {
            self.require(
                superclass.text != name.text,
                superclass.span,
                "a class cannot inherit from itself",
            );
            self.bind(&superclass.text, &superclass.span);
        }
        let kind = if superclass.is_some() { InClass::Derived } else { InClass::Base };
        let outer = std::mem::replace(&mut self.class, kind);
        self.scoped(&["this", "super"], |resolver| {
            for method in methods {
                let is_initializer = &*method.name.text == "init";
                resolver.function(
                    method,
                    if is_initializer { InFunction::Initializer } else { InFunction::Plain },
                );
            }
        });
        self.class = outer;
    }
}

impl<'ast> LoxVisitor<'ast> for Resolver<'ast> {
    fn visit_declaration(&mut self, declaration: &'ast Declaration) {
        match declaration {
            Declaration::Class { name, superclass, methods } => {
                self.class(name, superclass.as_ref(), methods)
            }
            Declaration::Function(function) => {
                self.declare(&function.name);
                self.function(function, InFunction::Plain);
            }
            _ => self.walk_declaration(declaration),
        }
    }

    fn visit_var(&mut self, var: &'ast Var) {
        self.declare(&var.name);
        self.unready = self.scopes.last().map(|_| &*var.name.text);
        self.walk_var(var);
        self.unready = None;
    }

    fn visit_stmt(&mut self, stmt: &'ast Stmt) {
        match stmt {
            Stmt::Block(..) | Stmt::For { .. } => {
                return self.scoped(&[], |resolver| resolver.walk_stmt(stmt));
            }
            Stmt::Return { value, span } => {
                self.require(self.function != InFunction::No, *span, "`return` outside a function");
                let is_allowed = value.is_none() || self.function != InFunction::Initializer;
                self.require(is_allowed, *span, "an initializer cannot return a value");
            }
            _ => {}
        }
        self.walk_stmt(stmt);
    }

    fn visit_expr(&mut self, expr: &'ast Expr) {
        match expr {
            Expr::Variable(name, span) => {
                self.require(
                    self.unready != Some(&name.text),
                    *span,
                    "a variable cannot be in its own initializer",
                );
                self.bind(&name.text, &name.span);
            }
            Expr::This { span } => {
                self.require(self.class != InClass::No, *span, "`this` outside a class");
                self.bind("this", span);
            }
            Expr::Super { span, .. } => {
                self.require(self.class == InClass::Derived, *span, "`super` outside a subclass");
                self.bind("super", span);
            }
            Expr::Assign { target, .. } => {
                let is_place = matches!(**target, Expr::Variable(..) | Expr::Get { .. });
                self.require(is_place, target.span(), "only a variable or a field can be assigned");
            }
            Expr::Call { arguments, span, .. } => {
                self.require(
                    arguments.len() <= MOST_ARGUMENTS,
                    *span,
                    "a call takes at most 255 arguments",
                );
            }
            _ => {}
        }
        self.walk_expr(expr);
    }
}
