//! Definitions, references and renaming.

use super::client::Client;
use serde_json::{Value, json};

const MAIN: &str = r#"grammar;
import "the parts/list.grammar";
let digit = r"[0-9]";
match { r"(?&digit)+" => Number, #[push(note)] "/*" => { }, _ }
#[mode(note)]
match { #[pop] "*/" => { }, r"[^*]+" => { } }
precedence { left "+"; right Sign; }
pub Expr: Expr = {
    Number => Expr::Number,
    Expr "+" Expr => Expr::Sum, // Expr
    #[prec(Sign)] "-" <Expr>,
    "[" List<Expr> "]" => Expr::List("Expr"),
};
"#;
const LIST: &str = "List<T>: Vec<T> = { T => vec![<>], List<T> \",\" <t:T> Mark => vec![t] };\nMark = Number;\n";
const OTHER: &str = "grammar;\nimport \"the parts/list.grammar\";\npub Expr = List<\"x\">;\nNumber = \"1\";\n";
const PART: &str = "the parts/list.grammar";

fn client() -> Client {
    let mut client = Client::with(&[("main.grammar", MAIN), (PART, LIST), ("other.grammar", OTHER)]);
    client.open("main.grammar");
    client
}

fn definition(client: &mut Client, file: &str, marked: &str) -> Vec<String> {
    let found = client.request("textDocument/definition", client.at(file, marked));
    client.spell(&found)
}

fn references(client: &mut Client, file: &str, marked: &str) -> Vec<String> {
    let mut params = client.at(file, marked);
    params["context"] = json!({ "includeDeclaration": false });
    let found = client.request("textDocument/references", params);
    client.spell(&found)
}

fn rename(client: &mut Client, file: &str, marked: &str, name: &str) -> Result<(), String> {
    let mut params = client.at(file, marked);
    params["newName"] = name.into();
    let response = client.respond_to("textDocument/rename", params);
    match response["error"]["message"].as_str() {
        Some(reason) => return Err(reason.to_owned()),
        None => client.apply(&response["result"]),
    }
    Ok(())
}

#[test]
fn each_kind_of_name_leads_to_its_definition() {
    let mut client = client();
    for (marked, place) in [
        ("<Ex|pr>", "main.grammar:8:Expr"),
        ("Number| => Expr", "main.grammar:4:Number"),
        ("|List<", "the parts/list.grammar:1:List"),
        ("(?&di|git", "main.grammar:3:digit"),
        ("push(|note", "main.grammar:5:note"),
        ("prec(|Sign", "main.grammar:7:Sign"),
        ("\"the |parts", "the parts/list.grammar:1:"),
    ] {
        assert_eq!(definition(&mut client, "main.grammar", marked), [place]);
    }
    assert_eq!(definition(&mut client, PART, "|Number"), ["main.grammar:4:Number", "other.grammar:4:Number"]);
    assert_eq!(client.request("textDocument/definition", client.at("main.grammar", "|Expr::Sum")), Value::Null);
}

#[test]
fn references_cross_the_imports_and_leave_rust_alone() {
    let mut client = client();
    let lines =
        |found: Vec<String>| found.iter().map(|place| place.rsplit_once(':').unwrap().0.to_owned()).collect::<Vec<_>>();
    let own = ["main.grammar:10", "main.grammar:10", "main.grammar:11", "main.grammar:12"];
    assert_eq!(lines(references(&mut client, "main.grammar", "pub |Expr")), own);
    let shared = ["main.grammar:12", "other.grammar:3", "the parts/list.grammar:1"];
    assert_eq!(lines(references(&mut client, "main.grammar", "|List<")), shared);
    let marks = client.request("textDocument/documentHighlight", client.at("main.grammar", "Expr |\"+\""));
    assert_eq!(marks.as_array().unwrap().len(), 2);
}

#[test]
fn a_rename_reaches_each_grammar_that_shares_the_name() {
    let mut client = client();
    rename(&mut client, "main.grammar", "=> |Number", "Digits").unwrap();
    assert_eq!(client.text("main.grammar"), MAIN.replace(" Number", " Digits"));
    assert_eq!(client.text(PART), LIST.replace("Number", "Digits"));
    assert_eq!(client.text("other.grammar"), OTHER.replace("Number", "Digits"));
    rename(&mut client, "other.grammar", "|Expr", "Top").unwrap();
    assert!(client.text("main.grammar").contains("pub Expr"));
    rename(&mut client, PART, "Vec<|T>", "Item").unwrap();
    assert_eq!(client.text(PART), LIST.replace("Number", "Digits").replace('T', "Item"));
    rename(&mut client, "main.grammar", "let |digit", "figure").unwrap();
    assert!(client.text("main.grammar").contains("let figure = r\"[0-9]\";\nmatch { r\"(?&figure)+\""));
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let mut client = client();
    for (file, marked, name, reason) in [
        ("main.grammar", "pub |Expr", "Mark", "`Mark` is in use, at list.grammar:1"),
        ("main.grammar", "pub |Expr", "two words", "`two words` is not a name"),
        ("main.grammar", "pub |Expr", "if", "`if` is a keyword"),
        ("main.grammar", "push(|note", "default", "`default` is a keyword"),
        ("main.grammar", "pub |Expr", "\u{345}x", "`\u{345}x` is not a name"),
        (PART, "List<|T", "fn", "`fn` is a keyword"),
        ("main.grammar", "|Expr::Sum", "Other", "there is no name here"),
        (PART, "|Mark", "T", "`T` has another meaning in the macro `List`"),
        (PART, "List<|T", "Mark", "`Mark` has another meaning in the macro `List`"),
        (PART, "List<|T", "Vec", "`Vec` has another meaning in the macro `List`"),
    ] {
        assert_eq!(rename(&mut client, file, marked, name), Err(reason.to_owned()));
    }
    assert!(client.respond_to("textDocument/prepareRename", client.at("main.grammar", "\"|+\""))["error"].is_object());
}

#[test]
fn a_token_is_renamed_in_the_examples_of_extern_tokens() {
    let text = "grammar; extern { enum T { Id => T::Id } } pub S = Id; errors { \"Id Id\" => \"one Id\" }";
    let mut client = Client::editing(text);
    rename(&mut client, "a.grammar", "= |Id", "Word").unwrap();
    let renamed = "grammar; extern { enum T { Word => T::Id } } pub S = Word; errors { \"Word Word\" => \"one Id\" }";
    assert_eq!(client.text("a.grammar"), renamed);
}

#[test]
fn a_fault_elsewhere_hides_no_name() {
    for broken in [
        "B = \"b\" Last",
        "B: () = { \"b\" Last, \"c\" => f(, };",
        "B: () = {\n    \"b\" Last => { g(),\n",
        "B: () = {\n    <x:Last => x,\n    \"c\",\n};",
        "B: () = {\n    Last \"b,\n    \"c\",\n};",
        "B: Vec<u8 = Last;",
        "B = Last ));",
        "B: u8 = Last =>",
        "B: u8 = Last => 1\n",
        "#[label(\nB = Last;",
        "B = Last “b”;",
        "B = Last r#\"b;",
    ] {
        let text = format!("grammar;\npub A = Last B C;\n{broken}\nC = \"c\" Last;\nLast = \"z\";\n");
        let mut client = Client::editing(&text);
        assert!(!client.diagnostics("a.grammar").is_empty());
        assert_eq!(definition(&mut client, "a.grammar", "Last |B").len(), 1, "{broken}");
        rename(&mut client, "a.grammar", "A = |Last", "End").unwrap();
        assert_eq!(client.text("a.grammar"), text.replace("Last", "End"));
    }
}

#[test]
fn a_rename_finds_the_importer_of_a_part_whatever_is_wrong_with_it() {
    for start in ["grammar(x: ;\nimport \"p.grammar\";", "grammar; import \"p.grammar\" x;", "import \"p.grammar\";"] {
        let mut client =
            Client::with(&[("g.grammar", &format!("{start}\npub S = Old;")), ("p.grammar", "Old = \"x\";")]);
        rename(&mut client, "p.grammar", "|Old", "New").unwrap();
        assert_eq!(client.text("g.grammar"), format!("{start}\npub S = New;"));
    }
}

#[test]
fn a_rename_keeps_the_text_around_a_name() {
    for (text, marked, name, renamed) in [
        (r#"let d = r"1"; S = r"(?&d)[(?&d)]";"#, "let |d", "e", r#"let e = r"1"; S = r"(?&e)[(?&d)]";"#),
        (r#"S = Aa"x"; Aa = "a";"#, "|Aa =", "r", r#"S = r "x"; r = "a";"#),
        (
            r#"extern { enum T { A => T } } errors { "A\nA" => "" }"#,
            "|A =>",
            "B",
            r#"extern { enum T { B => T } } errors { "B\nB" => "" }"#,
        ),
    ] {
        let mut client = Client::editing(text);
        rename(&mut client, "a.grammar", marked, name).unwrap();
        assert_eq!(client.text("a.grammar"), renamed);
    }
}
