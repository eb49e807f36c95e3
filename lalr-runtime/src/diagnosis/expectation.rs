//! What could have come at an error, in a few words.

use super::wording::{COMPLETE, Class, Phrase, Role};
use super::words::Words;
use crate::engine::{Graph, Thread};
use crate::machine::{State, Terminal};
use crate::order::Order as _;
use crate::report::Expected;
use alloc::string::String;
use alloc::vec::Vec;

/// Fewer operators than this are listed.
const FOLDED_OPERATORS: usize = 3;
/// Where no more tokens than this mend the input, a keyword or a sign among them is worth its own name.
const NAMED_KEYWORDS: usize = 3;
const NAMED_SIGNS: usize = 2;

/// A token that the parser takes.
#[derive(Clone, Copy)]
pub struct Possibility {
    pub terminal: Terminal,
    /// The state in which it is shifted, after any reductions.
    from: State,
    /// How many entries lie below it then.
    height: usize,
    /// The state that it leads to.
    to: State,
}

/// All tokens that the stacks of `thread` take, and last the end of the input.
pub fn possibilities(graph: &mut Graph<'_>, thread: Thread) -> Vec<Possibility> {
    let own_steps = core::mem::replace(&mut graph.nodes.steps, i64::MAX);
    let mut all = Vec::new();
    for terminal in graph.machine.tokens() {
        if let Some(after) = graph.shift(thread, terminal, usize::MAX) {
            let stack = graph.first_of(after.stack);
            all.push(Possibility { terminal, from: graph.beneath(stack), height: graph.depth(stack), to: stack.top });
        }
    }
    if graph.takes(thread, Terminal::END) {
        all.push(Possibility { terminal: Terminal::END, from: State(COMPLETE), height: 0, to: State(COMPLETE) });
    }
    graph.nodes.steps = own_steps;
    all
}

/// The states in which the parser stands once it has closed all finished rules.
pub fn closed_states(possibilities: &[Possibility]) -> Vec<State> {
    let lowest = possibilities.iter().map(|one| one.height).min();
    possibilities.iter().filter(|one| Some(one.height) == lowest).map(|one| one.from).collect()
}

/// Where an item stands in a message, after the tokens that mend the input.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Order {
    Closer,
    Token,
    Phrase,
    Operators,
    End,
}

struct Item {
    expected: Expected,
    /// The position of its first token among the menders.
    mends: usize,
    order: Order,
}

/// The possibilities as a message lists them, most useful first. `menders` are those that mend the input, best first.
pub fn fold(words: &Words<'_>, possibilities: &[Possibility], menders: &[Terminal]) -> Vec<Expected> {
    let role = |one: &Possibility| words.wording.situation(one.to).0;
    let is_operator = |one: &&Possibility| role(one) == Role::Operator;
    // Alone, "an operator" would puzzle a reader whose token is one of another sort.
    let has_operators =
        (FOLDED_OPERATORS..possibilities.len()).contains(&possibilities.iter().filter(is_operator).count());
    let mut items: Vec<Item> = Vec::new();
    let mut add = |spelling: &str, shown: String, mends, order| match items
        .iter_mut()
        .find(|item| item.expected.shown == shown)
    {
        Some(known) => known.mends = known.mends.min(mends),
        None => items.push(Item { expected: Expected::called(spelling, shown), mends, order }),
    };
    for one in possibilities {
        let mends = menders.iter().position(|&mender| mender == one.terminal).unwrap_or(usize::MAX);
        let (spelling, name) = (words.machine.name(one.terminal).unwrap_or_default(), || words.name(one.terminal));
        let phrase = words.wording.phrase(one.from, one.terminal);
        let stands_out = mends < menders.len()
            && words.class(one.terminal) == Class::Literal
            && menders.len() <= if words.spells_word(one.terminal) { NAMED_KEYWORDS } else { NAMED_SIGNS };
        let group = match phrase {
            Some(&Phrase { rule, text, is_label: true, .. }) => Some((rule, text, Order::Phrase)),
            _ if stands_out => None,
            _ if has_operators && is_operator(&one) => Some(("", "an operator", Order::Operators)),
            _ => phrase.map(|phrase| (phrase.rule, phrase.text, Order::Phrase)),
        };
        match (group, role(one)) {
            _ if one.terminal == Terminal::END => add("", name(), mends, Order::End),
            (Some((rule, text, order)), _) => add(rule, text.into(), mends, order),
            (_, Role::Closer(_) | Role::Link(_)) => add(spelling, name(), mends, Order::Closer),
            _ => add(spelling, name(), mends, Order::Token),
        }
    }
    items.order_by_key(|item| (item.mends == usize::MAX, item.order, item.mends));
    items.into_iter().map(|item| item.expected).collect()
}
