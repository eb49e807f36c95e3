//! `errors { }`: from a wrong input to the place in an alternative where it goes wrong.

use super::Subject;
use crate::automaton::{Item, StateId};
use crate::collections::Id;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{NonterminalId, Symbol, TerminalId};
use crate::lean::Gather;
use crate::lower::Lexer;
use crate::runnable::{named_items, token_names, with_language};
use crate::syntax::Example;
use lalr_runtime::generated::{COMPLETE, Items, Site, State, Terminal, site_in_items, site_in_text};

/// The runtime's `Example`.
pub(crate) struct PlacedExample {
    pub terminal: TerminalId,
    /// The states that have its place. With none, it is the place after a whole sentence.
    pub states: Vec<StateId>,
    pub message: String,
    span: Span,
}

/// A place in an alternative as it is written, which all rules that come of that share.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Place {
    alternative: Span,
    /// In a tail, the symbols count from its start.
    tail: Option<NonterminalId>,
    /// How many written symbols begin before it.
    symbols: usize,
    /// How much of the last of those is still to come, if it is inlined.
    rest: usize,
}

pub(super) fn place_all(subject: Subject<'_>, faults: &mut Vec<Diagnostic>) -> Vec<PlacedExample> {
    let mut placed: Vec<PlacedExample> = Vec::new();
    for example in subject.program.examples() {
        match place(subject, example) {
            Ok(new) => match placed.iter().find(|old| old.terminal == new.terminal && old.states == new.states) {
                Some(old) => {
                    let warning = Diagnostic::warning(new.span, "this example's message is never shown");
                    faults.push(warning.label(old.span, "this one has the same token at the same place"));
                }
                None => placed.push(new),
            },
            Err(fault) => faults.push(fault),
        }
    }
    placed
}

/// The error is that of the entry point which gets furthest.
fn place(subject: Subject<'_>, Example { input, message, .. }: Example) -> Result<PlacedExample, Diagnostic> {
    let (grammar, mut furthest) = (&subject.program.grammar, None::<(usize, Terminal, Vec<State>)>);
    for (index, entry) in grammar.entries.iter().enumerate() {
        match site(subject, index, &input.text) {
            Site::Nowhere => {
                let note = format!("it is a valid `{}`", grammar.nonterminals[entry.nonterminal].name);
                return Err(Diagnostic::error(input.span, "this example has no syntax error").note(note));
            }
            Site::At { at, terminal, states } if furthest.as_ref().is_none_or(|(other, ..)| at > *other) => {
                furthest = Some((at, terminal, states));
            }
            Site::At { .. } | Site::Elsewhere => {}
        }
    }
    let Some((_, terminal, states)) = furthest.filter(|(_, terminal, _)| terminal.0 < grammar.terminals.len()) else {
        let help = match subject.program.lexer {
            Lexer::BuiltIn(_) => "for text that is always wrong, put `#[error(\"…\")]` on a `match` entry",
            Lexer::External(_) => "with `extern` tokens, an example is their names, with spaces between them",
        };
        return Err(Diagnostic::error(input.span, "this example goes wrong at text that is no token").help(help));
    };
    let states = if states.contains(&State(COMPLETE)) { Vec::new() } else { states_alike(subject, &states) };
    Ok(PlacedExample { terminal: TerminalId::new(terminal.0), states, message: message.text, span: input.span })
}

fn site(Subject { program, analysis, forks, scanner }: Subject<'_>, entry: usize, text: &str) -> Site {
    let grammar = &program.grammar;
    with_language(grammar, analysis.machine(), forks, entry, |language| match (&program.lexer, scanner) {
        (Lexer::BuiltIn(lexicon), Some(scanner)) => scanner.with_automaton(|lexer| match lexicon.is_bytes {
            true => site_in_text(language, (lexer, text.as_bytes())),
            false => site_in_text(language, (lexer, text)),
        }),
        _ => {
            let unknown = Terminal(grammar.terminals.len());
            let items = named_items(text, &token_names(grammar), unknown);
            site_in_items(language, Items { items: &items, source: text.as_bytes(), unknown })
        }
    })
}

/// All states with the place that `closed` stand at: that in the rule which reaches furthest back, and is no mere operation.
fn states_alike(subject: Subject<'_>, closed: &[State]) -> Vec<StateId> {
    let (analysis, states) = (subject.analysis, &subject.analysis.machine().automaton.states);
    let open_items = |state: StateId| {
        states[state].kernel.iter().map(|&item| analysis.automata.items[item]).filter(|item| item.next.is_some())
    };
    let weight = |item: &Item| {
        let rule = &subject.program.grammar.rules[item.rule];
        let is_left_recursive = matches!(rule.rhs[0], Symbol::Nonterminal(first)
            if analysis.leftmost.sets.row(first.index()).contains(rule.lhs.index()));
        (item.dot, !is_left_recursive)
    };
    let items: Vec<_> = closed.iter().flat_map(|state| open_items(StateId::new(state.0))).gather();
    let best = items.iter().map(weight).max();
    let places: Vec<_> =
        items.iter().filter(|item| Some(weight(item)) == best).map(|&item| written_place(subject, item)).gather();
    states.ids().filter(|&state| open_items(state).any(|item| places.contains(&written_place(subject, item)))).gather()
}

fn written_place(subject: Subject<'_>, Item { rule, dot, .. }: Item) -> Place {
    let (grammar, rule) = (&subject.program.grammar, &subject.program.grammar.rules[rule]);
    let (mut symbols, mut rest) = (dot, 0);
    for inlined in rule.inlined.iter().filter(|inlined| inlined.symbols.start < dot) {
        symbols = symbols + 1 - (inlined.symbols.end.min(dot) - inlined.symbols.start);
        rest = inlined.symbols.end.saturating_sub(dot);
    }
    Place { alternative: rule.span, tail: grammar.is_tail(rule.lhs).then_some(rule.lhs), symbols, rest }
}
