//! What inlining makes of an alternative.

use lalr_core::collections::Id;
use lalr_core::diagnostic::Report;
use lalr_core::lower::Program;
use lalr_core::{Options, read_text};

fn program(text: &str) -> Program {
    let mut report = Report::default();
    read_text("g", text, &Options::default(), &mut report).unwrap_or_else(|| panic!("{}", report.render(false)))
}

#[test]
fn an_inlined_prec_acts_at_its_place() {
    let cases = [
        (r#"A "0" N"#, Some(0)),
        (r#""0" A N"#, Some(1)),
        (r#"A B N"#, Some(2)),
        (r#"B A N"#, Some(1)),
        (r#"A ("0" N)"#, Some(0)),
        (r#"(A "0") N"#, Some(0)),
        (r#"A "(" N ")""#, Some(1)),
        (r#"(A "0" N) ")""#, Some(1)),
        (r#""0" N ")""#, None),
        (r#"#[prec(Own)] A "0" B"#, Some(3)),
        (r#"#[prec(Own)] A "0""#, Some(3)),
    ];
    for (alternative, level) in cases {
        let Program { grammar, .. } = program(&format!(
            r#"grammar; precedence {{ left "0"; left One; left Two; left Own; }}
            pub S: () = {{ {alternative} }}; N = "n";
            #[inline] A: () = {{ #[prec(One)] "a" "0" }}; #[inline] B: () = {{ #[prec(Two)] "b" }};"#
        ));
        let rule = grammar.nonterminals[grammar.entries[0].nonterminal].rules[0];
        assert_eq!(grammar.rule_level(rule).map(Id::index), level, "{alternative}");
    }
}
