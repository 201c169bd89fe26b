//! What the spelling of a type shows of its structure. A macro cannot resolve names, so the
//! standard types are known by theirs.

use crate::rust::Reader;
use grammar_core::syntax::Outline;
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};
use syn::{GenericArgument, PathArguments, PathSegment, Type};

/// Standard types that keep their contents on the heap.
const POINTERS: [&str; 9] =
    ["Vec", "Box", "Rc", "Arc", "VecDeque", "HashMap", "HashSet", "BTreeMap", "BTreeSet"];

/// Standard types that ask nothing of their contents, not even to be compared.
const UNBOUNDED: [&str; 10] =
    ["Option", "Result", "Vec", "Box", "Rc", "Arc", "VecDeque", "Range", "RefCell", "PhantomData"];

impl Reader<'_> {
    pub(super) fn outline(&mut self, written: &Type) -> Outline {
        match written {
            Type::Group(fragment) => return self.outline(&fragment.elem),
            Type::Reference(reference) if is_text(reference) => return Outline::Text,
            Type::Tuple(tuple) if tuple.elems.len() != 1 => {
                return Outline::Tuple(tuple.elems.iter().map(|it| self.described(it)).collect());
            }
            _ => {}
        }
        if let Some(segment) = lone_segment(written) {
            let name = segment.ident.unraw().to_string();
            match (name.as_str(), only_argument(segment)) {
                _ if segment.arguments.is_none() => return Outline::Name(name),
                (_, Some(GenericArgument::Lifetime(lifetime))) if lifetime.ident == "input" => {
                    return Outline::Name(name);
                }
                ("Option", Some(GenericArgument::Type(inner))) => {
                    return Outline::Option(Box::new(self.described(inner)));
                }
                ("Vec", Some(GenericArgument::Type(inner))) => {
                    return Outline::List(Box::new(self.described(inner)));
                }
                ("Box", Some(GenericArgument::Type(inner))) => {
                    return Outline::Boxed(Box::new(self.described(inner)));
                }
                _ => {}
            }
        }
        if is_pointer(written) { Outline::Pointer } else { Outline::Other }
    }
}

/// The name and the arguments of a type that is just those.
fn lone_segment(written: &Type) -> Option<&PathSegment> {
    match written {
        Type::Group(fragment) => lone_segment(&fragment.elem),
        Type::Path(syn::TypePath { qself: None, path, .. })
            if path.leading_colon.is_none() && path.segments.len() == 1 =>
        {
            path.segments.first()
        }
        _ => None,
    }
}

fn only_argument(segment: &PathSegment) -> Option<&GenericArgument> {
    match &segment.arguments {
        PathArguments::AngleBracketed(list)
            if list.args.len() == 1 && list.colon2_token.is_none() =>
        {
            list.args.first()
        }
        _ => None,
    }
}

fn is_text(reference: &syn::TypeReference) -> bool {
    reference.mutability.is_none()
        && reference.lifetime.as_ref().is_some_and(|lifetime| lifetime.ident == "input")
        && lone_segment(&reference.elem).is_some_and(|segment| segment.ident == "str")
}

/// Whether `written` keeps the types that it mentions behind a pointer.
fn is_pointer(written: &Type) -> bool {
    matches!(written, Type::Reference(_)) || is_container(written)
}

fn is_container(written: &Type) -> bool {
    match written {
        Type::Path(syn::TypePath { qself: None, path, .. }) => {
            path.segments.last().is_some_and(|last| is_among(last, &POINTERS))
        }
        Type::Array(array) => is_container(&array.elem),
        Type::Group(fragment) => is_container(&fragment.elem),
        Type::Ptr(pointer) => is_container(&pointer.elem),
        Type::FnPtr(function) => {
            function.inputs.iter().any(|input| is_container(&input.ty))
                || matches!(&function.output, syn::ReturnType::Type(_, it) if is_container(it))
        }
        _ => false,
    }
}

fn is_among(segment: &PathSegment, names: &[&str]) -> bool {
    names.iter().any(|name| segment.ident == name)
}

/// Whether `written` may be a type only if the generic parameters in it keep their bounds, as with
/// `T::Item` and `Wrapper<T>`, but not `Vec<T>`.
pub(super) fn may_need_bounds(written: &Type) -> bool {
    let mut search = BoundSearch { is_found: false };
    search.visit_type_mut(&mut written.clone());
    search.is_found
}

struct BoundSearch {
    is_found: bool,
}

impl VisitMut for BoundSearch {
    fn visit_qself_mut(&mut self, _: &mut syn::QSelf) {
        self.is_found = true;
    }

    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        let last = path.segments.last();
        let is_plain_name = path.get_ident().is_some();
        self.is_found |= !is_plain_name && !last.is_some_and(|last| is_among(last, &UNBOUNDED));
        visit_mut::visit_path_mut(self, path);
    }

    fn visit_macro_mut(&mut self, _: &mut syn::Macro) {
        self.is_found = true;
    }

    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}
