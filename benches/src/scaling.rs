//! What ten times the input, and ten times the grammar, cost.

use crate::generator::{generate, read};
use crate::parsers::generated::json_count::ours::JsonParser;
use crate::table::{race, take_turns, time};
use crate::tools::{self, Profile};
use crate::{Outcome, parsers};
use lalr_core::analysis::Analysis;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// The largest block that this thread has asked to grow to. A parser's memory is a few vectors.
    static LARGEST: Cell<usize> = const { Cell::new(0) };
}

/// The system's allocator. It looks only at `realloc`, so that it does not slow the other tables.
struct Watching;

// SAFETY: every call goes to `System` unchanged.
unsafe impl GlobalAlloc for Watching {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        LARGEST.set(LARGEST.get().max(size));
        unsafe { System.realloc(block, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Watching = Watching;

pub fn run() -> Outcome {
    println!(
        "\n### Ten times the size\n\n| work | size | figure | once | ten times | growth |\n|---|---|---|--:|--:|--:|"
    );
    let nested = |depth: usize| "[0,".repeat(depth) + "0" + &"]".repeat(depth);
    for (work, texts) in
        [("JSON records", [5_000, 50_000].map(parsers::records)), ("nested JSON", [200_000, 2_000_000].map(nested))]
    {
        let parse = |text: &str| time(|| JsonParser::new().parse(text).unwrap());
        let size = format!("{:.1} MB", texts[0].len() as f64 / 1e6);
        line(
            work,
            &size,
            "ms",
            race([&mut || parse(&texts[0]), &mut || parse(&texts[1])]).map(|seconds| seconds.median() * 1e3),
        );
        let largest = |text: &String| {
            LARGEST.set(0);
            parse(text);
            LARGEST.get() as f64 / 1024.0
        };
        match texts.each_ref().map(largest) {
            [0.0, 0.0] => println!("| {work} | {size} | largest stack, KiB | no growth | no growth | |"),
            sizes => line(work, &size, "largest stack, KiB", sizes),
        }
    }
    let folder = tempfile::tempdir()?;
    let (mut states, mut times, mut memory) = ([0.0; 2], [0.0; 2], [0.0; 2]);
    for (index, copies) in [20, 200].into_iter().enumerate() {
        let (path, text) = (folder.path().join(format!("copies{copies}.grammar")), dialects(copies));
        let analysis = Analysis::new(&read(&text)?, &Default::default()).map_err(|error| error.message)?;
        std::fs::write(&path, text)?;
        let mut command = generate(Profile::Release, &path)?;
        states[index] = analysis.machine().automaton.states.len() as f64;
        let [seconds] = take_turns(|_| tools::seconds(&mut command))?;
        (times[index], memory[index]) = (seconds.median() * 1e3, tools::peak_memory(&command)? / 1e6);
    }
    for (figure, values) in [("states", states), ("ms", times), ("peak memory, MB", memory)] {
        line("`lalr generate`, release", "20 SQL dialects", figure, values);
    }
    Ok(())
}

fn line(work: &str, size: &str, figure: &str, [once, tenfold]: [f64; 2]) {
    println!("| {work} | {size} | {figure} | {once:.1} | {tenfold:.1} | {:.1}x |", tenfold / once);
}

/// The SQL-like grammar `copies` times over, each with rules of its own and a keyword that selects it.
fn dialects(copies: usize) -> String {
    let (head, rules) =
        include_str!("../grammars/sql.grammar").split_once("\npub ").expect("the grammar has an entry point");
    let mut text = format!(
        "{head}\npub Any: u64 = {{ {} }};\n",
        (0..copies).map(|copy| format!("\"dialect{copy}\" <Script{copy}>,")).collect::<String>()
    );
    for copy in 0..copies {
        for piece in rules.split_inclusive(|c: char| !c.is_alphanumeric()) {
            let (word, rest) = piece.split_at(piece.trim_end_matches(|c: char| !c.is_alphanumeric()).len());
            let is_rule = word.starts_with(char::is_uppercase) && !["Word", "Number", "Quoted", "T"].contains(&word);
            text += &if is_rule { format!("{word}{copy}{rest}") } else { piece.to_owned() };
        }
    }
    text
}
