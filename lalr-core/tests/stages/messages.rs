//! The text of each message about a grammar's syntax, names, types and tokens.

use lalr_core::diagnostic::Report;
use lalr_core::{Document, InputFile, Layout, Loader, Options, check, emit, read};

/// Files in one folder, by name. The first is the grammar.
pub struct Files(pub Vec<(String, Vec<u8>)>);

impl Loader for Files {
    fn load(&mut self, _: &str, path: &str) -> Result<InputFile, String> {
        let (name, bytes) = self.0.iter().find(|(name, _)| name == path).ok_or("there is no such file")?;
        Ok(InputFile { name: name.clone(), identity: name.clone(), bytes: bytes.clone() })
    }
}

impl Files {
    pub fn one(bytes: impl Into<Vec<u8>>) -> Self {
        Files(vec![("g".to_owned(), bytes.into())])
    }

    /// All generated text, unless there is an error, and the messages.
    pub fn generate(mut self, options: &Options) -> (Option<String>, Report) {
        let (root, mut report) = (self.load("", "g").unwrap(), Report::default());
        let checked = match read(root, &mut self, options, &mut report) {
            Some(Document::Grammar(program)) => check(*program, options, &mut report),
            _ => None,
        };
        let text = checked.filter(|_| !report.has_errors()).map(|checked| {
            let output = emit(&checked, &report.sources, options, &Layout::Split { stem: "g".to_owned() });
            output.action_files.into_iter().fold(output.module, |all, (_, text)| all + &text)
        });
        (text, report)
    }
}

fn messages_of(files: Files) -> String {
    let (_, report) = files.generate(&Options::default());
    assert!(!report.diagnostics.is_empty(), "no message for {:?}", report.sources.files().first());
    report.render(false) + "\n"
}

/// The messages of each line of `cases`, after `header`.
fn messages(header: &str, cases: &str) -> String {
    cases.trim().lines().map(|case| messages_of(Files::one(format!("{header}{}", case.trim())))).collect()
}

#[test]
fn files_that_are_no_grammar() {
    let utf16: Vec<u8> = "grammar;".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: [&[u8]; 8] = [
        b"",
        b"// soon\n",
        b"grammar;\npub S = \"\xE4\";",
        &utf16,
        b"\xFF\xFEg\0\0\xDC",
        b"\xFF\xFE\0\0g\0\0\0",
        b"%token A\n%%\ns: A;",
        b"grammar;\ns: a | b;",
    ];
    insta::assert_snapshot!(files.map(|bytes| messages_of(Files::one(bytes))).concat());
}

#[test]
fn text_that_rust_cannot_read() {
    let odd = "pub S = „a“;\npub S =\u{A0}\"a\";\npub S = A\u{200B};\npub S = A § B;";
    let unclosed = r##"
        pub S = { A;
        pub S = (A];
        pub S = "a;
        pub S = "\d";
        pub S = r#"a";
        pub S = '++';
        pub S = A; /* B"##;
    insta::assert_snapshot!(messages("grammar;\n", odd) + &messages("grammar;\n", unclosed));
}

#[test]
fn syntax_errors() {
    let headers = r#"
        grammar; grammar;
        grammar<1>;
        grammar(fn: u8);
        grammar(a: 1);
        grammar where 1;
        #![1] grammar;
        #[inline] use a::b;
        use a b;"#;
    let items = r#"
        pub(1) S = A;
        pub S: Vec<u8 = A;
        pub S: = A;
        pub S = A T = B;
        pub S = A | B;
        pub S = 'a';
        pub S = { A, , B };
        pub S = { A => 1 B => 2 };
        pub S = A =>@Span;
        pub S = @M;
        pub S = <1:A> => 1; T = <a:A B => 1;
        M<X> = A if X < "a";
        match { Name => "a" }
        match { "a" => { 1 } }
        extern { fn f(); }
        extern { enum T { "a" => , } }
        extern { enum T { "a" => T::A(<u8>) B } }
        precedence { left; }"#;
    insta::assert_snapshot!(messages("", headers) + &messages("grammar;\n", items));
}

#[test]
fn faulty_imports() {
    let with = |part: &str| {
        let mut files = Files::one("grammar;\nimport \"part\";\npub S = \"a\";");
        files.0.push(("part".to_owned(), part.into()));
        messages_of(files)
    };
    insta::assert_snapshot!(["import \"gone\";", "import \"g\";", "grammar;", "S = \"b\";"].map(with).concat());
}

#[test]
fn faulty_attributes() {
    let cases = r#"
        #[inlien] pub S = "a";
        pub S = #[doc] "a";
        #[inline] #[inline] pub S = "a";
        #[inline(always)] #[allow(all)] pub S = "a";
        pub S = #[prefer(left)] #[precedence(level = "x")] #[assoc(side = "up")] #[prec] "a";
        #[cfg(unix)] pub S = "a";
        pub S: () = { "a", #[precedence(level = "1")] "b" };
        pub S: () = { #[precedence(level = "1")] #[assoc(side = "left")] S "a" S, "b" };
        precedence { middle "a"; left "a" Idle; } pub S = "a";
        precedence { left Minus; } pub S = { #[prec(Minsu)] "a", #[prec(Other)] "b" };"#;
    insta::assert_snapshot!(messages("grammar;\n", cases));
}

#[test]
fn faulty_names_and_macros() {
    let cases = r#"
        S = "a";
        pub S = Itme Zzz; Item = "a";
        match { "a" => S } pub S = "a";
        pub M<X, X> = X;
        pub `a b` = "a";
        pub S = A<"a"> M M<A, A>; A = "a"; M<X> = X;
        pub S = "a" if X == "a";
        pub S = M<S>; M<X> = "a" if X == "a";
        pub S = M<"a">; M<X> = "a" if X ~~ "(";
        pub S: () = A; #[inline] A: () = { "a", "b" A };
        pub S: () = "a" S;
        pub S: () = { "a", A }; A: () = B; B: () = "b" B;
        pub S: () = {};
        match { "a", "b" } pub S = "a"; A = "a"; M<X> = X;"#;
    insta::assert_snapshot!(messages("grammar;\n", cases));
}

#[test]
fn faulty_types_and_actions() {
    let cases = r##"
        pub S = "a" => 1;
        pub S = { "a" S, "b" => 1 };
        pub S = { "a", "b"* };
        extern { type Error = #"a"#; } pub S = "a";
        pub S: u8 = <a:"a"> <a:"b"> => a;
        pub S: u8 = <a:"a"> <"b"> => a;
        pub S = <a:"a">;
        pub S: u8 = <"a"> <"b"> <"c"> => f(<>, <>);
        pub S = "a" =>@L;"##;
    insta::assert_snapshot!(messages("grammar;\n", cases));
}

#[test]
fn faulty_declarations_of_tokens() {
    let cases = r#"
        grammar; extern { } extern { } pub S = "a";
        grammar; extern { type Place = u8; type Error = u8; type Error = u8; } pub S = "a";
        grammar(input: u8); pub S = "a";
        #[bytes] grammar; match { "a" } extern { enum T { "a" => A } } pub S = "a";
        grammar; extern { enum T { "a" => A, "a" => B } } pub S = "a";
        grammar; extern { enum T { "a" => A } } pub S = "a" "b";
        grammar; extern { enum T { "a" => A } } pub S = "a" @L;
        grammar; match { "a" } pub S = "a" "b";
        grammar; match { #[push(default)] #[pop] "a", #[soft] "b" => { } } pub S = "a";
        grammar; match { #[push(txet)] "a" } #[mode(text)] match { #[push(raw)] "b" } pub S = "a" "b";"#;
    insta::assert_snapshot!(messages("", cases));
}

#[test]
fn faulty_patterns() {
    let cases = r##"
        pub S = r"é[z-a]" r#""\p{Nope}"#;
        pub S = r"^a";
        pub S = r"a?" "";
        pub S = r"[0-9]+x" r"7[a-z]";
        match { r"[a-z]+" } else { "if" } pub S = "if" r"[a-z]+";
        pub S = "\n" r"[a&&b]";"##;
    insta::assert_snapshot!(messages("grammar;\n", cases));
}

/// `text` as editors save it.
fn as_saved(text: &str) -> [Vec<u8>; 7] {
    let (marked, windows) = (format!("\u{FEFF}{text}"), text.replace('\n', "\r\n"));
    [
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        "\u{FEFF}".encode_utf16().chain(windows.encode_utf16()).flat_map(u16::to_le_bytes).collect(),
        windows.into(),
        text.replace('\n', "\r").into(),
        text.replace("\n ", "\n\t").into(),
        text.trim_end().into(),
    ]
}

#[test]
fn the_way_a_file_is_saved_changes_neither_the_parser_nor_a_position() {
    let text = "grammar; // 🙂\npub Größe: &'static str =\n \"ü\" /* 🙂 */ Ende => \"a\nb\";\nEnde = r\"x\ny\";\n";
    let generate = |bytes: Vec<u8>| Files::one(bytes).generate(&Options::default());
    let clean = generate(text.into()).0.unwrap();
    for bytes in as_saved(text) {
        assert_eq!(generate(bytes).0.as_ref(), Some(&clean));
    }
    let faults = [("grammar;", "grammar 1;", "g:1:9"), ("Ende =>", "End =>", "g:3:14"), ("y\";", "y\"", "g:6:3")];
    for (right, wrong, place) in faults {
        for bytes in as_saved(&text.replace(right, wrong)) {
            let (_, report) = generate(bytes);
            assert_eq!(report.sources.locate(report.diagnostics[0].span()), place);
        }
    }
}
