//! `import std;`.

use crate::written::{accepts, assert_language, checked, files, grammar, said, said_of_each};

#[test]
fn each_list_takes_its_own_sentences() {
    for (name, may_be_empty, may_trail) in
        [("Separated", true, false), ("Separated1", false, false), ("Trailing", true, true)]
    {
        let checked = checked(grammar(&format!(r#"import std; pub S = {name}<"x", ",">;"#)));
        for (text, is_sentence) in [
            ("", may_be_empty),
            ("x", true),
            ("x,x,x", true),
            ("x,", may_trail),
            ("x,x,", may_trail),
            (",", false),
            (",x", false),
            ("x,,", false),
            ("xx", false),
        ] {
            assert_eq!(accepts(&checked, text), is_sentence, "{name} on {text:?}");
        }
    }
}

#[test]
fn lists_that_start_alike_do_not_conflict() {
    let items = r#"import std; pub S: () = {
        "(" Separated<"x", ","> ")", "(" Trailing<"x", ","> "]", "(" Spanned<Separated1<"x", ",">> "," "." };"#;
    assert_language(grammar(items), &["()", "(]", "(x,x)", "(x,]", "(x,x,."], &["(x,)", "(,."]);
}

#[test]
fn the_grammars_own_names_win_and_the_other_macros_stay() {
    let uses = r#"import std; pub S: () = Trailing<"x", ","> ";" Separated<"x", ","> ";" "#;
    for own in [
        r#"Separated1<"y", "z">; Separated1<A, B> = B A;"#,
        r#"Separated1; Separated1 = "z" "y";"#,
        r#"Separated1 T; match { "z" => Separated1, "y" => T, _ }"#,
        r#"Separated1 `std::Separated1`; Separated1 = "z"; `std::Separated1` = "y";"#,
    ] {
        assert_language(grammar(&format!("{uses}{own}")), &["x,x,;x,x;zy"], &[";;yzy"]);
    }
    let switched_off = r#"import std; pub S = Spanned<"x">; #[cfg(feature = "own")] Spanned<T> = T T;"#;
    assert_language(grammar(switched_off), &["x"], &["xx"]);
}

#[test]
fn one_import_in_any_file_serves_all_and_more_do_no_harm() {
    let part = r#"List = Separated1<"x", ",">;"#;
    let main = r#"grammar; import "part"; pub S = Spanned<List>;"#;
    let with = |text: &str| format!("{text} import std;");
    for (main, part) in [(with(main), part.to_owned()), (main.to_owned(), with(part)), (with(&with(main)), with(part))]
    {
        assert_language(files(&main, &[("part", &part)]), &["x,x"], &["x,"]);
    }
}

#[test]
fn std_is_still_a_path_and_a_name() {
    let part = [("std", r#"std = import; import = "x";"#)];
    for path in [r#""std""#, r#""\x73td""#] {
        assert_language(files(&format!("grammar; import {path}; pub S = std;"), &part), &["x"], &[""]);
        let unknown = said(files(&format!("grammar; import {path}; pub S = Spanned<std>;"), &part));
        assert!(unknown.contains("no rule or token is called `Spanned`"), "{unknown}");
    }
    let both = r#"grammar; import std; import "std"; pub S = Separated<std, ",">;"#;
    assert_language(files(both, &part), &["x,x"], &["xx"]);
}

#[test]
fn tokens_without_locations_can_be_listed() {
    let items = r#"import std; extern { enum T { X => T::X, Comma => T::Comma } } pub S = Trailing<X, Comma>;"#;
    assert_language(grammar(items), &["X Comma X"], &["X X"]);
}

#[test]
fn a_fork_covers_the_lists_of_its_alternative() {
    let items = r#"import std; pub S: () = { #[fork] Separated<"a", ","> "x" "y", "a" "x" "z" };"#;
    assert_language(grammar(items), &["axy", "axz", "a,axy"], &["a,axz"]);
}

#[test]
fn faults_point_at_the_use() {
    insta::assert_snapshot!(said_of_each(
        r#"
        pub S = Trailing<"a", ",">;
        import lists; import std::Spanned; #[cfg(feature = "a")] import std;
        import std; pub S = Separatd<"a", ",">;
        import std; pub S = Separated<"a">;
        import std; pub S = Separated<S, ",">;
        import std; pub S = Spanned<"a">; extern { enum T { "a" => T::A } }
        import std; pub S = A; #[inline] A: () = { "x", "(" Spanned<A> ")" };
        import std; pub S = M<"a">; M<T>: () = M<Trailing<T, ",">>;
        import std; pub S: () = { "a", Separated1<B, ","> }; B: () = B "x";
        import std; pub S: () = { Separated<"a", ","> "x" "y", "a" "x" "z" };"#
    ));
}

#[test]
fn a_list_of_nothing_is_a_rule_that_derives_itself() {
    let said = crate::written::said(grammar(r#"import std; pub S = Separated1<"a"?, ","?>;"#));
    assert!(said.contains("error") && !said.contains("is repeated"), "{said}");
}
