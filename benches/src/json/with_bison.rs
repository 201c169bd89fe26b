//! The C parser calls back, so that it builds the same value as the others.

use super::Value;
use std::ffi::c_void;

struct Builder<'input> {
    text: &'input str,
    stack: Vec<Value<'input>>,
}

unsafe extern "C" {
    fn json_run(text: *const u8, length: i32, builder: *mut c_void) -> bool;
}

pub fn parse(text: &str) -> Option<Value<'_>> {
    let (length, mut builder) = (text.len().try_into().ok()?, Builder { text, stack: Vec::new() });
    // SAFETY: the function copies `length` bytes, and passes the builder to the three functions
    // below, one at a time, before it returns. The benchmark has one thread.
    let is_valid = unsafe { json_run(text.as_ptr(), length, (&raw mut builder).cast()) };
    builder.stack.pop().filter(|_| is_valid)
}

// SAFETY, for each `no_mangle`: nothing else in the program has the name.
#[unsafe(no_mangle)]
extern "C" fn json_leaf(builder: &mut Builder<'_>, start: usize, length: usize) {
    let text = &builder.text[start..start + length];
    builder.stack.push(match text.as_bytes()[0] {
        b'"' => Value::String(text),
        b't' => Value::Bool(true),
        b'f' => Value::Bool(false),
        b'n' => Value::Null,
        _ => text.parse().map_or(Value::Null, Value::Number),
    });
}

#[unsafe(no_mangle)]
extern "C" fn json_open(builder: &mut Builder<'_>, is_object: bool) {
    builder.stack.push(if is_object {
        Value::Object(Vec::new())
    } else {
        Value::Array(Vec::new())
    });
}

#[unsafe(no_mangle)]
extern "C" fn json_add(builder: &mut Builder<'_>) {
    let Some(value) = builder.stack.pop() else { return };
    match builder.stack.as_mut_slice() {
        [.., Value::Array(items)] => items.push(value),
        [.., Value::Object(members), Value::String(key)] => {
            members.push((key, value));
            builder.stack.pop();
        }
        _ => {}
    }
}
