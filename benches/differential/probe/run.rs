//! One parse: what the test asks of a test program, and what it is told. Each is a line of fields between tabs.

use std::cell::{Cell, RefCell};
use std::fmt::{self, Debug, Display};

thread_local! {
    static EVENTS: RefCell<Vec<Event>> = const { RefCell::new(Vec::new()) };
    static ACTIONS_MAY_FAIL: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn log(event: Event) {
    EVENTS.with_borrow_mut(|events| events.push(event));
}

pub(crate) fn actions_may_fail() -> bool {
    ACTIONS_MAY_FAIL.get()
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    /// The action with this label starts.
    Action(String),
    /// The value with this name is dropped.
    Drop(String),
    /// `parse` has returned.
    Return,
}

impl Display for Event {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Event::Action(label) => write!(out, "{label}"),
            Event::Drop(name) => write!(out, "-{name}"),
            Event::Return => write!(out, "return"),
        }
    }
}

impl Event {
    fn from_field(field: &str) -> Event {
        match field.strip_prefix('-') {
            Some(name) => Event::Drop(name.to_owned()),
            None if field == "return" => Event::Return,
            None => Event::Action(field.to_owned()),
        }
    }
}

#[derive(Clone)]
pub struct Request {
    pub entry: String,
    /// Without this, every `=>?` succeeds.
    pub actions_may_fail: bool,
    pub input: String,
}

impl Request {
    pub fn to_line(&self) -> String {
        format!("{}\t{}\t{}\n", self.entry, self.actions_may_fail, self.input)
    }

    fn from_line(line: &str) -> Option<Request> {
        let (entry, rest) = line.split_once('\t')?;
        let (actions_may_fail, input) = rest.split_once('\t')?;
        Some(Request {
            entry: entry.to_owned(),
            actions_may_fail: actions_may_fail.parse().ok()?,
            input: input.to_owned(),
        })
    }
}

pub struct Run {
    /// What `parse` returned, by [`describe`].
    pub result: String,
    pub events: Vec<Event>,
}

impl Run {
    fn to_line(&self) -> String {
        self.events.iter().fold(self.result.clone(), |line, event| format!("{line}\t{event}"))
    }

    pub fn from_line(line: &str) -> Run {
        let mut fields = line.split('\t');
        Run { result: fields.next().unwrap_or_default().to_owned(), events: fields.map(Event::from_field).collect() }
    }
}

/// The `Debug` text, less each error's `expected`, which is meant to differ.
pub fn describe(value: &dyn Debug) -> String {
    let mut text = format!("{value:?}");
    while let Some(start) = text.find(", expected: [") {
        let length = text[start..].find("] }").expect("`expected` is an error's last field") + 1;
        text.replace_range(start..start + length, "");
    }
    text
}

/// Parses an input from an entry point, and hands the result to the callback.
pub type Parse = fn(entry: &str, input: &str, done: &mut dyn FnMut(&dyn Debug));

/// The `main` of a test program: answers each line of standard input with the parser that its argument names.
pub fn serve(parsers: &[(&str, Parse)]) {
    let name = std::env::args().nth(1).expect("the argument names a parser");
    let (_, parse) = parsers.iter().find(|parser| parser.0 == name).expect("the parser is in this program");
    for line in std::io::stdin().lines() {
        let request = Request::from_line(&line.expect("standard input is text")).expect("a line is a request");
        ACTIONS_MAY_FAIL.set(request.actions_may_fail);
        let mut result = String::new();
        parse(&request.entry, &request.input, &mut |returned| {
            log(Event::Return);
            result = describe(returned);
        });
        println!("{}", Run { result, events: EVENTS.take() }.to_line());
    }
}
