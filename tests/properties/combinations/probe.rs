//! What a parse under test can ask and tell.

use grammar_runtime::__private::Step;
use grammar_runtime::Span;
use std::cell::RefCell;

/// Something that happened in a parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Happening {
    /// An interpreted parser took a step.
    Step(Step),
    /// A generated parser ran the action with this number, whose `@$` this is.
    Action(usize, Span),
    /// The test of the token here was run.
    Test(Span),
    /// The user's lexer was asked for a token.
    Pull,
}

#[derive(Default)]
pub struct Probe {
    /// What the tests answer, in order. Any further one fails.
    pub answers: Vec<bool>,
    /// The action that fails, by the number of happenings before it.
    pub fails_at: Option<usize>,
    log: RefCell<Vec<Happening>>,
}

impl Probe {
    pub fn answering(answers: &[bool]) -> Self {
        Self { answers: answers.to_vec(), ..Self::default() }
    }

    pub fn failing_at(answers: &[bool], happening: usize) -> Self {
        Self { fails_at: Some(happening), ..Self::answering(answers) }
    }

    pub fn note(&self, happening: Happening) {
        self.log.borrow_mut().push(happening);
    }

    pub fn ask(&self, span: Span) -> bool {
        let answer = self.answers.get(self.tests_run()) == Some(&true);
        self.note(Happening::Test(span));
        answer
    }

    pub fn act(&self, number: usize, span: Span) -> Result<(), &'static str> {
        let fails = self.fails_at == Some(self.log.borrow().len());
        self.note(Happening::Action(number, span));
        if fails { Err("the action failed") } else { Ok(()) }
    }

    pub fn tests_run(&self) -> usize {
        self.log.borrow().iter().filter(|it| matches!(it, Happening::Test(_))).count()
    }

    pub fn log(&self) -> Vec<Happening> {
        self.log.borrow().clone()
    }
}
