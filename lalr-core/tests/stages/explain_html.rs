//! The web page. The tests that open it need Chromium, so they run only with `--ignored`.

use crate::notation::analyse;
use lalr_core::diagnostic::{Limits, Report};
use lalr_core::explain::{self, Subject};
use lalr_core::{Document, InputFile, Loader, Options, read, read_text};
use serde_json::{Value, json};
use std::process::Command;

/// An ambiguous grammar whose tokens and file name are markup.
const HOSTILE: &str = r#"grammar;
/// </script><img src=x> `<script>`
pub Sum: () = { Sum "</script>" Sum, "<img src=x onerror=document.title='hit'>", "<!--" Word };
#[label("<img src=x>")]
Word: () = { "&amp;",
    /// <img src=x> <!--
    => () };"#;

/// Each form of the notation that a diagram shows. It imports [`PART`].
const WRITTEN: &str = r#"grammar;
import std;
import "parts/part.grammar";

/// A whole file, with
/// its `use` lines.
///
/// - one point
pub File: () = ("use" Separated1<Name, "."> ";")* <Item+> @L => ();

Item: () = {
    /// Binds a name.
    #[prefer(shift)]
    /// The value is optional.
    "let" Name ("=" Expr)? ";" => (),
    // No doc comment.
    ("pub" | <"in"> Name) Block<Item, "strict"> => (),
    "call" Trailing<Expr, ("," | "and")> ";" => (),
    #[cfg(feature = "off")] "never" => (),
    ! ";" => (),
};

Expr: () = {
    #[precedence(level = "0")] Name => (),
    #[precedence(level = "1")] #[assoc(side = "left")] Expr Sign Expr => (),
    Expr "/" Expr => (),
};

#[inline]
Sign = { "+", "-" };
Unused = "u";"#;

const PART: &str = r#"/// Items in braces.
Block<T, Mode>: () = { "{" T* "}" => (), "{" T* "," "}" if Mode == "loose" => () };
Name = r"\w+";"#;

struct OnePart;

impl Loader for OnePart {
    fn load(&mut self, _: &str, path: &str) -> Result<InputFile, String> {
        Ok(file(path, PART))
    }
}

fn file(name: &str, text: &str) -> InputFile {
    InputFile { name: name.to_owned(), identity: name.to_owned(), bytes: text.into() }
}

fn page(name: &str, text: &str) -> String {
    page_with(name, text, &Options::default())
}

fn page_with(name: &str, text: &str, options: &Options) -> String {
    let mut report = Report::default();
    let Some(Document::Grammar(program)) = read(file(name, text), &mut OnePart, options, &mut report) else {
        panic!("{}", report.render(false));
    };
    Subject::of(&program, &analyse(&program.grammar)).html_as_written(&report.sources, options)
}

/// What the scripts of `page` draw from.
fn data(page: &str) -> Value {
    let (_, rest) = page.split_once("type=\"application/json\">").unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

/// The value of `key` in each of `objects`.
fn each(objects: &Value, key: &str) -> Value {
    objects.as_array().unwrap().iter().map(|object| object[key].clone()).collect()
}

/// Opens `page` with `explain_html.js` after it, and returns what the function `scenario` wrote down.
fn drive(page: &str, scenario: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let script = include_str!("explain_html.js").replace("</", "<\\/");
    let driver = format!("<script>{script}\nrun({scenario});</script></body>");
    let file = folder.path().join("page.html");
    std::fs::write(&file, page.replace("</body>", &driver)).unwrap();
    let mut browser = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    browser.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
    browser.args(["--disable-background-networking", "--disable-component-update"]);
    // Chromium refuses to start its sandbox as root.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&file.metadata().unwrap()) == 0 {
        browser.arg("--no-sandbox");
    }
    browser.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    browser.args(["--virtual-time-budget=60000", "--dump-dom"]).arg(format!("file://{}", file.display()));
    let output = browser.output().expect("`chromium`, or the program in CHROMIUM, starts");
    let dom = String::from_utf8_lossy(&output.stdout);
    let notes = dom.split_once("<pre id=\"notes\">").and_then(|(_, rest)| rest.split_once("</pre>"));
    let (notes, _) = notes.unwrap_or_else(|| panic!("no notes: {}", String::from_utf8_lossy(&output.stderr)));
    notes.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
}

#[test]
fn markup_in_a_grammar_adds_no_element_and_nothing_is_fetched() {
    let hostile = page("src/<b>.grammar", HOSTILE);
    assert_eq!(hostile.matches('<').count(), page("plain", "grammar; pub S = \"a\";").matches('<').count());
    assert!(hostile.contains("<title>&lt;b&gt;.grammar</title>") && hostile.contains("default-src 'none'"));
    assert_eq!(hostile, page("src/<b>.grammar", HOSTILE));
}

#[test]
fn the_page_has_the_rules_and_alternatives_that_cfg_leaves_to_the_parser() {
    let text = r#"grammar;
        pub S: () = {
            "always",
            #[cfg(feature = "a-b")] "spelled" Extra,
            #[cfg(not(feature = "A_B"))] "negated",
            #[cfg(all(feature = "a-b", feature = "c"))] "all",
            #[cfg(any(feature = "a_b", feature = "c"))] "any",
            #[cfg(feature = "c")] #[cfg(not(feature = "a-b"))] "twice",
            #[cfg(unix)] "unknown",
        };
        #[cfg(feature = "a-b")] Extra = "extra";"#;
    for features in [&[][..], &["a_b"], &["c"], &["a-b", "c"], &["a-b", "!a_b"]] {
        let options =
            Options { features: features.iter().map(|&name| name.to_owned()).collect(), ..Options::default() };
        let data = data(&page_with("g", text, &options));
        let nonterminals = &data["nonterminals"].as_array().unwrap()[1..];
        assert_eq!(each(&data["definitions"], "name"), json!(nonterminals), "{features:?}");
        let drawn = data["definitions"][0]["alternatives"].as_array().unwrap();
        let parsed = data["rules"].as_array().unwrap().iter().filter(|rule| rule[0] == 1);
        assert!(
            drawn.iter().map(|each| &each["sequence"][0]["symbol"]).eq(parsed.map(|rule| &rule[1][0])),
            "{features:?}"
        );
    }
}

#[test]
fn a_macro_of_the_grammar_hides_a_standard_one_only_from_the_grammar() {
    let text = r#"grammar; import std; pub S = Separated1<"a", "b"> Trailing<"c", "d">; Separated1<T, S> = T S;"#;
    let definitions = &data(&page("g", text))["definitions"];
    assert_eq!(each(definitions, "name"), json!(["S", "Separated1", "std::Separated1", "Trailing"]));
    assert_eq!(each(&definitions[0]["alternatives"][0]["sequence"], "definition"), json!([1, 3]));
    assert_eq!(each(&definitions[3]["alternatives"][1]["sequence"], "definition"), json!([2]));
    assert_eq!(each(definitions, "nonterminals"), json!([[1], [2], [3], []]));
}

#[test]
fn levels_are_those_that_lowering_gives_when_cfg_removes_the_first() {
    let tags = |second: &str| {
        let text = format!(
            r#"grammar; pub E: () = {{ #[cfg(feature = "off")] #[precedence(level = "1")] "a", {second} "b",
            #[precedence(level = "2")] E "c" }};"#
        );
        each(&data(&page("g", &text))["definitions"][0]["alternatives"], "tags")
    };
    assert_eq!(tags(""), json!([null, null]));
    assert_eq!(tags(r#"#[assoc(side = "all")]"#), json!([["level 0, all"], ["level 2"]]));
}

#[test]
#[ignore = "needs Chromium"]
fn rules_are_drawn_as_they_were_written() {
    insta::assert_snapshot!(drive(&page("main.grammar", WRITTEN), "writtenRules"));
}

#[test]
#[ignore = "needs Chromium"]
fn long_rules_wrap_and_long_choices_are_cut() {
    let words = |count, between| (0..count).map(|nth| format!("\"word{nth}\"")).collect::<Vec<_>>().join(between);
    let (long, wide, comment) = (words(30, " "), words(100, " | "), "Many words. ".repeat(40));
    let text = format!(
        "grammar; pub Long: () = {{\n/// {comment}\n\"a\" ({long})* \"b\", \"c\" Pair<({long}), ({long})?>, #[prefer(shift)] => () }};
        Pair<A, B> = A B; pub Wide = ({wide});"
    );
    insta::assert_snapshot!(drive(&page("long.grammar", &text), "longRules"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_plain_grammar_is_drawn_as_the_parser_has_it() {
    let mut report = Report::default();
    let text = r#"grammar; pub List = "[" "x"* "]";"#;
    let grammar = read_text("g", text, &Options::default(), &mut report).expect("a valid grammar").grammar;
    let page = explain::html(&grammar, &analyse(&grammar), &report.sources, &Limits::default());
    insta::assert_snapshot!(drive(&page, "plainRules"));
}

#[test]
#[ignore = "needs Chromium"]
fn links_and_search_work_and_markup_stays_text() {
    insta::assert_snapshot!(drive(&page("<b>.grammar", HOSTILE), "smallGrammar"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_large_machine_is_shown_a_part_at_a_time() {
    let statements: String = (0..1500).map(|nth| format!("\"key{nth}\" Name \";\",")).collect();
    let text = format!("grammar; pub Statement: () = {{ {statements} }}; Name = \"name\";");
    insta::assert_snapshot!(drive(&page("large.grammar", &text), "largeGrammar"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_token_has_its_entry_and_its_comment() {
    let grammar = "grammar;\nmatch {\n/// Some <digits>.\nr\"[0-9]+\" => Number }\npub S: () = Number;";
    let notes = drive(&page("main.grammar", grammar), "declaredToken");
    assert!(notes.contains("doc comment: Some <digits>.\n    declared as: r\"[0-9]+\" => Number\n"), "{notes}");
}
