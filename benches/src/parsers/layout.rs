//! What `layout` costs, beside a twin grammar whose text spells the same tokens out.

use super::generated::{blocks, blocks_spelled};
use crate::table::{Unit, race, row, time};
use fastrand::Rng;

const NAMES: [&str; 8] = ["self", "i", "value", "items", "result", "line_number", "x", "context"];

pub fn run() {
    let mut program = Program { rng: Rng::with_seed(1), indented: String::new(), spelled: String::new() };
    (0..3_000).for_each(|_| program.block("def f(self, x)".to_owned(), 0));
    let Program { indented, spelled, .. } = program;
    let by_layout = || blocks::StatementsParser::new().parse(&indented).unwrap();
    let by_twin = || blocks_spelled::StatementsParser::new().parse(&spelled).unwrap();
    assert_eq!(by_layout(), by_twin());
    let [ours, twin] = race([&mut || time(by_layout), &mut || time(by_twin)]);
    row("indented blocks, with `layout`", Unit::Throughput(indented.len()), &ours, ("`;`, `{`, `}`", &twin));
}

/// A random program in both forms.
struct Program {
    rng: Rng,
    indented: String,
    spelled: String,
}

impl Program {
    fn line(&mut self, text: &str, depth: usize, end: &str) {
        let (margin, comment) = ("    ".repeat(depth), if self.rng.u8(..10) == 0 { "  # a remark\n" } else { "" });
        self.indented += &format!("{margin}{text}{comment}\n");
        self.spelled += &format!("{margin}{text}{end}{comment}\n");
    }

    fn block(&mut self, head: String, depth: usize) {
        self.line(&(head + ":"), depth, ";{");
        (0..self.rng.usize(1..5)).for_each(|_| self.statement(depth + 1));
        self.spelled.push('}');
    }

    fn statement(&mut self, depth: usize) {
        let (value, name) = (self.value(2), self.name());
        match self.rng.usize(if depth < 4 { 0 } else { 3 }..10) {
            0 => self.block(format!("for {name} in {value}"), depth),
            1 => self.block(format!("if {value}"), depth),
            2 => {
                self.block(format!("if {name} < {value}"), depth);
                self.block("else".to_owned(), depth);
            }
            3 => self.line(&format!("return {value}"), depth, ";"),
            4 | 5 => self.line(&format!("{name}.append({value})"), depth, ";"),
            _ => self.line(&format!("{name} = {value}"), depth, ";"),
        }
    }

    fn name(&mut self) -> &'static str {
        NAMES[self.rng.usize(..NAMES.len())]
    }

    fn value(&mut self, depth: usize) -> String {
        match self.rng.usize(if depth > 0 { 0 } else { 4 }..9) {
            0 => format!("{}({})", self.name(), self.value(depth - 1)),
            1 => format!("{}({}, {})", self.name(), self.value(depth - 1), self.value(depth - 1)),
            2 => format!("[{},\n        {}]", self.value(depth - 1), self.value(depth - 1)),
            3 => format!("{} + {}", self.value(depth - 1), self.value(depth - 1)),
            4 => format!("{}.{}", self.name(), self.name()),
            5 => self.rng.u8(..).to_string(),
            6 => "'some text'".to_owned(),
            _ => self.name().to_owned(),
        }
    }
}
