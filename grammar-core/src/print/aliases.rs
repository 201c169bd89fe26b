//! What the user's own types are known to hold, from the way that values are passed on.

use crate::collections::Map;
use crate::model::Type;

/// For some written types, a type under which the printer can look at their values.
#[derive(Debug, Default)]
pub struct Aliases(Map<Type, Type>);

impl Aliases {
    /// The plainest type that is known to be the same as `value_type`.
    pub fn resolve<'a>(&'a self, mut value_type: &'a Type) -> &'a Type {
        while let Some(plainer) = self.0.get(value_type) {
            value_type = plainer;
        }
        value_type
    }

    /// Notes that the two are one type to Rust, or as good as one: any pointer counts as a box.
    pub(super) fn equate(&mut self, first: &Type, second: &Type) {
        let first = self.resolve(first).clone();
        let second = self.resolve(second).clone();
        match (&first, &second) {
            (Type::Opaque(_), _) if !self.holds(&second, &first) => {
                self.0.insert(first, second);
            }
            (_, Type::Opaque(_)) if !self.holds(&first, &second) => {
                self.0.insert(second, first);
            }
            (Type::Opaque(_), _) | (_, Type::Opaque(_)) => {}
            _ => first.parts().iter().zip(second.parts()).for_each(|(a, b)| self.equate(a, b)),
        }
    }

    /// Whether `inner` is `outer` or lies in it. An alias from one to the other would never end.
    fn holds(&self, outer: &Type, inner: &Type) -> bool {
        let outer = self.resolve(outer);
        let is_open = !matches!(outer, Type::Opaque(_));
        outer == inner || is_open && outer.parts().iter().any(|part| self.holds(part, inner))
    }
}
