//! The rules of Lua that its grammar does not express: jumps, `...` and attributes.

use crate::syntax::{
    Block, Expr, Function, Jump, Local, LuaVisitor, Name, Parameters, Stmt, Var, Varargs,
};
use grammar_runtime::Span;

pub type Problem = (Span, &'static str);

pub fn check(chunk: &Block<'_>) -> Vec<Problem> {
    let mut checker =
        Checker { function: InFunction::new(true), locals: Vec::new(), problems: Vec::new() };
    checker.visit_block(chunk);
    checker.end_function();
    checker.problems
}

struct InFunction<'ast> {
    has_varargs: bool,
    loops: usize,
    /// The labels so far in the enclosing blocks.
    labels: Vec<&'ast str>,
    /// The `goto`s that have not met their label, each with the number of locals around it.
    forward: Vec<(&'ast Name<'ast>, usize)>,
}

impl InFunction<'_> {
    fn new(has_varargs: bool) -> Self {
        Self { has_varargs, loops: 0, labels: Vec::new(), forward: Vec::new() }
    }
}

struct Checker<'ast> {
    function: InFunction<'ast>,
    /// The locals in scope, and whether each is constant.
    locals: Vec<(&'ast str, bool)>,
    problems: Vec<Problem>,
}

impl<'ast> Checker<'ast> {
    fn require(&mut self, holds: bool, span: Span, message: &'static str) {
        self.problems.extend((!holds).then_some((span, message)));
    }

    fn end_function(&mut self) {
        let lost = self.function.forward.drain(..);
        self.problems
            .extend(lost.map(|(label, _)| (label.span, "no such label is visible from here")));
    }

    /// A block with the `names` in scope, and the test of a `repeat`, which sees its locals.
    fn scope(
        &mut self,
        names: &'ast [Name<'ast>],
        block: &'ast Block<'ast>,
        until: Option<&'ast Expr<'ast>>,
    ) {
        let (locals, labels, gotos) =
            (self.locals.len(), self.function.labels.len(), self.function.forward.len());
        self.locals.extend(names.iter().map(|name| (name.text, false)));
        let last =
            block.stmts.iter().rposition(|stmt| !matches!(stmt, Stmt::Empty | Stmt::Label(_)));
        for (index, stmt) in block.stmts.iter().enumerate() {
            if let Stmt::Label(label) = stmt {
                // At the very end of a block its locals are out of scope already.
                let is_last = Some(index) > last && block.result.is_none() && until.is_none();
                self.label(label, gotos, if is_last { locals } else { self.locals.len() });
            }
            self.visit_stmt(stmt);
        }
        block
            .result
            .iter()
            .flat_map(|(values, _)| values)
            .chain(until)
            .for_each(|value| self.visit_expr(value));
        self.locals.truncate(locals);
        self.function.labels.truncate(labels);
        self.function.forward[gotos..].iter_mut().for_each(|(_, around)| *around = locals);
    }

    fn label(&mut self, label: &'ast Name<'ast>, first_goto: usize, locals: usize) {
        self.require(
            !self.function.labels.contains(&label.text),
            label.span,
            "this label is defined already",
        );
        self.function.labels.push(label.text);
        let met: Vec<_> = self
            .function
            .forward
            .extract_if(first_goto.., |(name, _)| name.text == label.text)
            .collect();
        for (name, around) in met {
            self.require(around >= locals, name.span, "this jumps into the scope of a local");
        }
    }

    fn in_loop(
        &mut self,
        names: &'ast [Name<'ast>],
        body: &'ast Block<'ast>,
        until: Option<&'ast Expr<'ast>>,
    ) {
        self.function.loops += 1;
        self.scope(names, body, until);
        self.function.loops -= 1;
    }

    fn assign(&mut self, name: &Name<'_>) {
        let is_constant =
            self.locals.iter().rfind(|(known, _)| *known == name.text).is_some_and(|&(_, is)| is);
        self.require(!is_constant, name.span, "this variable is constant");
    }

    fn declare(&mut self, names: &'ast [Local<'ast>]) {
        let mut has_close = false;
        for Local { name, attribute } in names {
            if let Some(Name { text, span }) = *attribute {
                self.require(
                    matches!(text, "const" | "close"),
                    span,
                    "an attribute is `const` or `close`",
                );
                self.require(
                    text != "close" || !std::mem::replace(&mut has_close, true),
                    span,
                    "only one variable can be closed",
                );
            }
            self.locals.push((name.text, attribute.is_some()));
        }
    }
}

impl<'ast> LuaVisitor<'ast> for Checker<'ast> {
    fn visit_block(&mut self, block: &'ast Block<'ast>) {
        self.scope(&[], block, None);
    }

    fn visit_function(&mut self, Function { parameters, body }: &'ast Function<'ast>) {
        let (names, has_varargs) = match parameters {
            Parameters::Fixed(names) => (names.as_slice(), false),
            Parameters::Variable(names) => (names.as_deref().unwrap_or_default(), true),
        };
        let outer = std::mem::replace(&mut self.function, InFunction::new(has_varargs));
        self.scope(names, body, None);
        self.end_function();
        self.function = outer;
    }

    fn visit_varargs(&mut self, varargs: &'ast Varargs) {
        self.require(self.function.has_varargs, varargs.span, "this function takes no `...`");
    }

    fn visit_jump(&mut self, jump: &'ast Jump<'ast>) {
        match jump {
            Jump::Break { span } => {
                self.require(self.function.loops > 0, *span, "`break` outside a loop")
            }
            Jump::Goto(label, _) if self.function.labels.contains(&label.text) => {}
            Jump::Goto(label, _) => self.function.forward.push((label, self.locals.len())),
        }
    }

    fn visit_stmt(&mut self, stmt: &'ast Stmt<'ast>) {
        match stmt {
            Stmt::While { test, body } => {
                self.visit_expr(test);
                return self.in_loop(&[], body, None);
            }
            Stmt::Repeat { body, test } => return self.in_loop(&[], body, Some(test)),
            Stmt::For { name, from, to, step, body } => {
                [from, to].into_iter().chain(step).for_each(|bound| self.visit_expr(bound));
                return self.in_loop(std::slice::from_ref(name), body, None);
            }
            Stmt::ForIn { names, values, body } => {
                values.iter().for_each(|value| self.visit_expr(value));
                return self.in_loop(names, body, None);
            }
            Stmt::Assign { targets, .. } => {
                targets.iter().for_each(|target| {
                    if let Var::Name(name) = target {
                        self.assign(name)
                    }
                });
            }
            Stmt::Function { path, method: None, .. } if path.len() == 1 => self.assign(&path[0]),
            Stmt::LocalFunction { name, .. } => self.locals.push((name.text, false)),
            _ => {}
        }
        self.walk_stmt(stmt);
        if let Stmt::Local { names, .. } = stmt {
            self.declare(names);
        }
    }
}
