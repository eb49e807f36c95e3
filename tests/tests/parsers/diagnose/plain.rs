//! The messages of a grammar that does nothing for them.

use super::summaries;
use lalr_runtime::lalr_mod;

lalr_mod!(pub(super) diagnose_plain);
use diagnose_plain::ProgramParser;

fn errors(source: &str) -> Vec<String> {
    summaries(source, &ProgramParser::new().syntax().diagnose(source))
}

#[test]
fn a_valid_input_has_no_report() {
    assert!(errors("").is_empty());
    assert!(errors("let x = 1; /* a ** b */ print \"\\u00e9\", [[ a ]];").is_empty());
}

#[test]
fn the_token_that_mends_the_input_leads() {
    assert_eq!(errors("if x print 1; end"), ["print: expected `then` or an operator, found `print`"]);
    assert_eq!(
        errors("let x = 1\nlet y = 2;"),
        ["let: expected `;` or an operator, found `let` [@9: `;` may be missing here]"]
    );
}

#[test]
fn tokens_that_begin_a_rule_are_called_by_it() {
    assert_eq!(errors("let x = ;"), [";: expected an expression, found `;`"]);
    assert_eq!(errors("let x = 1 + ;"), [";: expected an expression, found `;`"]);
    assert_eq!(errors("let = 1;"), ["=: expected an identifier, found `=`"]);
    assert_eq!(errors("print 1; ) print 2;"), ["): expected a statement or the end of the input, found `)`"]);
}

#[test]
fn a_missing_closer_points_at_its_opener() {
    assert_eq!(errors("print (1 + [2];"), [";: expected `)` or an operator, found `;` [(@6: this `(` is not closed]"]);
    assert_eq!(
        errors("while a do { f();"),
        [
            ": expected `}` or a statement, found end of input [{@11: this `{` is not closed] [while@0: this `while` is not closed]"
        ]
    );
}

#[test]
fn the_indentation_tells_which_closer_is_missing() {
    let source = "while a do\n  while b do\n    if c then\n      f();\n    g();\n  end\nend\nh();\n";
    let report = ProgramParser::new().syntax().diagnose(source).remove(0);
    assert_eq!(report.message(), "expected `end` or a statement, found end of input");
    let labelled: Vec<_> = report.parts().labels.iter().map(|label| label.range.start).collect();
    assert_eq!(labelled, [source.find("if").unwrap(), source.find("end").unwrap()]);
}

#[test]
fn a_slip_is_named_also_where_it_shows_later() {
    assert_eq!(
        errors("whlie a do f(); end"),
        ["a: expected `(`, found `a` [whlie@0: perhaps `while`] (did you mean `while` in place of `whlie`?)"]
    );
    assert_eq!(
        errors("if a = 1 then end"),
        ["=: expected `==`, `then` or an operator, found `=` (did you mean `==` in place of `=`?)"]
    );
}

#[test]
fn a_keyword_in_place_of_a_name_is_called_that() {
    assert_eq!(
        errors("let end = 1;"),
        ["end: expected an identifier, found the keyword `end` (`end` is a keyword, so it cannot be a name)"]
    );
}

#[test]
fn a_broken_string_or_comment_is_one_error() {
    let then_more = |first: &str| errors(&format!("{first}\nf(); let = 2;"));
    let second = "=: expected an identifier, found `=`";
    assert_eq!(then_more(r#"print "c:\dir \x \" (";"#), [r"\d: `\d` cannot stand in this text", second]);
    assert_eq!(then_more(r#"print "\u12";"#), [r#"\u12": `\u12"` cannot stand in this text"#, second]);
    assert_eq!(then_more("print ((\"one, two));"), ["\": this text is never closed", second]);
    assert_eq!(then_more("print 1 $$ + 2;"), ["$$: unexpected characters `$$`", second]);
    assert_eq!(then_more("print é;"), ["é: unexpected character `é`", second]);
    assert_eq!(then_more("print (1 /* the rest"), ["/*: this comment is never closed"]);
    assert_eq!(then_more("print [[ the rest"), ["[[: this text is never closed"]);
}

#[test]
fn a_report_can_be_renamed() {
    let report = ProgramParser::new().syntax().diagnose("print ;").remove(0);
    assert_eq!(report.rename("Expr", "something").message(), "expected something, found `;`");
}

#[test]
fn repair_replaces_a_token_by_a_similar_one() {
    let edits =
        |source| ProgramParser::new().parse_repairing(source).1.iter().map(ToString::to_string).collect::<Vec<_>>();
    assert_eq!(edits("if a = 1 then f(); end"), ["inserted `==`, deleted `=`"]);
    assert_eq!(edits("print (1 + 2]; f();"), ["inserted `)`, deleted `]`"]);
    assert_eq!(edits("if a thne f(); end"), ["inserted `then`, deleted `thne`"]);
}

/// Each of these takes hours if some stretch is read again for each error.
#[test]
fn the_time_is_linear() {
    const COUNT: usize = 20_000;
    let shown = |source: String| {
        let reports = ProgramParser::new().syntax().diagnose(&source);
        reports.iter().filter(|report| report.to_string().starts_with("error")).count()
    };
    assert_eq!(shown("let x 1; f(); ".repeat(COUNT)), COUNT);
    assert_eq!(shown("{ print \"\\q\";\n".repeat(COUNT) + &"}".repeat(COUNT)), COUNT);
    assert_eq!(shown(format!("print {}1;", "(".repeat(COUNT))), 1);
    assert!(shown(") ".repeat(COUNT)) < 5);
    assert_eq!(shown("/* ".repeat(COUNT)), 1);
}
