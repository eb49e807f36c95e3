//! The text that was parsed.

use super::position::Checkpoint;
use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

/// Text or bytes that locations are offsets into.
pub trait Source {
    /// The bytes. Those that are not UTF-8 are shown as `\xFF`.
    fn source_bytes(&self) -> &[u8];

    /// Only a [`LineIndex`](super::LineIndex) has any.
    #[doc(hidden)]
    fn source_checkpoints(&self) -> &[Checkpoint] {
        &[]
    }
}

macro_rules! sources {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<$($generics)*> Source for $type {
            fn source_bytes(&self) -> &[u8] {
                self.as_ref()
            }
        }
    )*};
}

sources! {
    [] str;
    [] String;
    [] [u8];
    [] Vec<u8>;
    [const N: usize] [u8; N];
}

macro_rules! pointers_to_sources {
    ($([$($bounds:tt)*] $type:ty;)*) => {$(
        impl<S: Source + ?Sized $($bounds)*> Source for $type {
            fn source_bytes(&self) -> &[u8] {
                S::source_bytes(self)
            }

            fn source_checkpoints(&self) -> &[Checkpoint] {
                S::source_checkpoints(self)
            }
        }
    )*};
}

pointers_to_sources! {
    [] &S;
    [] Box<S>;
    [] Rc<S>;
    [+ ToOwned] Cow<'_, S>;
}

#[cfg(target_has_atomic = "ptr")]
pointers_to_sources! {
    [] alloc::sync::Arc<S>;
}
