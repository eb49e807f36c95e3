//! Grammars that build with a warning, and their likenesses that get none.

use crate::messages::Files;
use lalr_core::Options;
use lalr_core::diagnostic::{Report, Severity};

fn built(text: &str) -> Report {
    let (parser, report) = Files::one(text).generate(&Options::default());
    assert!(parser.is_some(), "{text}\n{}", report.render(false));
    report
}

/// The text at which each warning that has `words` in its message points.
fn warned(text: &str, words: &str) -> Vec<String> {
    let report = built(&format!("grammar;\n{text}"));
    let warnings = report.diagnostics.iter().filter(|warning| warning.message.contains(words));
    warnings.map(|warning| report.sources.text(warning.span()).to_owned()).collect()
}

#[test]
fn the_text_of_each_warning() {
    let cases = r#"
        pub S: () = {};
        pub S: () = #[cfg(feature = "off")] "a";
        pub S: () = ("by" <step:"1">)? M<<inner:"2">>; M<X> = X;
        pub S: () = { "(" "a", "b" ")" };
        pub S: () = { #[precedence(level = "0")] "n", "(" S ")", #[precedence(level = "1")] "-" S };
        precedence { left "-"; left "/"; } pub S: () = { S "-" S, S "/" "-"? S, "n" };
        match { r"\s+" => { }, _ } pub S = "a" "\n";
        pub S = "a" r"\n#";"#;
    let render = |case: &str| built(&format!("grammar;\n{}", case.trim())).render(false) + "\n";
    insta::assert_snapshot!(cases.trim().lines().map(render).collect::<String>());
}

#[test]
fn entry_points_with_no_sentence_keep_their_order() {
    let text = r#"grammar; pub A: () = {}; pub(crate) B = "b"; pub(super) C: u8 = "c" <C>; pub D = "d";"#;
    let program = lalr_core::read_text("g", text, &Options::default(), &mut Report::default()).unwrap();
    let entries = program.grammar.entries.iter().map(|entry| &program.grammar.nonterminals[entry.nonterminal]);
    let entries: Vec<_> = entries.map(|entry| (entry.name.as_str(), entry.rules.len())).collect();
    assert_eq!(entries, [("A", 1), ("B", 1), ("C", 1), ("D", 1)]);
    assert_eq!(program.interface.visibilities, ["pub", "pub(crate)", "pub(super)", "pub"]);
}

#[test]
fn a_name_binds_nothing_in_a_group_or_an_argument() {
    let names = |symbols: &str| warned(&format!("pub S: () = {symbols} => (); M<X, Y> = X Y;"), "binds nothing");
    assert_eq!(names(r#"<all:("a" (<mut deep:"b">)+)?> (<(_, second):("c" "d")>)"#), ["deep", "second"]);
    assert_eq!(
        names(r#"M<<a:"a">, "b"> M<"c", <(d, e):("d" "e")>> M<"f", (<g:"g">)>"#),
        ["\"a\"", "(\"d\" \"e\")", "g"]
    );
    assert_eq!(names(r#"<a:("a" <"b">)> (<_:"c">) <m:M</* first: */ ":", /** then: */ <"e">>>"#), [""; 0]);
}

#[test]
fn an_inlined_token_changes_the_level() {
    let changed = |alternative: &str| {
        let text = format!(
            r#"precedence {{ right "then"; right "else"; left "-" "+"; left "/" "%"; right "!"; }}
            pub S: () = {{ S "-" S, S "%" S, "!" S, "n", {alternative} }};
            #[inline] Sign = {{ "+", "-" }};
            #[inline] Operator = {{ "+", "/" }};
            #[inline] Signed: () = {{ "/", "/" "-" }};"#
        );
        warned(&text, "changes the precedence level") == [alternative]
    };
    for trap in [r#"S "/" "-"? S"#, r#"S "+" "%"? S"#, r#"S "/" Sign S"#, "S Signed S", r#"S "/" ("+" "-")? S"#] {
        assert!(changed(trap), "{trap}");
    }
    let fine =
        ["S Operator S", r#"S "+" "-"? S"#, r#"S "+"? "/" S"#, r#"S "/" "%"? S"#, r#""if" S "then" S ("else" S)?"#];
    for alternative in fine {
        assert!(!changed(alternative), "{alternative}");
    }
    let explicit = r#"precedence { left "-"; left "/"; } pub S: () = { S "-" S, #[prec("/")] S "/" "-"? S, "n" };"#;
    assert!(built(&format!("grammar; {explicit}")).diagnostics.is_empty());
}

#[test]
fn one_of_many_optional_tokens_changes_the_level() {
    let changed = |levels: &str, attribute: &str| {
        let text = format!(
            r#"precedence {{ {levels} }}
            pub S: () = {{ "n", S "-" S, {attribute} S "/" "a"? "b"? "c"? "d"? "e"? "f"? "g"? S }};"#
        );
        warned(&text, "changes the precedence level").len()
    };
    let one_loose = r#"left "-" "c"; left "/" "a" "b" "d" "e" "f" "g";"#;
    assert_eq!(changed(one_loose, ""), 1);
    assert_eq!(changed(r#"left "-" "g"; left "/" "a" "b" "c" "d" "e" "f";"#, ""), 1);
    assert_eq!(changed(one_loose, r#"#[prec("/")]"#), 0);
    assert_eq!(changed(r#"left "-"; left "/" "a" "b" "c" "d" "e" "f" "g";"#, ""), 0);
}

#[test]
fn brackets_hold_less_than_the_whole_rule() {
    let count = |atom: &str, postfix: &str, loosest: &str| {
        let text = format!(
            r#"match {{ "<<" => Open, ">>" => Close, _ }}
            pub S: () = {{
                #[precedence(level = "0")] "n", {atom}
                #[precedence(level = "1")] #[assoc(side = "left")] S "*" S, {postfix}
                #[precedence(level = "2")] #[assoc(side = "left")] S ">" S, {loosest}
            }};
            Any = S; Round<T> = "(" <T> ")"; List<T>: () = (T ",")* T?;"#
        );
        warned(&text, "these brackets").len()
    };
    for atom in [r#""(" S ")","#, "Open S Close,", "Round<S>,", r#""[" List<S> "]","#, r#"@L "do" (S ";")* "end" @R,"#]
    {
        assert_eq!(count(atom, "", ""), 1, "{atom}");
    }
    for postfix in [r#"S "[" S "]","#, "S Open S Close,", r#"S "(" List<S> ")","#, r#"S "[" S "]" S,"#] {
        assert_eq!((count("", postfix, ""), count("", "", postfix)), (1, 1), "{postfix}");
    }
    assert_eq!(count(r#""(" Any ")", "<" S ">","#, r#"S "between" S "and" S,"#, r#"S "?" S ":" S,"#), 0);
    assert_eq!(count(r#""[" List<S> "]","#, "", r#"S "," S,"#), 0);
    assert_eq!(count("", "", r#"#[assoc(side = "all")] "{" S "}","#), 0);
}

#[test]
fn a_skip_goes_on_into_a_token() {
    let lost = |blocks: &str, token: &str| warned(&format!("{blocks} pub S = \"a\" {token};"), "is lost") == [token];
    assert!(lost(r#"match { r"\s+" => { }, _ }"#, r#""\n""#));
    assert!(lost(r#"match { r"\s*" => { }, _ }"#, r#""\r\n""#));
    assert!(lost(r#"match { r"[ \t]+" => { }, _ }"#, r#""\t""#));
    assert!(lost(r#"match { r"[ ;]+" => { }, _ }"#, r#"";""#));
    assert!(lost(r#"match { _ } else { r"\s+" => { } }"#, r#"r"[\n;]""#));
    assert!(lost(r#"match { r"[ \t]+" => { }, r"[\r\n]+" => { }, _ }"#, r#""\n""#));
    assert!(lost("", r#"r"\n *#""#));
    assert!(!lost(r#"match { r"[ \t\r]+" => { }, r"//[^\n]*" => { }, _ }"#, r#""\n""#));
    assert!(!lost(r#"match { r"\s" => { }, _ }"#, r#""\n""#));
    assert!(!lost(r#"match { r"\s*(//.*)?" => { }, _ }"#, r#""/""#));
    for token in [r#"r"[^ ]+""#, r#"r"[^,]+""#, r#"r"\s*=""#, r#"r"(?s).""#] {
        assert!(!lost("", token), "{token}");
    }
    let in_mode = r#"match { #[push(m)] "a" } #[mode(m)] match { r"\s+" => { }, #[pop] "\n" } pub S = "a" "\n";"#;
    assert_eq!(warned(in_mode, "is lost"), [r#""\n""#]);
}

#[test]
fn a_comma_cuts_brackets_apart() {
    let commas = |alternatives: &str| warned(&format!("pub S: () = {{ {alternatives} }};"), "this comma").len();
    assert_eq!(commas(r#""(" "a", "b", "c" ")" => ()"#), 1);
    assert_eq!(commas(r#""(", ")", "[" "a" ")", "(" "a" "]""#), 0);
    assert_eq!(commas("\"(\" \"a\",\n\"a\" \")\""), 0);
}

#[test]
fn a_comma_that_is_set_out_like_a_symbol_cuts_off_an_action() {
    let commas = |alternatives: &str| warned(&format!("pub S: () = {{ {alternatives} }};"), "this comma").len();
    assert_eq!(commas(r#""a" , "b" => ()"#), 1);
    assert_eq!(commas(r#""a" "(" "b" , "c" ")" => ()"#), 1);
    assert_eq!(commas(r#""a", "b" => () , "c" => () , "d" , "e""#), 0);
}

#[test]
fn unquoted_punctuation_is_named() {
    let cases = [
        (r#"{ "{" <a:A> , "}" => () }"#, ","),
        (r#"{ <a:A>, <b:A> => () }"#, ","),
        ("A , A", ","),
        ("(A , A)", ","),
        ("{ , A }", ","),
        ("{ A ; A }", ";"),
        ("A ; A", ";"),
        ("A ; => ()", ";"),
        ("A = A", "="),
        ("A -> A", "->"),
        ("A || A", "||"),
        ("A .<A>", "."),
        ("A < A", "<"),
        ("A [ A ]", "["),
        ("* A", "*"),
    ];
    for (body, token) in cases {
        let text = format!("grammar;\nA = \"a\";\npub S: () = {body};");
        let (_, report) = Files::one(text).generate(&Options::default());
        let error = report.diagnostics.iter().find(|error| error.severity == Severity::Error).unwrap();
        let shown = error.render(&report.sources, false);
        assert!(shown.contains(&format!("quote it: `\"{token}\"`")), "{shown}");
    }
}

#[test]
fn an_odd_space_counts_only_between_symbols() {
    for space in ['\u{85}', '\u{A0}', '\u{2003}', '\u{200E}', '\u{2028}', '\u{3000}'] {
        let between = format!("pub S: () = \"é\"{space}\"b\"{space}=> ();");
        assert_eq!(warned(&between, " space (U+"), [space.to_string()]);
        let within =
            "pub S: char = \"a_\" r#\"\"_\"# `_` /* /* */ _ */ => { ['\"', '\\'', '_'][2] }; `_` = \"b\"; // _";
        assert!(built(&format!("grammar;{}", within.replace('_', &space.to_string()))).diagnostics.is_empty());
    }
}

#[test]
fn what_lalrpop_passes_over_in_an_attribute_is_a_warning() {
    let text = r#"#[LALR] #[LALR] #[table_driven(fast)] grammar;
        extern { enum char { #[allow(dead_code)] "a" => 'a' } }
        #[inline(always)] A = "a";
        #[cfg(all(), feature = "off")] pub S: () = #[precedence(level = "1", why)] #[precedence(level = "2")] A;"#;
    assert_eq!(built(text).diagnostics.len(), 7);
}

/// The alternatives of a grammar's rules, with no feature enabled.
fn rules(text: &str) -> Vec<String> {
    let mut report = Report::default();
    let program = lalr_core::read_text("g", &format!("grammar; {text}"), &Options::default(), &mut report);
    let grammar = program.unwrap_or_else(|| panic!("{}", report.render(false))).grammar;
    grammar.rules.ids().map(|rule| grammar.spell_rule(rule, None).to_string()).collect()
}

#[test]
fn an_odd_condition_means_what_it_does_in_lalrpop() {
    for (attribute, is_on) in [
        ("cfg", false),
        ("cfg()", false),
        ("cfg = \"x\"", false),
        ("cfg(not())", false),
        ("cfg(not(unix))", true),
        ("cfg(any(unix, not(feature = \"x\")))", true),
        ("cfg(all(unix, not(feature = \"x\")))", false),
        ("cfg(not(feature = \"x\", not(feature = \"y\")))", true),
    ] {
        let text = format!("pub S = {{ \"a\", #[{attribute}] \"b\" }};");
        assert_eq!(rules(&text), rules(if is_on { "pub S = { \"a\", \"b\" };" } else { "pub S = \"a\";" }), "{text}");
        assert_eq!(warned(&text, "").len(), 1, "{text}");
    }
    let on_rule = r#"#[cfg(not(feature = "x", unix))] pub S = "a";"#;
    assert_eq!(warned(on_rule, "`not` takes one condition"), ["unix"]);
    let on_token = r#"extern { enum char { "a" => 'a', #[cfg] "a" => 'b' } } pub S = "a";"#;
    assert_eq!(warned(on_token, ""), ["#[cfg]"]);
}

#[test]
fn tiers_that_lose_their_first_level_mean_what_they_do_in_lalrpop() {
    let start = r#"pub S: () = { #[cfg(feature = "off")] #[precedence(level = "5")] "x","#;
    let ignored = format!(r#"{start} "n", "(" S ")", #[precedence(level = "6")] "-" S }};"#);
    assert_eq!(rules(&ignored), rules(r#"pub S: () = { "n", "(" S ")", "-" S };"#));
    assert_eq!(warned(&ignored, "all levels of its rule are ignored"), ["\"n\""]);

    let rest = r#"#[assoc(side = "all")] "n", #[precedence(level = "1")] #[assoc(side = "left")] S "-" S };"#;
    assert_eq!(
        rules(&format!("{start} {rest}")),
        rules(&format!(r#"pub S: () = {{ #[precedence(level = "0")] {rest}"#))
    );
    assert_eq!(warned(&format!("{start} {rest}"), "gets level 0").len(), 1);
    assert_eq!(warned(&format!(r#"{start} "n" }};"#), ""), [""; 0]);
}
