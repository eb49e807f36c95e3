//! `let name = r"…";` and `(?&name)`.

use crate::written::{accepts, assert_language, checked, checked_with, files, grammar, said, said_of_each};
use lalr_core::Options;
use lalr_core::diagnostic::Limit;

#[test]
fn a_piece_is_a_group() {
    let items = r#"pub S = r"x(?&ab)+(?&ab){2}y(?&none)*"; let ab = r"a|b"; let none = r"";"#;
    assert_language(grammar(items), &["xabay", "xbbbby"], &["xa", "by", "xaby"]);
}

#[test]
fn flags_pass_neither_in_nor_out() {
    assert_language(grammar(r#"let k = r"(?i)k"; pub S = r"(?&k)m";"#), &["Km"], &["kM"]);
    assert_language(grammar(r#"let k = r"k"; pub S = r"(?i)(?&k)m";"#), &["kM"], &["Km"]);
    assert_language(grammar(r#"let gap = r"- -"; pub S = r"(?x) a (?&gap) b";"#), &["a- -b"], &["a--b"]);
    assert_language(grammar(r#"let a = r"(?x) a # (?&no)"; pub S = r"(?&a) b";"#), &["a b"], &["ab", "a"]);
}

#[test]
fn the_settings_of_the_entry_and_of_the_grammar_reach_its_pieces() {
    let items = r#"let k = r"k"; match { #[ignore_case] r"1(?&k)" => A, _ } pub S = { A, r"2(?&k)" };"#;
    assert_language(grammar(items), &["1K", "2k"], &["2K"]);
    let bytes = r#"#[bytes] grammar; let high = r"[\x80-\xFF]"; pub S = r"(?&high){2}";"#;
    assert_language(files(bytes, &[]), &["é"], &["éé", "ab"]);
}

#[test]
fn where_no_group_can_stand_it_is_text() {
    assert_language(grammar(r#"pub S = r"[(?&x)]+";"#), &["(?&x)", "&"], &[":"]);
    assert_language(grammar(r#"pub S = r"[][:digit:](?&x)]+";"#), &["]1&"], &[":"]);
    assert_language(grammar(r#"pub S = r"(\(?&x)";"#), &["(&x", "&x"], &[":x"]);
    assert_language(grammar(r#"pub S = "(?&x)";"#), &["(?&x)"], &["x"]);
    assert_language(grammar(r#"let x = r"1"; pub S = r"\\(?&x)[(?&x)]";"#), &[r"\1&", r"\1x"], &[r"\11", r"\1:"]);
}

#[test]
fn pieces_are_shared_between_files_and_a_part_need_not_use_its_own() {
    let main = r#"grammar; import "part"; let digit = r"[01]"; pub S = r"(?&größe)!";"#;
    let part = r#"let größe = r"(?&digit)+"; let spare = r"x";"#;
    assert_language(files(main, &[("part", part)]), &["101!"], &["2!"]);
}

#[test]
fn features_choose_a_piece() {
    let items = r#"#[cfg(feature = "wide")] let letter = r"(?&greek)|a"; let greek = r"[α-ω]";
        #[cfg(not(feature = "wide"))] let letter = r"a"; pub S = r"(?&letter)+";"#;
    assert_language(grammar(items), &["aa"], &["aβ"]);
    let options = Options { features: ["wide".to_owned()].into(), ..Options::default() };
    assert!(accepts(&checked_with(grammar(items), &options), "aβ"));
}

#[test]
fn let_is_still_a_name() {
    assert_language(grammar(r#"let let = r"a"; pub S = let; let = r"(?&let)";"#), &["a"], &["let"]);
    assert_language(grammar(r#"let<T>: () = T; pub S = let<"a">;"#), &["a"], &[""]);
}

#[test]
fn a_token_keeps_the_name_that_it_is_written_with() {
    let checked = checked(grammar(r#"let digit = r"[0-9]"; pub S = r"(?&digit)+";"#));
    assert_eq!(checked.program.grammar.terminals.last().unwrap().name, r##"r#"(?&digit)+"#"##);
}

#[test]
fn faults_are_located() {
    insta::assert_snapshot!(said_of_each(
        r##"
        let digits = r"[0-9]+"; pub S = r#"(?&digits)"(?&digts)"#;
        let a = r"x(?&other)"; pub S = r"(?&a)";
        pub S = r"(?&a b)";
        let a = r"x(?&a)?"; pub S = r"(?&a)";
        let a = r"(?&b)"; let b = r"(?&c)"; let c = r"x|(?&b)"; pub S = r"(?&a)";
        let a = r"x"; let a = r"y"; pub S = r"(?&a)";
        let a = r"x)(y"; pub S = r"((?&a))";
        let a = r"(?&b)\p{Nothing}"; let b = r"b"; pub S = r"(?&a)";
        let a = r"x"; pub S = r"(?&a)[z-a]";
        let a = "x"; pub S = "x";
        let `a b` = r"x"; pub S = "x";
        #[inline] let a = r"x"; pub S = r"(?&a)";
        let a = r"x"; extern { enum T { "x" => T::X } } pub S = "x";
        let a = r"(?&b)"; let b = r"x"; #[allow(unused)] let c = r"(?&d)"; let d = r"x"; pub S = r"[(?&a)]";
        let a = r"[a-z]"; pub S = { r"(?&a)+", r"(?&a)x*" };"##
    ));
}

#[test]
fn growth_and_depth_have_limits() {
    let chain = |count: usize, body: &str| {
        let piece = |n: usize| format!("let p{n} = r\"{}\";\n", body.replace('@', &format!("(?&p{})", n + 1)));
        grammar(&format!("{}let p{count} = r\"\"; pub S = r\"a(?&p0)\";", (0..count).map(piece).collect::<String>()))
    };
    assert!(said(chain(50, "@@")).contains("this regex is too large: the limit `regex-size`"));
    assert!(said(chain(20, "(?:@x){9}")).contains("the limit `regex-size`"));
    assert!(said(chain(5000, "@")).contains("this regex is nested too deeply: the limit `nesting`"));
    let mut options = Options::default();
    options.limits.set(Limit::Nesting, 300);
    assert!(accepts(&checked_with(chain(200, "@"), &options), "a"));
}
