//! Forms that grammars written for LALRPOP rely on.

use lalr_core::diagnostic::Report;
use lalr_core::{Options, read_text};

lalr_runtime::lalr_mod!(lalrpop_tuples);
lalr_runtime::lalr_mod!(lenient);
lalr_runtime::lalr_mod!(lent);
lalr_runtime::lalr_mod!(two_entries);

type Notes<'n, 'input> = &'n mut Vec<&'input str>;

#[test]
fn each_action_borrows_a_parameter_with_a_named_lifetime() {
    let (mut notes, mut letters) = (Vec::new(), 0);
    let words = lent::WordsParser::new().parse(&mut notes, &mut |word: &str| letters += word.len(), "to be or");
    assert_eq!((words, notes, letters), (Ok(3), vec!["to", "be", "or"], 6));
}

#[test]
fn an_action_may_be_empty() {
    assert_eq!(lenient::SilentParser::new().parse("b"), Ok(()));
}

#[test]
fn one_value_fills_every_hole() {
    assert_eq!(lenient::InnerParser::new().parse("'ab'"), Ok("ab"));
}

#[test]
fn a_vector_by_its_full_path_is_a_repetitions_type() {
    assert_eq!(lenient::EitherParser::new().parse("a a"), Ok(vec!["a", "a"]));
}

#[test]
fn the_last_pattern_of_a_token_counts() {
    let text = r#"grammar; extern { enum char { "a" => 'x', "b" => 'b', "a" => 'y' } } pub S = "a" "b";"#;
    let mut report = Report::default();
    let program = read_text("twice.grammar", text, &Options::default(), &mut report).unwrap();
    let lalr_core::lower::Lexer::External(tokens) = &program.lexer else { panic!("the tokens are `extern`") };
    assert_eq!(tokens.iter().map(|token| token.fragments.concat()).collect::<Vec<_>>(), ["'y'", "'b'"]);
    assert!(report.render(false).contains("warning: the token `\"a\"` is declared twice"));
}

#[test]
fn what_lalrpop_passes_over_is_a_warning() {
    let text = r#"grammar; extern { enum char { #[note] "a" => 'a' } } pub S: () = { "a", #[cfg(test)] "a" "a" };"#;
    let mut report = Report::default();
    let program = read_text("odd.grammar", text, &Options::default(), &mut report).unwrap();
    assert_eq!(program.grammar.nonterminals[program.grammar.entries[0].nonterminal].rules.len(), 1);
    let shown = report.render(false);
    assert!(shown.contains("warning: `note` is not an attribute") && shown.contains("warning: a grammar cannot test"));
}

#[test]
fn a_tuple_of_one_is_its_member_where_the_actions_say_so() {
    assert_eq!(lalrpop_tuples::NumberParser::new().parse("7"), Ok(7));
    assert_eq!(lalrpop_tuples::NumbersParser::new().parse("7 8"), Ok(vec![7, 8]));
}

#[test]
fn brackets_beside_a_tuple_of_names_choose_nothing() {
    assert_eq!(lalrpop_tuples::SumParser::new().parse("1 2 4"), Ok(3));
    assert_eq!(lalrpop_tuples::HolesParser::new().parse("1 2 4"), Ok((2, 4)));
}

#[test]
fn another_entry_point_does_not_change_where_recovery_resumes() {
    assert_eq!(two_entries::SumParser::new().parse("a + b ;").unwrap(), "(a + ?)");
    assert_eq!(two_entries::StatementParser::new().parse("a + b c ;").unwrap(), "(a + ?)");
}

#[test]
fn lalr_parse_recovers_as_each_entry_point_does() {
    let checked = crate::random::checked(include_str!("grammars/two_entries.grammar")).unwrap();
    let input = lalr_core::interpret::Input::new(&checked, b"a + b ;").unwrap();
    let tree = lalr_core::interpret::parse(&checked, 1, &input).tree().unwrap().to_string();
    assert!(tree.ends_with("  \"+\"\n  Term\n    !\n"), "{tree}");
}
