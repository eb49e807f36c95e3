//! A thread for the stages that recurse.

use crate::diagnostic::{Limit, Limits};

const BYTES_PER_LEVEL: usize = 1 << 20;

/// Runs `work` on a stack with room for the deepest nesting that `limits` allow.
///
/// The thread's end also frees the copy of each text that `proc-macro2` keeps for its spans.
pub fn on_large_stack<T: Send>(limits: &Limits, work: impl FnOnce() -> T + Send) -> T {
    on_large_stack_beside(limits, &|| {}, work)
}

/// The same, while the caller's thread does `meanwhile`.
pub fn on_large_stack_beside<T: Send>(limits: &Limits, meanwhile: &dyn Fn(), work: impl FnOnce() -> T + Send) -> T {
    let (mut work, mut result) = (Some(work), None);
    run(limits, meanwhile, &mut || result = work.take().map(|work| work()));
    result.expect("the work runs on one stack or the other")
}

/// Not generic, so that the code that starts a thread is compiled once.
fn run(limits: &Limits, meanwhile: &dyn Fn(), work: &mut (dyn FnMut() + Send)) {
    let bytes = limits.get(Limit::Nesting).clamp(64, 1024) * BYTES_PER_LEVEL;
    let has_run = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, &mut *work);
        meanwhile();
        let Ok(thread) = thread else { return false };
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        true
    });
    // Where no thread can be had, the caller's stack has to do.
    if !has_run {
        work();
    }
}
