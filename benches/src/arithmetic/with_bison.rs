unsafe extern "C" {
    fn arithmetic_run(text: *const u8, length: i32, value: &mut i64) -> bool;
}

pub fn parse(text: &str) -> Option<i64> {
    let (length, mut value) = (text.len().try_into().ok()?, 0);
    // SAFETY: the function copies `length` bytes, writes `value`, and keeps neither pointer. Its
    // globals are its own, and the benchmark has one thread.
    unsafe { arithmetic_run(text.as_ptr(), length, &mut value) }.then_some(value)
}
