//! What a running program holds. Values count references, so a cycle lives until the program ends.

use crate::resolver::Place;
use crate::syntax::Function;
use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

#[derive(Clone)]
pub enum Value<'ast> {
    Nil,
    Bool(bool),
    Number(f64),
    String(Rc<str>),
    Clock,
    Function(Rc<Closure<'ast>>),
    Class(Rc<Class<'ast>>),
    Instance(Rc<Instance<'ast>>),
}

pub struct Closure<'ast> {
    pub code: &'ast Function<'ast>,
    pub scope: Scope<'ast>,
    /// The instance that an initializer returns.
    pub initializes: Option<Value<'ast>>,
}

pub struct Class<'ast> {
    pub name: &'ast str,
    pub superclass: Option<Rc<Class<'ast>>>,
    pub methods: &'ast [Function<'ast>],
    pub scope: Scope<'ast>,
}

pub struct Instance<'ast> {
    pub class: Rc<Class<'ast>>,
    pub fields: RefCell<HashMap<&'ast str, Value<'ast>>>,
}

/// The local variables in reach. At the top level there are none.
#[derive(Clone, Default)]
pub struct Scope<'ast>(Option<Rc<Frame<'ast>>>);

struct Frame<'ast> {
    slots: RefCell<Vec<Value<'ast>>>,
    outer: Scope<'ast>,
}

impl<'ast> Scope<'ast> {
    pub fn inner(&self, slots: Vec<Value<'ast>>) -> Self {
        Self(Some(Rc::new(Frame { slots: RefCell::new(slots), outer: self.clone() })))
    }

    /// The variables of the innermost scope.
    pub fn locals(&self) -> Option<&RefCell<Vec<Value<'ast>>>> {
        Some(&self.0.as_ref()?.slots)
    }

    pub fn with<T>(&self, place: Place, access: impl FnOnce(&mut Value<'ast>) -> T) -> T {
        let mut frames = std::iter::successors(self.0.as_deref(), |frame| frame.outer.0.as_deref());
        let frame = frames.nth(place.hops).expect("the resolver saw the same scopes");
        access(&mut frame.slots.borrow_mut()[place.slot])
    }
}

impl<'ast> Class<'ast> {
    /// The method `name`, own or inherited, bound to `this`.
    pub fn method(&self, name: &str, this: &Value<'ast>) -> Option<Closure<'ast>> {
        std::iter::successors(Some(self), |class| class.superclass.as_deref()).find_map(|class| {
            let code = class.methods.iter().rfind(|method| method.name.text == name)?;
            let superclass = class.superclass.clone().map_or(Value::Nil, Value::Class);
            let scope = class.scope.inner(vec![this.clone(), superclass]);
            Some(Closure { code, scope, initializes: (name == "init").then(|| this.clone()) })
        })
    }
}

impl Value<'_> {
    pub fn is_truthy(&self) -> bool {
        !matches!(self, Self::Nil | Self::Bool(false))
    }
}

impl PartialEq for Value<'_> {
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

impl fmt::Display for Value<'_> {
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
