//! What inlining makes of an alternative.

use crate::messages::Files;
use lalr_core::collections::Id;
use lalr_core::diagnostic::Report;
use lalr_core::lower::Program;
use lalr_core::{Checked, Options, check, read_text};

fn program(text: &str) -> Program {
    let mut report = Report::default();
    read_text("g", text, &Options::default(), &mut report).unwrap_or_else(|| panic!("{}", report.render(false)))
}

#[test]
fn an_inlined_prec_acts_at_its_place() {
    let cases = [
        (r#"A "0" N"#, Some(0)),
        (r#""0" A N"#, Some(1)),
        (r#"A B N"#, Some(2)),
        (r#"B A N"#, Some(1)),
        (r#"A ("0" N)"#, Some(0)),
        (r#"(A "0") N"#, Some(0)),
        (r#"A "(" N ")""#, Some(1)),
        (r#"(A "0" N) ")""#, Some(1)),
        (r#""0" N ")""#, None),
        (r#"#[prec(Own)] A "0" B"#, Some(3)),
        (r#"#[prec(Own)] A "0""#, Some(3)),
    ];
    for (alternative, level) in cases {
        let Program { grammar, .. } = program(&format!(
            r#"grammar; precedence {{ left "0"; left One; left Two; left Own; }}
            pub S: () = {{ {alternative} }}; N = "n";
            #[inline] A: () = {{ #[prec(One)] "a" "0" }}; #[inline] B: () = {{ #[prec(Two)] "b" }};"#
        ));
        let rule = grammar.nonterminals[grammar.entries[0].nonterminal].rules[0];
        assert_eq!(grammar.rule_level(rule).map(Id::index), level, "{alternative}");
    }
}

fn clauses(count: usize) -> String {
    (0..count).map(|n| format!("<(\"c{n}\" <N>)?> ")).collect()
}

fn checked(text: &str) -> (Checked, Report) {
    let mut report = Report::default();
    let program = read_text("example.grammar", text, &Options::default(), &mut report);
    (check(program.unwrap(), &Options::default(), &mut report).unwrap(), report)
}

fn messages(text: &str) -> String {
    checked(text).1.render(false)
}

#[test]
fn the_parser_grows_in_step_with_the_clauses() {
    let size = |count| {
        let text =
            format!(r#"grammar; N: u8 = "n" => 1; pub S: Vec<Option<u8>> = "go" {} => vec![<>];"#, clauses(count));
        let code = Files::one(text.clone()).generate(&Options::default()).0.unwrap();
        (program(&text).grammar.rules.len(), code.matches("fn ").count())
    };
    // Six are written out, beside the rules of `N` and `$accept`.
    assert_eq!(size(6).0, 64 + 2);
    let (thirty, sixty) = (size(30), size(60));
    assert!(thirty.0 < 100 && sixty.0 < 200 && sixty.1 <= 2 * thirty.1, "{thirty:?} and {sixty:?}");
}

#[test]
fn one_inline_rule_with_many_alternatives_is_written_out() {
    let operators: String = (0..100).map(|n| format!("\"o{n}\", ")).collect();
    let text = format!(r#"grammar; #[inline] Op = {{ {operators} }}; pub S = "n" Op "n";"#);
    assert_eq!(program(&text).grammar.nonterminals.len(), 2);
}

#[test]
fn reports_speak_of_the_alternative_as_written() {
    let grammars = [
        format!("pub S: () = {{\n\"if\" S {},\n\"x\" }};", clauses(7)),
        format!("pub S: () = {{ A \"x\" \"y\", \"go\" \"c3\" N \"x\" \"z\" }};\nA: () = \"go\" {};", clauses(7)),
        format!("pub S: () = \"x\"? {}\"x\"?;", clauses(7)),
    ];
    let reports = grammars.map(|rules| messages(&format!("grammar; N = \"n\";\n{rules}")));
    insta::assert_snapshot!(reports.join("\n"));
}

#[test]
fn a_token_that_lends_its_level_to_a_tail_is_not_idle() {
    let rules = r#"pub S: () = { "n", S "+" S, "-" A? B? C? D? E? F? G? S };
        A = "a"; B = "b"; C = "c"; D = "d"; E = "e"; F = "f"; G = "g";"#;
    assert_eq!(messages(&format!(r#"grammar; precedence {{ left "+"; left "-"; }} {rules}"#)), "");
}

#[cfg(feature = "tools")]
mod written_out {
    use crate::random_grammar::{Random, seeds};
    use lalr_core::Checked;
    use lalr_core::analysis::Analysis;
    use lalr_core::diagnostic::{Diagnostic, Limit, Limits};
    use lalr_core::interpret::{Input, parse};

    const OPERATORS: [&str; 3] = ["\"+\"", "\"*\"", "\"^\""];

    /// One way in which a piece of a grammar can match: symbols, and attributes where they take effect.
    type Way = Vec<String>;

    fn is_attribute(word: &str) -> bool {
        word.starts_with('#')
    }

    struct Writer {
        random: Random,
        names: usize,
        inline_rules: String,
    }

    impl Writer {
        fn token(&mut self) -> String {
            self.names += 1;
            match self.random.below(14) {
                0 => self.random.pick(&OPERATORS).to_owned(),
                1 => "\"again\"".to_owned(),
                _ => format!("\"k{}\"", self.names),
            }
        }

        fn attributes(&mut self) -> Way {
            let prec = format!("#[prec({})]", self.random.pick(&OPERATORS));
            let prefer = format!("#[prefer({})]", self.random.pick(&["shift", "reduce"]));
            [(prec, 4), (prefer, 2)]
                .into_iter()
                .filter(|&(_, odds)| self.random.one_in(odds))
                .map(|(text, _)| text)
                .collect()
        }

        fn sequence(&mut self, length: usize, depth: usize) -> (String, Vec<Way>) {
            let (mut text, mut ways) = (String::new(), vec![Way::new()]);
            for _ in 0..length {
                let (symbol, inner) = self.symbol(depth);
                if ways.len() * inner.len() <= 64 {
                    text += &(symbol + " ");
                    ways = ways.iter().flat_map(|way| inner.iter().map(|more| [&way[..], more].concat())).collect();
                }
            }
            (text, ways)
        }

        fn symbol(&mut self, depth: usize) -> (String, Vec<Way>) {
            let token = self.token();
            match self.random.below(if depth == 0 { 9 } else { 12 }) {
                0 => (token.clone(), vec![vec![token]]),
                1..=5 => (format!("{token}?"), vec![vec![token], vec![]]),
                6..=8 => {
                    let inner = self.random.pick(&["N", "N", "N", "E", "!"]);
                    (format!("({token} {inner})?"), vec![vec![token, inner.to_owned()], vec![]])
                }
                9 => {
                    let (text, inner) = self.sequence(2, depth - 1);
                    let ways = inner.iter().map(|way| [std::slice::from_ref(&token), way].concat());
                    (format!("({token} {text})?"), ways.chain([Way::new()]).collect())
                }
                _ => {
                    let (name, mut alternatives, mut ways) = (format!("I{}", self.names), String::new(), Vec::new());
                    for start in [vec![token], vec![]] {
                        let (length, attributes) = (self.random.below(2), self.attributes());
                        let (text, inner) = self.sequence(length, depth - 1);
                        alternatives += &format!("{} {} {text} => (),", attributes.join(" "), start.join(" "));
                        ways.extend(inner.iter().map(|way| [&start[..], way, &attributes].concat()));
                    }
                    self.inline_rules += &format!("#[inline] {name}: () = {{ {alternatives} }};\n");
                    (name, ways)
                }
            }
        }

        /// A grammar, the same with no inline symbol, and the ways of its long alternatives.
        fn grammars(&mut self) -> (String, String, Vec<Way>) {
            let (mut short, mut ways) = (String::new(), Vec::new());
            let (shared, shared_ways) = self.sequence(2, 0);
            for last in ["\"end\"", "E"].into_iter().take(self.random.below(2) + 1) {
                let last = self.random.pick(&[last, last, "E", "N", ""]);
                let ((text, inner), attributes) = (self.sequence(6, 1), self.attributes());
                let first = self.random.pick(&["\"go\"", "\"go\"", "\"^\"", "E \"^\""]);
                short += &format!("{} {first} {shared} {text} {last} => (),\n", attributes.join(" "));
                let [first, last] =
                    [first, last].map(|text| text.split_whitespace().map(str::to_owned).collect::<Way>());
                for before in &shared_ways {
                    ways.extend(inner.iter().map(|way| [&first[..], before, way, &last, &attributes].concat()));
                }
            }
            let grammar = |alternatives: &str, more: &str| {
                format!(
                    r#"grammar; precedence {{ left "+"; nonassoc "*"; right "^"; }}
                    pub E: () = {{ "e", E "+" E, E "*" E, {alternatives} }}; N = "n"; {more}"#
                )
            };
            (grammar(&short, &self.inline_rules), grammar(&ways.iter().map(alternative).collect::<String>(), ""), ways)
        }
    }

    /// What the manual says that the attributes of inlined rules come to.
    fn alternative(way: &Way) -> String {
        let last_token = way.iter().rposition(|word| word.starts_with(['"', '!'])).unwrap();
        let counted = if OPERATORS.contains(&way[last_token].as_str()) { &way[last_token..] } else { way };
        let prec = counted.iter().rfind(|word| word.starts_with("#[prec"));
        let prefer = way.iter().rev().take_while(|word| is_attribute(word)).find(|word| word.starts_with("#[prefer"));
        let words = prec.into_iter().chain(prefer).chain(way.iter().filter(|word| !is_attribute(word)));
        words.map(|word| format!("{word} ")).collect::<String>() + "=> (),\n"
    }

    fn sentence(random: &mut Random, ways: &[Way], depth: usize, words: &mut Vec<String>) {
        match random.below(if depth == 0 { 1 } else { 6 }) {
            0 => words.push("e".to_owned()),
            1 | 2 => {
                sentence(random, ways, depth - 1, words);
                words.push(random.pick(&["+", "*"]).to_owned());
                sentence(random, ways, depth - 1, words);
            }
            _ => {
                for word in ways[random.below(ways.len())].iter().filter(|word| !is_attribute(word)) {
                    match word.as_str() {
                        "E" => sentence(random, ways, depth - 1, words),
                        "N" | "!" => words.push("n".to_owned()),
                        token => words.push(token.trim_matches('"').to_owned()),
                    }
                }
            }
        }
    }

    /// `check` would take far longer, to explain the conflicts.
    fn has_conflicts(text: &str) -> Result<bool, Diagnostic> {
        let mut limits = Limits::default();
        limits.set(Limit::ParserStates, 3000);
        let analysis = Analysis::new(&super::program(text).grammar, &limits)?;
        Ok(!analysis.machine().table.conflicts.is_empty())
    }

    /// The tree and the errors. Tokens are numbered differently in the two grammars.
    fn outcome(checked: &Checked, text: &str) -> (Option<String>, Vec<String>) {
        let input = Input::new(checked, text.as_bytes()).unwrap();
        let parsed = parse(checked, 0, &input);
        let errors = parsed.errors.iter().map(|error| format!("{:?}", error.clone().map_token(|_| ())));
        (parsed.tree().map(|tree| tree.to_string()), errors.collect())
    }

    #[test]
    fn tails_give_the_conflicts_trees_and_errors_of_the_grammar_written_out() {
        let (mut sound, mut unsound) = (0, 0);
        for seed in seeds(40) {
            let mut writer = Writer { random: Random(seed), names: 0, inline_rules: String::new() };
            let (short, long, ways) = writer.grammars();
            if !super::program(&short).grammar.nonterminals.iter().any(|left| left.name.starts_with('[')) {
                continue;
            }
            let Ok(is_unsound) = has_conflicts(&long) else { continue };
            assert_eq!(has_conflicts(&short).ok(), Some(is_unsound), "seed {seed}\n{short}");
            if is_unsound {
                unsound += 1;
                continue;
            }
            let (cut, written_out) = (super::checked(&short).0, super::checked(&long).0);
            sound += 1;
            for _ in 0..60 {
                let (random, mut words) = (&mut writer.random, Vec::new());
                sentence(random, &ways, 3, &mut words);
                if random.one_in(3) {
                    let (from, to) = (random.below(words.len()), random.below(words.len()));
                    words.swap(from, to);
                }
                let text = words.join(" ");
                assert_eq!(outcome(&cut, &text), outcome(&written_out, &text), "seed {seed}: {text}\n{short}");
            }
        }
        assert!(sound >= 4 && unsound >= 4, "{sound} and {unsound}");
    }
}
