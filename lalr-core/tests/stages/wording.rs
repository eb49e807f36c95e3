//! The author's words for messages: their misuse, and the names that a grammar gets without them.

use crate::written::{assert_language, checked, grammar, said_of_each};
use lalr_core::interpret;

#[test]
fn misuse() {
    insta::assert_snapshot!(said_of_each(
        r##"
        #[label] pub S = A; #[label(name)] A = B; #[label(" ")] B = "b";
        match { #[error("no")] "a" => A } pub S = A;
        match { #[error("no")] #[soft] "a", #[error("no")] "b" if true, _ } pub S = "c";
        match { #[placeholder("a")] "a", #[placeholder("a")] r"b+" => { } } pub S = "a";
        match { #[placeholder("x")] r"[0-9]+" => N, #[placeholder("if")] r"[a-z]+" => W, _ } pub S = N W "if";
        errors { "a b" => "fine", "a ?" => "no token" } pub S = "a" "b";
        errors { "a a" => "one", "a a b" => "two" } pub S = "a" "b";
        errors { "a" } pub S = "a" "b";
        errors { a => "b" } pub S = "a" "b";
        #[inline] errors { "a" => "b" } pub S = "a" "b";
        extern { enum T { A => T::A } } errors { "A B" => "unknown" } pub S = A;
        "##
    ));
}

#[test]
fn the_new_word_is_still_a_name() {
    assert_language(grammar(r#"errors { } pub errors = { "a" label }; label = "b";"#), &["a b"], &["a"]);
}

fn first_message(rules: &str, input: &str) -> String {
    let checked = checked(grammar(rules));
    let input = interpret::Input::new(&checked, input.as_bytes()).unwrap();
    interpret::diagnose(&checked, 0, &input)[0].message()
}

#[test]
fn a_rule_is_called_by_its_name_in_words() {
    for (name, words) in [
        ("BinOp", "a binary operator"),
        ("ExprList", "an expression"),
        ("type_args", "a type argument"),
        ("HTTPEntries", "a http entry"),
        ("Alias", "an alias"),
        ("UseDecl", "a use declaration"),
        ("E", "`*`, `+` or `-`"),
    ] {
        let rules = format!(r#"pub S = "(" {name} ")"; {name} = {{ "*", "+", "-" }};"#);
        assert_eq!(first_message(&rules, "()"), format!("expected {words}, found `)`"));
    }
}

#[test]
fn operators_are_found_in_each_way_of_writing_them() {
    for sum in [
        r#"Sum = { Atom, Sum "+" Atom, Sum "-" Atom, Sum "or" Atom };"#,
        r#"Sum = { Atom, Atom ("+" | "-" | "or") Sum };"#,
        r#"Sum = { Atom, Sum Sign Atom }; Sign: u8 = { "+" => 0, "-" => 1, "or" => 2 };"#,
        r#"Sum = Atom (("+" | "-" | "or") Atom)*;"#,
    ] {
        let rules = format!(r#"pub S: () = "(" Sum ")"; Atom = "x"; {}"#, sum.replacen("Sum =", "Sum: () =", 1));
        for input in ["(x", "(x + x"] {
            assert_eq!(first_message(&rules, input), "expected `)` or an operator, found end of input", "{sum}");
        }
    }
}

#[test]
fn a_long_list_is_cut_and_never_counted() {
    let keywords: Vec<_> = ('a'..='z').map(|letter| format!("\"{}\" \"!\"", letter.to_string().repeat(20))).collect();
    let message = first_message(&format!(r#"pub S: () = "(" ({}) ")";"#, keywords.join(" | ")), "()");
    assert!(message.len() <= 100 && message.matches('`').count() == 8, "{message}");
}

#[test]
fn the_label_of_an_inline_rule_holds_inside_a_group() {
    let rules = r#"pub S: () = "let" (":" Ty)? "="; #[inline] #[label("a type")] Ty: () = { "int", "[" "]" };"#;
    assert_eq!(first_message(rules, "let : ="), "expected a type, found `=`");
}
