//! Generated parsers and the interpreter behind `lalr parse` give the same answers, on seeded random grammars.

use crate::fixture::Package;
use fastrand::Rng;
use lalr_core::analysis::Analysis;
use lalr_core::diagnostic::Report;
use lalr_core::interpret::{self, Input};
use lalr_core::{Checked, Options};

const GRAMMARS_PER_LEXER: usize = 6;
const INPUTS_PER_GRAMMAR: usize = 300;
const RULES: usize = 4;

/// The declarations of a grammar's tokens, and the tokens.
const LEXERS: [(&str, [&str; 4]); 4] = [
    (r#"match { "a", "b", "c", "d" }"#, ["a", "b", "c", "d"]),
    (r#"match { #[soft] "a", #[soft] "b", "c" } else { r"[abd]" => "d" }"#, ["a", "b", "c", "d"]),
    (
        r#"match { "a", "b", #[push(inner)] "(", #[pop] ")" }
        #[mode(inner)] match { " " => { }, "a", #[push(inner)] "(", #[pop] ")" }"#,
        ["a", "b", "(", ")"],
    ),
    (
        r#"extern { type Location = usize; enum char { "a" => 'a', "b" => 'b', "c" => 'c', "d" => 'd' } }"#,
        ["a", "b", "c", "d"],
    ),
];

/// What the actions call, and a program that answers each line of `inputs`.
const PROGRAM: &str = r#"
use lalr_runtime::ParseError;

#[derive(Clone)]
pub struct Tree(Vec<String>, Vec<String>);

pub fn node(name: &str, children: Vec<Tree>) -> Tree {
    let lines = children.iter().flat_map(|child| &child.0).map(|line| format!(".{line}"));
    Tree([name.to_owned()].into_iter().chain(lines).collect(), children.iter().flat_map(|child| child.1.clone()).collect())
}

pub fn recovered<T, E: std::fmt::Debug>(error: ParseError<usize, T, E>) -> Tree {
    Tree(vec!["!".to_owned()], vec![format!("{:?}", error.map_token(|_| ()))])
}

fn show<T, E: std::fmt::Debug>(result: Result<Tree, ParseError<usize, T, E>>) {
    let Tree(lines, errors) = result.unwrap_or_else(|error| Tree(vec![], recovered(error).1));
    println!("{}\t{}", lines.join(" "), errors.join("\t"));
}

fn characters(input: &str) -> impl Iterator<Item = (usize, char, usize)> {
    input.char_indices().filter(|&(_, letter)| letter != ' ').map(|(at, letter)| (at, letter, at + 1))
}

fn main() {
    for line in std::fs::read_to_string("inputs").unwrap().lines() {
        let (grammar, input) = line.split_once(':').unwrap();
        match grammar {
            ARMS
            _ => unreachable!(),
        }
    }
}
"#;

#[derive(Clone, Copy)]
enum Symbol {
    Token(&'static str),
    Rule(usize),
    Error,
}

/// The alternatives of each rule.
struct Rules(Vec<Vec<Vec<Symbol>>>);

impl Rules {
    fn random(random: &mut Rng, tokens: [&'static str; 4]) -> Rules {
        let recovers = random.bool();
        let symbol = |random: &mut Rng| match random.u8(..10) {
            0 if recovers => Symbol::Error,
            0..=3 => Symbol::Rule(random.usize(..RULES)),
            _ => Symbol::Token(tokens[random.usize(..tokens.len())]),
        };
        let alternative = |random: &mut Rng| (0..random.usize(..4)).map(|_| symbol(random)).collect();
        Rules((0..RULES).map(|_| (0..random.usize(2..4)).map(|_| alternative(random)).collect()).collect())
    }

    fn text(&self, lexer: &str, tokens: [&str; 4]) -> String {
        let mut text = format!("grammar;\n{lexer}\nprecedence {{ left {:?}; nonassoc {:?}; }}\n", tokens[0], tokens[1]);
        for (rule, alternatives) in self.0.iter().enumerate() {
            text += &format!("{}R{rule}: crate::Tree = {{\n", if rule == 0 { "pub " } else { "" });
            for alternative in alternatives {
                let spell = |(at, symbol): (usize, &Symbol)| match symbol {
                    Symbol::Token(token) => (format!("{token:?}"), format!("crate::node({token:?}, vec![])")),
                    Symbol::Rule(rule) => (format!("<x{at}:R{rule}>"), format!("x{at}")),
                    Symbol::Error => (format!("<x{at}:!>"), format!("crate::recovered(x{at}.error)")),
                };
                let (symbols, values): (Vec<_>, Vec<_>) = alternative.iter().enumerate().map(spell).unzip();
                text += &format!("{} => crate::node(\"R{rule}\", vec![{}]),\n", symbols.join(" "), values.join(", "));
            }
            text += "};\n";
        }
        text
    }

    /// A sentence, cut short if it grows long, and then changed in up to two places.
    fn input(&self, random: &mut Rng, tokens: [&'static str; 4]) -> String {
        let (mut words, mut pending) = (Vec::new(), vec![Symbol::Rule(0)]);
        for _ in 0..35 {
            match pending.pop() {
                Some(Symbol::Token(token)) => words.push(token),
                Some(Symbol::Rule(rule)) => pending.extend(random.choice(&self.0[rule]).unwrap().iter().rev()),
                Some(Symbol::Error) | None => {}
            }
        }
        for _ in 0..random.usize(..3) {
            let at = random.usize(..=words.len());
            match random.u8(..10) {
                0 => words.insert(at, "?"),
                1..=4 if at < words.len() => _ = words.remove(at),
                _ => words.insert(at, tokens[random.usize(..tokens.len())]),
            }
        }
        words.join(" ")
    }
}

/// The grammar, if it has no error and is not trivial.
fn accept(text: &str) -> Option<Checked> {
    let (options, mut report) = (Options::default(), Report::default());
    let program = lalr_core::read_text("random.grammar", text, &options, &mut report)?;
    // Most have conflicts, and `check` would take its time to explain them.
    let has_no_conflict =
        || Analysis::new(&program.grammar, &options.limits).unwrap().machine().table.conflicts.is_empty();
    (program.grammar.nonterminals.len() > RULES && has_no_conflict()).then_some(())?;
    lalr_core::check(program, &options, &mut report).filter(|_| !report.has_errors())
}

/// The tree as `PROGRAM` prints it, and the errors.
fn interpret(checked: &Checked, input: &str) -> (String, Vec<String>) {
    let input = Input::new(checked, input.as_bytes()).unwrap();
    let parse = interpret::parse(checked, 0, &input);
    let tree = parse.tree().map(|tree| tree.to_string().replace("  ", ".")).unwrap_or_default();
    let names: Vec<_> = tree.lines().map(|line| line.split(' ').next().unwrap().replace('"', "")).collect();
    (names.join(" "), parse.errors.iter().map(|error| format!("{:?}", error.clone().map_token(|_| ()))).collect())
}

#[test]
fn generated_parsers_agree_with_the_interpreter() {
    let (package, mut random) = (Package::new("agreement"), Rng::with_seed(7));
    let (mut modules, mut arms, mut inputs, mut cases) = (String::new(), String::new(), String::new(), Vec::new());
    for (number, (lexer, tokens)) in LEXERS.repeat(GRAMMARS_PER_LEXER).into_iter().enumerate() {
        let (rules, checked) = std::iter::repeat_with(|| Rules::random(&mut random, tokens))
            .find_map(|rules| accept(&rules.text(lexer, tokens)).map(|checked| (rules, checked)))
            .unwrap();
        package.write(&format!("src/g{number}.grammar"), rules.text(lexer, tokens));
        modules += &format!("lalr_runtime::lalr_mod!(g{number});\n");
        let source = if lexer.starts_with("extern") { "characters(input)" } else { "input" };
        arms += &format!("\"{number}\" => show(g{number}::R0Parser::new().parse({source})),\n");
        for _ in 0..INPUTS_PER_GRAMMAR {
            let input = rules.input(&mut random, tokens);
            inputs += &format!("{number}:{input}\n");
            cases.push((format!("g{number} on {input:?}"), interpret(&checked, &input)));
        }
    }
    package.write("src/main.rs", modules + &PROGRAM.replace("ARMS", &arms));
    package.write("inputs", inputs);

    let answers = package.cargo("run").succeeds().answers();
    assert_eq!(answers.len(), cases.len());
    let (mut accepted, mut recovered, mut refused) = (0, 0, 0);
    for (answer, (case, (tree, errors))) in answers.iter().zip(&cases) {
        let mut fields = answer.split_terminator('\t');
        assert_eq!(fields.next(), Some(tree.as_str()), "{case}");
        if tree.is_empty() {
            assert_eq!(fields.next(), errors.last().map(String::as_str), "{case}");
            refused += 1;
        } else {
            // A later recovery may discard the `!` that held an earlier error.
            let mut all = errors.iter();
            assert!(fields.all(|kept| all.any(|error| error == kept)), "{case}: {answer} against {errors:?}");
            *if errors.is_empty() { &mut accepted } else { &mut recovered } += 1;
        }
    }
    assert!(accepted > 500 && recovered > 300 && refused > 500, "{accepted}, {recovered}, {refused}");
}
