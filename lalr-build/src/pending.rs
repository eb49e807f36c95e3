//! Stands in until lalr-core has `emit`. The glob imports pick the real items as soon as they exist.
#![allow(warnings, clippy::all)]

pub struct Output {
    pub module: String,
    pub action_files: Vec<(String, String)>,
}
enum Layout {
    Single,
    Split { stem: String },
}
const GENERATED_MARK: &str = "// @generated";
fn emit(_: &lalr_core::Checked, _: &lalr_core::diagnostic::Sources, _: &lalr_core::Options, _: &Layout) -> Output {
    unimplemented!("lalr-core has no `emit` yet")
}

pub fn mark() -> &'static str {
    use lalr_core::*;
    GENERATED_MARK
}

pub fn run(
    checked: &lalr_core::Checked,
    sources: &lalr_core::diagnostic::Sources,
    options: &lalr_core::Options,
    stem: Option<String>,
) -> self::Output {
    use lalr_core::*;
    let output = emit(checked, sources, options, &stem.map_or(Layout::Single, |stem| Layout::Split { stem }));
    self::Output { module: output.module, action_files: output.action_files }
}
