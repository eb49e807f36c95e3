//! The parser's half of the module, as tokens.

mod generics;
mod parsers;
mod preamble;
mod repair;
mod routines;
mod signature;
mod tables;
mod tokens;
mod values;

use super::plan::{Plan, StackId};
use crate::lower::{ActionId, Program};
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;
use signature::Signature;

pub(super) struct Writer<'a> {
    pub program: &'a Program,
    pub signature: Signature,
    plan: &'a Plan,
}

impl<'a> Writer<'a> {
    pub fn new(program: &'a Program, plan: &'a Plan) -> Self {
        Self { program, plan, signature: Signature::new(program) }
    }
}

pub(super) fn action_name(action: ActionId) -> Ident {
    format_ident!("action{}", action.0)
}

fn stack_name(stack: StackId) -> Ident {
    format_ident!("stack{}", stack.0)
}

/// A piece of the user's Rust, which `syntax` has checked.
fn rust(text: &str) -> TokenStream {
    text.parse().expect("the text was made of whole tokens")
}
