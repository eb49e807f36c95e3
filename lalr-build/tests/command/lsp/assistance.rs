//! Hover, completion, the outline and colours.

use super::client::{Client, offset};
use serde_json::{Value, json};

const GRAMMAR: &str = r#"grammar;
import std;
let digit = r"[0-9]";
match {
    /// A whole number.
    r"(?&digit)+" => Number,
    #[push(note)] "/*" => { },
    _
}
#[mode(note)]
match { #[pop] "*/" => { } }
precedence { left "+"; }
/// Two values.
#[inline]
pub Pair = "(" <Atom> "," <Atom?> ")";
Atom: u32 = { "nil" => 0, "-" <n:Number> => n.len() as u32 };
Twice<T> = T T;
Spare = Twice<Atom>*;
"#;

fn hover(client: &mut Client, marked: &str) -> String {
    let answer = client.request("textDocument/hover", client.at("a.grammar", marked));
    answer["contents"]["value"].as_str().unwrap_or_default().to_owned()
}

#[test]
fn a_hover_gives_the_type_the_first_tokens_and_a_sample() {
    let mut client = Client::editing(GRAMMAR);
    let pair = hover(&mut client, "pub |Pair");
    let (facts, sample) = pair.split_once("For example:\n```text\n").unwrap();
    assert_eq!(facts, "```lalr\npub Pair: (u32, Option<u32>)\n```\n\nTwo values.\n\nStarts with `\"(\"`.\n\n");
    assert_eq!(sample.replace(' ', ""), "(nil,)\n```");
    let spare = hover(&mut client, "|Spare");
    assert!(spare.contains("Spare: Vec<(u32, u32)>\n") && spare.contains("`\"-\"` `\"nil\"`, or is empty."), "{spare}");
    assert!(hover(&mut client, "|Twice<Atom").contains("Twice<Atom>: (u32, u32)"));
    let token = "```lalr\nr\"(?&digit)+\" => Number\n```\n\nA whole number.\n\nA token of type `&'input str`.";
    assert_eq!(hover(&mut client, "n:|Number"), token);
    assert_eq!(hover(&mut client, "n.|len"), "");
}

#[test]
fn a_hover_needs_no_more_than_its_own_rule() {
    for broken in [
        "Spare = Twice<Atom",
        "Spare = Nothing;",
        "let d = r\"(\";",
        "precedence { left \"-\" \"-\"; }",
        "Spare: u8 = { Atom Spare };",
        "#[what] Spare = { Atom, \"x\" };",
    ] {
        let mut client = Client::editing(&GRAMMAR.replace("Spare = Twice<Atom>*;", broken));
        assert!(hover(&mut client, "pub |Pair").contains("pub Pair: (u32, Option<u32>)"), "{broken}");
    }
    let mut client = Client::editing(&GRAMMAR.replace("<n:Number>", "<n:Numbr>"));
    assert!(hover(&mut client, "pub |Pair").contains("(u32, Option<u32>)"));
    let mut client = Client::editing("#[tree] grammar; pub S = { A \"x\", B }; A = \"a\"; B = Nothing;");
    assert!(hover(&mut client, "|S =").starts_with("```lalr\npub S\n```\n\nStarts with `\"a\"`."));
}

/// The labels that are offered at `|`, once `typed` stands in place of `old`.
fn offers(old: &str, typed: &str) -> String {
    let mut client = Client::editing(&GRAMMAR.replacen(old, &typed.replace('|', ""), 1));
    let answer = client.request("textDocument/completion", client.at("a.grammar", typed));
    let labels = answer.as_array().into_iter().flatten().map(|item| item["label"].as_str().unwrap());
    labels.collect::<Vec<_>>().join(" ")
}

#[test]
fn names_are_completed_where_they_fit() {
    let literals = r#""(" ")" "+" "," "-" "nil""#;
    let names = "Atom Number Pair Separated Separated1 Spanned Spare Trailing Twice";
    assert_eq!(offers("Twice<Atom>*;\n", "Twice<At|"), format!("{literals} {names}"));
    assert_eq!(offers("Twice<Atom>*;\n", "{\n    Number,\n    |"), format!("{literals} {names}"));
    assert_eq!(offers("T T;", "T |;"), format!("{literals} {names} T"));
    assert_eq!(offers("T T;", "T \"n|"), format!("{literals} Number"));
    assert_eq!(offers("(?&digit)", "(?&d|"), "digit");
    assert_eq!(offers("push(note)", "push(|)"), "default note");
    assert_eq!(offers("left \"+\";", "left \"+\"; |"), "left right nonassoc level");
    assert_eq!(offers("T T;", "T @|;"), "L R Span");
    for (old, typed) in [("n.len()", "n.l|"), ("Two values", "Two |"), (": u32 =", ": u| ="), ("=> 0", "=> |")] {
        assert_eq!(offers(old, typed), "", "{typed}");
    }
    assert!(offers("Spare = Twice<Atom>*;\n", "prec|\n\n").starts_with("pub grammar use import"));
}

#[test]
fn attributes_are_completed_for_their_place() {
    assert_eq!(offers("#[inline]", "#[in|]"), "allow cfg inline label");
    assert_eq!(offers("#[inline]\n", "#[in|\n"), "allow cfg inline label");
    assert_eq!(offers("{ \"nil\"", "{ #[|] \"nil\""), "assoc cfg fork node prec precedence prefer");
    assert_eq!(offers("grammar;", "#[|] grammar;"), "LALR bytes recover_all repair tree");
    assert_eq!(offers("#[mode(note)]", "#[m|]"), "cfg may_end mode soft");
    assert!(offers("#[pop]", "#[po|]").contains(" pop push scan soft until"));
    assert_eq!(offers("{ \"nil\"", "{ #[prefer(|)] \"nil\""), "shift reduce");
}

#[test]
fn the_outline_has_the_rules_and_the_tokens() {
    let mut client = Client::editing(&GRAMMAR.replace("=> 0,", "=> (0,"));
    fn names(symbols: &Value) -> String {
        let name = |symbol: &Value| match &symbol["children"] {
            Value::Null => symbol["name"].as_str().unwrap().to_owned(),
            children => format!("{}({})", symbol["name"].as_str().unwrap(), names(children)),
        };
        symbols.as_array().unwrap().iter().map(name).collect::<Vec<_>>().join(" ")
    }
    let outline = client.request("textDocument/documentSymbol", client.document("a.grammar"));
    assert_eq!(names(&outline), "digit match(Number) match precedence Pair Atom Twice Spare");
    assert_eq!(outline[5]["detail"], "u32");
}

#[test]
fn colours_tell_rules_from_tokens() {
    let text = "/* é\n😀 */ grammar;\nmatch { r\"x\" => X }\n#[inline] M<T> = T;\npub S: u8 = \"😀\" <v:M<X>> S Nothing => if v { 1 };";
    let mut client = Client::start(crate::folder::Folder::with(&[]), "lsp --stdio");
    let server = client.request("initialize", json!({ "capabilities": {} }));
    let types = &server["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
    client.open_with("a.grammar", text);
    let data = client.request("textDocument/semanticTokens/full", client.document("a.grammar"))["data"].take();
    let (mut line, mut character, mut coloured) = (0, 0, Vec::new());
    for &[lines, gap, length, kind, _] in serde_json::from_value::<Vec<usize>>(data).unwrap().as_chunks().0 {
        (line, character) = (line + lines, if lines == 0 { character + gap } else { gap });
        let [start, end] =
            [character, character + length].map(|at| offset(text, &json!({ "line": line, "character": at })));
        coloured.push(format!("{} {}", types[kind].as_str().unwrap(), &text[start..end]));
    }
    let expected = "comment /* é, comment 😀 */, keyword grammar, keyword match, regexp r\"x\", enumMember X, \
        decorator #, decorator [, decorator inline, decorator ], macro M, typeParameter T, typeParameter T, keyword pub, \
        function S, string \"😀\", variable v, macro M, enumMember X, function S";
    assert_eq!(coloured.join(", "), expected);
}

#[test]
fn a_hover_is_of_the_definition_that_the_features_keep() {
    let text = r#"grammar; pub(in crate::a) Top = S;
        #[cfg(feature = "a")] S: u8 = "a" => 1; #[cfg(not(feature = "a"))] S: i8 = "b" => 1;"#;
    let mut client = Client::editing(text);
    assert!(hover(&mut client, "= |S").starts_with("```lalr\nS: i8\n```\n\nStarts with `\"b\"`."));
    assert_eq!(hover(&mut client, "|S: u8"), "```lalr\nS: u8\n```");
    assert!(hover(&mut client, "|Top").contains("Top: i8\n"));
}
