//! The misuse of `#[tree]` and `#[node]`, and the documentation of the views.

use crate::written::{assert_language, files, said};
use lalr_core::Options;

#[test]
fn misuse() {
    let cases = r##"grammar; pub S = { #[node(A)] "a" };
        #[tree] grammar; pub S = A; #[inline] A = { #[node(B)] "a" };
        #[tree] grammar; pub S = { #[node] "a", #[node("B")] "b", #[node(C, D)] "c" };
        #[tree] grammar; #[node(A)] pub S = "a";
        #[tree(all)] grammar; pub S = "a";
        #[tree] grammar; extern { enum T { A => T::A } } pub S = A;
        use other::{Thing, SyntaxKind}; #[tree] grammar; pub S = "a";"##;
    let messages = Vec::from_iter(cases.lines().map(|case| said(files(case.trim(), &[]))));
    assert!(messages.iter().all(|message| message.starts_with("error")));
    insta::assert_snapshot!(messages.join("\n"));
}

#[test]
fn a_grammar_without_values_needs_no_types_to_agree() {
    let grammar = r#"#[tree] grammar; pub tree = { node, "(" tree "," tree ")" }; node = "a"+;"#;
    assert_language(files(grammar, &[]), &["(a a, a)"], &["()"]);
}

#[test]
fn a_view_has_its_comment_and_its_rule_as_documentation() {
    let grammar = r#"#[tree] grammar;
        /// A pair:
        ///
        ///     a b
        #[label("one, or two")] // why
        pub(crate) Pair = <first:"a">   // why
            "```" Rest;
        /// Any rest.
        Rest = { #[node(One)] "b", #[node(Two)]
            /// The second.
            "c" };"#;
    let module = files(grammar, &[]).generate(&Options::default()).0.unwrap();
    let lines = Vec::from_iter(module.lines().map(str::trim)).join("\n");
    let lines = lines.replace("#[cfg_attr(not(doctest), doc = \"", "//?").replace("\")]", "");
    for docs in [
        "{\n//? A pair:\n//? \n//?     a b\n///\n/// ````text\n/// Pair = <first:\"a\"> \"```\" Rest\n/// ````\n",
        "\n\n/// The node `One`.\n///\n/// ```text\n/// Rest = \"b\"\n",
        "\n\n//? The second.\n///\n/// ```text\n/// Rest = \"c\"\n",
        "\n\n//? Any rest.\n///\n/// ```text\n/// Rest = {\n",
    ] {
        assert!(lines.contains(docs), "{docs}");
    }
}
