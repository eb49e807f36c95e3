//! The parser's half of the inner module, as tokens.

mod generics;
mod parsers;
mod patterns;
mod records;
mod repair;
mod routines;
mod signature;
mod spelling;
mod syntax;
mod tables;
mod tokens;
mod tree;
mod values;
mod wording;

use super::names::Names;
use super::plan::{Plan, StackId};
use super::print::Verbatim;
use crate::lower::Program;
use crate::rust::Imports;
use proc_macro2::Ident;
use quote::format_ident;
use signature::Signature;
use spelling::Spelled;

pub(super) struct Writer<'a> {
    pub program: &'a Program,
    pub imports: Imports,
    pub signature: Signature,
    pub names: Names,
    plan: &'a Plan,
    verbatim: Verbatim,
    spelled: Spelled,
}

impl<'a> Writer<'a> {
    pub fn new(program: &'a Program, plan: &'a Plan, names: Names, is_mapped: bool) -> Self {
        let imports = Imports::new(program.interface.uses.iter().map(|path| path.text.as_str()));
        let (signature, verbatim) = (Signature::new(program, &imports, is_mapped), Verbatim::default());
        let spelled = Spelled::new(&signature, &verbatim);
        Self { program, imports, signature, names, plan, verbatim, spelled }
    }
}

fn stack_name(stack: StackId) -> Ident {
    format_ident!("stack{}", stack.0)
}
