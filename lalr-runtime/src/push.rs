//! A push for the stacks of the typed loop.

use alloc::vec::Vec;

/// `Vec::push`, but the compiler knows that growing is rare, and so keeps the loop's variables in registers.
#[inline(always)]
pub fn push<T>(stack: &mut Vec<T>, value: T) {
    while stack.len() == stack.capacity() {
        grow(stack);
    }
    stack.push(value);
}

#[cold]
#[inline(never)]
fn grow<T>(stack: &mut Vec<T>) {
    stack.reserve(1);
}
