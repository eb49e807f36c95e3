//! The web page. The tests that open it need Chromium, so they run only with `--ignored`.

use crate::notation::analyse;
use lalr_core::diagnostic::{Limits, Report};
use lalr_core::{Options, explain, read_text};
use std::process::Command;

/// An ambiguous grammar whose tokens and file name are markup.
const HOSTILE: &str = r#"grammar;
pub Sum: () = { Sum "</script>" Sum, "<img src=x onerror=document.title='hit'>", "<!--" Word };
Word: () = { "&amp;", => () };"#;

fn page(name: &str, text: &str) -> String {
    let mut report = Report::default();
    let grammar = read_text(name, text, &Options::default(), &mut report).expect("a valid grammar").grammar;
    explain::html(&grammar, &analyse(&grammar), &report.sources, &Limits::default())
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
