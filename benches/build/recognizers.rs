//! A grammar without its actions: for us, and for Bison with re2c.

use lalr_core::diagnostic::Report;
use lalr_core::grammar::TerminalId;
use lalr_core::lower::{Lexer, Lexicon, Operand, Recipe, TypeId};
use lalr_core::syntax::ast::Spelling;
use lalr_core::{Layout, Options};
use regex_syntax::hir::{Class, Hir, HirKind};
use std::path::Path;
use std::process::Command;
use std::{fs, io};

/// Writes `NAME_recognizer.rs`, and links `NAME_recognize` in C. Returns whether Bison and re2c were there.
pub fn build(name: &str, text: &str, out: &Path) -> io::Result<bool> {
    let (options, mut report) = (Options::default(), Report::default());
    let mut program = lalr_core::read_text(name, text, &options, &mut report).expect("the grammar is valid");
    program.semantics.recipes.iter_mut().for_each(|recipe| *recipe = Recipe::of(Operand::Unit));
    program.semantics.nonterminal_types.iter_mut().for_each(|of| *of = TypeId::UNIT);
    let checked = lalr_core::check(program, &options, &mut report).expect("the grammar is valid");
    let module = lalr_core::emit(&checked, &report.sources, &options, &Layout::Single).module;
    fs::write(out.join(format!("{name}_recognizer.rs")), module)?;

    let Lexer::BuiltIn(lexicon) = &checked.program.lexer else { return Ok(false) };
    let (rules, patterns) = (crate::bare::yacc(&checked.program.grammar), re2c_rules(lexicon));
    let source = include_str!("recognizer.y").replace("@RULES@", &rules).replace("@PATTERNS@", &patterns);
    let [with_re2c, yacc, c] = ["y.re", "y", "c"].map(|extension| out.join(format!("{name}.{extension}")));
    fs::write(&with_re2c, source.replace("@NAME@", name))?;
    let run = |tool: &str, from: &Path, to: &Path, flag: &str| {
        Command::new(tool).args([flag, "-o"]).args([to, from]).status().is_ok_and(|status| status.success())
    };
    let has_tools = run("re2c", &with_re2c, &yacc, "-bi") && run("bison", &yacc, &c, "-Wnone");
    if has_tools {
        cc::Build::new().file(c).warnings(false).opt_level(3).compile(name);
    }
    Ok(has_tools)
}

/// In re2c, the first of two matches of one length wins.
fn re2c_rules(lexicon: &Lexicon) -> String {
    let rule = |pattern: &lalr_core::lower::Pattern| {
        let regex = match &pattern.spelling {
            Spelling::Regex(regex) => regex_syntax::ParserBuilder::new()
                .unicode(false)
                .utf8(false)
                .build()
                .parse(regex)
                .expect("the regex is valid"),
            Spelling::Literal(text) | Spelling::Bare(text) => Hir::literal(text.as_bytes()),
        };
        let action = pattern.terminal.map_or("continue".to_owned(), |TerminalId(number)| format!("return T{number}"));
        format!("{} {{ {action}; }}\n", re2c_regex(&regex))
    };
    lexicon.patterns.iter().rev().map(rule).collect()
}

fn re2c_regex(regex: &Hir) -> String {
    let all =
        |parts: &[Hir], separator| format!("({})", parts.iter().map(re2c_regex).collect::<Vec<_>>().join(separator));
    match regex.kind() {
        HirKind::Literal(literal) => literal.0.iter().map(|byte| format!("[\\x{byte:02x}]")).collect(),
        // The input ends with a zero, which no pattern may take.
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| format!("\\x{:02x}-\\x{:02x}", range.start().max(1), range.end()));
            format!("[{}]", ranges.collect::<String>())
        }
        HirKind::Repetition(repetition) => {
            let max = repetition.max.map(|max| max.to_string()).unwrap_or_default();
            format!("({}){{{},{max}}}", re2c_regex(&repetition.sub), repetition.min)
        }
        HirKind::Capture(capture) => re2c_regex(&capture.sub),
        HirKind::Concat(parts) => all(parts, " "),
        HirKind::Alternation(choices) => all(choices, " | "),
        other => panic!("the benchmark's grammars have no {other:?}"),
    }
}
