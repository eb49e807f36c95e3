//! Tells a faulty grammar from a file that only shares its extension, such as one of Lezer's.

use super::words::{is_name, unquoted, words};
use lalr_core::diagnostic::Report;

/// The first fault of a file that could not be read, if the file is not meant as a grammar of ours.
///
/// `report` is that of reading the file, which is the first of its sources.
pub fn fault(report: &Report) -> Option<String> {
    let (file, first) = (report.sources.files().iter().next()?, report.diagnostics.first()?);
    (!is_meant_for_us(&file.text)).then(|| format!("{}: {}", report.sources.locate(first.span()), first.message))
}

/// A grammar has a `grammar` line, and a `pub` rule or an import. One typo cannot hide both.
fn is_meant_for_us(text: &str) -> bool {
    let words = [vec![";"], words(text)].concat();
    (0..words.len()).any(|at| match words[at..] {
        [";" | "]" | "}", "grammar"] | [";" | "]" | "}", "grammar", ";" | "<" | "(" | "where", ..] => true,
        ["pub", "(", "crate" | "super" | "in", ..] => true,
        ["pub", name, ":" | "=", ..] => is_name(name),
        ["import", path, ";", ..] => unquoted(path).is_some_and(|path| path.ends_with(".grammar")),
        _ => false,
    })
}

#[cfg(test)]
mod tests {
    use super::is_meant_for_us;

    #[test]
    fn a_typo_leaves_a_grammar_ours() {
        for text in [
            "grammar; ???",
            "#[LALR] grammar<'a>(x: &'a u8; S = \"x\";",
            "gramar;\npub S: u8 = \"x\" => 1;",
            "grammar\npub(crate) S = \"x\";",
            "use a::b\ngrammar;\npub S = \"x\";",
            "Grammar; import \"rules.grammar\";",
            "/* never closed\ngrammar;\npub S = \"x\";",
        ] {
            assert!(is_meant_for_us(text), "{text}");
        }
    }

    #[test]
    fn other_notations_and_comments_are_not() {
        for text in [
            "",
            "// grammar;\n/* grammar;\npub S = \"x\"; */",
            "@top File { item* }\nitem { kw<\"pub\"> Name \"=\" | \"grammar\" \";\" }\n@tokens { Name { $[a-z]+ } }",
            "grammar Sums;\nsum: left=sum '+' INT;",
            "# Our grammar; see the manual.\ngrammar ::= rule*",
            "%token A\n%%\ngrammar: A;",
            "<grammar root=\"main\"></grammar>",
        ] {
            assert!(!is_meant_for_us(text), "{text}");
        }
    }
}
