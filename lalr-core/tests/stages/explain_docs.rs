//! The output that `docs/method.md` and `docs/import.md` quote.

use crate::notation::analyse;
use lalr_core::automaton::StateId;
use lalr_core::diagnostic::{Limits, Report};
use lalr_core::grammar::{Grammar, TerminalId};
use lalr_core::{Options, explain, read_text, yacc};

fn document(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn fences(page: &str, language: &str) -> Vec<String> {
    let blocks = page.split("```").filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'));
    blocks.map(str::to_owned).collect()
}

fn papers_grammar() -> Grammar {
    let text = &fences(&document("method.md"), "grammar")[0];
    read_text("paper.grammar", text, &Options::default(), &mut Report::default()).unwrap().grammar
}

#[test]
fn the_method_page_quotes_real_output() {
    let grammar = papers_grammar();
    let analysis = analyse(&grammar);
    let why = explain::why(&grammar, &analysis, TerminalId::END, Some(StateId(10))).unwrap();
    let output = explain::text(&grammar, &analysis) + &why;
    let quotations = fences(&document("method.md"), "text");
    assert_eq!(quotations.len(), 10);
    for quotation in quotations {
        assert!(output.contains(&quotation), "{quotation}\nis not in\n{output}");
    }
}

/// Graphviz lays it out anew in each version, so only the words and the moves are compared.
#[test]
fn the_method_page_pictures_the_real_automaton() {
    let grammar = papers_grammar();
    let dot = explain::dot(&grammar, &analyse(&grammar), None).unwrap().replace("\\\"", "&quot;");
    let picture = document("images/paper-automaton.svg").replace("&#45;&gt;", " -> ").replace("&#160;", " ");
    let groups: Vec<&str> = picture.split("<title>").skip(2).collect();
    let parts: Vec<_> = dot.lines().filter_map(|line| line.trim().split_once(" [label=\"")).collect();
    assert_eq!(parts.len(), groups.len());
    for (name, rest) in parts {
        let group = groups.iter().find(|group| group.starts_with(&format!("{name}</title>"))).expect(name);
        for line in rest.split('"').next().unwrap().replace("\\n", "\\l").split_terminator("\\l") {
            assert!(group.contains(&format!(">{line}</text>")), "{name} lacks {line}");
        }
    }
}

#[test]
fn the_import_page_quotes_real_output() {
    let page = document("import.md");
    let source = &fences(&page, "yacc")[0];
    let imported = yacc::import("calc.y", source.as_bytes(), true, &Limits::default(), &mut Report::default());
    assert_eq!(imported.unwrap(), fences(&page, "grammar")[0]);
}
