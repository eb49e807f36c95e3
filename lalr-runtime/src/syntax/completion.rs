//! What may follow the start of an input.

use super::language::{Extern, Lexed, Syntax};
use super::open_match::{OpenMatches, Prospects};
use crate::IntoToken;
use crate::diagnosis::Language;
use crate::engine::{Cursor, Graph, Lane, Lanes, Nodes, Stepper};
use crate::fork::Allowance;
use crate::lexer::automaton::Automaton;
use crate::lexer::followers::Assumed;
use crate::lexer::input::Input;
use crate::lexer::lexeme::{Kind, Lexeme, Lexemes};
use crate::lexer::modes::{Modes, Place};
use crate::lexer::text::{Memory, Text};
use crate::machine::Terminal;
use crate::order::Order;
use crate::source::PulledTokens;
use alloc::vec::Vec;

/// What [`Syntax::complete`] has found out about the start of an input.
///
/// A prompt runs the input if it [is complete](Self::is_complete), asks for more if it
/// [can continue](Self::can_continue), and otherwise reports an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion<'a> {
    is_complete: bool,
    can_continue: bool,
    start: usize,
    expected: Vec<&'a str>,
}

impl<'a> Completion<'a> {
    /// Whether the input parses as it is, with no recovery.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Whether nothing in the input is wrong so far. It may end inside a token or a mode.
    pub fn can_continue(&self) -> bool {
        self.can_continue
    }

    /// Where the last token starts if more text could lengthen it, or else the end of the input.
    /// With `extern` tokens, it is the number of items that were read.
    pub fn start(&self) -> usize {
        self.start
    }

    /// The tokens that fit at [`start`](Self::start), and can begin with the text from there.
    /// They have the names and the order of an error's `expected`.
    pub fn expected(&self) -> Vec<&'a str> {
        self.expected.clone()
    }
}

impl<'a, I: Input + Lexed<Lexer<'a> = &'a dyn Automaton> + ?Sized> Syntax<'a, I> {
    /// Whether `prefix` is finished, unfinished or wrong, and which tokens may come next.
    pub fn complete(&self, prefix: &I) -> Completion<'a> {
        let mut open = OpenMatches::new(self.lexer, prefix);
        let prospects = &mut |start, mode| open.at(start, mode);
        let mut read = |followed_by, not_followed_by| {
            let memory = &mut Memory::default();
            memory.followers.assumed = Assumed { followed_by, not_followed_by };
            let lexemes = &mut Text { automaton: self.lexer, direct: None, input: prefix, memory };
            (complete(self.language, lexemes, Some(prefix.bytes().len()), prospects), memory.followers.has_met_end)
        };
        let (plain, has_met_end) = read(false, false);
        if plain.can_continue || !has_met_end {
            return plain;
        }
        // More text could make a follower match.
        let mut others =
            [(true, false), (false, true), (true, true)].into_iter().map(|(one, other)| read(one, other).0);
        others.find(|other| other.can_continue).map_or(plain, |other| Completion { is_complete: false, ..other })
    }
}

impl<'a, L, T, E> Syntax<'a, Extern<L, T, E>> {
    /// Whether `prefix` is finished, unfinished or wrong, and which tokens may come next.
    pub fn complete<Form>(&self, prefix: impl IntoIterator<Item: IntoToken<L, T, E, Form>>) -> Completion<'a> {
        let (classify, unknown) = self.lexer;
        let mut lexemes = PulledTokens::new(prefix.into_iter().map(IntoToken::into_token), classify, unknown);
        complete(self.language, &mut lexemes, None, &mut |_, _| None)
    }
}

/// A place from which the rest of the input is the beginning of a match.
struct Opening {
    start: usize,
    /// Whether that rest is one token, which is not so for an empty one.
    is_token: bool,
    /// Whether a match that begins so could be a token at all.
    has_tokens: bool,
    /// Those that fit.
    expected: Vec<Terminal>,
    can_continue: bool,
}

/// `length` is that of a text. `prospects` says which matches in a mode begin with all the text from a position.
fn complete<'a>(
    language: Language<'a>,
    lexemes: &mut dyn Lexemes,
    length: Option<usize>,
    prospects: &mut dyn FnMut(usize, usize) -> Option<Prospects>,
) -> Completion<'a> {
    let (machine, mut allowance) = (language.machine, Allowance::default());
    let (mut nodes, mut modes) = (Nodes::default(), Modes::default());
    // Without forks the work is linear anyway, however deep the stack that one token unwinds.
    nodes.steps = if machine.forks.is_some() { allowance.for_depth(length.unwrap_or(0)) } else { i64::MAX / 2 };
    nodes.trails.is_off = true;
    let mut stepper = Stepper::new(Graph { machine, base: &[], nodes: &mut nodes }, lexemes, &mut modes);
    let (mut lanes, mut openings) = (Lanes::default(), Vec::new());
    let (mut is_complete, mut furthest) = (false, 0);
    let first = Cursor { thread: stepper.graph.root(language.start), place: Place::default() };
    lanes.add(&mut stepper.graph, Lane { cursor: first, steps_left: 0 });
    while let Some(lane) = lanes.take_rearmost() {
        let (cursor, lexeme) = (lane.cursor, stepper.peek(lane.cursor));
        let has_ended = lexeme.kind == Kind::Token(Terminal::END);
        stepper.graph.nodes.steps += allowance.for_lexeme(&lexeme);
        furthest = lexeme.end.max(furthest);
        let is_last = has_ended || lexeme.is_mark() && Some(lexeme.start) == length;
        if is_last && stepper.lexemes.layout().is_some() {
            // What `layout` adds at the end of the input would not be there if the text went on.
            let open = prospects(lexeme.start, stepper.modes.current(cursor.place.modes)).unwrap_or_default();
            openings.push(Opening { has_tokens: true, ..opening_in_layout(&mut stepper, cursor, lexeme.start, open) });
            is_complete |= ends_in_layout(&mut stepper, cursor);
            continue;
        }
        let all_tokens = || Prospects { terminals: machine.tokens().collect(), ..Prospects::default() };
        let open = match lexeme.kind {
            _ if has_ended && length.is_none() => Some(all_tokens()),
            Kind::Rejected if lexeme.unfinished.is_some() => None,
            _ => prospects(lexeme.start, stepper.modes.current(cursor.place.modes)),
        };
        openings.extend(open.map(|open| match lexeme.is_mark() {
            true => opening_in_layout(&mut stepper, cursor, lexeme.start, open),
            false => opening(&mut stepper, cursor, &lexeme, open, length),
        }));
        let mut reading = Some(lexeme);
        while let Some(one) = reading {
            openings.extend(one.unfinished.map(|kind| opening(&mut stepper, cursor, &one, Prospects::of(kind), None)));
            reading = stepper.next_best(cursor, &one);
        }
        let mut go_on = |stepper: &mut Stepper<'_>, cursor| lanes.add(&mut stepper.graph, Lane { cursor, ..lane });
        match lexeme.kind {
            _ if has_ended => {
                is_complete |= stepper.may_end(cursor.place) && stepper.graph.takes(cursor.thread, Terminal::END);
            }
            Kind::Token(_) => _ = stepper.take_each(cursor, lexeme, |stepper, _, after| go_on(stepper, after)),
            Kind::Blank => {
                let after = stepper.pass(cursor, &lexeme);
                go_on(&mut stepper, after);
            }
            Kind::Rejected => {}
        }
    }
    let end = length.unwrap_or(furthest);
    let start = start_of_last_token(&openings, end);
    let mut terminals: Vec<Terminal> = Vec::new();
    openings.iter().filter(|opening| opening.start == start).for_each(|opening| terminals.extend(&opening.expected));
    terminals.order();
    terminals.dedup();
    let can_continue = is_complete || openings.iter().any(|opening| opening.can_continue);
    let expected = terminals.into_iter().filter_map(|terminal| machine.name(terminal)).collect();
    Completion { is_complete, can_continue, start, expected }
}

fn opening(
    stepper: &mut Stepper<'_>,
    cursor: Cursor,
    lexeme: &Lexeme,
    open: Prospects,
    length: Option<usize>,
) -> Opening {
    let (has_tokens, mut expected) = (!open.terminals.is_empty(), open.terminals);
    expected.retain(|&terminal| stepper.graph.takes(cursor.thread, terminal));
    let is_whole_blank = lexeme.kind == Kind::Blank && Some(lexeme.end) == length;
    let after = if is_whole_blank { stepper.pass(cursor, lexeme) } else { cursor };
    let can_continue = !expected.is_empty() || open.has_blank && goes_on_after_blank(stepper, after, after.place.at);
    let is_token =
        matches!(lexeme.kind, Kind::Token(terminal) if terminal != Terminal::END) && Some(lexeme.end) == length;
    Opening { start: lexeme.start, is_token, has_tokens, expected, can_continue }
}

/// The cursor after the tokens with no text that stand before `next`, if the parser takes them.
fn past_marks(stepper: &mut Stepper<'_>, mut cursor: Cursor, next: Lexeme) -> Option<Cursor> {
    loop {
        let lexeme = stepper.resolve(cursor, next);
        cursor = match lexeme.kind {
            _ if !lexeme.is_mark() => return Some(cursor),
            Kind::Token(_) => stepper.take(cursor, &lexeme, usize::MAX)?,
            Kind::Blank | Kind::Rejected => stepper.pass(cursor, &lexeme),
        };
    }
}

fn ends_in_layout(stepper: &mut Stepper<'_>, cursor: Cursor) -> bool {
    let end = stepper.best(cursor.place);
    past_marks(stepper, cursor, end)
        .is_some_and(|last| stepper.may_end(last.place) && stepper.graph.takes(last.thread, Terminal::END))
}

/// The opening where `layout` has a mark due. Each token that may come there brings its own marks.
fn opening_in_layout(stepper: &mut Stepper<'_>, cursor: Cursor, start: usize, open: Prospects) -> Opening {
    let (has_tokens, mut expected) = (!open.terminals.is_empty(), open.terminals);
    expected.retain(|&terminal| {
        let next = Lexeme::plain(Kind::Token(terminal), start, start + 1);
        past_marks(stepper, cursor, next).is_some_and(|after| stepper.graph.takes(after.thread, terminal))
    });
    let can_continue = !expected.is_empty() || open.has_blank && goes_on_after_blank(stepper, cursor, start);
    Opening { start, is_token: false, has_tokens, expected, can_continue }
}

/// Skipped text helps only if the parser can go on after it.
fn goes_on_after_blank(stepper: &mut Stepper<'_>, cursor: Cursor, start: usize) -> bool {
    // More blanks can bring any mark, but a line break that has come ends the line, or does not, for good.
    let after_line = past_marks(stepper, cursor, Lexeme::plain(Kind::Blank, start, start));
    let mut all = stepper.graph.machine.tokens().chain([Terminal::END]);
    after_line.is_some_and(|after| all.any(|token| stepper.graph.takes(after.thread, token)))
}

/// The text may be one unfinished token from several places, as `'a` is if `'` is a token too.
/// The last counts at which some token fits, but a whole token comes before the end of the input.
fn start_of_last_token(openings: &[Opening], end: usize) -> usize {
    let last = |is_wanted: &dyn Fn(&Opening) -> bool| openings.iter().rfind(|&one| is_wanted(one)).map(|one| one.start);
    last(&|opening| opening.is_token && !opening.expected.is_empty())
        .or_else(|| last(&|opening| !opening.expected.is_empty()))
        .or_else(|| last(&|opening| opening.start == end || opening.has_tokens))
        .unwrap_or(end)
}
