//! What a running program holds. Values count references, so a cycle lives until the program ends.

use crate::resolver::{Place, Places};
use crate::syntax::Function;
use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

/// A file, or an entry at the prompt. It lives as long as any function that it defines.
#[derive(Default)]
pub struct Source {
    pub text: String,
    pub places: Places,
}

#[derive(Clone)]
pub enum Value {
    Nil,
    Bool(bool),
    Number(f64),
    String(Rc<str>),
    Clock,
    Function(Rc<Closure>),
    Class(Rc<Class>),
    Instance(Rc<Instance>),
}

pub struct Closure {
    pub code: Rc<Function>,
    pub source: Rc<Source>,
    pub scope: Scope,
    /// The instance that an initializer returns.
    pub initializes: Option<Value>,
}

pub struct Class {
    pub name: Rc<str>,
    pub superclass: Option<Rc<Class>>,
    pub methods: Vec<Rc<Function>>,
    pub source: Rc<Source>,
    pub scope: Scope,
}

pub struct Instance {
    pub class: Rc<Class>,
    pub fields: RefCell<HashMap<Rc<str>, Value>>,
}

/// The local variables in reach. At the top level there are none.
#[derive(Clone, Default)]
pub struct Scope(Option<Rc<Frame>>);

struct Frame {
    slots: RefCell<Vec<Value>>,
    outer: Scope,
}

impl Scope {
    pub fn inner(&self, slots: Vec<Value>) -> Self {
        Self(Some(Rc::new(Frame { slots: RefCell::new(slots), outer: self.clone() })))
    }

    /// The variables of the innermost scope.
    pub fn locals(&self) -> Option<&RefCell<Vec<Value>>> {
        Some(&self.0.as_ref()?.slots)
    }

    pub fn with<T>(&self, place: Place, access: impl FnOnce(&mut Value) -> T) -> T {
        let mut frames = std::iter::successors(self.0.as_deref(), |frame| frame.outer.0.as_deref());
        let frame = frames.nth(place.hops).expect("the resolver saw the same scopes");
        access(&mut frame.slots.borrow_mut()[place.slot])
    }
}

impl Class {
    /// The method `name`, own or inherited, bound to `this`.
    pub fn method(&self, name: &str, this: &Value) -> Option<Closure> {
        std::iter::successors(Some(self), |class| class.superclass.as_deref()).find_map(|class| {
            let code = class.methods.iter().rfind(|method| &*method.name.text == name)?.clone();
            let superclass = class.superclass.clone().map_or(Value::Nil, Value::Class);
            let scope = class.scope.inner(vec![this.clone(), superclass]);
            let initializes = (name == "init").then(|| this.clone());
            Some(Closure { code, source: class.source.clone(), scope, initializes })
        })
    }
}

impl Value {
    pub fn is_truthy(&self) -> bool {
        !matches!(self, Self::Nil | Self::Bool(false))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Nil, Self::Nil) | (Self::Clock, Self::Clock) => true,
            (Self::Bool(left), Self::Bool(right)) => left == right,
            (Self::Number(left), Self::Number(right)) => left == right,
            (Self::String(left), Self::String(right)) => left == right,
            (Self::Function(left), Self::Function(right)) => Rc::ptr_eq(left, right),
            (Self::Class(left), Self::Class(right)) => Rc::ptr_eq(left, right),
            (Self::Instance(left), Self::Instance(right)) => Rc::ptr_eq(left, right),
            _ => false,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nil => write!(out, "nil"),
            Self::Bool(value) => write!(out, "{value}"),
            Self::Number(value) => write!(out, "{value}"),
            Self::String(text) => write!(out, "{text}"),
            Self::Clock => write!(out, "<native fn>"),
            Self::Function(closure) => write!(out, "<fn {}>", closure.code.name.text),
            Self::Class(class) => write!(out, "{}", class.name),
            Self::Instance(instance) => write!(out, "{} instance", instance.class.name),
        }
    }
}
