//! A push for the stacks of the typed loop.

use alloc::vec::Vec;

/// `Vec::push`, but the compiler knows that growing is rare, and so keeps the loop's variables in registers.
///
/// `Vec::push` would also call a function of this crate, which links the unwinding tables of all of it.
#[inline(always)]
pub fn push<T>(stack: &mut Vec<T>, value: T) {
    while stack.len() >= stack.capacity() {
        grow(stack);
    }
    stack.push(value);
}

#[cold]
#[inline]
fn grow<T>(stack: &mut Vec<T>) {
    stack.reserve(1);
}
